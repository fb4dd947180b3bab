/** The routes for views, resources and static files. */
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Application } from '../app/application.js';
import { PostbackError, toPostbackError } from '../errors/error.js';
import { respondWithFile } from '../resources/respond.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import { Parameters } from '../view/parameters.js';
import type { PageResponse } from '../view/request.js';
import { type Address, addressOf, pageRequest } from './page-request.js';
import { send } from './send.js';

const RESOURCE = /\/(?:jakarta|javax)\.faces\.resource\/(.+)$/;
const AS_NAMED = { prefix: '', suffix: null };

export function pageRoutes(fastify: FastifyInstance, application: Application): void {
  const { settings, resources } = application.services;
  const basePath = fastify.prefix.replace(/\/$/, '');

  const fail = (request: FastifyRequest, error: PostbackError): MaybePromise<PageResponse> => {
    const address = addressOf(request, basePath);
    const view = application.pages.at(address.path) ?? { viewId: '', mapping: AS_NAMED };
    return application.fail(pageRequest(request, address, view, basePath, new Parameters()), { error, cookies: [] });
  };

  const serveFile = (request: FastifyRequest, reply: FastifyReply, { path, rawPath, query }: Address): unknown => {
    const name = RESOURCE.exec(path)?.[1];
    const file = name === undefined ? resources.serveStatic(path) : resources.serve(name, new URLSearchParams(query));
    if (file && request.method !== 'POST') return send(reply, respondWithFile(file, request.headers));
    // Relative addresses in a welcome page need the folder's slash.
    if (application.pages.at(`${path}/`)) return void reply.redirect(`${rawPath}/${query && `?${query}`}`);
    return send(reply, fail(request, new PostbackError('not-found', 'No view or file has this address.')));
  };

  const handler = (request: FastifyRequest, reply: FastifyReply): unknown => {
    const address = addressOf(request, basePath);
    const view = application.pages.at(address.path);
    if (!view) return serveFile(request, reply, address);
    const params = new Parameters(settings.maxFields).addEncoded(address.query);
    if (typeof request.body === 'string') params.addEncoded(request.body);
    return send(reply, application.handle(pageRequest(request, address, view, basePath, params)));
  };

  fastify.removeAllContentTypeParsers();
  const asText = { parseAs: 'string', bodyLimit: settings.maxBodyBytes } as const;
  fastify.addContentTypeParser('application/x-www-form-urlencoded', asText, (_request, body, done) => done(null, body));
  fastify.setErrorHandler((error: FastifyError, request, reply) =>
    send(reply, fail(request, asOurs(error, settings.maxBodyBytes))),
  );
  for (const url of ['/', '/*']) fastify.route({ method: ['GET', 'HEAD', 'POST'], url, handler });
}

function asOurs(error: FastifyError, maxBodyBytes: number): PostbackError {
  if (error instanceof PostbackError) return error;
  if (error.statusCode === 413)
    return new PostbackError('body-too-large', `The body is over ${maxBodyBytes} bytes (POSTBACK_MAX_BODY_BYTES).`);
  return error.statusCode && error.statusCode < 500
    ? new PostbackError('bad-request', error.message)
    : toPostbackError(error);
}
