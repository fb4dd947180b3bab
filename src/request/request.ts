import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import type { UploadedFile } from '../values/uploaded-file.js';
import type { Parameters } from './parameters.js';

/** A request for a page, whether it came over HTTP, through the JSON API or from a program. */
export interface PageRequest {
  readonly method: string;
  readonly viewId: string;
  /** The path as it was asked for, with the base path. */
  readonly path: string;
  readonly query: string;
  /** From the query and the body. */
  readonly params: Parameters;
  /** By field name, for a multipart post. */
  readonly uploads?: ReadonlyMap<string, Upload> | undefined;
  readonly headers: IncomingHttpHeaders;
  readonly secure: boolean;
  /** With its port, as the browser knows it. */
  readonly host: string;
  /** Empty, or a path without a trailing slash. */
  readonly basePath: string;
  /** How the address named the view, so that links and forms can keep that style. */
  readonly mapping: ViewMapping;
  /** Within an application it redacts what the request sent, except in development mode. */
  readonly log: Logger;
  /** The same without redaction, for application code. Absent while `log` does not redact. */
  readonly plainLog?: Logger | undefined;
  /** Whom the embedding server or the request's own credentials name. A login is in the session instead. */
  user?: unknown;
  /** The Fastify request, where there is one. */
  readonly native?: unknown;
  /** It shows the error page for a request that has failed. */
  readonly isErrorPage?: boolean;
  /** Present when a file is asked for, whose path then stands in `viewId`. */
  readonly file?: { readonly isResource: boolean } | undefined;
  /** The body of a long page may be a list. */
  readonly takesPieces?: boolean;
  /** What the request scope starts with. */
  readonly attributes?: readonly (readonly [name: string, value: unknown])[] | undefined;
  /** Further variables for the page. */
  readonly model?: ReadonlyMap<string, unknown> | undefined;
  /** The request during which this one renders a view to a string. */
  readonly outer?: PageRequest | undefined;
}

/** The files of one field. */
export interface Upload {
  readonly files: readonly UploadedFile[];
  /** A file was left out, because it was too large or one too many. */
  readonly overLimit?: 'size' | 'count' | undefined;
}

export interface ViewMapping {
  /** Such as `/faces`. */
  readonly prefix: string;
  /** What stands for the view's own ending, such as `.jsf` or nothing. Null keeps the ending. */
  readonly suffix: string | null;
  /** For web.xml's exact mappings: the views that have one, and the mapping of all others. */
  readonly only?: { readonly viewIds: readonly string[]; readonly otherwise: ViewMapping };
}

export interface PageResponse {
  readonly status: number;
  readonly headers: Record<string, string | string[]>;
  /** A list is the pieces of a long page, for a request that takes them. */
  readonly body: string | Buffer | string[] | Readable;
}

type LogMethod = { (fields: object, message?: string): void; (message: string): void };

/** The part of pino that is used. */
export interface Logger {
  readonly debug: LogMethod;
  readonly info: LogMethod;
  readonly warn: LogMethod;
  readonly error: LogMethod;
}
