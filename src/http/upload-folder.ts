/** The files of one request, in a temporary folder that ends with it. */
import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Settings } from '../config/settings.js';
import { PostbackError } from '../errors/error.js';
import type { Logger, Upload } from '../request/request.js';
import { UploadedFile } from '../values/uploaded-file.js';

type Content = AsyncIterable<Buffer> | Iterable<Buffer>;

export interface ArrivingFile {
  /** That of its field. */
  readonly name: string;
  readonly filename: string | undefined;
  readonly type: string;
  readonly content: Content;
}

/** One file of the largest size always fits. */
export const totalLimit = ({ maxUploadBytes, maxUploadTotalBytes }: Settings): number =>
  Math.max(maxUploadBytes, maxUploadTotalBytes);

export function overTotal(settings: Settings): PostbackError {
  const message = `The files are over ${totalLimit(settings)} bytes together (POSTBACK_MAX_UPLOAD_TOTAL_BYTES).`;
  return new PostbackError('upload-too-large', message);
}

export class UploadFolder {
  readonly uploads = new Map<string, { files: UploadedFile[]; overLimit?: Upload['overLimit'] }>();
  isRemoved = false;
  #path: string | undefined;
  #fileCount = 0;
  #storedBytes = 0;

  constructor(
    readonly settings: Settings,
    private readonly log: Logger,
  ) {}

  /** Reads the content to its end, also when the file is over a limit. */
  async add({ name, filename, type, content }: ArrivingFile): Promise<void> {
    const { maxUploadBytes, maxUploadFiles } = this.settings;
    // A browser sends a part without a file name for a control in which nothing is chosen.
    if (!filename) return discard(content);
    const upload = this.uploads.get(name) ?? { files: [] };
    this.uploads.set(name, upload);
    if (++this.#fileCount > maxUploadFiles) upload.overLimit ??= 'count';
    if (upload.overLimit) return discard(content);

    this.#path ??= await mkdtemp(join(tmpdir(), 'postback-')).catch(notStored);
    const path = join(this.#path, String(this.#fileCount));
    const size = await store(content, path, maxUploadBytes);
    if (size > maxUploadBytes) upload.overLimit = 'size';
    else upload.files.push(new UploadedFile(filename, type, size, path, this));
    this.#storedBytes += Math.min(size, maxUploadBytes);
    if (this.#storedBytes > totalLimit(this.settings)) throw overTotal(this.settings);
  }

  /** Never rejects. */
  async remove(): Promise<void> {
    this.isRemoved = true;
    if (this.#path === undefined) return;
    await rm(this.#path, { recursive: true, force: true, maxRetries: 3 }).catch((err) =>
      this.log.error({ err }, 'Uploaded files could not be removed'),
    );
  }
}

function notStored(cause: Error): never {
  const message = `An upload cannot be written to ${tmpdir()} (TMPDIR): ${cause.message}`;
  throw new PostbackError('upload-not-stored', message, { cause });
}

async function discard(content: Content): Promise<void> {
  for await (const _chunk of content);
}

/** Gives the whole size, but writes no more than `limit`. */
async function store(content: Content, path: string, limit: number): Promise<number> {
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
