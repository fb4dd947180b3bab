/**
 * How a number field writes its number. The server and the browser both run this. Numbers stay text throughout, so
 * that money never passes through a float. A plain number has no groups and a full stop: `-1234.5`.
 */
export interface NumberStyle {
  readonly point: string;
  readonly group: string;
  readonly prefix: string;
  readonly suffix: string;
  /** The most decimals. */
  readonly places: number;
  /** Whether zeros fill those places: `floats` means only when there is a fraction. */
  readonly pads: boolean | 'floats';
}

const PLAIN = /^([+-]?)(?=\.?\d)(\d{0,400})(?:\.(\d{0,400}))?(?:e([+-]?\d{1,3}))?$/i;

export const isPlainNumber = (text: string): boolean => PLAIN.test(text);

/** A half goes away from zero. The result has no exponent and no trailing zeros. */
export function rounded(plain: string, places: number): string {
  const [, sign, whole = '', fraction = '', exponent = 0] = PLAIN.exec(plain) ?? [];
  const shift = BigInt(places + 1 - fraction.length + Number(exponent));
  const digits = BigInt(whole + fraction);
  const scaled = ((shift < 0 ? digits / 10n ** -shift : digits * 10n ** shift) + 5n) / 10n;
  const text = String(scaled).padStart(places + 1, '0');
  const end = text.length - places;
  const decimals = text.slice(end).replace(/0+$/, '');
  return `${sign === '-' && scaled > 0 ? '-' : ''}${text.slice(0, end)}${decimals && `.${decimals}`}`;
}

/** Adds the separators and the symbols, also to a number that is still being typed, such as `-` or `1.`. */
export function decorated(plain: string, { point, group, prefix, suffix }: NumberStyle): string {
  const [whole = '', fraction] = plain.replace('-', '').split('.');
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, () => group);
  return (
    plain &&
    `${plain[0] === '-' ? '-' : ''}${prefix}${grouped}${fraction === undefined ? '' : point + fraction}${suffix}`
  );
}

/** Text that is no number is shown as it is. */
export function writeNumber(plain: string, style: NumberStyle): string {
  if (!isPlainNumber(plain)) return plain;
  const [whole = '', fraction = ''] = rounded(plain, style.places).split('.');
  const pads = style.pads === 'floats' ? fraction !== '' : style.pads;
  const decimals = pads ? fraction.padEnd(style.places, '0') : fraction;
  return decorated(decimals ? `${whole}.${decimals}` : whole, style);
}

/** The sign, the digits and the points in what was typed. */
export function undecorated(text: string, { point, prefix, suffix }: NumberStyle): string {
  const end = suffix ? text.lastIndexOf(suffix) : -1;
  const bare = (end < 0 ? text : text.slice(0, end) + text.slice(end + suffix.length)).replace(prefix, '');
  const digits = bare.split(point).map((part) => part.replace(/\D/g, ''));
  return (/[-−]/.test(bare) ? '-' : '') + digits.join('.');
}
