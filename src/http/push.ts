/** The endpoint that f:websocket connects to. */
import { EventEmitter } from 'node:events';
import type { Server } from 'node:http';
import websocket from '@fastify/websocket';
import type { FastifyInstance } from 'fastify';
import { PUSH_PATH } from '../push/push.js';
import { CLOSE, Subscriber } from '../push/subscriber.js';
import { parseCookies } from '../request/cookies.js';
import { isCrossSite } from '../serve/cross-site.js';
import type { Services } from '../view/tree/services.js';
import { takeUpgrades } from './upgrades.js';

const BUFFERED_MESSAGES = 16;

/** `fastify` has the application's base path as its prefix. */
export function pushRoutes(fastify: FastifyInstance, services: () => Services): void {
  const basePath = fastify.prefix.replace(/\/$/, '');
  const hostHasPlugin = (): boolean => fastify.hasDecorator('websocketServer');
  const upgrades = new EventEmitter();
  let stopListening: (() => void) | undefined;

  // The host may register the plugin after us, and then its listener brings the upgrades to our route.
  fastify.addHook('onReady', async () => {
    if (hostHasPlugin()) return;
    stopListening = takeUpgrades(fastify.server, basePath + PUSH_PATH, (...all) => upgrades.emit('upgrade', ...all));
  });
  fastify.addHook('preClose', async () => {
    stopListening?.();
    services().push.hub?.dismissAll();
  });

  // A scope of its own keeps the plugin's hooks away from the routes for pages.
  fastify.register(async (scope) => {
    if (!hostHasPlugin()) {
      await scope.register(websocket, {
        options: { server: upgrades as Server },
        errorHandler: (_error, socket) => socket.terminate(),
      });
    }
    scope.get<{ Params: { '*': string } }>(`${PUSH_PATH}*`, { websocket: true }, (socket, request) => {
      const { settings, push } = services();
      const subscriber = new Subscriber(socket, request.raw.socket, settings.maxPushBytes * BUFFERED_MESSAGES);
      if (!push.hub || isCrossSite(request, settings.allowedOrigins)) return subscriber.close(CLOSE.refused);
      const cookies = parseCookies(request.headers.cookie);
      return push.hub.admit(subscriber, request.params['*'], request.url.slice(request.url.indexOf('?') + 1), {
        cookie: (name) => cookies.get(name),
        secure: request.protocol === 'https',
        cookiePath: basePath || '/',
      });
    });
  });
}
