import { type BeanDefinition, isCarried, type ScopeName } from '../../beans/definitions.js';
import { type Destroyable, hasPreDestroy } from '../../beans/destroy.js';
import { BeanScope, type CarriedBeans, type ScopeContents } from '../../beans/scope.js';
import { PostbackError } from '../../errors/error.js';
import { type StateCodec, type StateExchange, Unstorable } from '../../state/index.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import { Suspension } from '../../values/suspension.js';
import type { FacesContext } from '../public/context.js';

/** What stored state holds in place of objects that belong to one request. No bean's name can be one of these. */
const CONTEXT = '/context';
const COMPONENT = '/component';
const CONVERSATION = '/conversation';

const NARROWEST_FIRST: readonly ScopeName[] = ['request', 'view', 'session', 'application'];

/** What the scopes need of their request. */
export interface ScopeHost {
  readonly context: FacesContext;
  readonly store: StateExchange;
  readonly carried: CarriedBeans | undefined;
  readonly services: {
    readonly applicationScope: BeanScope;
    readonly beans: ReadonlyMap<string, BeanDefinition>;
    readonly beanOfClass: ReadonlyMap<unknown, BeanDefinition>;
    readonly codec: StateCodec;
    readonly api: { isHandle(object: object): boolean };
  };
}

/** The four scopes as one request sees them. The session is read only when something asks for it. */
export class Scopes {
  #request: BeanScope | undefined;
  #view: BeanScope | undefined;
  #session: BeanScope | undefined;
  #isSessionNew = true;
  #isEncodingSession = false;
  /** The beans with a `preDestroy()` whose view or session has ended. */
  #ended: Map<Destroyable, ScopeName> | undefined;
  hasEndedSession = false;
  /** The beans whose `init` the current page calls itself. */
  startedByPage: readonly string[] | undefined;

  constructor(private readonly exchange: ScopeHost) {}

  named(name: ScopeName): BeanScope {
    if (name === 'application') return this.exchange.services.applicationScope;
    if (name === 'view') {
      this.#view ??= new BeanScope(this.exchange.context);
      return this.#view;
    }
    if (name === 'session') return this.#session ?? this.#openSession();
    this.#request ??= new BeanScope(this.exchange.context);
    return this.#request;
  }

  /** For expressions. Throws a Suspension while the bean's `init()` is under way. */
  bean(definition: BeanDefinition): object {
    const scope = this.#scopeOf(definition);
    const bean = scope.bean(definition, this.#isStartedByPage(definition));
    const starting = scope.starting(definition.name);
    if (starting) throw new Suspension(starting);
    return bean;
  }

  beanWhenReady(definition: BeanDefinition): MaybePromise<object> {
    const scope = this.#scopeOf(definition);
    const bean = scope.bean(definition, this.#isStartedByPage(definition));
    return scope.starting(definition.name)?.then(() => bean) ?? bean;
  }

  /** Undefined unless an `init()` is under way, which code that asked for its bean has not waited for. */
  whenStarted(failed: (thrown: unknown) => void): Promise<void> | undefined {
    const unfinished =
      this.#session?.unfinished ??
      this.#view?.unfinished ??
      this.#request?.unfinished ??
      this.exchange.carried?.unfinished;
    if (!unfinished) return undefined;
    return Promise.all(Array.from(unfinished, (init) => init.catch(failed))).then(() => this.whenStarted(failed));
  }

  /** The narrowest scope map that has this name. */
  holderOf(name: string): Map<string, unknown> | undefined {
    const scope = NARROWEST_FIRST.find((candidate) => this.named(candidate).has(name));
    return scope && this.named(scope).values;
  }

  get usesSession(): boolean {
    return this.#session !== undefined && !this.#session.isEmpty;
  }

  /** Null when there is nothing to save. */
  viewContents(): ScopeContents | null {
    return !this.#view || this.#view.isEmpty ? null : this.#view.contents();
  }

  endView(): void {
    this.#view = undefined;
  }

  /** Notes the beans that `takeEndedBeans` will give, also those that this request has not used. */
  noteEndOf(name: 'view' | 'session'): void {
    for (const definition of this.exchange.services.beans.values()) {
      if (definition.scope !== name || !hasPreDestroy(definition) || !this.named(name).holds(definition.name)) continue;
      this.#ended ??= new Map();
      this.#ended.set(this.named(name).bean(definition) as Destroyable, name);
    }
  }

  /** Undefined when there are none. A request that has saved nothing has not left its view, though it may have logged out. */
  takeEndedBeans(wasSaved: boolean): Destroyable[] | undefined {
    const [ofRequest, ended] = [this.#request?.destroyable, this.#ended];
    const carried = this.exchange.carried?.takeEnded(wasSaved);
    if (!ofRequest && !ended && !carried?.length) return undefined;
    this.#ended = undefined;
    const hasEnded = (scope: ScopeName): boolean => wasSaved || scope === 'session';
    // Request beans come last, because they hold what the others may still need, such as a connection.
    return [
      ...[...(ended ?? [])].filter(([, scope]) => hasEnded(scope)).map(([bean]) => bean),
      ...(carried ?? []),
      ...(ofRequest ?? []),
    ];
  }

  endSession(): void {
    this.noteEndOf('view');
    this.noteEndOf('session');
    this.exchange.carried?.endSession();
    this.exchange.store.invalidateSession();
    this.hasEndedSession = true;
    this.#session = new BeanScope(this.exchange.context);
    this.#isSessionNew = true;
    // What the person was working on must not outlive their logout in the next page's state.
    this.endView();
  }

  /** Undefined when there is nothing to save. */
  sessionBytes(): Buffer | undefined {
    this.exchange.carried?.writeToSession();
    if (!this.#session || (this.#isSessionNew && this.#session.isEmpty)) return undefined;
    this.#isEncodingSession = true;
    try {
      return this.encode(this.#session.contents(), (path) => describeInScope('session', path));
    } finally {
      this.#isEncodingSession = false;
    }
  }

  encode(value: unknown, describe: (path: Unstorable['path']) => string): Buffer {
    try {
      return this.exchange.services.codec.encode(value, this.#referenceTo);
    } catch (thrown) {
      if (!(thrown instanceof Unstorable)) throw thrown;
      const advice = 'Keep it in a #private field, or export its class, which must then have no #private members.';
      const message = `${describe(thrown.path)} holds ${thrown.what}, which cannot be stored. ${advice}`;
      throw new PostbackError('cannot-store', message, { cause: thrown });
    }
  }

  decode(bytes: Buffer): unknown {
    return this.exchange.services.codec.decode(bytes, (name) => {
      if (name === CONTEXT) return this.exchange.context;
      const { services, carried } = this.exchange;
      if (name === CONVERSATION) return carried?.conversation ?? null;
      const [beanName = '', id] = carried ? name.split('/') : [name];
      const definition = services.beans.get(beanName);
      if (!definition) return null;
      const { scope } = definition;
      return isCarried(scope) ? (carried?.referredTo(definition, id) ?? null) : this.named(scope).bean(definition);
    });
  }

  /** A bean in another bean's field is stored by name, so that it stays the one bean of its scope. */
  readonly #referenceTo = (object: object): string | undefined => {
    if (object === this.exchange.context) return CONTEXT;
    if (this.exchange.services.api.isHandle(object)) return COMPONENT;
    const definition = this.exchange.services.beanOfClass.get(object.constructor);
    const { carried } = this.exchange;
    if (!definition) return object === carried?.conversation ? CONVERSATION : undefined;
    const { name, scope } = definition;
    // The session cannot refer to what lies inside it, so it keeps a copy of such a bean.
    if (isCarried(scope)) return this.#isEncodingSession ? undefined : carried?.referenceTo(name, object);
    return this.named(scope).existing(name) === object ? name : undefined;
  };

  #scopeOf(definition: BeanDefinition): BeanScope {
    const { scope } = definition;
    return isCarried(scope) ? (this.exchange.carried as CarriedBeans).scopeOf(definition) : this.named(scope);
  }

  #isStartedByPage({ name, scope }: BeanDefinition): boolean {
    return scope !== 'application' && this.startedByPage?.includes(name) === true;
  }

  #openSession(): BeanScope {
    const bytes = this.exchange.store.session();
    const session = new BeanScope(this.exchange.context);
    this.#session = session;
    this.#isSessionNew = bytes === null;
    if (bytes) session.restore(() => this.decode(bytes) as ScopeContents);
    return session;
  }
}

/** Names a place in ScopeContents as an expression would. */
export function describeInScope(scope: BeanDefinition['scope'], [part, ...rest]: Unstorable['path']): string {
  const path = rest.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  return part === 0 ? `The property ${path.slice(1)} of a ${scope} bean` : `${scope}Scope${path}`;
}
