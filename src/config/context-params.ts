import type { Warning } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { ConfigElement } from './config-element.js';
import type { Configuration } from './configuration.js';
import { matching, oneOf, type Parser, yesOrNo } from './setting-values.js';

const STANDARD = 'jakarta.faces.';

/** Read from `initParams` by the part of Postback that they concern. */
const READ_ELSEWHERE = [
  'ALWAYS_PERFORM_VALIDATION_WHEN_REQUIRED_IS_TRUE',
  'RESOURCE_EXCLUDES',
  'WEBAPP_CONTRACTS_DIRECTORY',
  'WEBAPP_RESOURCES_DIRECTORY',
  'validator.DISABLE_DEFAULT_BEAN_VALIDATOR',
];

/** They switch on what is always on here, or tune machinery that does not exist here. */
const NEEDLESS = [
  'AUTOMATIC_EXTENSIONLESS_MAPPING',
  'ENABLE_CDI_RESOLVER_CHAIN',
  'ENABLE_WEBSOCKET_ENDPOINT',
  'FACELETS_BUFFER_SIZE',
  'FACELETS_REFRESH_PERIOD',
  'FULL_STATE_SAVING_VIEW_IDS',
  'PARTIAL_STATE_SAVING',
  'SERIALIZE_SERVER_STATE',
  'validator.ENABLE_VALIDATE_WHOLE_BEAN',
];

const OF_JAVA_LIBRARIES =
  /^(?:com\.sun\.faces|org\.apache\.myfaces|primefaces|org\.(?:omni|rich|ice)faces|org\.ajax4jsf)\./;

/** web.xml's context-params. The standard ones are asked for by their last part, whichever spelling the file uses. */
export class ContextParams {
  readonly values = new Map<string, string>();
  readonly #elements = new Map<string, ConfigElement>();
  readonly #known = new Set([...READ_ELSEWHERE, ...NEEDLESS].map((name) => STANDARD + name));
  readonly #warnings: Warning[] = [];

  constructor(webXml: ConfigElement | undefined) {
    for (const element of webXml?.all('context-param') ?? []) {
      const written = element.required('param-name');
      const value = element.optional('param-value') ?? '';
      const name = written.replace(/^javax\.faces\./, STANDARD).replace(/^facelets\./, `${STANDARD}FACELETS_`);
      this.values.set(written, value);
      // The current spelling wins over an older one, wherever it stands.
      if (name !== written && this.#elements.get(name)?.optional('param-name') === name) continue;
      this.values.set(name, value);
      this.#elements.set(name, element);
    }
  }

  element(name: string): ConfigElement | undefined {
    this.#known.add(STANDARD + name);
    return this.#elements.get(STANDARD + name);
  }

  /** As in Java, a value that cannot be used leaves the default, and is reported. */
  get<T>(name: string, parser: Parser<T>): T | undefined {
    const element = this.element(name);
    const text = element?.optional('param-value');
    if (!element || text === undefined) return undefined;
    const value = parser.parse(text);
    if (value === undefined) {
      const reason = /^(?:[$#]\{|@\w)/.test(text)
        ? 'a placeholder that no build has filled in'
        : `not ${parser.expected}`;
      this.#warnings.push(element.warning(`${element.required('param-name')} is ignored: "${text}" is ${reason}.`));
    }
    return value;
  }

  list(name: string, separator: RegExp): string[] {
    const items = this.element(name)?.optional('param-value')?.split(separator) ?? [];
    return items.flatMap((item) => item.trim() || []);
  }

  /** Call it last. Names that are not of Faces or its libraries are the application's own, for `#{initParam}`. */
  warnings(): Warning[] {
    const known = [...this.#known].map((name) => name.slice(STANDARD.length));
    const ignored = [...this.#elements]
      .filter(([name]) => (name.startsWith(STANDARD) ? !this.#known.has(name) : OF_JAVA_LIBRARIES.test(name)))
      .map(([name, element]) => {
        const near = name.startsWith(STANDARD) ? nearSpelling(name.slice(STANDARD.length), known) : undefined;
        const hint = near ? ` Did you mean ${STANDARD}${near}?` : '';
        return element.warning(`The context-param ${element.required('param-name')} is ignored.${hint}`);
      });
    return [...this.#warnings, ...ignored];
  }
}

const STAGES = oneOf('Production', 'Development', 'SystemTest', 'UnitTest');
const SEPARATOR = matching('one character that is no letter or digit', /^[^\p{L}\p{N}]$/u);
const SYSTEM_ZONE = 'DATETIMECONVERTER_DEFAULT_TIMEZONE_IS_SYSTEM_TIMEZONE';

export function readParams(params: ContextParams) {
  const suffixes = [
    ...params.list('FACELETS_SUFFIX', /\s+/),
    // The default list also names JSP's endings, and JSP is not Facelets.
    ...params.list('DEFAULT_SUFFIX', /\s+/).filter((suffix) => suffix !== '.jsp'),
    '.xhtml',
  ];
  return {
    initParams: params.values,
    projectStage: params.get('PROJECT_STAGE', STAGES) ?? 'Production',
    separator: params.get('SEPARATOR_CHAR', SEPARATOR) ?? ':',
    hasClientWindow: params.get('CLIENT_WINDOW_MODE', oneOf('none', 'url')) === 'url',
    skipComments: params.get('FACELETS_SKIP_COMMENTS', yesOrNo) ?? false,
    emptyStringIsNull: params.get('INTERPRET_EMPTY_STRING_SUBMITTED_VALUES_AS_NULL', yesOrNo) ?? false,
    validateEmptyFields: params.get('VALIDATE_EMPTY_FIELDS', oneOf('true', 'false', 'auto')) === 'true',
    timeZone: params.get(SYSTEM_ZONE, yesOrNo) ? new Intl.DateTimeFormat().resolvedOptions().timeZone : 'UTC',
    viewSuffixes: [...new Set(suffixes.map((suffix) => suffix.replace(/^\*?\.?/, '.')))],
    viewMappings: params.list('FACELETS_VIEW_MAPPINGS', /;/),
  } satisfies Partial<Configuration>;
}
