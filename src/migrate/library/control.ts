/** Exceptions and functions. */
import { describe, type LibraryClass } from './entry.js';

/** Each exception with the one that it extends. java-support/errors.ts has a class for each. */
const EXCEPTIONS: Readonly<Record<string, string>> = {
  'java.lang.Exception': 'Throwable',
  'java.lang.RuntimeException': 'Exception',
  'java.lang.ArithmeticException': 'RuntimeException',
  'java.lang.IllegalArgumentException': 'RuntimeException',
  'java.lang.IllegalStateException': 'RuntimeException',
  'java.lang.IndexOutOfBoundsException': 'RuntimeException',
  'java.lang.ArrayIndexOutOfBoundsException': 'IndexOutOfBoundsException',
  'java.lang.StringIndexOutOfBoundsException': 'IndexOutOfBoundsException',
  'java.lang.NullPointerException': 'RuntimeException',
  'java.lang.NumberFormatException': 'IllegalArgumentException',
  'java.lang.UnsupportedOperationException': 'RuntimeException',
  'java.util.MissingResourceException': 'RuntimeException',
  'java.util.NoSuchElementException': 'RuntimeException',
  'java.io.IOException': 'Exception',
  'jakarta.faces.FacesException': 'RuntimeException',
  'jakarta.servlet.ServletException': 'Exception',
};

const exception = (qualified: string, supertypes: string[], more = {}): LibraryClass => {
  const name = qualified.replace(/.*\./, '');
  const written = `java.${name}`;
  return describe(
    name,
    { java: [qualified], supertypes, written, test: `$0 instanceof ${written}`, isInheritable: true },
    {
      'new()': `new ${written}()`,
      'new(String?)': `new ${written}($1)`,
      'new(String?, Throwable?)': `new ${written}($1, $2)`,
      'new(Throwable)': `new ${written}($1)`,
      ...more,
    },
  );
};

const functional = (name: string, variables: string, written: string, method: string, rule: string, more = {}) =>
  describe(
    name,
    {
      java: [`java.util.function.${name}`, `java.lang.${name}`, `java.util.${name}`],
      variables,
      written,
      isFunction: true,
    },
    { [method]: rule, ...more },
  );

export const CONTROL: readonly LibraryClass[] = [
  exception('java.lang.Throwable', [], {
    'getMessage(): String? | getLocalizedMessage(): String?': '$0.getMessage()',
    'getCause(): Throwable?': '$0.getCause()',
    'printStackTrace()': 'console.error($0)',
  }),
  ...Object.entries(EXCEPTIONS).map(([name, parent]) => exception(name, [parent])),
  functional('Runnable', '', '() => void', 'run()', '$0()'),
  functional('Supplier', 'T', '() => $T | null', 'get(): T?', '$0()'),
  functional('Consumer', 'T', '(value: $T) => void', 'accept(T)', '$0($1)'),
  functional('BiConsumer', 'TU', '(one: $T, other: $U) => void', 'accept(T, U)', '$0($1, $2)'),
  functional('Predicate', 'T', '(value: $T) => boolean', 'test(T): boolean', '$0($1)'),
  functional('Function', 'TR', '(value: $T) => $R', 'apply(T): R', '$0($1)'),
  functional('BiFunction', 'TUR', '(one: $T, other: $U) => $R', 'apply(T, U): R', '$0($1, $2)'),
  functional('BinaryOperator', 'T', '(one: $T, other: $T) => $T', 'apply(T, T): T', '$0($1, $2)'),
  functional('ToIntFunction', 'T', '(value: $T) => number', 'applyAsInt(T): int', '$0($1)'),
  functional('ToLongFunction', 'T', '(value: $T) => number', 'applyAsLong(T): long', '$0($1)'),
  functional('ToDoubleFunction', 'T', '(value: $T) => number', 'applyAsDouble(T): double', '$0($1)'),
  functional('Comparator', 'T', '(one: $T, other: $T) => number', 'compare(T, T): int', '$0($1, $2)', {
    'static naturalOrder(): Comparator<T>': 'java.compare',
    'static reverseOrder(): Comparator<T>': 'java.reversed(java.compare)',
    'static comparing(Function<T,U>): Comparator<T>': 'java.comparing($1)',
    'static comparingInt(ToIntFunction<T>): Comparator<T>': 'java.comparing($1)',
    'static comparingLong(ToLongFunction<T>): Comparator<T>': 'java.comparing($1)',
    'static comparingDouble(ToDoubleFunction<T>): Comparator<T>': 'java.comparing($1)',
    'reversed(): Comparator<T>': 'java.reversed($0)',
    'thenComparing(Function<T,U>): Comparator<T>': 'java.thenComparing($0, java.comparing($1))',
  }),
];
