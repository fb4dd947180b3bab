/**
 * An expression is parsed once, when its file is compiled, and linked once for each place where it is used.
 * Linking turns the syntax tree into closures and asks a Scope what each name means, so nothing is looked up by
 * name at run time. `C` is whatever the caller passes to `get`; this layer never looks inside it.
 */
export interface Expression<C> {
  /** Null stands for Java's null; the result is never undefined. Safe to call detached from the object. */
  readonly get: (context: C) => unknown;
  /**
   * Present when a renderer may use this value without calling `get`. It spreads through operators and mixed text.
   * It is a licence, not a replacement: `get` of a derived expression still calls `get` of its variables.
   */
  readonly constant?: { readonly value: unknown } | undefined;
  /** Writes the value as it is, and gives the promise of an async setter. Absent when it can never be written to. */
  readonly set?: ((context: C, value: unknown) => unknown) | undefined;
  /** The object and the property that `set` would write. Null when the object is null. */
  readonly reference?: ((context: C) => Reference | null) | undefined;
  /**
   * Use as a method: `a.b` and `a[b]` call the method with `args`; `a.b(x)` uses its own arguments; a variable or
   * a linked `member` passes the call on. When absent, `get` gives the result (and a lambda is called with `args`).
   */
  readonly invoke?: ((context: C, args: readonly unknown[]) => unknown) | undefined;
  /** Lets a variable resolve `.name` (or a constant `[name]`) while linking. Undefined means: read it at run time. */
  readonly member?: ((name: string) => Expression<C> | undefined) | undefined;
}

export interface Reference {
  readonly base: object;
  readonly property: unknown;
}

export interface ElFunction {
  (...args: unknown[]): unknown;
  /** The name of a variable that it gets as its first argument, before those that the page wrote. */
  readonly implicitArgument?: string;
}

export interface Scope<C> {
  /** The meaning of a name that is not a lambda's parameter. Always answers; its `set` serves `name = value`. */
  variable(name: string): Expression<C>;
  function(prefix: string, name: string): ElFunction | undefined;
  /** Lets an assignment inside an expression respect the property's declared type. */
  coerceForWrite?(reference: Reference, value: unknown, context: C): unknown;
}

export const READ = Symbol('read');
export const WRITE = Symbol('write');
/** `[CALL](object, name, args)` is asked before any method of its object. Undefined lets the call go ahead. */
export const CALL = Symbol('call');

export interface Intercepting {
  readonly [CALL]?: (base: unknown, name: string, args: readonly unknown[]) => unknown;
}

/**
 * An object whose properties are computed. Its real getters, fields and methods come first; any other name goes
 * to these. `[READ]` returns undefined for "no such property", which is an error as it is on a class instance.
 */
export interface ComputedProperties {
  [READ](name: string): unknown;
  [WRITE]?(name: string, value: unknown): void;
}
