import { createReadStream } from 'node:fs';
import { copyFile, readFile } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { PostbackError } from '../errors/error.js';

/** Where the content of a request's files is. */
export interface UploadFolder {
  readonly isRemoved: boolean;
}

/** A file from h:inputFile. Its content lasts until the response has been sent, and it is stored as null. */
export class UploadedFile {
  readonly #path: string;
  readonly #folder: UploadFolder;

  /** @internal */
  constructor(
    /** As the browser gave it, without any folder. Do not trust it as a path. */
    readonly name: string,
    /** As the browser gave it. */
    readonly type: string,
    /** In bytes. */
    readonly size: number,
    path: string,
    folder: UploadFolder,
  ) {
    this.#path = path;
    this.#folder = folder;
  }

  /** For pages written against Java's Part. */
  get submittedFileName(): string {
    return this.name;
  }
  get contentType(): string {
    return this.type;
  }

  stream(): Readable {
    return createReadStream(this.#livePath());
  }

  async bytes(): Promise<Buffer> {
    return readFile(this.#livePath());
  }

  /** Reads it as UTF-8, without a byte order mark. */
  async text(): Promise<string> {
    return new TextDecoder().decode(await this.bytes());
  }

  /** Copies it, replacing any file at `path`. */
  async saveTo(path: string): Promise<void> {
    await copyFile(this.#livePath(), path);
  }

  toString(): string {
    return this.name;
  }

  #livePath(): string {
    if (!this.#folder.isRemoved) return this.#path;
    const message =
      'An uploaded file was read after its request had ended. Read or save it in the action, and await that.';
    throw new PostbackError('upload-gone', message);
  }
}
