import type { ScalarType, StandardDefinition, TextConverter } from './common/definition.js';
import * as scalars from './common/scalars.js';
import { DATE_TIME_CONVERTER } from './date/converter.js';
import { ISO_CONVERTERS } from './date/iso-converters.js';
import { NUMBER_CONVERTER } from './number/converter.js';

function plain(name: string, converter: TextConverter): StandardDefinition<TextConverter> {
  return { id: `jakarta.faces.${name}`, options: [], create: () => converter };
}

const DEFINITIONS: readonly StandardDefinition<TextConverter>[] = [
  plain('Integer', scalars.INTEGER),
  plain('Long', scalars.LONG),
  plain('Short', scalars.SHORT),
  plain('Byte', scalars.BYTE),
  plain('Float', scalars.FLOAT),
  plain('Double', scalars.DOUBLE),
  plain('BigDecimal', scalars.BIG_DECIMAL),
  plain('BigInteger', scalars.BIG_INTEGER),
  plain('Boolean', scalars.BOOLEAN),
  plain('Character', scalars.CHARACTER),
  plain('UUID', scalars.UUID),
  {
    id: 'jakarta.faces.Enum',
    options: [],
    create: (_options, { targetType }) =>
      typeof targetType === 'object' ? scalars.enumConverter(targetType) : scalars.ENUM_WITHOUT_NAMES,
  },
  NUMBER_CONVERTER,
  DATE_TIME_CONVERTER,
];

export const STANDARD_CONVERTERS: ReadonlyMap<string, StandardDefinition<TextConverter>> = new Map(
  DEFINITIONS.map((definition) => [definition.id, definition]),
);

const BY_TYPE: Readonly<Record<Extract<ScalarType, string>, TextConverter | undefined>> = {
  string: undefined,
  integer: scalars.INTEGER,
  long: scalars.LONG,
  double: scalars.DOUBLE,
  decimal: scalars.BIG_DECIMAL,
  bigint: scalars.BIG_INTEGER,
  boolean: scalars.BOOLEAN,
  uuid: scalars.UUID,
  ...ISO_CONVERTERS,
};

/** The converter of an input that names none. It knows no locale. Text needs none. */
export function converterForType(type: ScalarType): TextConverter | undefined {
  return typeof type === 'string' ? BY_TYPE[type] : scalars.enumConverter(type);
}
