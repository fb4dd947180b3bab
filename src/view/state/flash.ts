import { CALL, type ComputedProperties, callMethod, READ, toBoolean, WRITE } from '../../el/index.js';
import { Computed } from '../../request/computed.js';
import type { Messages, NewMessage } from '../../request/messages.js';
import type { Phase } from '../../request/phases.js';
import type { PendingResponse } from '../../request/response.js';
import type * as Public from '../public/context.js';
import type { ScopeHost, Scopes } from './scopes.js';

type Stored = [values: Map<string, unknown>, messages: (NewMessage & { clientId: string | null })[]];

/** What the flash needs of its request. */
interface FlashHost extends ScopeHost {
  readonly progress: { readonly isPostback: boolean; readonly phase: Phase };
  readonly scopes: Scopes;
  readonly messages: Messages;
  readonly response: PendingResponse;
}

const MAP_QUERIES = new Set(['containsKey', 'containsValue', 'entrySet', 'getOrDefault', 'keySet', 'values']);

/** Its members are documented in ../public/context.ts. */
export class Flash implements Public.Flash, ComputedProperties {
  readonly #exchange: FlashHost;
  readonly #now: Map<string, unknown>;
  /** Names that go to the next request even without a redirect. */
  readonly #outgoing = new Set<string>();
  #keepMessages = false;

  constructor(exchange: FlashHost) {
    this.#exchange = exchange;
    const bytes = exchange.store.flash();
    const [values, messages] = bytes ? (exchange.scopes.decode(bytes) as Stored) : [new Map(), []];
    this.#now = values;
    for (const message of messages) exchange.messages.add(message.clientId, message);
  }

  get keepMessages(): boolean {
    return this.#keepMessages;
  }

  set keepMessages(keep: boolean) {
    this.#keepMessages = toBoolean(keep);
  }

  get(name: string): unknown {
    return this.#now.get(name) ?? null;
  }

  has(name: string): boolean {
    return this.#now.has(name);
  }

  set(name: string, value: unknown): void {
    this.#now.set(name, value);
    const { isPostback, phase } = this.#exchange.progress;
    // What an action leaves is meant for the page that follows it, which without a redirect is this response.
    if (!isPostback || phase === 'RENDER_RESPONSE') this.#outgoing.add(name);
    else this.#outgoing.delete(name);
  }

  put(name: string, value: unknown): void {
    this.set(name, value);
  }

  keep(name: string): unknown {
    if (this.#now.has(name)) this.#outgoing.add(name);
    return this.get(name);
  }

  size(): number {
    return this.#now.size;
  }

  isEmpty(): boolean {
    return this.#now.size === 0;
  }

  [READ](name: string): unknown {
    if (name === 'keep') return new Computed((kept) => this.#promote(kept));
    if (name === 'now') return this.#exchange.context.requestScope;
    return name === 'redirect' ? this.#exchange.response.redirect !== undefined : this.get(name);
  }

  [WRITE](name: string, value: unknown): void {
    if (name !== 'redirect') this.set(name, value);
  }

  /** The methods of Java's Map that pages call. */
  [CALL](_base: unknown, name: string, args: readonly unknown[]): unknown {
    return MAP_QUERIES.has(name) ? callMethod(this.#now, name, args) : undefined;
  }

  /** `flash.keep.name` also takes up what `flash.now.name` has put in the request scope. */
  #promote(name: string): unknown {
    const { requestScope } = this.#exchange.context;
    if (requestScope.has(name)) this.#now.set(name, requestScope.get(name));
    return this.keep(name);
  }

  /** What the next request gets. Static, so that pages cannot reach it. */
  static outgoing(flash: Flash): Buffer | undefined {
    const { response, messages, scopes } = flash.#exchange;
    const isRedirect = response.redirect !== undefined;
    const names = [...(isRedirect ? flash.#now.keys() : flash.#outgoing)];
    const kept = flash.#keepMessages && isRedirect ? messages.all : [];
    if (names.length === 0 && kept.length === 0) return undefined;
    const stored: Stored = [
      new Map(names.map((name) => [name, flash.#now.get(name)])),
      kept.map(({ clientId, severity, summary, detail }) => ({ clientId, severity, summary, detail })),
    ];
    return scopes.encode(stored, (path) => `flash.${path.slice(1).join('.')}`);
  }
}
