import { PostbackError } from '../errors/error.js';

/** A change to the page that no component renders. `id` is that of an element. */
export type PageChange =
  | { readonly kind: 'update' | 'before' | 'after'; readonly id: string; readonly markup: string }
  | { readonly kind: 'delete'; readonly id: string }
  | { readonly kind: 'attributes'; readonly id: string; readonly attributes: Readonly<Record<string, string>> };

/** What application code and tags add to a response, besides the markup of components. */
export class ResponseAdditions {
  readonly scripts: string[] = [];
  readonly changes: PageChange[] = [];
  /** Each as JSON. */
  readonly callbackParams = new Map<string, string>();

  /** The value is copied now, so that a mistake is reported where it is made. */
  addCallbackParam(name: string, value: unknown): void {
    try {
      this.callbackParams.set(String(name), JSON.stringify(value, asJson) ?? 'null');
    } catch (cause) {
      throw new PostbackError('bad-argument', `The callback parameter ${name} cannot be written as JSON.`, { cause });
    }
  }

  /** Null when there are none. */
  get callbackJson(): string | null {
    const members = Array.from(this.callbackParams, ([name, json]) => `${JSON.stringify(name)}:${json}`);
    return members.length > 0 ? `{${members}}` : null;
  }
}

function asJson(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  return value instanceof Set ? [...value] : value;
}
