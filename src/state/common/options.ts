import { PostbackError } from '../../errors/error.js';

export interface StateOptions {
  readonly mode: 'token' | 'redis';
  /** The first seals, and all of them open. */
  readonly secrets: readonly string[];
  readonly redisUrl?: string | undefined;
  readonly redisPrefix: string;
  readonly sessionTimeoutSeconds: number;
  readonly viewTimeoutSeconds: number;
  /** Of one view state, session or flash, when not compressed. */
  readonly maxStateBytes: number;
  /** Of the hidden field. */
  readonly maxTokenBytes: number;
  readonly maxViewsPerSession: number;
  readonly maxSessionBytes: number;
  readonly redisTimeoutMs: number;
  readonly now?: (() => number) | undefined;
}

export interface StateLog {
  warn(fields: object, message: string): void;
}

export function tooLarge(what: string, size: number, limit: number, setting: string): PostbackError {
  return new PostbackError(
    'state-too-large',
    `The ${what} takes ${size} bytes, and the limit is ${limit}. Keep less in it, or raise ${setting}.`,
  );
}

export function invalidState(): PostbackError {
  return new PostbackError(
    'state-invalid',
    'The view state was altered, or belongs to another browser, user or view, or was made with another POSTBACK_SECRET.',
  );
}
