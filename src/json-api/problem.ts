/** Failures as RFC 9457 problem documents. */
import type { FastifyError, FastifyReply } from 'fastify';
import { ERRORS, type ErrorCode } from '../errors/catalogue.js';
import { PostbackError, toPostbackError } from '../errors/error.js';
import { addHeaders } from '../http/send.js';
import type { Logger } from '../request/request.js';
import { adviceFor, errorHeaders, logFailure, publicCode } from '../serve/error-response.js';

/** A request that failed in the lifecycle. */
export class FailedCall {
  constructor(
    readonly error: PostbackError,
    /** For the log. */
    readonly context: object,
    /** That of the visit, which knows what to redact. Absent when the call failed before there was one. */
    readonly log?: Logger | undefined,
    /** Present when the cookies have changed all the same, as by a logout. */
    readonly session?: string | undefined,
  ) {}
}

/** The client's own mistakes are explained to it. What went wrong on this side is told only to the log. */
export function sendProblem(
  reply: FastifyReply,
  { error, context, log = reply.log, session }: FailedCall,
): FastifyReply {
  const { status } = error;
  // A line for each request that is shed would add to the overload.
  if (error.code !== 'overloaded') logFailure(log, error, context);
  const code = status < 500 ? error.code : (publicCode(error) as ErrorCode);
  const problem = {
    type: `urn:postback:error:${code}`,
    title: ERRORS[code].meaning,
    status,
    detail: status < 500 ? error.message : adviceFor(error),
    code,
    requestId: String(reply.request.id),
    session,
  };
  const challenge = error.code === 'api-key-needed' && { 'www-authenticate': 'Bearer' };
  return addHeaders(reply, { ...errorHeaders(error, []), ...challenge })
    .code(status)
    .type('application/problem+json')
    .send(JSON.stringify(problem));
}

export function asApiError(error: FastifyError | PostbackError, maxBodyBytes: number): PostbackError {
  if (error instanceof PostbackError) return error;
  const { statusCode = 500 } = error;
  if (statusCode === 413)
    return new PostbackError('body-too-large', `The body is over ${maxBodyBytes} bytes (POSTBACK_MAX_BODY_BYTES).`);
  if (statusCode === 415) return new PostbackError('unsupported-media-type', 'Send the body as application/json.');
  return statusCode < 500 ? new PostbackError('bad-request', error.message) : toPostbackError(error);
}
