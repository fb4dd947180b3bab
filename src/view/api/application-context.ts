import { beanNameOf } from '../../beans/definitions.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { PushSender } from '../../push/sender.js';
import type { Locale } from '../../values/locale.js';
import type * as Public from '../public/context.js';
import type { Services } from '../tree/services.js';

/** Java's NavigationHandler, which pages call from listeners that cannot return an outcome. */
const NAVIGATION_HANDLER = {
  handleNavigation: (context: { navigate(outcome: string): unknown }, _action: unknown, outcome: unknown): unknown =>
    outcome ? context.navigate(String(outcome)) : undefined,
};

/** Its members are documented in ../public/context.ts. */
export class ApplicationContext implements Public.ApplicationContext {
  readonly #services: () => Services;

  constructor(services: () => Services) {
    this.#services = services;
  }

  push(channel: string): PushSender {
    return this.#services().push.sender(channel);
  }

  bean<T = unknown>(wanted: string | object): T {
    const { beans, beanOfClass, applicationScope } = this.#services();
    const name = beanNameOf(wanted, beanOfClass);
    const definition = beans.get(name);
    if (definition?.scope !== 'application' && !definition?.error) {
      const suggestion = definition ? undefined : nearSpelling(name, beans.keys());
      throw new PostbackError('unknown-bean', `There is no application bean ${name}.`, { suggestion });
    }
    const bean = applicationScope.bean(definition);
    return (applicationScope.starting(name)?.then(() => bean) ?? bean) as T;
  }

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
