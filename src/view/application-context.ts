import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { PushSender } from '../push/sender.js';
import type { Locale } from '../values/locale.js';
import type { Services } from './services.js';

/** Java's NavigationHandler, which pages call from listeners that cannot return an outcome. */
const NAVIGATION_HANDLER = {
  handleNavigation: (context: { navigate(outcome: string): unknown }, _action: unknown, outcome: unknown): unknown =>
    outcome ? context.navigate(String(outcome)) : undefined,
};

/** What application code can do without a request. The `init` of an application bean receives it. */
export class ApplicationContext {
  readonly #services: () => Services;

  /** @internal */
  constructor(services: () => Services) {
    this.#services = services;
  }

  /** Sends to an application channel, or to users. */
  push(channel: string): PushSender {
    return this.#services().push.sender(channel);
  }

  /** An application bean. While its asynchronous `init()` is under way the result is a promise. */
  bean<T = unknown>(name: string): T {
    const { beans, applicationScope } = this.#services();
    const definition = beans.get(name);
    if (definition?.scope !== 'application' && !definition?.error) {
      const suggestion = definition ? undefined : nearSpelling(name, beans.keys());
      throw new PostbackError('unknown-bean', `There is no application bean ${name}.`, { suggestion });
    }
    const bean = applicationScope.bean(definition);
    return (applicationScope.starting(name)?.then(() => bean) ?? bean) as T;
  }

  /** @internal */
  get navigationHandler(): object {
    return NAVIGATION_HANDLER;
  }
  get projectStage(): string {
    return this.#services().configuration.projectStage;
  }
  get defaultLocale(): Locale | null {
    return this.#services().configuration.defaultLocale ?? null;
  }
  get supportedLocales(): readonly Locale[] {
    return this.#services().configuration.supportedLocales;
  }
  get messageBundle(): string | null {
    return this.#services().configuration.messageBundle ?? null;
  }
}
