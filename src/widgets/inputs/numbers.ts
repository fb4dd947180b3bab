/** Fields for numbers. They show a number as people write it, and submit it plain. */
import {
  badAttribute,
  type Component,
  type Cursor,
  computed,
  converterOf,
  converterTagOptions,
  derive,
  evaluate,
  type FieldConverter,
  type FieldKind,
  field,
  hasConverter,
  jsonAttribute,
  localeFacts,
  type OwnAttributes,
  own,
  type Participant,
  propertyTypeOf,
  refusal,
  shownValue,
  standardConverter,
  toBoolean,
  toText,
  type Value,
  type Writer,
  wholeNumber,
} from '../../library/index.js';
import { classes, glyph, ignored, onlyIf, orElse, widget, wording } from '../core/index.js';
import {
  attributeNow,
  CONTROL_SUFFIX,
  failCheck,
  lockedAttribute,
  WRAPPED_TEXT_FIELD,
  writeHiddenValue,
  writeTextControl,
  writeWrapper,
} from './field.js';
import { isPlainNumber, type NumberStyle, writeNumber } from './number-text.js';

const NUMBER_TAG = 'jakarta.faces.Number';
const CONVERTER_NAMES = {
  integer: 'Integer',
  long: 'Long',
  bigint: 'BigInteger',
  decimal: 'BigDecimal',
  double: 'Double',
};
/** For a spinner that says nothing of its decimals. More would show the errors of floats. */
const ANY_PLACES = 10;
const MOST_PLACES = 100;

/** f:convertNumber would read the plain number by the locale, so it only lends its options to the style. */
function plainConverter(component: Component): FieldConverter {
  if (hasConverter(component) && !converterTagOptions(component, NUMBER_TAG)) return converterOf(component);
  const byType = new Map(
    Object.entries(CONVERTER_NAMES).map(([type, name]) => [
      type,
      standardConverter(component, `jakarta.faces.${name}`),
    ]),
  );
  return {
    parse(submitted, cursor) {
      const type = propertyTypeOf(component, cursor) ?? 'double';
      const number = (byType.get(type) ?? (byType.get('double') as FieldConverter)).parse(submitted, cursor);
      return type === 'string' && number !== null ? toText(submitted).trim() : number;
    },
    format: (value) => String(value ?? ''),
  };
}

function numberIn(component: Component, name: string, cursor: Cursor): string | undefined {
  const text = String(attributeNow(component, name, cursor) ?? '').trim();
  if (text !== '' && !isPlainNumber(text)) throw badAttribute(`${name} must be a number, but is ${text}.`);
  return text || undefined;
}

type LimitNames = readonly [min: string, max: string];

const limitedBy =
  (names: LimitNames) =>
  (component: Component): FieldKind => ({
    converter: plainConverter(component),
    check(value: unknown, participant: Participant): void {
      if (value === null) return;
      const [min, max] = names.map((name) => numberIn(component, name, participant.cursor));
      const number = Number(toText(participant.handle.submittedValue));
      if (number < Number(min)) failCheck(participant, refusal('validator.DoubleRangeValidator.MINIMUM', min));
      if (number > Number(max)) failCheck(participant, refusal('validator.DoubleRangeValidator.MAXIMUM', max));
    },
  });

/** Reads an attribute as text. Undefined when the page gave none. */
type Read = (name: string) => string | undefined;

/** What differs between the tags. `places` is what the page or the property's type has said, if anything. */
type StyleOf = (
  read: Read,
  places: number | undefined,
) => Omit<NumberStyle, 'point' | 'group'> & Record<string, unknown>;

function optionsFor(component: Component, limits: LimitNames, styleOf: StyleOf): Value<NumberStyle> {
  const lent = converterTagOptions(component, NUMBER_TAG) ?? {};
  return computed((cursor) => {
    const textOf = (value: Value | undefined): string | undefined => {
      const found = value ? evaluate(value, cursor) : null;
      return found === null ? undefined : toText(found);
    };
    const read: Read = (name) => textOf(component.attribute(name));
    const usual = localeFacts(textOf(lent.locale) ?? null, cursor).separators();
    const point = read('decimalSeparator') || usual.point;
    const group = read('thousandSeparator') ?? (textOf(lent.groupingUsed) === 'false' ? '' : usual.group);
    const isWhole = /^(integer|long|bigint)$/.test(propertyTypeOf(component, cursor) ?? '');
    const places =
      wholeNumber(read('decimalPlaces') ?? textOf(lent.maxFractionDigits) ?? null, 'decimalPlaces') ??
      (isWhole ? 0 : undefined);
    const [min, max] = limits.map((name) => numberIn(component, name, cursor));
    // A page that names only the point may have taken the locale's group separator for it.
    return {
      point,
      group: group === point ? usual.point : group,
      min,
      max,
      ...styleOf(read, places && Math.min(places, MOST_PLACES)),
    };
  });
}

interface NumberField {
  readonly name: string;
  readonly class: string | Value;
  readonly options: Value<NumberStyle>;
  readonly attributes?: OwnAttributes;
}

function writeNumberField(out: Writer, component: Component, tag: NumberField, buttons?: (out: Writer) => void): void {
  const plain = shownValue(component);
  out.hold(tag.options, (part, options) => {
    const styleAt = (cursor: Cursor): NumberStyle => options.get(cursor) as NumberStyle;
    const extra = (): unknown => part.dynamic((cursor) => jsonAttribute('data-options', styleAt(cursor)));
    writeWrapper(part, component, { class: classes(tag.class, 'ui-field-box'), widget: tag.name, extra }, () => {
      writeTextControl(part, component, `ui-${tag.name.toLowerCase()}-input`, {
        name: null,
        value: { always: computed((cursor) => writeNumber(toText(plain.get(cursor)), styleAt(cursor)), plain) },
        inputmode: orElse(component.attribute('inputmode'), derive(options, keyboardFor)),
        ...tag.attributes,
      });
      writeHiddenValue(part, component, plain);
      buttons?.(part);
    });
  });
}

/** Some phones have no minus on their keyboards for numbers. */
function keyboardFor(options: unknown): string | null {
  const { min, places } = options as NumberStyle & { min?: string };
  return Number(min) >= 0 ? (places > 0 ? 'decimal' : 'numeric') : null;
}

const NUMBER_FIELD = {
  ...WRAPPED_TEXT_FIELD,
  ...own('decimalPlaces decimalSeparator thousandSeparator'),
  ...ignored('modifyValueOnWheel'),
};
const MEMBERS = { control: 'text', labelledSuffix: CONTROL_SUFFIX, bundles: ['fields', 'numbers'] } as const;
const VALUE_LIMITS: LimitNames = ['minValue', 'maxValue'];

export const inputNumber = widget({
  ...field(limitedBy(VALUE_LIMITS)),
  ...MEMBERS,
  description: 'A field for a number, with the separators of the locale, a symbol and limits.',
  attributes: {
    ...NUMBER_FIELD,
    ...own('decimalSeparatorAlternative emptyValue maxValue minValue padControl symbol symbolPosition'),
    ...ignored(
      'caretPositionOnFocus decimalPlacesRawValue leadingZero modifyValueOnUpDownArrow roundMethod selectOnFocus signPosition',
    ),
  },
  render(component, out) {
    const options = optionsFor(component, VALUE_LIMITS, (read, places = 2) => {
      const [symbol = '', padding = 'true'] = [read('symbol'), read('padControl')];
      const isSuffix = /^s/i.test(read('symbolPosition') ?? '');
      return {
        prefix: isSuffix ? '' : symbol,
        suffix: isSuffix ? symbol : '',
        places,
        pads: padding === 'floats' ? padding : toBoolean(padding),
        otherPoint: read('decimalSeparatorAlternative'),
        empty: read('emptyValue') === 'zero' ? '0' : undefined,
      };
    });
    writeNumberField(out, component, { name: 'inputNumber', class: 'ui-inputnumber', options });
  },
});

const SPINNER_LIMITS: LimitNames = ['min', 'max'];

/** The arrow keys do the same, so the Tab key passes these by. */
function writeStepButtons(out: Writer, component: Component): void {
  for (const [way, label, sign] of [
    ['down', 'Decrease', 'minus'],
    ['up', 'Increase', 'plus'],
  ] as const) {
    out
      .markup('<button type="button" tabindex="-1"')
      .attribute(
        'class',
        classes(`ui-spinner-button ui-spinner-${way} ui-glyph-button`, component.attribute(`${way}ButtonStyleClass`)),
      )
      .attribute('aria-label', wording(component, `spinner.${way}`, label))
      .attribute('disabled', lockedAttribute(component))
      .markup(`>${glyph(sign)}</button>`);
  }
}

export const spinner = widget({
  ...field(limitedBy(SPINNER_LIMITS)),
  ...MEMBERS,
  description: 'A field for a number, which buttons and the arrow keys change by steps.',
  attributes: {
    ...NUMBER_FIELD,
    ...own('buttons downButtonStyleClass max min prefix rotate round stepFactor suffix upButtonStyleClass'),
    ...ignored('downIcon upIcon'),
  },
  render(component, out) {
    const options = optionsFor(component, SPINNER_LIMITS, (read, places) => {
      const step = Number(read('stepFactor')) || 1;
      const fixedPlaces = places ?? String(step).split('.')[1]?.length;
      return {
        prefix: read('prefix') ?? '',
        suffix: read('suffix') ?? '',
        places: fixedPlaces ?? ANY_PLACES,
        pads: fixedPlaces !== undefined,
        step,
        rotates: toBoolean(read('rotate')) || undefined,
        rounds: toBoolean(read('round')) || undefined,
      };
    });
    const isAround = derive(component.attribute('buttons'), (buttons) => buttons === 'horizontal');
    const className = classes('ui-spinner', onlyIf(isAround, 'ui-spinner-horizontal'));
    writeNumberField(
      out,
      component,
      { name: 'spinner', class: className, options, attributes: { role: 'spinbutton' } },
      (part) => writeStepButtons(part, component),
    );
  },
});
