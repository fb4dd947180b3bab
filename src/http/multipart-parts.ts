/** The parts of a multipart body, one after another. */
import type { IncomingMessage } from 'node:http';
import { finished, Readable } from 'node:stream';
import type { BusboyHeaders } from '@fastify/busboy';

export interface FieldPart {
  readonly name: string | undefined;
  readonly value: string;
  readonly isTruncated: boolean;
}

export interface FilePart {
  readonly name: string;
  readonly filename: string | undefined;
  readonly type: string;
  /** The next part comes only when this has been read to its end. */
  readonly content: AsyncIterable<Buffer>;
}

export interface PartLimits {
  readonly fieldSize: number;
  readonly parts: number;
}

export class TooManyParts extends Error {}

export type MultipartSource = Readable & Pick<IncomingMessage, 'headers'>;

export type ReadParts = (raw: MultipartSource, limits: PartLimits) => AsyncIterable<FieldPart | FilePart>;

/** Most applications take no uploads, so the parser is loaded when the first one comes. */
export async function loadPartReader(): Promise<ReadParts> {
  const { Busboy } = await import('@fastify/busboy');
  return (raw, limits) => {
    const parser = new Busboy({ headers: raw.headers as BusboyHeaders, limits });
    const parts = new Readable({ objectMode: true, read() {} });
    let file: Readable | undefined;
    const fail = (error: Error): void => {
      raw.unpipe(parser);
      // Whoever reads a file that is cut short would otherwise wait for ever.
      file?.destroy(error);
      parts.destroy(error);
    };
    parser.on('field', (name, value, _isNameTruncated, isTruncated) => parts.push({ name, value, isTruncated }));
    parser.on('file', (name, content, filename, _encoding, type) => {
      file = content.on('error', fail);
      parts.push({ name, filename, type, content });
    });
    parser.on('partsLimit', () => fail(new TooManyParts()));
    parser.on('finish', () => parts.push(null));
    // A body without a single byte is a form without fields.
    parser.on('error', (error) => (raw.readableDidRead ? fail(error as Error) : parts.push(null)));
    finished(raw, (error) => error && fail(error));
    raw.pipe(parser);
    return parts;
  };
}
