import { javaText, toBigInt, toDecimal } from '../values/coerce.js';
import { badOperand } from '../values/kinds.js';

const SPECIFIER = /%(?:(\d{1,3})\$)?([-+0,]*)(\d{0,3})(?:\.(\d{1,3}))?(.?)/gs;

/** Java's `String.format` in the root locale, for the conversions `s`, `b`, `d`, `x` and `f`. */
export function format(pattern: string, args: readonly unknown[]): string {
  let next = 0;
  const replace = (
    all: string,
    position: string,
    flags: string,
    width: string,
    precision: string,
    letter: string,
  ): string => {
    if (letter === '%') return '%';
    if (letter === 'n') return '\n';
    const index = position ? Number(position) - 1 : next++;
    if (!(index in args)) badOperand(`The format "${pattern}" has no argument for ${all}.`);
    const converted =
      convert(letter.toLowerCase(), args[index], flags, precision ? Number(precision) : undefined) ??
      badOperand(`The format "${pattern}" cannot have ${all}. Use %s, %b, %d, %x or %f.`);
    return pad(letter < 'a' ? converted.toUpperCase() : converted, flags, Number(width));
  };
  return pattern.replace(SPECIFIER, replace);
}

function convert(letter: string, value: unknown, flags: string, precision: number | undefined): string | undefined {
  if (letter === 'b') return String(value !== null && value !== false);
  if (letter === 's' || value === null) return javaText(value).slice(0, precision);
  if (letter === 'x') return toBigInt(value).toString(16);
  if (letter !== 'd' && letter !== 'f') return undefined;
  const digits = String(letter === 'd' ? toBigInt(value) : toDecimal(value).setScale(precision ?? 6, 'half-up'));
  const grouped = flags.includes(',')
    ? digits.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))
    : digits;
  return flags.includes('+') && !grouped.startsWith('-') ? `+${grouped}` : grouped;
}

function pad(text: string, flags: string, width: number): string {
  if (flags.includes('-')) return text.padEnd(width);
  if (!flags.includes('0')) return text.padStart(width);
  return text.replace(/^[+-]?/, (sign) => sign + '0'.repeat(Math.max(0, width - text.length)));
}
