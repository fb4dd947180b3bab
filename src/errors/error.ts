import { ERRORS, type ErrorCode } from './catalogue.js';

/** A place in an application file. `file` is relative to the web root and starts with a slash; counts start at 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface ErrorDetails {
  readonly location?: SourceLocation | undefined;
  readonly cause?: unknown;
  /** The near spelling or the path that would work. */
  readonly suggestion?: string | undefined;
}

/** A mistake or refusal with a stable code. The message is for developers and may name internals. */
export class PostbackError extends Error {
  override readonly name = 'PostbackError';
  readonly code: ErrorCode;
  readonly suggestion: string | undefined;
  /** Filled in by the innermost layer that knows it. */
  location: SourceLocation | undefined;
  /** The expression that failed, as written. */
  expression: string | undefined;
  /** The tags through which `location` was reached, innermost first. */
  chain: readonly SourceLocation[] = [];
  /** The code whose advice the visitor gets, when the usual advice would mislead. */
  toldAs: ErrorCode | undefined;
  /** An action or a listener of the request had started, so some of its work may have been kept. */
  isAfterAction = false;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    const hint = details.suggestion ? ` Did you mean ${details.suggestion}?` : '';
    super(message + hint, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.location = details.location;
    this.suggestion = details.suggestion;
  }

  get status(): number {
    return ERRORS[this.code].status;
  }

  /** One line: `file:line:column code: message`. */
  describe(): string {
    return `${this.location ? `${formatLocation(this.location)} ` : ''}${this.code}: ${this.message}`;
  }
}

/** Something worth telling a developer that stops nothing. */
export interface Warning {
  readonly code: ErrorCode;
  readonly message: string;
  readonly location?: SourceLocation | undefined;
}

export function formatLocation({ file, line, column }: SourceLocation): string {
  return `${file}:${line}:${column}`;
}

/** Wraps whatever application code threw, and notes where unless that is known already. */
export function toPostbackError(thrown: unknown, location?: SourceLocation): PostbackError {
  const code = (thrown as { code?: unknown } | null)?.code === 'not-ported' ? 'not-ported' : 'application-error';
  const error =
    thrown instanceof PostbackError
      ? thrown
      : new PostbackError(code, thrown instanceof Error ? thrown.message : String(thrown), {
          cause: thrown,
        });
  error.location ??= location;
  return error;
}
