import { Decimal } from '../values/decimal.js';
import {
  type FormatContext,
  type Options,
  Refusal,
  type StandardDefinition,
  type ValueCheck,
} from './common/definition.js';
import { badOption, countOption, decimalOption, textOption } from './common/options.js';
import { asTyped } from './common/text.js';
import { NUMBER_CONVERTER } from './number/converter.js';
import { compileJavaRegex } from './regex/translate.js';

type Definition = StandardDefinition<ValueCheck>;

const LENGTH: Definition = {
  id: 'jakarta.faces.Length',
  options: ['minimum', 'maximum'],
  create(options: Options): ValueCheck {
    const minimum = countOption(options, 'minimum') ?? 0;
    const maximum = countOption(options, 'maximum') ?? Infinity;
    return (value) => {
      const { length } = String(value);
      if (length > maximum) throw new Refusal('validator.LengthValidator.MAXIMUM', [maximum]);
      if (length < minimum) throw new Refusal('validator.LengthValidator.MINIMUM', [minimum]);
    };
  },
};

interface Limit {
  /** Negative when the value is below the limit, positive when above. */
  compare(value: number | Decimal): number;
  /** The argument of a message. */
  shown(): unknown;
}

function limitOption(options: Options, name: string, whole: boolean, context: FormatContext): Limit | undefined {
  const exact = decimalOption(options, name, whole);
  if (!exact) return undefined;
  if (whole && !exact.setScale(0).equals(exact)) throw badOption(name, exact, 'a whole number');
  const near = exact.toNumber();
  return {
    compare: (value) => (typeof value === 'number' ? value - near : value.compareTo(exact)),
    shown() {
      // A message shows three decimals of a number, which would turn a limit of 0.0001 into 0.
      if (exact.scale > 3) return NUMBER_CONVERTER.create({ maxFractionDigits: exact.scale }, context).format(exact);
      return Math.abs(near) < 1e12 ? near : exact;
    },
  };
}

function comparable(value: unknown, whole: boolean): number | Decimal | null {
  if (typeof value === 'number') return Number.isNaN(value) ? null : value;
  if (typeof value === 'bigint' || value instanceof Decimal) return Decimal.from(value);
  const text = asTyped(String(value)).trim();
  return whole && !/^[+-]?\d+$/.test(text) ? null : Decimal.parse(text);
}

function range(name: string, whole: boolean): Definition {
  const key = `validator.${name}Validator`;
  return {
    id: `jakarta.faces.${name}`,
    options: ['minimum', 'maximum'],
    create(options: Options, context: FormatContext): ValueCheck {
      const minimum = limitOption(options, 'minimum', whole, context);
      const maximum = limitOption(options, 'maximum', whole, context);
      const outside = `${key}.${minimum && maximum ? 'NOT_IN_RANGE' : minimum ? 'MINIMUM' : 'MAXIMUM'}`;
      const limits = [minimum, maximum].filter((limit) => limit !== undefined);
      return (value) => {
        const number = comparable(value, whole);
        if (number === null) throw new Refusal(`${key}.TYPE`);
        if ((minimum && minimum.compare(number) < 0) || (maximum && maximum.compare(number) > 0)) {
          throw new Refusal(
            outside,
            limits.map((limit) => limit.shown()),
          );
        }
      };
    },
  };
}

const REGULAR_EXPRESSION: Definition = {
  id: 'jakarta.faces.RegularExpression',
  options: ['pattern'],
  create(options: Options): ValueCheck {
    const pattern = textOption(options, 'pattern');
    const regex = pattern === undefined ? undefined : compileJavaRegex(pattern);
    return (value) => {
      if (!regex) throw new Refusal('validator.RegexValidator.PATTERN_NOT_SET');
      if (!regex.test(String(value))) throw new Refusal('validator.RegexValidator.NOT_MATCHED', [pattern]);
    };
  },
};

/** Its tag marks the input as required, since inputs keep empty values from validators. This is for other callers. */
const REQUIRED: Definition = {
  id: 'jakarta.faces.Required',
  options: [],
  create: () => (value) => {
    const empty = value === null || value === undefined || value === '' || (Array.isArray(value) && value.length === 0);
    if (empty) throw new Refusal('component.UIInput.REQUIRED');
  },
};

export const STANDARD_VALIDATORS: ReadonlyMap<string, Definition> = new Map(
  [LENGTH, range('LongRange', true), range('DoubleRange', false), REGULAR_EXPRESSION, REQUIRED].map((definition) => [
    definition.id,
    definition,
  ]),
);
