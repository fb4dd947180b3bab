import { unknownVariables } from '../config/settings.js';
import { formatLocation, PostbackError, type Warning } from '../errors/error.js';
import { type CompiledApplication, compileApplication, type GivenSettings } from '../load/compile.js';
import { wrongFolder } from '../load/wrong-folder.js';
import type { Logger } from '../request/request.js';
import { createStateStore } from '../state/index.js';
import { Application } from './application.js';
import { secretsFor } from './secrets.js';

export interface StartOptions {
  readonly root: string;
  readonly settings: GivenSettings;
  readonly env: NodeJS.ProcessEnv;
  readonly log: Logger;
}

/** Compiles the application, reports on it, and opens its store. Throws when it must not be served. */
export async function startApplication({ root, settings: given, env, log }: StartOptions): Promise<Application> {
  const began = performance.now();
  const compiled = await compileApplication(root, given, env);
  const { settings } = compiled.services;
  for (const warning of [...unknownVariables(env), ...wrongFolder(compiled)])
    log.warn(fieldsOf(warning), warning.message);
  report(compiled, log, performance.now() - began);
  refuseIfUnfit(compiled);
  const secrets = secretsFor(settings, env, log);
  const store = await createStateStore({ ...settings, mode: settings.state, secrets }, log);
  await compiled.services.push.start({ settings, secrets, store, log });
  const application = new Application(compiled, store);
  await application.start(log);
  return application;
}

const fieldsOf = ({ code, location }: Warning): object => ({ code, at: location && formatLocation(location) });

export function report(
  { errors, warnings, unenforced, pages, compositeCount }: CompiledApplication,
  log: Logger,
  elapsed: number,
): void {
  for (const warning of [...warnings, ...unenforced]) log.warn(fieldsOf(warning), warning.message);
  for (const error of errors) log.error(fieldsOf(error), error.message);
  const counts = {
    views: [...pages.all()].length,
    composites: compositeCount,
    errors: errors.length,
    ms: Math.round(elapsed),
  };
  log.info(counts, `Compiled ${counts.views} views and ${counts.composites} composites in ${counts.ms} ms`);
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
    const advice = 'Enforce it in a proxy or a Fastify hook, then set POSTBACK_IGNORE_WEB_XML_SECURITY=true.';
    throw new PostbackError('bad-config', `${unenforced[0].message} ${advice}`, unenforced[0]);
  }
}
