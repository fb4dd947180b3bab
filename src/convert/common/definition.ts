import type { Locale } from '../../values/locale.js';

/** What a bean's `static types` may say of one value. A list holds the names of an enum. */
export type ScalarType =
  | 'string'
  | 'integer'
  | 'long'
  | 'double'
  | 'decimal'
  | 'bigint'
  | 'boolean'
  | 'date'
  | 'localDate'
  | 'localTime'
  | 'localDateTime'
  | 'uuid'
  | readonly string[];

/**
 * Why a value was refused: a standard message key without its `jakarta.faces.` prefix, and the message's arguments.
 * The caller appends the field's label as the last argument. It is thrown, but is no Error, so it costs no stack.
 */
export class Refusal {
  constructor(
    readonly key: string,
    readonly args: readonly unknown[] = [],
  ) {}
}

export interface FormatContext {
  readonly locale: Locale;
  /** The zone of a converter that names none. */
  readonly timeZone: string;
  /** The type of the property behind the input, where known: money must not pass through a float. */
  readonly targetType?: ScalarType | undefined;
}

/** Made once for each set of options and locale, then shared by all requests. */
export interface TextConverter {
  /** Blank text gives null. Throws a Refusal. */
  parse(text: string): unknown;
  /** Null gives empty text. */
  format(value: unknown): string;
}

/** Throws a Refusal. Never receives an empty value. */
export type ValueCheck = (value: unknown) => void;

/** Options are a tag's attributes: text when literal, anything when from an expression, absent or null when not set. */
export type Options = Readonly<Record<string, unknown>>;

export interface StandardDefinition<T> {
  /** Such as `jakarta.faces.Number`. */
  readonly id: string;
  readonly options: readonly string[];
  /** Throws a PostbackError for options that cannot be used. */
  create(options: Options, context: FormatContext): T;
}
