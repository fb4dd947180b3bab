/** Java's ServletContext and HttpSession, as far as they have a meaning here. */
import mime from 'mime';
import type { Exchange } from '../state/exchange.js';
import { Enumeration } from './request-maps.js';

/** The attributes of a servlet object are the map of its scope. */
export abstract class WithAttributes {
  readonly #scope: () => Map<string, unknown>;

  constructor(scope: () => Map<string, unknown>) {
    this.#scope = scope;
  }

  get attributeNames(): Enumeration<string> {
    return new Enumeration(this.#scope().keys());
  }
  getAttribute(name: string): unknown {
    return this.#scope().get(name) ?? null;
  }
  setAttribute(name: string, value: unknown): void {
    if (value === null) this.removeAttribute(name);
    else this.#scope().set(name, value);
  }
  removeAttribute(name: string): void {
    this.#scope().delete(name);
  }
}

export class ServletContext extends WithAttributes {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    super(() => exchange.context.applicationScope);
    this.#exchange = exchange;
  }

  get contextPath(): string {
    return this.#exchange.request.basePath;
  }
  get servletContextName(): string | null {
    return this.#exchange.services.configuration.displayName;
  }
  get serverInfo(): string {
    return 'Postback';
  }
  /** In minutes. */
  get sessionTimeout(): number {
    return Math.ceil(this.#exchange.services.settings.sessionTimeoutSeconds / 60);
  }
  get initParameterNames(): Enumeration<string> {
    return new Enumeration(this.#exchange.services.configuration.initParams.keys());
  }
  getInitParameter(name: string): string | null {
    return this.#exchange.services.configuration.initParams.get(name) ?? null;
  }
  getMimeType(file: unknown): string | null {
    const ending = String(file).replace(/.*\./s, '');
    return this.#exchange.services.configuration.mimeTypes.get(ending) ?? mime.getType(ending);
  }
  log(message: unknown): void {
    this.#exchange.request.log.info({ view: this.#exchange.viewId }, String(message));
  }
}

export class ServletSession extends WithAttributes {
  readonly #exchange: Exchange;

  constructor(
    exchange: Exchange,
    readonly servletContext: ServletContext,
  ) {
    super(() => exchange.context.sessionScope);
    this.#exchange = exchange;
  }

  get id(): string {
    return this.#exchange.store.sessionTag();
  }
  /** The browser has not brought one. */
  get new(): boolean {
    return this.#exchange.scopes.hasEndedSession || this.#exchange.store.session() === null;
  }
  get maxInactiveInterval(): number {
    return this.#exchange.services.settings.sessionTimeoutSeconds;
  }
  invalidate(): void {
    this.#exchange.context.invalidateSession();
  }
}
