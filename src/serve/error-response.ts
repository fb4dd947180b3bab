/** What a visitor and the log are told of a failure. The visitor never sees internals. */
import { STATUS_CODES } from 'node:http';
import { ERRORS, type ErrorKind } from '../errors/catalogue.js';
import { formatLocation, type PostbackError } from '../errors/error.js';
import { errorXml } from '../lifecycle/ajax/partial-response.js';
import { HTML, XML } from '../lifecycle/respond.js';
import { escapeHtml } from '../markup/escape.js';
import { HttpRefusal } from '../request/refusal.js';
import type { Logger, PageResponse } from '../request/request.js';

const GENERAL_ADVICE = 'Something went wrong on our side. Try again later.';

/** The usual advice, to try again, could have the action run twice. */
const AFTER_ACTION_ADVICE =
  'Something went wrong after we had begun to carry out your request. What it had saved by then has been kept, but the changes to this page and to your session have not. Check the result before you try again.';

/** Their own advice already says to check first. */
const WARN_OF_REPEATING = new Set(['state-not-saved', 'timed-out']);

const ownAdvice = ({ code, toldAs }: PostbackError): string | undefined => (ERRORS[toldAs ?? code] as ErrorKind).advice;

export function adviceFor(error: PostbackError): string {
  const mayMislead = error.isAfterAction && error.status >= 500 && !WARN_OF_REPEATING.has(error.toldAs ?? error.code);
  return mayMislead ? AFTER_ACTION_ADVICE : (ownAdvice(error) ?? GENERAL_ADVICE);
}

/** A mistake's own code would tell a visitor how the application is built. */
export const publicCode = (error: PostbackError): string =>
  ownAdvice(error) === undefined ? 'application-error' : (error.toldAs ?? error.code);

export function logFailure(log: Logger, error: PostbackError, context: object): void {
  const { code, status, location, expression, chain, cause } = error;
  const where = {
    at: location && formatLocation(location),
    expression,
    afterAction: error.isAfterAction || undefined,
    through: chain.length > 0 ? chain.map(formatLocation) : undefined,
  };
  if (status >= 500) log.error({ ...context, code, ...where, err: cause }, error.message);
  else log[status === 404 ? 'debug' : 'warn']({ ...context, code }, error.message);
}

export function errorHeaders(error: PostbackError, cookies: readonly string[]): PageResponse['headers'] {
  return {
    ...(error.status === 503 && { 'retry-after': '2' }),
    ...(error instanceof HttpRefusal && error.headers),
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    ...(cookies.length > 0 && { 'set-cookie': [...cookies] }),
  };
}

export interface ErrorContext {
  readonly ajax: boolean;
  readonly cookies?: readonly string[];
  /** The page that was posted. */
  readonly again?: string | undefined;
}

export function errorResponse(error: PostbackError, { ajax, cookies = [], again }: ErrorContext): PageResponse {
  const { status } = error;
  const headers = { ...errorHeaders(error, cookies), 'content-type': ajax ? XML : HTML };
  const advice = adviceFor(error);
  // The standard reports an application's failure inside a successful response, and other clients expect that.
  if (ajax)
    return {
      status: status === 500 ? 200 : status,
      headers,
      body: errorXml({ name: publicCode(error), message: advice }),
    };
  const title = STATUS_CODES[status];
  const link =
    again && status < 500 && status !== 404 ? `<p><a href="${escapeHtml(again)}">Open the page again</a></p>` : '';
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title}</title>`;
  const body = `<!DOCTYPE html>\n<html lang="en"><head>${head}</head><body><main><h1>${title}</h1><p>${escapeHtml(advice)}</p>${link}</main></body></html>\n`;
  return { status, headers, body };
}
