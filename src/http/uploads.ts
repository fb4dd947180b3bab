/** Multipart posts: fields become parameters, and files are streamed to a temporary folder that ends with the request. */
import { mkdtemp, open, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Settings } from '../config/settings.js';
import { PostbackError } from '../errors/error.js';
import type { Parameters } from '../request/parameters.js';
import type { PageRequest, PageResponse, Upload } from '../request/request.js';
import type { Application } from '../serve/application.js';
import { isCrossSite } from '../serve/cross-site.js';
import { UploadedFile } from '../values/uploaded-file.js';
import { type FieldPart, type FilePart, loadPartReader, TooManyParts } from './multipart-parts.js';

/** The body of a multipart request, which is read only once its view is known. */
export const MULTIPART = Symbol('multipart');

/** The fields that follow a refused file are needed to show its message, so this much is read and thrown away. */
const MAX_DISCARDED_BYTES = 2 ** 30;
const LINGER_MS = 500;

export function acceptMultipart(fastify: FastifyInstance): void {
  fastify.addContentTypeParser('multipart/form-data', (_request, _payload, done) => done(null, MULTIPART));
}

export async function handleMultipart(
  application: Application,
  page: PageRequest,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<PageResponse> {
  const body = new MultipartBody(request, page.params, application.services.settings);
  // The response may be a stream of an uploaded file, and the action may outlast the connection.
  const closed = new Promise((resolve) => (reply.raw.destroyed ? resolve(null) : reply.raw.once('close', resolve)));
  try {
    // Nothing is stored for a request that is about to be refused.
    if (!isCrossSite(page, application.services.settings.allowedOrigins)) await body.read();
    return await application.handle({ ...page, uploads: body.uploads });
  } catch (thrown) {
    await discardRest(request.raw);
    reply.header('connection', 'close');
    return await application.fail(page, { error: asOurs(thrown, application.services.settings), cookies: [] });
  } finally {
    void closed.then(() => body.remove());
  }
}

/** Closing on a client that is still sending would lose it the answer, so it gets a moment to finish. */
async function discardRest(raw: IncomingMessage): Promise<void> {
  await finished(raw.unpipe().resume(), { signal: AbortSignal.timeout(LINGER_MS) }).catch(() => {});
}

function asOurs(thrown: unknown, { maxFields }: Settings): PostbackError {
  if (thrown instanceof PostbackError) return thrown;
  const { message } = thrown as Error;
  return thrown instanceof TooManyParts
    ? new PostbackError('too-many-fields', `The request has more than ${maxFields} fields (POSTBACK_MAX_FIELDS).`)
    : new PostbackError('bad-request', `The multipart body cannot be read: ${message}`);
}

/** One file of the largest size always fits. */
const totalLimit = ({ maxUploadBytes, maxUploadTotalBytes }: Settings): number =>
  Math.max(maxUploadBytes, maxUploadTotalBytes);

function overTotal(settings: Settings): PostbackError {
  const message = `The files are over ${totalLimit(settings)} bytes together (POSTBACK_MAX_UPLOAD_TOTAL_BYTES).`;
  return new PostbackError('upload-too-large', message);
}

function notStored(cause: Error): never {
  const message = `An upload cannot be written to ${tmpdir()} (TMPDIR): ${cause.message}`;
  throw new PostbackError('upload-not-stored', message, { cause });
}

class MultipartBody {
  readonly uploads = new Map<string, { files: UploadedFile[]; overLimit?: Upload['overLimit'] }>();
  isRemoved = false;
  #folder: string | undefined;
  #fileCount = 0;
  #fieldBytes = 0;
  #storedBytes = 0;

  constructor(
    private readonly request: FastifyRequest,
    private readonly params: Parameters,
    private readonly settings: Settings,
  ) {}

  async read(): Promise<void> {
    const { raw } = this.request;
    const { maxBodyBytes, maxFields, maxUploadFiles } = this.settings;
    const readParts = await loadPartReader();
    if (raw.destroyed) throw new PostbackError('bad-request', 'The connection closed before the body was read.');
    const limits = { fieldSize: maxBodyBytes, parts: maxFields + maxUploadFiles };
    const silence = this.#watch(raw);
    try {
      for await (const part of readParts(raw, limits)) {
        if ('content' in part) await this.#addFile(part);
        else this.#addField(part);
      }
    } finally {
      clearTimeout(silence);
    }
  }

  async remove(): Promise<void> {
    this.isRemoved = true;
    if (this.#folder === undefined) return;
    await rm(this.#folder, { recursive: true, force: true, maxRetries: 3 }).catch((err) =>
      this.request.log.error({ err }, 'Uploaded files could not be removed'),
    );
  }

  /** Ends a body that stalls or has no end. The time limit is on silence, so that a long upload can finish. */
  #watch(raw: IncomingMessage): NodeJS.Timeout {
    const { maxBodyBytes, requestTimeoutMs } = this.settings;
    let left = maxBodyBytes + totalLimit(this.settings) + MAX_DISCARDED_BYTES;
    if (Number(raw.headers['content-length']) > left) throw overTotal(this.settings);
    const silence = setTimeout(() => raw.destroy(), requestTimeoutMs);
    raw.on('data', (chunk: Buffer) => {
      silence.refresh();
      left -= chunk.length;
      if (left < 0) raw.destroy();
    });
    return silence;
  }

  #addField({ name, value, isTruncated }: FieldPart): void {
    const { maxBodyBytes } = this.settings;
    this.#fieldBytes += Buffer.byteLength(`${name}${value}`);
    if (isTruncated || this.#fieldBytes > maxBodyBytes)
      throw new PostbackError('body-too-large', `The fields are over ${maxBodyBytes} bytes (POSTBACK_MAX_BODY_BYTES).`);
    if (name) this.params.add(name, value);
  }

  async #addFile({ name, filename, type, content }: FilePart): Promise<void> {
    // A browser sends a part without a file name for a control in which nothing is chosen.
    if (!filename) return discard(content);
    const upload = this.uploads.get(name) ?? { files: [] };
    this.uploads.set(name, upload);
    if (++this.#fileCount > this.settings.maxUploadFiles) upload.overLimit ??= 'count';
    if (upload.overLimit) return discard(content);

    this.#folder ??= await mkdtemp(join(tmpdir(), 'postback-')).catch(notStored);
    const path = join(this.#folder, String(this.#fileCount));
    const size = await store(content, path, this.settings.maxUploadBytes);
    if (size > this.settings.maxUploadBytes) upload.overLimit = 'size';
    else upload.files.push(new UploadedFile(filename, type, size, path, this));
    this.#storedBytes += Math.min(size, this.settings.maxUploadBytes);
    if (this.#storedBytes > totalLimit(this.settings)) throw overTotal(this.settings);
  }
}

async function discard(content: AsyncIterable<Buffer>): Promise<void> {
  for await (const _chunk of content);
}

/** Gives the whole size, but writes no more than `limit`. */
async function store(content: AsyncIterable<Buffer>, path: string, limit: number): Promise<number> {
  const target = await open(path, 'ax').catch(notStored);
  let size = 0;
  try {
    for await (const chunk of content) {
      size += chunk.length;
      if (size <= limit) await target.appendFile(chunk).catch(notStored);
    }
  } finally {
    await target.close();
  }
  return size;
}
