import type { Configuration } from '../config/configuration.js';
import { PostbackError, toPostbackError, type Warning } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { Manifest } from '../files/manifest.js';
import { Locale } from '../values/locale.js';
import { Bundle } from './bundle.js';
import { decodeBundle } from './decode.js';
import { parseProperties } from './properties.js';
import { adviceOnMissing, type BundleModule, modulesFor, textsOf } from './stand-ins.js';
import { localeSuffixes } from './suffixes.js';

const CLASSES = '/WEB-INF/classes/';
const ENDING = '.properties';
const LOCALE_SUFFIX = /_[a-z]{2,3}(?:_[A-Z][a-z]{3})?(?:_(?:[A-Z]{2}|\d{3})?(?:_\w+)?)?$/;
/** Base names and locales can come from expressions, and so from visitors. */
const MAX_ANSWERS = 4096;
const MAX_NAME_LENGTH = 512;

/** By name, then by locale: a hit builds no string. */
type Answers = Map<string, Map<string, Bundle | null>>;

const stemOfBaseName = (baseName: string): string => CLASSES + baseName.replace(/^\//, '').replaceAll('.', '/');
const stemOfFile = (file: string): string => file.replace(/\.[^./]*$/, '');

/** The application's .properties files. A stem is a bundle's path without locale suffix and ending. */
export class Bundles {
  readonly #manifest: Manifest;
  readonly #configuration: Configuration;
  readonly #byBaseName: Answers = new Map();
  readonly #byFile: Answers = new Map();
  #answerCount = 0;
  /** By the files that were merged, so the application bounds its size. */
  readonly #merged = new Map<string, Bundle>();

  readonly #modules: readonly BundleModule[];
  #absent: readonly Warning[] = [];
  readonly #guesses = new Map<string, Warning>();

  constructor(manifest: Manifest, configuration: Configuration, modules: readonly BundleModule[] = []) {
    this.#modules = modules.filter(({ exports, error }) => error || exports.default !== undefined);
    this.#manifest = manifest;
    this.#configuration = configuration;
  }

  /** The bundle `com.acme.texts`, from /WEB-INF/classes. */
  find(baseName: string, locale: Locale): Bundle | null {
    return this.#answer(this.#byBaseName, baseName, locale);
  }

  /** A composite's own bundle: NAME.properties beside NAME.xhtml. */
  beside(file: string, locale: Locale): Bundle | null {
    return this.#answer(this.#byFile, file, locale);
  }

  /** Every bundle that cannot be read, and every one that faces-config.xml names in vain. */
  check(): PostbackError[] {
    const errors = this.#modules.flatMap(({ error }) => error ?? []);
    const baseNames = new Set<string>();
    for (const path of this.#manifest.paths()) {
      if (!path.endsWith(ENDING)) continue;
      const stems = [stemOfFile(path), stemOfFile(path).replace(LOCALE_SUFFIX, '')];
      if (path.startsWith(CLASSES)) {
        for (const stem of stems) baseNames.add(stem.slice(CLASSES.length).replaceAll('/', '.'));
      } else if (!stems.some((stem) => this.#manifest.has(`${stem}.xhtml`))) continue;
      try {
        this.#read(path);
      } catch (error) {
        errors.push(toPostbackError(error, { file: path, line: 1, column: 1 }));
      }
    }
    const { messageBundle, resourceBundles } = this.#configuration;
    // The standard messages stand in for a missing message bundle, here as in Java.
    this.#absent = this.#undelivered(messageBundle === null ? [] : [messageBundle], baseNames);
    return [...errors, ...this.#undelivered(resourceBundles.values(), baseNames)];
  }

  /** What `check` has found besides: files whose encoding is a guess, and a message bundle that is not there. */
  get warnings(): Warning[] {
    return [...this.#guesses.values(), ...this.#absent];
  }

  #undelivered(declared: Iterable<string>, baseNames: ReadonlySet<string>): PostbackError[] {
    const { defaultLocale } = this.#configuration;
    return [...new Set(declared)]
      .filter((name) => this.#filesOf(stemOfBaseName(name), defaultLocale).length === 0)
      .filter((name) => modulesFor(this.#modules, name, defaultLocale).length === 0)
      .map(
        (name) =>
          new PostbackError(
            'unknown-bundle',
            `faces-config.xml names the bundle "${name}", but there is no ${stemOfBaseName(name)}${ENDING}, ` +
              `nor one for the default locale, ${defaultLocale}. ${adviceOnMissing(name)}`,
            { suggestion: nearSpelling(name, baseNames) },
          ),
      );
  }

  #answer(answers: Answers, name: string, locale: Locale): Bundle | null {
    const localeKey = locale.variant ? locale.toString() : locale.tag;
    const known = answers.get(name)?.get(localeKey);
    if (known !== undefined) return known;

    const bundle = answers === this.#byFile ? this.#ofFiles(stemOfFile(name), locale) : this.#named(name, locale);
    if (name.length + localeKey.length > MAX_NAME_LENGTH) return bundle;
    if (++this.#answerCount > MAX_ANSWERS) {
      this.#byBaseName.clear();
      this.#byFile.clear();
      this.#answerCount = 1;
    }
    answers.set(name, (answers.get(name) ?? new Map()).set(localeKey, bundle));
    return bundle;
  }

  /** As in Java, a class comes before the files of the same name. */
  #named(baseName: string, locale: Locale): Bundle | null {
    const files = (name: string): Bundle | null => this.#ofFiles(stemOfBaseName(name), locale);
    const own = files(baseName);
    const exact = modulesFor(this.#modules, baseName, locale);
    const modules =
      exact.length > 0 || own ? exact : modulesFor(this.#modules, baseName, this.#configuration.defaultLocale);
    if (modules.length === 0) return own;
    const read = (name: string): Bundle => {
      const found = files(name);
      if (found) return found;
      throw new PostbackError('unknown-bundle', `There is no ${stemOfBaseName(name)}${ENDING}.`);
    };
    return new Bundle([own ?? new Map(), ...modules.toReversed().map((module) => textsOf(module, locale, read))]);
  }

  #ofFiles(stem: string, locale: Locale): Bundle | null {
    return this.#merge(this.#filesOf(stem.normalize(), locale));
  }

  /**
   * The most specific first. Java tries the machine's locale before the base file, so its answer depends on the
   * server. Here the base file comes first, and the application's default locale is the last resort.
   */
  #filesOf(stem: string, locale: Locale): string[] {
    const existing = (wanted: Locale): string[] =>
      [...localeSuffixes(wanted), '']
        .map((suffix) => stem + suffix + ENDING)
        .filter((path) => this.#manifest.has(path));
    const files = existing(locale);
    return files.length > 0 ? files : existing(this.#configuration.defaultLocale);
  }

  #merge(files: readonly string[]): Bundle | null {
    if (files.length === 0) return null;
    const key = files.join('\0');
    const bundle = this.#merged.get(key) ?? new Bundle(files.toReversed().map((file) => this.#read(file)));
    this.#merged.set(key, bundle);
    return bundle;
  }

  #read(file: string): Map<string, string> {
    const suffix = LOCALE_SUFFIX.exec(stemOfFile(file))?.[0].slice(1);
    const locale = Locale.parse(suffix ?? '') ?? this.#configuration.defaultLocale;
    const { text, guess } = decodeBundle(this.#manifest.read(file), file, locale);
    if (guess) {
      const message = `${file} is not UTF-8, and is read as ${guess}, which is a guess. Save it as UTF-8.`;
      this.#guesses.set(file, { code: 'bad-encoding', message, location: { file, line: 1, column: 1 } });
    }
    return parseProperties(text, file);
  }
}
