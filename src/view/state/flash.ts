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
  /** What goes to the next request even without a redirect. */
  readonly #next = new Map<string, unknown>();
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
    const { isPostback, phase } = this.#exchange.progress;
    // What is written during rendering is for the next request alone.
    if (phase !== 'RENDER_RESPONSE') this.#now.set(name, value);
    // What an action leaves is meant for the page that follows it, which without a redirect is this response.
    if (!isPostback || phase === 'RENDER_RESPONSE') this.#next.set(name, value);
    else this.#next.delete(name);
  }

  put(name: string, value: unknown): void {
    this.set(name, value);
  }

  putNow(name: string, value: unknown): void {
    this.#exchange.context.requestScope.set(name, value);
  }

  /** It also takes up what `flash.now` has put in the request scope. */
  keep(name: string): unknown {
    const holder = [this.#exchange.context.requestScope, this.#next, this.#now].find((map) => map.has(name));
    const value = holder?.get(name) ?? null;
    if (holder) this.#next.set(name, value);
    return value;
  }

  remove(name: string): unknown {
    const value = this.get(name);
    this.#now.delete(name);
    this.#next.delete(name);
    return value;
  }

  clear(): void {
    this.#now.clear();
    this.#next.clear();
  }

  size(): number {
    return this.#now.size;
  }

  isEmpty(): boolean {
    return this.#now.size === 0;
  }

  [READ](name: string): unknown {
    if (name === 'keep')
      return new Computed(
        (kept) => this.keep(kept),
        (kept, value) => this.#setAndKeep(kept, value),
      );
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

  #setAndKeep(name: string, value: unknown): void {
    this.set(name, value);
    this.#next.set(name, value);
  }

  /** What the next request gets. Static, so that pages cannot reach it. */
  static outgoing(flash: Flash): Buffer | undefined {
    const { response, messages, scopes } = flash.#exchange;
    const isRedirect = response.redirect !== undefined;
    const values = isRedirect ? new Map([...flash.#now, ...flash.#next]) : flash.#next;
    const kept = flash.#keepMessages ? messages.all.filter(({ rendered }) => isRedirect || !rendered) : [];
    if (values.size === 0 && kept.length === 0) return undefined;
    const stored: Stored = [
      values,
      kept.map(({ clientId, severity, summary, detail }) => ({ clientId, severity, summary, detail })),
    ];
    return scopes.encode(stored, (path) => `flash.${path.slice(1).join('.')}`);
  }
}
