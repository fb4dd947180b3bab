import { badPattern } from '../text.js';

/** A regular expression that matches the whole of a text. */
export function compileJavaRegex(pattern: string): RegExp {
  try {
    return new RegExp(`^(?:${pattern})$`);
  } catch {
    throw badPattern('regular expression', pattern, 'cannot be read');
  }
}
