const MAX_PREFERENCES = 32;

export interface Preference {
  /** In lower case. */
  readonly value: string;
  /** From 0, which refuses the value, to 1. */
  readonly quality: number;
}

/** Reads a header such as Accept-Language, the most wanted value first. An unreadable weight counts as 0. */
export function parsePreferences(header: string): Preference[] {
  return header
    .toLowerCase()
    .split(',', MAX_PREFERENCES)
    .map((item) => {
      const [value = '', ...parameters] = item.split(';').map((part) => part.trim());
      const weight = parameters.find((parameter) => parameter.startsWith('q='));
      const quality = weight === undefined ? 1 : Number(weight.slice(2));
      return { value, quality: quality > 0 ? Math.min(quality, 1) : 0 };
    })
    .sort((a, b) => b.quality - a.quality);
}
