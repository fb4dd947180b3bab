import { Decimal } from '../../values/decimal.js';
import type { ScalarType } from '../common/definition.js';
import { readWhole } from '../common/scalars.js';
import { asTyped, escapeRegExp } from '../common/text.js';
import type { NumberNotation, Numeric } from './format.js';
import type { Affixes } from './pattern.js';

/** Longer text is no number that anyone typed. */
const MAX_LENGTH = 1500;

/** Spaces in and beside an affix may be left out or added. */
function affixSource(affix: string): string {
  return [...asTyped(affix).replaceAll(' ', '')].map(escapeRegExp).join(' *');
}

/** Groups must have their full size, so that `1,5` is never fifteen. */
function wholeSource({ layout, symbols }: NumberNotation, lakhs: boolean): string {
  const { groupSize: size, minInteger } = layout;
  if (size === 0) return '\\d*';
  const group = escapeRegExp(asTyped(symbols.group));
  const first = minInteger > size ? '\\d' : '[1-9]';
  const indian = lakhs ? `|[1-9]\\d?(?:${group}\\d\\d)+${group}\\d{3}` : '';
  return `\\d*|${first}\\d{0,${size - 1}}(?:${group}\\d{${size}})+${indian}`;
}

/** Gives the number in JavaScript's notation, with every digit kept; undefined unless all the text is one number. */
export function numberReader(notation: NumberNotation, lakhs: boolean): (text: string) => string | undefined {
  const { positive, negative, layout, symbols } = notation;
  const point = escapeRegExp(asTyped(symbols.point));
  const digits = `(${wholeSource(notation, lakhs)})(?:${point}(\\d*))?(?:${layout.exponentDigits ? '[Ee]' : 'E'}([+-]?\\d{1,3}))?`;
  const form = ({ prefix, suffix }: Affixes<string>, lead = ''): RegExp =>
    new RegExp(`^${lead}${affixSource(prefix)} ?${digits} ?${affixSource(suffix)}$`);
  const forms = [
    { sign: '', regex: form(positive, '\\+?') },
    { sign: '-', regex: form(negative) },
    { sign: '-', regex: form(positive, '- ?') },
  ];
  return (text) => {
    if (text.length > MAX_LENGTH) return undefined;
    const typed = asTyped(text).trim();
    for (const { sign, regex } of forms) {
      const found = regex.exec(typed);
      if (!found) continue;
      const whole = onlyDigits(found[1] as string);
      const fraction = found[2];
      if (!whole && !fraction) return undefined;
      const exponent = (found[3] ? Number(found[3]) : 0) - layout.shift;
      return sign + whole + (fraction ? `.${fraction}` : '') + (exponent ? `e${exponent}` : '');
    }
    return undefined;
  };
}

function onlyDigits(grouped: string): string {
  let digits = '';
  let from = 0;
  for (let at = 0; at < grouped.length; at++) {
    const code = grouped.charCodeAt(at);
    if (code >= 48 && code <= 57) continue;
    digits += grouped.slice(from, at);
    from = at + 1;
  }
  return from === 0 ? grouped : digits + grouped.slice(from);
}

/** The value that a property of this type can hold; undefined where it would lose something. */
export function toTarget(text: string, type: ScalarType | undefined, integerOnly: boolean): Numeric | undefined {
  const wantsWhole = type === 'integer' || type === 'long' || type === 'bigint';
  // A float holds any fifteen digits.
  if (!integerOnly && !wantsWhole && type !== 'decimal' && text.length <= 15) {
    const near = Number(text);
    if (near !== 0 && Math.abs(near) <= Number.MAX_SAFE_INTEGER) return near;
  }
  const parsed = Decimal.parse(text);
  if (!parsed) return undefined;
  const exact = integerOnly ? parsed.setScale(0, 'down') : parsed;
  if (type === 'decimal') return exact;
  const near = exact.toNumber();
  if (type === 'double') return Number.isFinite(near) ? near : undefined;
  const whole = exact.setScale(0, 'down');
  if (!whole.equals(exact)) {
    if (wantsWhole) return undefined;
    return Number.isFinite(near) && exact.compareTo(near) === 0 ? near : exact;
  }
  if (type === 'integer' || type === 'long') return readWhole(String(whole), type === 'long' ? 64 : 32);
  return type !== 'bigint' && Number.isSafeInteger(near) ? near : whole.unscaled;
}
