import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Settings } from '../config/settings.js';
import { PostbackError } from '../errors/error.js';
import { Site } from '../http/site.js';
import { closeAfterUnreadBodies } from '../http/unread-bodies.js';
import { startApplication } from '../serve/start.js';
import { siteRoutes } from './routes.js';

/** These concern the server, which is the host's. */
const SERVER_SETTINGS = [
  'port',
  'host',
  'workers',
  'drainDelayMs',
  'drainTimeoutMs',
  'maxConcurrent',
  'maxQueueTimeMs',
  'logLevel',
  'basePath',
  'trustProxy',
  'metrics',
] as const;

type ApplicationSettings = Omit<Settings, (typeof SERVER_SETTINGS)[number]>;

/** Sizes and times may be text, such as `8MB` or `30m`, and lists may be text with commas. */
type SettingOptions = {
  readonly [Name in keyof ApplicationSettings]?:
    | ApplicationSettings[Name]
    | (ApplicationSettings[Name] extends number | readonly string[] ? string : never)
    | undefined;
};

export interface PostbackOptions extends SettingOptions {
  /** The folder that holds the views. */
  readonly root: string;
  /** The path under which they are served. */
  readonly prefix?: string;
  /** Asked before any view is entered, also by navigation. Anything but `true` answers 403. */
  readonly authorize?: ((viewId: string, request: FastifyRequest) => boolean | Promise<boolean>) | undefined;
  /** The same for a static file or a resource, which is named by its path in the application. */
  readonly authorizeFile?: ((path: string, request: FastifyRequest) => boolean | Promise<boolean>) | undefined;
}

declare module 'fastify' {
  interface FastifyRequest {
    /** The view that the address names, however it is spelt, such as `/admin/users.xhtml`. */
    readonly postbackView?: string | undefined;
    /** The same for a static file or a resource, such as `/resources/css/site.css`. */
    readonly postbackFile?: string | undefined;
  }
}

/** Serves an application from inside a Fastify server. */
export async function postback(fastify: FastifyInstance, options: PostbackOptions): Promise<void> {
  const { root, authorize, authorizeFile, ...given } = withoutFastifyOptions(options);
  if (typeof root !== 'string' || root === '') refuse('The option root must name the folder that holds the views.');
  for (const [name, guard] of Object.entries({ authorize, authorizeFile }))
    if (guard !== undefined && typeof guard !== 'function') refuse(`The option ${name} must be a function.`);
  const misplaced = SERVER_SETTINGS.find((name) => name in given);
  if (misplaced === 'basePath') refuse('The plugin takes its base path from the option prefix.');
  if (misplaced) refuse(`${misplaced} is a setting of postback serve. Here, set it on your own server.`);

  // The host's PORT and HOST are not ours to judge.
  const { PORT: _port, HOST: _host, ...env } = process.env;
  const settings = { ...given, basePath: fastify.prefix };
  const application = await startApplication({ root, settings, env, log: fastify.log });
  const site = new Site(application, true, {
    mayEnter: authorize && ((viewId, { native }) => authorize(viewId, native as FastifyRequest)),
    mayFetch: authorizeFile && ((path, { native }) => authorizeFile(path, native as FastifyRequest)),
  });
  closeAfterUnreadBodies(fastify, application.services.settings.requestTimeoutMs);
  await siteRoutes(fastify, site);
}

/** `register` hands its own options on. */
function withoutFastifyOptions(options: PostbackOptions): PostbackOptions {
  const own = Object.entries(options).filter(([name]) => !['prefix', 'logLevel', 'logSerializers'].includes(name));
  return Object.fromEntries(own) as unknown as PostbackOptions;
}

function refuse(message: string): never {
  throw new PostbackError('bad-setting', message);
}
