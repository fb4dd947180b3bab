import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { FastifyBaseLogger } from 'fastify';
import type { Bindings, Level, LogFn, Logger } from 'pino';

const USABLE_ID = /^[\w.-]{1,64}$/;

/** Makes ids that differ between processes. Behind a proxy, its X-Request-Id is kept. */
export function requestIds(isBehindProxy: boolean): (request: IncomingMessage) => string {
  const prefix = `${randomBytes(4).toString('hex')}-`;
  let count = 0;
  return (request) => {
    const given = isBehindProxy ? request.headers['x-request-id'] : undefined;
    return typeof given === 'string' && USABLE_ID.test(given) ? given : prefix + ++count;
  };
}

const ignore: LogFn = () => {};

/** A request's logger. Most requests log nothing of their own, so pino's child is made only when one does. */
export class RequestLog implements FastifyBaseLogger {
  /** The first that the request entered. */
  view: string | undefined;
  readonly #root: Logger;
  readonly #id: string;
  #child: Logger | undefined;

  constructor(root: Logger, id: string) {
    this.#root = root;
    this.#id = id;
  }

  get level(): string {
    return this.#root.level;
  }

  get fatal(): LogFn {
    return this.#at('fatal');
  }

  get error(): LogFn {
    return this.#at('error');
  }

  get warn(): LogFn {
    return this.#at('warn');
  }

  get info(): LogFn {
    return this.#at('info');
  }

  get debug(): LogFn {
    return this.#at('debug');
  }

  get trace(): LogFn {
    return this.#at('trace');
  }

  get silent(): LogFn {
    return ignore;
  }

  child(bindings: Bindings): Logger {
    return this.#root.child({ reqId: this.#id, ...bindings });
  }

  #at(level: Level): LogFn {
    if (!this.#root.isLevelEnabled(level)) return ignore;
    this.#child ??= this.child({});
    return this.#child[level].bind(this.#child);
  }
}
