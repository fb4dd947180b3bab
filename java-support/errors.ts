// Java's exceptions, so that a catch clause takes what it took in Java.

export class Throwable extends Error {
  /** Unlike `message`, it may be null. */
  #message: string | null = null;
  #cause: Throwable | null = null;

  constructor(message?: string | Throwable | null, cause?: Throwable | null) {
    super();
    this.name = new.target.name;
    this.describe(message, cause);
  }

  /** What a subclass calls in the place of Java's `super(message, cause)`. */
  describe(message: string | Throwable | null = null, cause: Throwable | null = null): void {
    this.#cause = message instanceof Throwable ? message : cause;
    this.#message = message === null ? null : String(message);
    this.message = this.#message ?? '';
    if (this.#cause) this.cause = this.#cause;
  }

  getMessage(): string | null {
    return this.#message;
  }

  getCause(): Throwable | null {
    return this.#cause;
  }
}

export class Exception extends Throwable {}
export class IOException extends Exception {}
export class ServletException extends Exception {}
export class RuntimeException extends Exception {}
export class ArithmeticException extends RuntimeException {}
export class FacesException extends RuntimeException {}
export class IllegalArgumentException extends RuntimeException {}
export class IllegalStateException extends RuntimeException {}
export class IndexOutOfBoundsException extends RuntimeException {}
export class ArrayIndexOutOfBoundsException extends IndexOutOfBoundsException {}
export class StringIndexOutOfBoundsException extends IndexOutOfBoundsException {}
export class MissingResourceException extends RuntimeException {}
export class NoSuchElementException extends RuntimeException {}
export class NullPointerException extends RuntimeException {}
export class NumberFormatException extends IllegalArgumentException {}
export class UnsupportedOperationException extends RuntimeException {}

/** Postback logs an error with this code under that code. */
export function notPorted(what: string): Error {
  return Object.assign(new Error(`This is not ported from Java yet: ${what}.`), { code: 'not-ported' });
}

/** What was thrown, as Java would have seen it. Code that is not ported must never be hidden by a catch clause. */
export function caught(thrown: unknown): Throwable {
  if (thrown instanceof Throwable) return thrown;
  if ((thrown as { code?: unknown } | null)?.code === 'not-ported') throw thrown;
  const type = thrown instanceof TypeError ? NullPointerException : RuntimeException;
  const exception = new type(thrown instanceof Error ? thrown.message : null);
  if (thrown instanceof Error && !(thrown instanceof TypeError)) exception.name = thrown.name;
  exception.cause = thrown;
  return exception;
}

export function nonNull<T>(value: T | null | undefined, message?: string): T {
  if (value === null || value === undefined) throw new NullPointerException(message);
  return value;
}

export function present<T>(value: T | undefined): T {
  if (value === undefined) throw new NoSuchElementException();
  return value;
}
