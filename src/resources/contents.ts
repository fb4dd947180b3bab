import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import mime from 'mime';
import type { Manifest } from '../files/manifest.js';

/** Larger files are streamed from disk, and never compressed. */
const MAX_FILE_BYTES = 8 * 1024 * 1024;
const MAX_CACHED_BYTES = 64 * 1024 * 1024;
const MAX_COMPRESSED_BYTES = 32 * 1024 * 1024;
/** What an entry costs beside its bytes. */
export const ENTRY_BYTES = 512;
const MIN_BYTES_TO_COMPRESS = 256;
/** Compression holds up other requests, so larger files get less effort. */
const MAX_BYTES_FOR_FULL_EFFORT = 256 * 1024;

const TEXT = /^text\/|^application\/(?:javascript|json|xml)$|\+(?:json|xml)$/;
const COMPRESSIBLE = /^font\/(?:ttf|otf)$|^application\/(?:wasm|vnd\.ms-fontobject)$|^image\/(?:bmp|.*icon)$/;

export type Encoding = 'br' | 'gzip';

export interface Content {
  /** The Content-Type header. */
  readonly type: string;
  readonly hash: string;
  readonly size: number;
  /** The bytes, or where on disk a large file is. */
  readonly data: Buffer | { readonly diskPath: string };
  /** Null where compression would gain nothing. */
  readonly compress: ((encoding: Encoding) => Buffer) | null;
  /** True for a stylesheet that may hold expressions. */
  readonly isTemplate: boolean;
}

/** Reads, hashes and compresses files when they are first wanted, and keeps the results within a budget of bytes. */
export class Contents {
  readonly #manifest: Manifest;
  readonly #mimeTypes: ReadonlyMap<string, string>;
  readonly #files = new LRUCache<string, Content>({
    maxSize: MAX_CACHED_BYTES,
    sizeCalculation: ({ size }) => size + ENTRY_BYTES,
  });
  /** By hash, so that the work is shared by every address that leads to the same bytes. */
  readonly #compressed = new LRUCache<string, Buffer>({
    maxSize: MAX_COMPRESSED_BYTES,
    sizeCalculation: ({ length }) => length + ENTRY_BYTES,
  });

  constructor(manifest: Manifest, mimeTypes: ReadonlyMap<string, string>) {
    this.#manifest = manifest;
    this.#mimeTypes = mimeTypes;
  }

  /** `name` decides the type. Null when the file has gone since the manifest was made. */
  ofFile(path: string, name: string): Content | null {
    const known = this.#files.get(path);
    if (known) return known;
    const diskPath = this.#manifest.diskPath(path);
    const stats = statSync(diskPath, { throwIfNoEntry: false });
    if (!stats) return null;
    if (stats.size > MAX_FILE_BYTES) {
      // Reading a film to hash it would stall the process.
      const hash = hashOf(`${stats.size} ${stats.mtimeMs}`);
      return {
        type: this.#typeOf(name),
        hash,
        size: stats.size,
        data: { diskPath },
        compress: null,
        isTemplate: false,
      };
    }
    const content = this.ofBytes(this.#manifest.read(path), name);
    this.#files.set(path, content);
    return content;
  }

  ofBytes(bytes: Buffer, name: string): Content {
    const declared = this.#typeOf(name);
    const type = (declared.split(';')[0] as string).trim();
    const isText = TEXT.test(type);
    const hash = hashOf(bytes);
    const shrinks = bytes.length >= MIN_BYTES_TO_COMPRESS && (isText || COMPRESSIBLE.test(type));
    return {
      // Text in another encoding is left to say so itself, as with `@charset`.
      type: isText && type === declared && isUtf8(bytes) ? `${type}; charset=utf-8` : declared,
      hash,
      size: bytes.length,
      data: bytes,
      compress: shrinks ? (encoding) => this.#compress(bytes, hash, encoding) : null,
      isTemplate: type === 'text/css' && (bytes.includes('#{') || bytes.includes('#\0{')),
    };
  }

  #typeOf(name: string): string {
    const extension = /\.([^./]+)$/.exec(name)?.[1] ?? '';
    const mapped = this.#mimeTypes.get(extension) ?? this.#mimeTypes.get(extension.toLowerCase());
    return mapped ?? mime.getType(extension) ?? 'application/octet-stream';
  }

  #compress(bytes: Buffer, hash: string, encoding: Encoding): Buffer {
    const key = hash + encoding;
    let compressed = this.#compressed.get(key);
    if (compressed) return compressed;
    const level = bytes.length > MAX_BYTES_FOR_FULL_EFFORT ? 5 : 9;
    compressed =
      encoding === 'gzip'
        ? gzipSync(bytes, { level })
        : brotliCompressSync(bytes, {
            params: { [constants.BROTLI_PARAM_QUALITY]: level, [constants.BROTLI_PARAM_SIZE_HINT]: bytes.length },
          });
    // A small result is a view of zlib's larger work buffer; a copy lets that go.
    compressed = Buffer.from(compressed);
    this.#compressed.set(key, compressed);
    return compressed;
  }
}

function hashOf(data: Buffer | string): string {
  return createHash('sha256').update(data).digest('hex').slice(0, 16);
}
