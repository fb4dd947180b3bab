import { unknownVariables } from '../config/settings.js';
import { formatLocation, PostbackError, type Warning } from '../errors/error.js';
import { type CompiledApplication, compileApplication, type GivenSettings } from '../load/compile.js';
import type { Progress } from '../load/views.js';
import { wrongFolder } from '../load/wrong-folder.js';
import type { Logger } from '../request/request.js';
import { createStateStore, parseRedisUrl } from '../state/index.js';
import { Application } from './application.js';
import { secretsFor } from './secrets.js';

export interface StartOptions {
  readonly root: string;
  readonly settings: GivenSettings;
  readonly env: NodeJS.ProcessEnv;
  readonly log: Logger;
  readonly progress?: Progress | undefined;
}

/** Compiles the application, reports on it, and opens its store. Throws when it must not be served. */
export async function startApplication({
  root,
  settings: given,
  env,
  log,
  progress,
}: StartOptions): Promise<Application> {
  const began = performance.now();
  let secrets: readonly string[] = [];
  const beforeViews = (loaded: CompiledApplication): void => {
    for (const warning of unknownVariables(env)) log.warn(fieldsOf(warning), warning.message);
    try {
      refuseIfUnfit(loaded);
    } catch (refusal) {
      logFindings(loaded, log);
      throw refusal;
    }
    const { settings } = loaded.services;
    secrets = secretsFor(settings, env, log);
    if (settings.state === 'redis' && settings.redisUrl) parseRedisUrl(settings.redisUrl);
  };
  const compiled = await compileApplication(root, given, env, { beforeViews, progress });
  const { settings } = compiled.services;
  for (const warning of wrongFolder(compiled)) log.warn(fieldsOf(warning), warning.message);
  report(compiled, log, performance.now() - began);
  refuseIfUnfit(compiled);
  const store = await createStateStore({ ...settings, mode: settings.state, secrets }, log);
  await compiled.services.push.start({ settings, secrets, store, log });
  const application = new Application(compiled, store);
  await application.start(log);
  return application;
}

const fieldsOf = ({ code, location }: Warning): object => ({ code, at: location && formatLocation(location) });

function logFindings({ errors, warnings, unenforced }: CompiledApplication, log: Logger): void {
  for (const warning of [...warnings, ...unenforced]) log.warn(fieldsOf(warning), warning.message);
  for (const error of errors) log.error(fieldsOf(error), error.message);
}

export function report(compiled: CompiledApplication, log: Logger, elapsed: number): void {
  logFindings(compiled, log);
  const pages = [...compiled.pages.all()];
  const counts = {
    views: pages.length,
    warmed: pages.filter(({ isWarm }) => isWarm).length,
    composites: compiled.compositeCount,
    errors: compiled.errors.length,
    ms: Math.round(elapsed),
  };
  const { views, warmed, composites, ms } = counts;
  log.info(
    counts,
    `Compiled ${views} views and ${composites} composites in ${ms} ms, and warmed ${warmed} of the views`,
  );
}

export function refuseIfUnfit({ errors, unenforced, services: { settings } }: CompiledApplication): void {
  const [first] = errors;
  if (first && settings.strict) {
    throw new PostbackError(
      first.code,
      `${first.message} (--strict refuses to start; errors in all: ${errors.length})`,
      first,
    );
  }
  if (unenforced[0] && !settings.ignoreWebXmlSecurity) {
    const advice = 'To start with none of the security of web.xml, set POSTBACK_IGNORE_WEB_XML_SECURITY=true.';
    throw new PostbackError('bad-config', `${unenforced[0].message} ${advice}`, unenforced[0]);
  }
}
