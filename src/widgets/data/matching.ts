/** The values of `filterMatchMode`. */
import { areEqual, badAttribute, compareValues, toList, toText } from '../../library/index.js';

export type Matcher = (value: unknown) => boolean;

/** What is typed need not be of the column's type, and then nothing matches. */
function order(value: unknown, filter: unknown): number {
  try {
    return compareValues(value ?? null, filter);
  } catch {
    return Number.NaN;
  }
}

const isEqual = (value: unknown, filter: unknown): boolean => areEqual(value, filter) || order(value, filter) === 0;

/** Texts match in any case, and with `withoutAccents` also `é` and `e`. */
export function matcherFor(mode: string, filter: unknown, withoutAccents = false): Matcher {
  if (/^not[A-Z]/.test(mode)) {
    const matches = matcherFor(mode.charAt(3).toLowerCase() + mode.slice(4), filter, withoutAccents);
    return (value) => !matches(value);
  }
  const fold = (value: unknown): string => {
    const text = toText(value).toLowerCase();
    return withoutAccents ? text.normalize('NFD').replace(/\p{M}/gu, '') : text;
  };
  const text = fold(filter).trim();
  const several = typeof filter === 'string' ? filter.split(',').map((part) => part.trim()) : toList(filter);
  switch (mode) {
    case 'startsWith':
      return (value) => fold(value).startsWith(text);
    case 'endsWith':
      return (value) => fold(value).endsWith(text);
    case 'contains':
      return (value) => fold(value).includes(text);
    case 'exact':
      return (value) =>
        typeof value === 'object' && typeof filter === 'object' ? isEqual(value, filter) : fold(value) === text;
    case 'equals':
      return (value) => isEqual(value, filter);
    case 'lt':
      return (value) => order(value, filter) < 0;
    case 'lte':
      return (value) => order(value, filter) <= 0;
    case 'gt':
      return (value) => order(value, filter) > 0;
    case 'gte':
      return (value) => order(value, filter) >= 0;
    case 'in':
      return (value) => several.some((each) => isEqual(value, each));
    case 'between':
    case 'range': {
      const [from = null, to = null] = several.map((end) => (end === '' ? null : end));
      return (value) => (from === null || order(value, from) >= 0) && (to === null || order(value, to) <= 0);
    }
    default:
      throw badAttribute(`filterMatchMode cannot be "${mode}".`);
  }
}
