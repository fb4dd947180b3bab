/** The converters that have no options and know no locale. */
import { javaText } from '../../el/values/coerce.js';
import { Decimal } from '../../values/decimal.js';
import { Refusal, type TextConverter } from './definition.js';
import { asTyped, textConverter } from './text.js';

const WHOLE = /^[+-]?\d{1,1000}$/;
const FLOATING = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const UUID_TEXT = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

function scalar(key: string, example: string | null, read: (text: string) => unknown): TextConverter {
  return textConverter({
    read,
    write: (value) => javaText(value),
    refuse: (text) => new Refusal(`converter.${key}`, example === null ? [text] : [text, example]),
  });
}

function numeric(key: string, example: string, read: (text: string) => unknown): TextConverter {
  return scalar(key, example, (text) => read(asTyped(text).trim()));
}

/** A number where that is exact, else a bigint; undefined when the value needs more than `bits`, sign included. */
export function readWhole(text: string, bits: number): number | bigint | undefined {
  if (!WHOLE.test(text)) return undefined;
  // Adding zero turns -0 into 0.
  const value = Number(text) + 0;
  if (Number.isSafeInteger(value)) return value >= -(2 ** (bits - 1)) && value < 2 ** (bits - 1) ? value : undefined;
  const large = BigInt(text);
  return BigInt.asIntN(bits, large) === large ? large : undefined;
}

function readDouble(text: string): number | undefined {
  const value = FLOATING.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

export const BYTE = numeric('ByteConverter.BYTE', '12', (text) => readWhole(text, 8));
export const SHORT = numeric('ShortConverter.SHORT', '123', (text) => readWhole(text, 16));
export const INTEGER = numeric('IntegerConverter.INTEGER', '123', (text) => readWhole(text, 32));
export const LONG = numeric('LongConverter.LONG', '123', (text) => readWhole(text, 64));
export const BIG_INTEGER = numeric('BigIntegerConverter.BIGINTEGER', '123', (text) =>
  WHOLE.test(text) ? BigInt(text) : undefined,
);
export const BIG_DECIMAL = numeric('BigDecimalConverter.DECIMAL', '12.50', (text) => Decimal.parse(text) ?? undefined);
export const DOUBLE = numeric('DoubleConverter.DOUBLE', '12.5', readDouble);

/** Checks the range only: rounding to 32 bits would show 0.1 as 0.10000000149011612. */
export const FLOAT = numeric('FloatConverter.FLOAT', '12.5', (text) => {
  const value = readDouble(text);
  return value !== undefined && Number.isFinite(Math.fround(value)) ? value : undefined;
});

/** As in Java, any other word is false. */
export const BOOLEAN = scalar('BooleanConverter.BOOLEAN', null, (text) => text.toLowerCase() === 'true');

/** As in Java, the first character is taken. */
export const CHARACTER = scalar('CharacterConverter.CHARACTER', null, ([first]) => first);

export const UUID = scalar('UUIDConverter.UUID', '123e4567-e89b-42d3-a456-426614174000', (text) =>
  UUID_TEXT.test(text) ? text.toLowerCase() : undefined,
);

export const ENUM_WITHOUT_NAMES = scalar('EnumConverter.ENUM_NO_CLASS', null, () => undefined);

export function enumConverter(names: readonly string[]): TextConverter {
  return scalar('EnumConverter.ENUM', names[0] ?? '', (text) => (names.includes(text) ? text : undefined));
}
