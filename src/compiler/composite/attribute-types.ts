import { coerceScalar, type PropertyType } from '../../beans/property-types.js';
import { Refusal, type ScalarType } from '../../convert/index.js';
import { toBoolean, toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';

const NUMBERS: Readonly<Record<string, ScalarType>> = {
  byte: 'integer',
  short: 'integer',
  int: 'integer',
  integer: 'integer',
  long: 'long',
  float: 'double',
  double: 'double',
  number: 'double',
  bigdecimal: 'decimal',
  decimal: 'decimal',
  biginteger: 'bigint',
  bigint: 'bigint',
};

const plainName = (type: string): string =>
  type
    .trim()
    .replace(/^java\.(lang|math)\./, '')
    .toLowerCase();

/** What an input that is bound to the attribute converts its text to. */
export function inputTypeOf(type = ''): PropertyType | undefined {
  const name = plainName(type);
  return Object.hasOwn(NUMBERS, name) ? { scalar: NUMBERS[name] as ScalarType, list: false } : undefined;
}

/** How a value becomes the `type` of a cc:attribute. Undefined for types that have no rule: any value will do. */
export function coercionTo(type: string | undefined, attribute: string): ((value: unknown) => unknown) | undefined {
  if (type === undefined) return undefined;
  const name = plainName(type);
  const isPrimitive = /^(byte|short|int|long|float|double|boolean)$/.test(type.trim());
  if (name === 'string') return (value) => (value === null ? null : toText(value));
  if (/^char(acter)?$/.test(name)) return (value) => (value === null ? null : toText(value).slice(0, 1));
  if (name === 'boolean') return (value) => (value === null && !isPrimitive ? null : toBoolean(value));
  if (!Object.hasOwn(NUMBERS, name)) return undefined;
  return (value) => {
    try {
      return coerceScalar(value, NUMBERS[name] as ScalarType) ?? (isPrimitive || value === '' ? 0 : null);
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      throw new PostbackError('cannot-coerce', `The attribute ${attribute} needs a value of type ${type}.`);
    }
  };
}
