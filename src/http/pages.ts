/** The routes for views, resources and static files. */

import type { FastifyBaseLogger, FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { PostbackError, toPostbackError } from '../errors/error.js';
import { type Address, addressOf, encodePath } from '../request/address.js';
import { Parameters } from '../request/parameters.js';
import { withRedactingLog } from '../request/redaction.js';
import { HttpRefusal } from '../request/refusal.js';
import type { PageRequest, PageResponse } from '../request/request.js';
import { errorPageFor } from '../serve/error-pages.js';
import { AS_NAMED, fileAt, viewAt } from '../serve/targets.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';
import { compressed } from './compress.js';
import { serveFile } from './files.js';
import { pageRequest } from './page-request.js';
import { send, sendDirectly, sendPieces } from './send.js';
import type { Site } from './site.js';
import { acceptMultipart, handleMultipart, MULTIPART } from './uploads.js';

const METHODS = ['GET', 'HEAD', 'POST'];
/** An embedding server keeps OPTIONS, which its CORS plugin may answer for every address. */
const REFUSED_WHEN_EMBEDDED = ['PUT', 'PATCH', 'DELETE'];
/** What the handler made of a request, for the error handler. */
const PAGE = Symbol('page');

type HandledRequest = FastifyRequest & { [PAGE]?: PageRequest | null };

export function pageRoutes(fastify: FastifyInstance, site: Site): void {
  const { basePath, maxBodyBytes, maxFields, dev, compress } = site.application.services.settings;

  const sendPage = site.isEmbedded ? send : sendDirectly;

  const packed = ({ headers }: FastifyRequest, response: MaybePromise<PageResponse>): MaybePromise<PageResponse> =>
    compress ? andThen(response, (ready) => compressed(ready, headers)) : response;

  const viewOf = (request: FastifyRequest): string | undefined =>
    viewAt(site.application, addressOf(request.url, basePath))?.viewId;

  const fileOf = (request: FastifyRequest): string | undefined =>
    viewOf(request) ? undefined : fileAt(site.application, addressOf(request.url, basePath))?.path;

  const fail = (request: HandledRequest, error: PostbackError): MaybePromise<PageResponse> => {
    const { application } = site;
    const address = addressOf(request.url, basePath);
    const view = viewAt(application, address) ?? { viewId: '', mapping: AS_NAMED };
    const page = request[PAGE] ?? pageRequest(request, address, view, basePath, new Parameters());
    return application.fail(page, { error, cookies: [] });
  };

  const notFound = (request: FastifyRequest, reply: FastifyReply): unknown => {
    const error = new PostbackError('not-found', 'No view or file has this address.');
    if (site.isEmbedded && errorPageFor(error, site.application.services.configuration.errorPages) === undefined)
      return void reply.callNotFound();
    return send(reply, fail(request, error));
  };

  const refuseMethod = (request: FastifyRequest, reply: FastifyReply): unknown => {
    const allow = viewOf(request) ? METHODS.join(', ') : fileOf(request) && 'GET, HEAD';
    if (!allow) return notFound(request, reply);
    return send(reply, fail(request, new HttpRefusal('method-not-allowed', `The address takes ${allow}.`, { allow })));
  };

  /** The browser asks again, and a proxy in front judges the address that it will be served. */
  const redirect = (reply: FastifyReply, status: number, path: string, { query }: Address): unknown => {
    const location = basePath + encodePath(path) + (query && `?${query}`);
    return send(reply, { status, headers: { location, 'x-content-type-options': 'nosniff' }, body: null });
  };

  const handleFile = (request: FastifyRequest, reply: FastifyReply, address: Address): unknown => {
    const file = fileAt(site.application, address);
    if (file && address.spelling === 'decomposed') return redirect(reply, 308, address.path, address);
    if (file && request.method === 'POST') return refuseMethod(request, reply);
    if (file) {
      const params = new Parameters(maxFields).addEncoded(address.query);
      const asked = pageRequest(request, address, { viewId: file.path, mapping: AS_NAMED }, basePath, params);
      return send(reply, serveFile(site, file, { ...asked, file }));
    }
    // Relative addresses in a welcome page need the folder's slash.
    const folder = `${address.path}/`;
    if (viewAt(site.application, { ...address, path: folder })) return redirect(reply, 302, folder, address);
    return notFound(request, reply);
  };

  const handler = (request: HandledRequest, reply: FastifyReply): unknown => {
    const { application } = site;
    const address = addressOf(request.url, basePath);
    const view = viewAt(application, address);
    if (!view) return handleFile(request, reply, address);
    if (address.spelling === 'decomposed') return redirect(reply, 308, address.path, address);
    const params = new Parameters(maxFields).addEncoded(address.query);
    if (typeof request.body === 'string') params.addEncoded(request.body, !request.headers['faces-request']);
    const page = pageRequest(request, address, view, basePath, params, true);
    request[PAGE] = page;
    if (site.isEmbedded) reply.log = withRedactedWarnings(reply.log, page, dev);
    if (request.body === MULTIPART)
      return send(reply, packed(request, handleMultipart(application, page, request, reply)));
    return sendPage(reply, packed(request, application.handle(page)));
  };

  fastify.decorateRequest(PAGE, null);
  // Getters, because the host's onRequest hooks run before any of ours.
  for (const [name, find] of Object.entries({ postbackView: viewOf, postbackFile: fileOf })) {
    fastify.decorateRequest(name, {
      getter(): string | undefined {
        return find(this);
      },
    });
  }
  fastify.removeAllContentTypeParsers();
  const asText = { parseAs: 'string', bodyLimit: maxBodyBytes } as const;
  fastify.addContentTypeParser('application/x-www-form-urlencoded', asText, (_request, body, done) => done(null, body));
  acceptMultipart(fastify);
  fastify.setErrorHandler((error: FastifyError, request: HandledRequest, reply) => {
    // A download has failed before its first byte, and the error must not be saved as the file.
    reply.removeHeader('content-disposition').raw.removeHeader('content-disposition');
    const isAboutBody = String(error.code).startsWith('FST_ERR_CTP_');
    if (isAboutBody && viewOf(request) === undefined) return refuseMethod(request, reply);
    // What the host's hooks throw is for the host's error handler.
    if (site.isEmbedded && !isAboutBody && !request[PAGE] && !(error instanceof PostbackError)) throw error;
    return send(reply, fail(request, asOurs(error, maxBodyBytes)));
  });
  // In development, a reload may bring the first channel.
  if (site.application.services.push.hub || dev)
    fastify.register(async (scope) => (await import('./push.js')).pushRoutes(scope, () => site.application.services));

  const onSend = site.isEmbedded ? [sendPieces] : [];
  // The wildcard also takes `/`, unless the host has a route for it.
  fastify.route({ method: METHODS, url: '/*', handler, onSend });
  const free = basePath ? METHODS.filter((method) => !fastify.hasRoute({ method, url: basePath })) : [];
  if (free.length > 0 && !fastify.prefix.endsWith('/')) fastify.route({ method: free, url: '', handler, onSend });
  const refused = (site.isEmbedded ? REFUSED_WHEN_EMBEDDED : fastify.supportedMethods).filter(
    (method) => !METHODS.includes(method) && !fastify.hasRoute({ method, url: `${basePath}/*` }),
  );
  // Before the body is read, as it may be of any type.
  const onRequest = (request: FastifyRequest, reply: FastifyReply): void => void refuseMethod(request, reply);
  if (refused.length > 0) fastify.route({ method: refused, url: '/*', onRequest, handler: refuseMethod });
}

/** Fastify itself warns of a download that fails halfway, and quotes its error. */
function withRedactedWarnings(log: FastifyBaseLogger, page: PageRequest, isDev: boolean): FastifyBaseLogger {
  const warn = (fields: object, message?: string): void => withRedactingLog(page, isDev).log.warn(fields, message);
  return Object.assign(Object.create(log), { warn });
}

function asOurs(error: FastifyError, maxBodyBytes: number): PostbackError {
  if (error instanceof PostbackError) return error;
  if (error.statusCode === 413)
    return new PostbackError('body-too-large', `The body is over ${maxBodyBytes} bytes (POSTBACK_MAX_BODY_BYTES).`);
  return error.statusCode && error.statusCode < 500
    ? new PostbackError('bad-request', error.message)
    : toPostbackError(error);
}
