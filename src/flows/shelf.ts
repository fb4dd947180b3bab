/** Where a session keeps its windows, flows and conversations. */
import { randomBytes } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import type { BeanDefinition, CarriedScopeName } from '../beans/definitions.js';
import { type Destroyable, hasPreDestroy } from '../beans/destroy.js';
import { BeanScope, type ScopeContents } from '../beans/scope.js';
import { COOKIE_BUDGET } from '../state/token/split-cookie.js';
import type { Exchange } from '../view/state/exchange.js';
import { describeInScope } from '../view/state/scopes.js';

const FORMAT = 1;
const MAX_OF_A_KIND = 16;
/** Cookies hold base64, and the rest of the session and the flash need room too. */
const ROOM_IN_COOKIES = COOKIE_BUDGET / 2;
/** Noting each use would write the session on every request. */
const LONGEST_UNNOTED_MS = 60_000;

export const newId = (): string => randomBytes(9).toString('base64url');
export const isId = (text: unknown): text is string => typeof text === 'string' && /^[\w:-]{1,64}$/.test(text);

/** One window, one run of a flow, or one conversation, as it is stored. */
export interface Entry {
  readonly kind: CarriedScopeName;
  id: string;
  usedAt: number;
  /** Its ScopeContents, encoded by themselves so that a request decodes only those that it uses. */
  bytes: Buffer | null;
  timeout?: number;
  /** The key of the flow that this is a run of. */
  flow?: string;
  /** The id of the run that called this one, and the view that it showed. */
  caller?: string;
  calledFrom?: string;
  /** Signs the links to a flow's nodes. */
  secret?: string;
}

/** It is stored as a bean that no module can be, which releases without these scopes carry along unread. */
class Stored {
  format = FORMAT;
  entries: Entry[] = [];
}
const STORED: BeanDefinition = { name: '/carried', file: '', scope: 'session', type: Stored };

const slackOf = ({ timeout = Infinity }: Entry): number => Math.min(LONGEST_UNNOTED_MS, timeout / 10);
const hasTimedOut = (entry: Entry): boolean => Date.now() - entry.usedAt > (entry.timeout ?? Infinity) + slackOf(entry);

export class Shelf {
  #entries: Entry[] | undefined;
  /** The entries that this request has used, with the scopes that it has opened. */
  readonly #used = new Map<Entry, BeanScope | undefined>();

  constructor(private readonly exchange: Exchange) {}

  get entries(): readonly Entry[] {
    return this.#read();
  }

  find(kind: string, id: string | undefined): Entry | undefined {
    const entry = id === undefined ? undefined : this.#read().find((one) => one.kind === kind && one.id === id);
    if (entry && !this.#used.has(entry)) this.#used.set(entry, undefined);
    return entry;
  }

  /** An entry that is not stored until it is added. */
  make(kind: CarriedScopeName, id: string): Entry {
    const entry = { kind, id, usedAt: Date.now(), bytes: null };
    this.#used.set(entry, undefined);
    return entry;
  }

  add(entry: Entry): Entry {
    this.#read().push(entry);
    return entry;
  }

  remove(entry: Entry): void {
    this.#entries = this.#read().filter((other) => other !== entry);
  }

  scopeOf(entry: Entry): BeanScope {
    const open = this.#used.get(entry);
    if (open) return open;
    const scope = new BeanScope(this.exchange.context);
    this.#used.set(entry, scope);
    const { bytes } = entry;
    if (bytes) scope.restore(() => this.exchange.scopes.decode(bytes) as ScopeContents);
    return scope;
  }

  /** The entry that has this very bean. */
  holderOf(name: string, bean: object): Entry | undefined {
    for (const [entry, scope] of this.#used) if (scope?.existing(name) === bean) return entry;
    return undefined;
  }

  get unfinished(): Iterable<Promise<unknown>> | undefined {
    return [...this.#used.values()].find((scope) => scope?.unfinished)?.unfinished;
  }

  /** Its beans with a `preDestroy()`, also those that this request has not used. */
  destroyableIn(entry: Entry): Destroyable[] {
    return [...this.exchange.services.beans.values()]
      .filter((bean) => bean.scope === entry.kind && hasPreDestroy(bean) && this.scopeOf(entry).holds(bean.name))
      .map((bean) => this.scopeOf(entry).bean(bean) as Destroyable);
  }

  /** Puts what this request has changed into the session. */
  write(): void {
    if (!this.#entries) return;
    const { scopes } = this.exchange;
    const now = Date.now();
    for (const entry of this.#entries.filter((one) => this.#used.has(one))) {
      const scope = this.#used.get(entry);
      if (now - entry.usedAt > slackOf(entry)) entry.usedAt = now;
      if (!scope || scope.isEmpty) continue;
      const bytes = scopes.encode(scope.contents(), (path) => describeInScope(entry.kind, path));
      if (!entry.bytes?.equals(bytes)) Object.assign(entry, { bytes, usedAt: now });
    }
    const session = scopes.named('session');
    if (this.#entries.length > 0 || session.holds(STORED.name))
      Object.assign(session.bean(STORED), { format: FORMAT, entries: this.#withinBounds(this.#entries) });
  }

  #read(): Entry[] {
    if (this.#entries) return this.#entries;
    const session = this.exchange.scopes.named('session');
    const stored = session.holds(STORED.name) ? (session.bean(STORED) as Stored) : undefined;
    this.#entries = stored?.format === FORMAT ? stored.entries.filter((entry) => !hasTimedOut(entry)) : [];
    return this.#entries;
  }

  /** Those that have gone unused for longest make room. */
  #withinBounds(entries: readonly Entry[]): Entry[] {
    const lastUse = (entry: Entry): number => (this.#used.has(entry) ? Number.MAX_SAFE_INTEGER : entry.usedAt);
    const kept = entries
      .toSorted((a, b) => lastUse(a) - lastUse(b))
      .filter(({ kind }, index, all) => all.slice(index).filter((one) => one.kind === kind).length <= MAX_OF_A_KIND);
    while (kept[0] && !this.#used.has(kept[0]) && !this.#fits(kept)) kept.shift();
    // The order stays, so that a session that has not changed is not written again.
    return entries.filter((entry) => kept.includes(entry));
  }

  #fits(entries: readonly Entry[]): boolean {
    const { settings, codec } = this.exchange.services;
    const bytes = codec.encode(entries, () => undefined);
    if (bytes.length > settings.maxStateBytes / 2) return false;
    if (settings.state !== 'token' || bytes.length <= ROOM_IN_COOKIES) return true;
    return deflateRawSync(bytes).length <= ROOM_IN_COOKIES;
  }
}
