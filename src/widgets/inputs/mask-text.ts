/** Fitting text into a mask such as `(99) 999-99`. The server and the browser both run this. */
export interface Slot {
  /** What may be typed here. A fixed character has none. */
  readonly takes?: RegExp | undefined;
  /** As it stands in the mask. */
  readonly sign: string;
  readonly isOptional: boolean;
}

const KINDS: Readonly<Record<string, RegExp>> = { 9: /\d/, a: /\p{L}/u, A: /\p{L}/u, '*': /[\p{L}\d]/u };

/** What follows `?`, or stands in `[]`, is optional. `9{2,4}` repeats a sign, and a backslash makes the next one fixed. */
export function slotsOf(mask: string): Slot[] {
  const slots: Slot[] = [];
  let depth = 0;
  for (const [, backslash, sign = '', least = 1, most = least] of mask.matchAll(
    /(\\?)(.)(?:\{(\d\d?)(?:,(\d\d?))?\})?/g,
  )) {
    if (!backslash && '?[]'.includes(sign)) depth += sign === ']' ? -1 : 1;
    else
      for (let count = 0; count < Number(most); count++)
        slots.push({
          takes: backslash ? undefined : KINDS[sign],
          sign,
          isOptional: depth > 0 || count >= Number(least),
        });
  }
  return slots;
}

export interface Fitted {
  /** Up to the last character that fitted. */
  readonly text: string;
  /** The places in it that were typed, as opposed to fixed. */
  readonly typed: readonly number[];
  /** The slots that remain. */
  readonly rest: readonly Slot[];
}

/** Puts in the fixed characters, and drops what does not fit. */
export function fit(slots: readonly Slot[], given: string): Fitted {
  let [text, rest] = ['', slots];
  const typed: number[] = [];
  for (const character of given) {
    const suits = ({ takes, sign }: Slot): boolean => takes?.test(character) ?? sign === character;
    const index = rest.findIndex((slot) => suits(slot) || (slot.takes && !slot.isOptional));
    const slot = rest[index];
    if (!slot || !suits(slot)) continue;
    for (const { takes, sign } of rest.slice(0, index)) if (!takes) text += sign;
    if (slot.takes) typed.push(text.length);
    text += slot.takes && slot.sign === 'A' ? character.toUpperCase() : character;
    rest = rest.slice(index + 1);
  }
  return { text, typed, rest };
}

/** With the fixed characters at its end. Undefined while something is missing. */
export function finished({ text, rest }: Fitted): string | undefined {
  const needed = rest.filter(({ isOptional }) => !isOptional);
  return needed.some(({ takes }) => takes) ? undefined : text + needed.map(({ sign }) => sign).join('');
}

/** With `slotChar` wherever something is missing. It may also be a whole template, such as `dd/mm/yyyy`. */
export function withBlanks({ text, rest }: Fitted, slotChar = '_'): string {
  const blank = (index: number): string => slotChar[text.length + index] ?? slotChar.charAt(0);
  return (
    text + rest.map(({ takes, sign, isOptional }, index) => (isOptional ? '' : takes ? blank(index) : sign)).join('')
  );
}
