import { Browser } from '../state/common/browser.js';
import { RandomPool } from '../state/common/random.js';
import type { StateRequest } from '../state/index.js';
import { Sealer } from '../state/token/sealer.js';

/** What a page gives its browser the right to hear. */
export interface Grant {
  readonly addresses: readonly string[];
  /** The session that it ends with. Absent for an application channel. */
  readonly sessionTag?: string | undefined;
}

export interface Admission extends Grant {
  readonly browserId: string;
  readonly expiresAt: number;
}

const MAX_GRANT_BYTES = 1024;

/** A ticket is the browser's hint and a sealed grant. It opens only with that browser's cookie, so it may be in a URL. */
export class Tickets {
  readonly #random = new RandomPool();
  readonly #sealer: Sealer;

  constructor(
    secrets: readonly string[],
    private readonly lifetimeMs: number,
  ) {
    this.#sealer = new Sealer(secrets, this.#random);
  }

  issue(channel: string, browserId: string, { addresses, sessionTag }: Grant): string {
    const grant = Buffer.from(JSON.stringify([addresses, sessionTag]));
    return browserId[0] + this.#sealer.seal(grant, `push ${channel} ${browserId}`, Date.now(), MAX_GRANT_BYTES);
  }

  /** Null for a ticket that is altered, too old, or meant for another channel or browser. */
  read(channel: string, ticket: string, request: StateRequest): Admission | null {
    for (const browserId of new Browser(request, this.#random).idsFor(ticket.charAt(0))) {
      const opened = this.#sealer.open(ticket.slice(1), `push ${channel} ${browserId}`, MAX_GRANT_BYTES);
      if (!opened?.data) continue;
      const [addresses, sessionTag] = JSON.parse(opened.data.toString()) as [string[], string | null];
      const expiresAt = opened.sealedAt + this.lifetimeMs;
      return expiresAt > Date.now() ? { addresses, sessionTag: sessionTag ?? undefined, browserId, expiresAt } : null;
    }
    return null;
  }
}
