/** java.lang, apart from numbers, and the helpers for text and objects that most projects use. */
import { type Argument, describe, type LibraryClass, names } from './entry.js';
import { ifFormat, withPattern } from './patterns.js';

/** A message with `{}` or `{0}` is logged with its arguments after it. */
const logs = (level: string, methods: string): Record<string, string> => ({
  [methods.replace(/\w+/g, '$&(Object...)')]: `console.${level}($*)`,
});

const onlyForWholeNumbers =
  (rule: string) =>
  (...args: Argument[]) =>
    args.some(({ type }) => /^(float|double)$/.test(type)) ? undefined : rule;

export const LANGUAGE: readonly LibraryClass[] = [
  describe(
    'Object',
    { java: ['java.lang.Object', 'java.io.Serializable'], written: 'any', isInheritable: true },
    {
      'equals(Object): boolean': 'java.equals($0, $1)',
      'hashCode(): int': 'java.hashCode($0)',
      'toString(): String': 'java.text($0)',
      'getClass(): Class': '$0.constructor',
    },
  ),
  describe('Text', { written: 'string' }),
  describe('Class', { java: ['java.lang.Class'], written: 'Function' }, { 'getSimpleName(): String': '$0.name' }),
  describe(
    'Comparable',
    { java: ['java.lang.Comparable'], variables: 'T', written: 'any', isInheritable: true },
    {
      'compareTo(T): int': 'java.compare($0, $1)',
    },
  ),
  describe(
    'Enum',
    { written: 'java.Enum' },
    {
      'name(): String': '$0.name()',
      'toString(): String': 'String($0)',
      'ordinal(): int': '$0.ordinal()',
      'compareTo(Object): int': 'java.compare($0, $1)',
    },
  ),
  describe(
    'CharSequence',
    { java: ['java.lang.CharSequence'], written: 'string', isSimple: true },
    {
      'length(): int': '$0.length',
      'charAt(int): char': 'java.charAt($0, $1)',
      'toString(): String': '$0',
    },
  ),
  describe(
    'String',
    {
      java: ['java.lang.String'],
      supertypes: ['CharSequence', 'Comparable<String>'],
      written: 'string',
      test: "typeof $0 === 'string'",
      isSimple: true,
    },
    {
      'new()': "''",
      'new(String)': '$1',
      'new(char[]) | static valueOf(char[]): String': "$1.join('')",
      'static valueOf(Text): String': '$1',
      'static format(String, Object...): String': ifFormat('java.format($1, $*)'),
      'static join(CharSequence, Iterable<CharSequence>): String': 'java.join($1, $2)',
      'static join(CharSequence, CharSequence...): String': 'java.join($1, [$*])',
      'isEmpty(): boolean': '$0.length === 0',
      'isBlank(): boolean': 'java.isBlank($0)',
      'equalsIgnoreCase(String?): boolean': 'java.equalsIgnoreCase($0, $1)',
      'compareToIgnoreCase(String): int': 'java.compare($0.toLowerCase(), $1.toLowerCase())',
      'contains(CharSequence): boolean': '$0.includes($1)',
      'startsWith(String): boolean': '$0.startsWith($1)',
      'endsWith(String): boolean': '$0.endsWith($1)',
      'indexOf(String): int | indexOf(char): int': '$0.indexOf($1)',
      'indexOf(String, int): int | indexOf(char, int): int': '$0.indexOf($1, $2)',
      'lastIndexOf(String): int | lastIndexOf(char): int': '$0.lastIndexOf($1)',
      'substring(int): String': 'java.substring($0, $1)',
      'substring(int, int): String': 'java.substring($0, $1, $2)',
      'toUpperCase(): String': '$0.toUpperCase()',
      'toLowerCase(): String': '$0.toLowerCase()',
      'toUpperCase(Locale): String': '$0.toLocaleUpperCase($1.tag || [])',
      'toLowerCase(Locale): String': '$0.toLocaleLowerCase($1.tag || [])',
      'trim(): String': 'java.trim($0)',
      'strip(): String': 'java.strip($0)',
      'concat(String): String': '$0.concat($1)',
      'repeat(int): String': '$0.repeat($1)',
      'replace(CharSequence, CharSequence): String | replace(char, char): String': 'java.replace($0, $1, $2)',
      'replaceAll(String, String): String': withPattern('java.replaceMatches($0, $1, $2)', 'anywhere'),
      'replaceFirst(String, String): String': withPattern('java.replaceMatches($0, $1, $2, 1)', 'anywhere'),
      'matches(String): boolean': withPattern('$1.test($0)', 'whole'),
      'split(String): String[]': withPattern('java.split($0, $1)', 'anywhere'),
      'split(String, int): String[]': withPattern('java.split($0, $1, $2)', 'anywhere'),
      'toCharArray(): char[]': "$0.split('')",
    },
  ),
  describe(
    'Pattern',
    { java: ['java.util.regex.Pattern'], written: 'any' },
    {
      'static matches(String, CharSequence): boolean': withPattern('$1.test($2)', 'whole'),
    },
  ),
  describe(
    'StringBuilder',
    { java: names('java.lang', 'StringBuilder StringBuffer'), written: 'java.StringBuilder' },
    {
      'new() | new(int)': 'new java.StringBuilder()',
      'new(String)': 'new java.StringBuilder($1)',
      'append(char[]): StringBuilder': "$0.append($1.join(''))",
      'append(Text): StringBuilder': '$0.append($1)',
      'insert(int, Text): StringBuilder': '$0.insert($1, $2)',
      'delete(int, int): StringBuilder': '$0.delete($1, $2)',
      'deleteCharAt(int): StringBuilder': '$0.deleteCharAt($1)',
      'setLength(int)': '$0.setLength($1)',
      'reverse(): StringBuilder': '$0.reverse()',
      'length(): int': '$0.text.length',
      'isEmpty(): boolean': '$0.text.length === 0',
      'charAt(int): char': 'java.charAt($0.text, $1)',
      'substring(int, int): String': 'java.substring($0.text, $1, $2)',
      'toString(): String': '$0.text',
    },
  ),
  describe(
    'Character',
    { java: ['java.lang.Character'], written: 'string', isSimple: true },
    {
      'static isDigit(char): boolean': '/\\p{Nd}/u.test($1)',
      'static isLetter(char): boolean': '/\\p{L}/u.test($1)',
      'static isLetterOrDigit(char): boolean': '/[\\p{L}\\p{Nd}]/u.test($1)',
      'static isUpperCase(char): boolean': '/\\p{Uppercase}/u.test($1)',
      'static isLowerCase(char): boolean': '/\\p{Lowercase}/u.test($1)',
      'static isWhitespace(char): boolean': 'java.isBlank($1)',
      'static toUpperCase(char): char': 'java.upperCaseOf($1)',
      'static toLowerCase(char): char': '$1.toLowerCase().charAt(0)',
      'static toString(char): String | static valueOf(char): Character': '$1',
      'charValue(): char': '$0',
    },
  ),
  describe(
    'Boolean',
    { java: ['java.lang.Boolean'], written: 'boolean', test: "typeof $0 === 'boolean'", isSimple: true },
    {
      'static TRUE: Boolean': 'true',
      'static FALSE: Boolean': 'false',
      'new(boolean) | static valueOf(boolean): Boolean': '$1',
      'static parseBoolean(String?): boolean | static valueOf(String?): Boolean': "java.equalsIgnoreCase('true', $1)",
      'static toString(boolean): String': 'String($1)',
      'static compare(boolean, boolean): int': 'java.compare($1, $2)',
      'compareTo(Boolean): int': 'java.compare($0, $1)',
      'booleanValue(): boolean': '$0',
    },
  ),
  describe(
    'Objects',
    { java: ['java.util.Objects'], written: 'any' },
    {
      'static equals(Object, Object): boolean': 'java.equals($1, $2)',
      'static isNull(Object): boolean': '$1 === null',
      'static nonNull(Object): boolean': '$1 !== null',
      'static hashCode(Object): int': onlyForWholeNumbers('java.hashCode($1)'),
      'static hash(Object...): int': onlyForWholeNumbers('java.hashCode([$*])'),
      'static toString(Text): String': '$1',
      'static requireNonNull(T?): T': 'java.nonNull($1)',
      'static requireNonNull(T?, String): T': 'java.nonNull($1, $2)',
    },
  ),
  describe(
    'UUID',
    { java: ['java.util.UUID'], written: 'string', isSimple: true },
    {
      'static randomUUID(): UUID': 'crypto.randomUUID()',
    },
  ),
  describe(
    'Locale',
    { java: ['java.util.Locale'], written: 'Locale', test: '$0 instanceof Locale' },
    {
      'new(String) | static of(String): Locale': 'new Locale($1.toLowerCase())',
      'new(String, String) | static of(String, String): Locale': 'new Locale($1.toLowerCase(), $2.toUpperCase())',
      'static ROOT: Locale': "new Locale('')",
      'static ENGLISH: Locale': "new Locale('en')",
      'static FRENCH: Locale': "new Locale('fr')",
      'static GERMAN: Locale': "new Locale('de')",
      'static ITALIAN: Locale': "new Locale('it')",
      'static US: Locale': "new Locale('en', 'US')",
      'static UK: Locale': "new Locale('en', 'GB')",
      'static FRANCE: Locale': "new Locale('fr', 'FR')",
      'static GERMANY: Locale': "new Locale('de', 'DE')",
      'getLanguage(): String': '$0.language',
      'getCountry(): String': '$0.country',
      'toLanguageTag(): String': '$0.tag',
    },
  ),
  describe(
    'System',
    { java: ['java.lang.System'], written: 'any' },
    {
      'static out: Console | static err: Console': 'console',
      'static currentTimeMillis(): long': 'Date.now()',
      'static getenv(String): String?': 'java.environment($1)',
    },
  ),
  describe(
    'Console',
    { written: 'typeof console' },
    {
      'println()': '$0.log()',
      'println(Text) | print(Text)': '$0.log($1)',
    },
  ),
  describe(
    'Logger',
    {
      java: [
        ...[
          'java.util.logging',
          'org.slf4j',
          'org.apache.log4j',
          'org.apache.logging.log4j',
          'org.jboss.logging',
        ].flatMap((prefix) => names(prefix, 'Logger LoggerFactory LogManager')),
        ...names('org.apache.commons.logging', 'Log LogFactory'),
      ],
      written: 'typeof console',
    },
    {
      ...logs('debug', 'trace | debug | fine | finer | finest | config'),
      ...logs('info', 'info | log'),
      ...logs('warn', 'warn | warning'),
      ...logs('error', 'error | severe | fatal'),
      'isDebugEnabled(): boolean | isTraceEnabled(): boolean | isInfoEnabled(): boolean': 'true',
    },
  ),
  describe(
    'Level',
    { java: ['java.util.logging.Level'], written: 'string', isSimple: true },
    Object.fromEntries(
      'SEVERE WARNING INFO CONFIG FINE FINER FINEST'.split(' ').map((name) => [`static ${name}: Level`, `'${name}'`]),
    ),
  ),
  describe(
    'StringUtils',
    { java: names('org.apache.commons', 'lang.StringUtils lang3.StringUtils'), written: 'any' },
    {
      'static EMPTY: String': "''",
      'static isEmpty(CharSequence?): boolean': '!$1',
      'static isNotEmpty(CharSequence?): boolean': 'Boolean($1)',
      'static isBlank(CharSequence?): boolean': 'java.isBlank($1)',
      'static isNotBlank(CharSequence?): boolean': '!java.isBlank($1)',
      'static equals(CharSequence?, CharSequence?): boolean': 'java.equals($1, $2)',
    },
  ),
];
