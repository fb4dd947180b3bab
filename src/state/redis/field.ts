import { createHmac, type KeyObject, timingSafeEqual } from 'node:crypto';
import type { Browser } from '../common/browser.js';
import { deriveKey } from '../common/keys.js';
import { invalidState } from '../common/options.js';

/** `p` is a full page's view state, `a` an Ajax response's, and `t` stands for a transient view. */
export type FieldKind = 'p' | 'a' | 't';

export interface Field {
  readonly kind: FieldKind;
  /** Names the view state within its session. */
  readonly id: string;
  /** An earlier Ajax view state, which can go once this one is posted: the browser has evidently moved on. */
  readonly replaces: string;
  readonly time: number;
}

const SIGNATURE_LENGTH = 22;
/** Kind, the browser's hint, id, replaces, time in base 36, signature. */
const FORM = /^([pat])([\w-])([\w-]{0,22})\.([\w-]{0,22})\.([\da-z]{1,11})\.([\w-]{22})$/;

/** Writes and reads the hidden field. It is signed so that an expired one can be told from a forged one. */
export class Fields {
  private readonly keys: readonly KeyObject[];

  constructor(secrets: readonly string[]) {
    this.keys = secrets.map((secret) => deriveKey(secret, 'field'));
  }

  write({ kind, id, replaces, time }: Field, browser: Browser, viewId: string): string {
    const browserId = browser.ensureId();
    const body = `${kind}${browserId[0]}${id}.${replaces}.${time.toString(36)}.`;
    return body + sign(this.keys[0] as KeyObject, body, browserId, browser, viewId);
  }

  /** Throws `state-invalid`. */
  read(text: string, browser: Browser, viewId: string): Field & { readonly browserId: string } {
    const [, kind, hint = '', id = '', replaces = '', time = '', signature] = FORM.exec(text) ?? [];
    if (signature === undefined) throw invalidState();
    const body = text.slice(0, -SIGNATURE_LENGTH);
    for (const browserId of browser.idsFor(hint)) {
      for (const key of this.keys) {
        if (timingSafeEqual(Buffer.from(signature), Buffer.from(sign(key, body, browserId, browser, viewId)))) {
          return { kind: kind as FieldKind, id, replaces, time: Number.parseInt(time, 36), browserId };
        }
      }
    }
    throw invalidState();
  }
}

function sign(key: KeyObject, body: string, browserId: string, browser: Browser, viewId: string): string {
  const user = body[0] === 't' ? '' : browser.user;
  const signature = createHmac('sha256', key).update(`${body} ${browserId} ${user} ${viewId}`).digest('base64url');
  return signature.slice(0, SIGNATURE_LENGTH);
}
