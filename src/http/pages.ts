/** The routes for views, resources and static files. */

import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { PostbackError, toPostbackError } from '../errors/error.js';
import type { Address } from '../request/address.js';
import { addressOf } from '../request/address.js';
import { Parameters } from '../request/parameters.js';
import type { PageResponse } from '../request/request.js';
import { respondWithFile } from '../resources/respond.js';
import { errorPageFor } from '../serve/error-pages.js';
import { personalStylesheet } from '../serve/stylesheets.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import { pageRequest } from './page-request.js';
import { send, sendDirectly } from './send.js';
import type { Site } from './site.js';
import { acceptMultipart, handleMultipart, MULTIPART } from './uploads.js';

const RESOURCE = /\/(?:jakarta|javax)\.faces\.resource\/(.+)$/;
const AS_NAMED = { prefix: '', suffix: null };
const METHODS = ['GET', 'HEAD', 'POST'];

export function pageRoutes(fastify: FastifyInstance, site: Site): void {
  const { basePath, maxBodyBytes, maxFields } = site.application.services.settings;

  const sendPage = site.isEmbedded ? send : sendDirectly;

  const viewOf = (request: FastifyRequest): string | undefined =>
    site.application.pages.at(addressOf(request.url, basePath).path)?.viewId;

  const fail = (request: FastifyRequest, error: PostbackError): MaybePromise<PageResponse> => {
    const { application } = site;
    const address = addressOf(request.url, basePath);
    const view = application.pages.at(address.path) ?? { viewId: '', mapping: AS_NAMED };
    return application.fail(pageRequest(request, address, view, basePath, new Parameters()), { error, cookies: [] });
  };

  const notFound = (request: FastifyRequest, reply: FastifyReply): unknown => {
    const error = new PostbackError('not-found', 'No view or file has this address.');
    if (site.isEmbedded && errorPageFor(error, site.application.services.configuration.errorPages) === undefined)
      return void reply.callNotFound();
    return send(reply, fail(request, error));
  };

  const serveFile = (request: FastifyRequest, reply: FastifyReply, address: Address): unknown => {
    const { path, rawPath, query } = address;
    const { pages, services } = site.application;
    const { resources } = services;
    const name = RESOURCE.exec(path)?.[1];
    const file = name === undefined ? resources.serveStatic(path) : resources.serve(name, new URLSearchParams(query));
    if (file?.unevaluated && request.method !== 'POST') {
      const page = pageRequest(
        request,
        address,
        { viewId: '', mapping: AS_NAMED },
        basePath,
        new Parameters(maxFields).addEncoded(query),
      );
      return send(reply, personalStylesheet(site.application, page, file.unevaluated, String(file.content.data)));
    }
    if (file && request.method !== 'POST') return send(reply, respondWithFile(file, request.headers));
    // Relative addresses in a welcome page need the folder's slash.
    if (pages.at(`${path}/`))
      return void reply.header('x-content-type-options', 'nosniff').redirect(`${rawPath}/${query && `?${query}`}`);
    return notFound(request, reply);
  };

  const handler = (request: FastifyRequest, reply: FastifyReply): unknown => {
    const { application } = site;
    const address = addressOf(request.url, basePath);
    const view = application.pages.at(address.path);
    if (!view) return serveFile(request, reply, address);
    const params = new Parameters(maxFields).addEncoded(address.query);
    if (typeof request.body === 'string') params.addEncoded(request.body, !request.headers['faces-request']);
    const page = pageRequest(request, address, view, basePath, params, !site.isEmbedded);
    if (request.body === MULTIPART) return send(reply, handleMultipart(application, page, request, reply));
    return sendPage(reply, application.handle(page));
  };

  // A getter, because the host's onRequest hooks run before any of ours.
  fastify.decorateRequest('postbackView', {
    getter(): string | undefined {
      return viewOf(this);
    },
  });
  fastify.removeAllContentTypeParsers();
  const asText = { parseAs: 'string', bodyLimit: maxBodyBytes } as const;
  fastify.addContentTypeParser('application/x-www-form-urlencoded', asText, (_request, body, done) => done(null, body));
  acceptMultipart(fastify);
  fastify.setErrorHandler((error: FastifyError, request, reply) => {
    // A download has failed before its first byte, and the error must not be saved as the file.
    reply.removeHeader('content-disposition').raw.removeHeader('content-disposition');
    const isAboutBody = String(error.code).startsWith('FST_ERR_CTP_');
    if (isAboutBody && viewOf(request) === undefined) return notFound(request, reply);
    // What the host's hooks throw is for the host's error handler.
    if (site.isEmbedded && !isAboutBody && !(error instanceof PostbackError)) throw error;
    return send(reply, fail(request, asOurs(error, maxBodyBytes)));
  });
  // In development, a reload may bring the first channel.
  if (site.application.services.push.hub || site.application.services.settings.dev)
    fastify.register(async (scope) => (await import('./push.js')).pushRoutes(scope, () => site.application.services));
  // The wildcard also takes `/`, unless the host has a route for it.
  fastify.route({ method: METHODS, url: '/*', handler });
  const free = basePath ? METHODS.filter((method) => !fastify.hasRoute({ method, url: basePath })) : [];
  if (free.length > 0 && !fastify.prefix.endsWith('/')) fastify.route({ method: free, url: '', handler });
}

function asOurs(error: FastifyError, maxBodyBytes: number): PostbackError {
  if (error instanceof PostbackError) return error;
  if (error.statusCode === 413)
    return new PostbackError('body-too-large', `The body is over ${maxBodyBytes} bytes (POSTBACK_MAX_BODY_BYTES).`);
  return error.statusCode && error.statusCode < 500
    ? new PostbackError('bad-request', error.message)
    : toPostbackError(error);
}
