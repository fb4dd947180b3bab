/** Loads WEB-INF/hooks/, and the listeners that faces-config.xml names. */

import { destroy } from '../beans/destroy.js';
import type { ModuleFolder } from '../beans/module-folder.js';
import { type ApplicationModule, badModule, isClass } from '../beans/modules.js';
import type { Configuration, DeclaredClass } from '../config/configuration.js';
import { PostbackError, toPostbackError, type Warning } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { PHASES } from '../request/phases.js';
import type { Logger } from '../request/request.js';
import type { Hooks } from '../view/public/hooks.js';
import type { ListenerObject } from '../view/public/modules.js';
import type { ApplicationHooks, Services, Subscription } from '../view/tree/services.js';
import { systemEventNamed, VIEW_EVENTS } from '../view/tree/system-events.js';
import { missingModule, moduleFor } from './java-classes.js';

type Instance = Hooks & Pick<ListenerObject, 'processEvent'>;

const METHODS = ['start', 'stop', 'beforePhase', 'afterPhase', 'handleError', 'processEvent', ...VIEW_EVENTS];
const LIFETIME_EVENTS: Readonly<Record<string, 'start' | 'stop'>> = {
  PostConstructApplicationEvent: 'start',
  PreDestroyApplicationEvent: 'stop',
};

export class HookLoader {
  readonly errors: PostbackError[] = [];
  readonly warnings: Warning[] = [];
  /** By file. */
  readonly #instances = new Map<string, Instance>();
  /** A hook may be all that guards a page, so the application must not start without it. */
  readonly #failures: Hooks[] = [];

  constructor(
    private readonly hookModules: ModuleFolder,
    private readonly listenerModules: ModuleFolder,
  ) {}

  load({ phaseListeners, systemListeners }: Configuration): ApplicationHooks {
    const hooksOf = (isPackaged: boolean): Instance[] =>
      this.hookModules.inUse
        .filter(({ packageName }) => (packageName !== undefined) === isPackaged)
        .flatMap((module) => this.#ownHooks(module));
    // The application may rely on what its packages start, and is the first to be asked about an error.
    const [ofPackages, ofApplication] = [hooksOf(true), hooksOf(false)];
    const own = [...ofPackages, ...ofApplication];
    const phases = [...new Set([...phaseListeners.flatMap((declared) => this.#moduleOfClass(declared)), ...own])];
    const lifetime = own.filter(({ start, stop }) => start ?? stop);
    const subscriptions = own.flatMap((hooks) =>
      VIEW_EVENTS.filter((kind) => hooks[kind]).map(
        (kind): Subscription => ({
          kind,
          source: undefined,
          listener: (event, cursor) => hooks[kind]?.(event as never, cursor.exchange.context),
        }),
      ),
    );
    for (const { listener: declared, event, source } of systemListeners) {
      const [instance] = this.#moduleOfClass(declared);
      const [moment, kind] = [LIFETIME_EVENTS[event], systemEventNamed(event)];
      if (!instance) continue;
      const processEvent = instance.processEvent?.bind(instance);
      if (!processEvent) this.#ignore(declared, 'its module has no method processEvent');
      else if (moment)
        lifetime.push({ [moment]: (application: Services['application']) => processEvent({ application }) });
      else if (!kind) this.#ignore(declared, `there is no ${event} here`);
      else
        subscriptions.push({
          kind,
          source,
          listener: (details, cursor) => processEvent(details, cursor.exchange.context),
        });
    }
    return {
      lifetime: [...this.#failures, ...lifetime],
      phases: phases.filter(({ beforePhase, afterPhase }) => beforePhase ?? afterPhase),
      errorHandlers: [...ofApplication, ...ofPackages].filter(({ handleError }) => handleError),
      subscriptions,
    };
  }

  /** A module without a default export is a helper. */
  #ownHooks(module: ApplicationModule): Instance[] {
    const exportsMethod = METHODS.some((name) => name in module.exports);
    if (!module.error && module.exports.default === undefined && !exportsMethod) return [];
    return this.#instanceOf(module);
  }

  #moduleOfClass(declared: DeclaredClass): Instance[] {
    const folders = [this.listenerModules, this.hookModules];
    const named = folders.flatMap((folder) => folder.namedFrom(declared.location.file));
    const module = moduleFor(declared.className, [...folders.flatMap(({ own }) => own), ...named]);
    if (!module) this.warnings.push(missingModule(declared, 'listeners'));
    return module ? this.#instanceOf(module) : [];
  }

  /** One for the whole application, however often it is named. */
  #instanceOf(module: ApplicationModule): Instance[] {
    try {
      if (module.error) throw module.error;
      if (!this.#instances.has(module.file)) this.#instances.set(module.file, instantiate(module));
      return [this.#instances.get(module.file) as Instance];
    } catch (thrown) {
      const error = thrown instanceof PostbackError ? thrown : badModule(module.file, String(thrown), thrown);
      this.errors.push(error);
      this.#failures.push({ start: () => Promise.reject(error) });
      return [];
    }
  }

  #ignore({ className, location }: DeclaredClass, reason: string): void {
    this.warnings.push({ code: 'ignored-config', message: `${className} is never called: ${reason}.`, location });
  }
}

function instantiate({ exports, file }: ApplicationModule): Instance {
  const exported = exports.default;
  const instance = (isClass(exported) ? new exported() : exported) as Instance | undefined;
  if (typeof instance !== 'object' || instance === null || !METHODS.some((name) => name in instance)) {
    const names = Object.getOwnPropertyNames(isClass(exported) ? exported.prototype : (exported ?? {}));
    const near = names.map((name) => nearSpelling(name, METHODS)).find(Boolean);
    const advice = near ? `Did you mean ${near}?` : `They are ${METHODS.join(', ')}.`;
    throw badModule(file, `The default export must be an object or a class with a hook. ${advice}`);
  }
  const allowed = [...PHASES, 'ANY_PHASE'];
  if (allowed.includes(instance.phaseId ?? 'ANY_PHASE')) return instance;
  throw badModule(file, `phaseId must be one of ${allowed.join(', ')}.`);
}

/** Returns what stops the hooks again, after the application's beans. If one fails to start, those before it are stopped. */
export async function startHooks(
  { hooks, application, applicationScope }: Services,
  log: Logger,
): Promise<() => Promise<void>> {
  const started: Hooks[] = [];
  let hasStopped = false;
  const stop = async (): Promise<void> => {
    const report = (err: unknown): void => log.error({ code: 'application-error', err }, 'A preDestroy() failed');
    if (!hasStopped) await destroy(applicationScope.destroyable ?? [], report);
    hasStopped = true;
    for (const each of started.splice(0)) {
      try {
        await each.stop?.(application);
      } catch (err) {
        log.error({ code: 'application-error', err }, 'A stop hook failed');
      }
    }
  };
  try {
    for (const each of hooks.lifetime) {
      await each.start?.(application);
      started.unshift(each);
    }
  } catch (thrown) {
    await stop();
    throw toPostbackError(thrown);
  }
  return stop;
}
