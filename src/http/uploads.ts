/** Multipart posts: fields become parameters, and files are streamed to a temporary folder. */
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Settings } from '../config/settings.js';
import { PostbackError, toPostbackError } from '../errors/error.js';
import type { Parameters } from '../request/parameters.js';
import type { PageRequest, PageResponse } from '../request/request.js';
import type { Application } from '../serve/application.js';
import { hidesOrigin, isCrossSite } from '../serve/cross-site.js';
import { loadPartReader, type MultipartSource, TooManyParts } from './multipart-parts.js';
import { overTotal, totalLimit, UploadFolder } from './upload-folder.js';

/** The body of a multipart request, which is read only once its view is known. */
export const MULTIPART = Symbol('multipart');

/** The fields that follow a refused file are needed to show its message, so this much is read and thrown away. */
const MAX_DISCARDED_BYTES = 2 ** 30;

export function acceptMultipart(fastify: FastifyInstance): void {
  fastify.addContentTypeParser('multipart/form-data', (_request, _payload, done) => done(null, MULTIPART));
}

export async function handleMultipart(
  application: Application,
  page: PageRequest,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<PageResponse> {
  const { settings } = application.services;
  const folder = new UploadFolder(settings, request.log);
  // The response may be a stream of an uploaded file, and the action may outlast the connection.
  const closed = new Promise((resolve) => (reply.raw.destroyed ? resolve(null) : reply.raw.once('close', resolve)));
  try {
    // Nothing is stored for a request that is about to be refused.
    if (hidesOrigin(page) || !isCrossSite(page, settings.allowedOrigins))
      await readMultipart(request.raw, page.params, folder, () => watch(request.raw, settings));
    return await application.handle({ ...page, uploads: folder.uploads });
  } catch (thrown) {
    reply.header('connection', 'close');
    return await application.fail(page, { error: toPostbackError(thrown), cookies: [] });
  } finally {
    void closed.then(() => folder.remove());
  }
}

/** `startWatching` is called when reading begins, and what it returns is called when reading has ended. */
export async function readMultipart(
  body: MultipartSource,
  params: Parameters,
  folder: UploadFolder,
  startWatching?: () => () => void,
): Promise<void> {
  const { maxBodyBytes, maxFields, maxUploadFiles } = folder.settings;
  const readParts = await loadPartReader();
  if (body.destroyed) throw new PostbackError('bad-request', 'The connection closed before the body was read.');
  const stopWatching = startWatching?.();
  let fieldBytes = 0;
  try {
    for await (const part of readParts(body, { fieldSize: maxBodyBytes, parts: maxFields + maxUploadFiles })) {
      if ('content' in part) {
        await folder.add(part);
        continue;
      }
      fieldBytes += Buffer.byteLength(`${part.name}${part.value}`);
      if (part.isTruncated || fieldBytes > maxBodyBytes)
        throw new PostbackError(
          'body-too-large',
          `The fields are over ${maxBodyBytes} bytes (POSTBACK_MAX_BODY_BYTES).`,
        );
      if (part.name) params.add(part.name, part.value);
    }
  } catch (thrown) {
    throw asOurs(thrown, maxFields);
  } finally {
    stopWatching?.();
  }
}

function asOurs(thrown: unknown, maxFields: number): PostbackError {
  if (thrown instanceof PostbackError) return thrown;
  return thrown instanceof TooManyParts
    ? new PostbackError('too-many-fields', `The request has more than ${maxFields} fields (POSTBACK_MAX_FIELDS).`)
    : new PostbackError('bad-request', `The multipart body cannot be read: ${(thrown as Error).message}`);
}

/** Refuses a body that stalls or has no end. The time limit is on silence, so that a long upload can finish. */
function watch(raw: IncomingMessage, settings: Settings): () => void {
  const { maxBodyBytes, requestTimeoutMs } = settings;
  let left = maxBodyBytes + totalLimit(settings) + MAX_DISCARDED_BYTES;
  if (Number(raw.headers['content-length']) > left) throw overTotal(settings);
  // Destroying the stream would leave no way to answer.
  const refuse = (error: PostbackError): void => {
    stop();
    if (raw.listenerCount('error') > 0) raw.emit('error', error);
  };
  const silence = setTimeout(() => {
    const message = `The upload has been silent for ${requestTimeoutMs} ms (POSTBACK_REQUEST_TIMEOUT).`;
    refuse(new PostbackError('body-too-slow', message));
  }, requestTimeoutMs);
  const count = (chunk: Buffer): void => {
    silence.refresh();
    left -= chunk.length;
    if (left < 0) refuse(overTotal(settings));
  };
  const stop = (): void => {
    clearTimeout(silence);
    raw.off('data', count);
  };
  raw.on('data', count);
  return stop;
}
