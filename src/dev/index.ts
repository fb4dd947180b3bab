/** Development mode. Only `--dev` loads this folder. */

import { readFileSync } from 'node:fs';
import type { FastifyInstance } from 'fastify';
import type { Site } from '../http/site.js';
import { addressOf } from '../request/address.js';
import { DEV_PATH } from './markup.js';
import { Reloader } from './reloader.js';
import { STYLE } from './style.js';

const ASK_AGAIN_MS = 400;

export function develop(fastify: FastifyInstance, site: Site): void {
  const { basePath } = site.application.services.settings;
  const reloader = new Reloader(site, fastify.log);
  fastify.log.warn('Development mode: pages show source and the contents of beans to anybody who can reach them');
  fastify.addHook('onClose', () => reloader.stop());
  // A request that follows a save must see it, however soon it comes.
  fastify.addHook('onRequest', async (request) => {
    const { path } = addressOf(request.url, basePath);
    if (!path.startsWith(DEV_PATH) && (reloader.isQuick || site.application.pages.at(path))) await reloader.refresh();
  });

  const serve = (name: string, type: string, body: () => string | Buffer): void => {
    const headers = { 'content-type': type, 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
    fastify.get(DEV_PATH + name, { logLevel: 'warn' }, (_request, reply) => reply.headers(headers).send(body()));
  };
  serve('reload.js', 'text/javascript', () => readFileSync(new URL('../browser/reload.js', import.meta.url)));
  serve('style.css', 'text/css', () => STYLE);
  // The stream ends at once and the browser asks again, so no tab holds one of its few connections to this host.
  serve('version', 'text/event-stream', () => `retry: ${ASK_AGAIN_MS}\ndata: ${reloader.version}\n\n`);
}
