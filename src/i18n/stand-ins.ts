/** The modules in WEB-INF/bundles, which stand in for Java's ResourceBundle classes. */
import { simpleName } from '../config/java-classes.js';
import { PostbackError, toPostbackError } from '../errors/error.js';
import type { Locale } from '../values/locale.js';
import { localeSuffixes } from './suffixes.js';

export interface BundleModule {
  readonly name: string;
  readonly file: string;
  readonly exports: { readonly default?: unknown };
  readonly error?: PostbackError | undefined;
}

/** The texts of the .properties files with a base name. */
export type ReadFiles = (baseName: string) => ReadonlyMap<string, string>;

/** The most specific first. As with files, a module's name may end in a locale: `Texts_de`. */
export function modulesFor(modules: readonly BundleModule[], baseName: string, locale: Locale): BundleModule[] {
  const stem = simpleName(baseName.replaceAll('/', '.'));
  const names = [...localeSuffixes(locale), ''].map((suffix) => (stem + suffix).toLowerCase());
  return names.flatMap((wanted) => modules.filter(({ name }) => name.toLowerCase() === wanted));
}

export function textsOf({ file, exports, error }: BundleModule, locale: Locale, read: ReadFiles): Map<string, string> {
  if (error) throw error;
  const location = { file, line: 1, column: 1 };
  let texts = exports.default;
  try {
    if (typeof texts === 'function') texts = texts(locale, read);
  } catch (thrown) {
    throw toPostbackError(thrown, location);
  }
  if (typeof texts !== 'object' || texts === null || texts instanceof Promise) {
    const message =
      'The default export must be an object or a Map of texts, or a function that returns one without waiting.';
    throw new PostbackError('bad-module', message, { location });
  }
  const entries = texts instanceof Map ? [...texts] : Object.entries(texts);
  return new Map(entries.map(([key, text]) => [String(key), String(text)]));
}

/** What to do about a bundle that is not there. */
export const adviceOnMissing = (baseName: string): string =>
  `If it is a ResourceBundle class in Java, write WEB-INF/bundles/${simpleName(baseName.replaceAll('/', '.'))}.ts or .js to stand in for it.`;
