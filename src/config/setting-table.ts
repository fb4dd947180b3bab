import {
  basePath,
  host,
  listOf,
  matching,
  milliseconds,
  oneOf,
  origins,
  type Parser,
  proxies,
  seconds,
  size,
  wholeNumber,
  yesOrNo,
} from './setting-values.js';

/** How Postback runs. SETTINGS describes each field. */
export interface Settings {
  readonly port: number;
  readonly host: string;
  readonly workers: number;
  readonly drainDelayMs: number;
  readonly drainTimeoutMs: number;
  readonly maxConcurrent: number;
  readonly maxQueueTimeMs: number;
  readonly dev: boolean;
  readonly strict: boolean;
  readonly logLevel: 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal' | 'silent';
  readonly basePath: string;
  readonly trustProxy: boolean | string[];
  readonly allowedOrigins: readonly string[];
  readonly secrets: readonly string[];
  readonly apiKeys: readonly string[];
  readonly jsonApi: 'open' | 'keyed' | 'off';
  readonly otherSpellings: boolean;
  readonly metrics: boolean;
  readonly csp: boolean;
  readonly compress: boolean;
  readonly ignoreWebXmlSecurity: boolean;
  readonly state: 'token' | 'redis';
  readonly redisUrl: string | undefined;
  readonly redisPrefix: string;
  readonly redisTimeoutMs: number;
  readonly sessionTimeoutSeconds: number;
  readonly viewTimeoutSeconds: number;
  readonly expiredView: 'redisplay' | 'error';
  readonly ajaxNotice: boolean;
  readonly jquery: 'auto' | 'always' | 'never';
  readonly xmlParser: 'auto' | 'native' | 'wasm';
  readonly requestTimeoutMs: number;
  readonly maxBodyBytes: number;
  readonly maxFields: number;
  readonly maxIds: number;
  readonly maxEdits: number;
  readonly maxUploadBytes: number;
  readonly maxUploadFiles: number;
  readonly maxUploadTotalBytes: number;
  readonly maxStateBytes: number;
  readonly maxTokenBytes: number;
  readonly maxViewsPerSession: number;
  readonly maxSessionBytes: number;
  readonly maxPushConnections: number;
  readonly maxPushPerBrowser: number;
  readonly maxPushBytes: number;
  readonly pushHeartbeatMs: number;
  readonly maxDepth: number;
  readonly maxBuildBytes: number;
}

export interface Setting<Name extends keyof Settings = keyof Settings> {
  readonly name: Name;
  readonly variable: string;
  /** With its dashes. Null for what must not show in a list of processes or in a message. */
  readonly flag: string | null;
  readonly default: Settings[Name];
  readonly parser: Parser<Settings[Name]>;
  readonly description: string;
}

const KB = 2 ** 10;
const MB = 2 ** 20;
const CONFIDENTIAL: readonly (keyof Settings)[] = ['secrets', 'apiKeys', 'redisUrl'];
const words = listOf('a list of texts, or one text with commas', (text) => text);

function setting<Name extends keyof Settings>(
  name: Name,
  variable: string,
  fallback: Settings[Name],
  parser: Parser<Settings[Name]>,
  description: string,
): Setting {
  const flag = `--${variable
    .replace(/^POSTBACK_/, '')
    .replaceAll('_', '-')
    .toLowerCase()}`;
  return { name, variable, flag: CONFIDENTIAL.includes(name) ? null : flag, default: fallback, parser, description };
}

export const SETTINGS: readonly Setting[] = [
  setting('port', 'PORT', 8080, wholeNumber(0, 65535), 'The port to listen on; 0 takes a free one.'),
  setting(
    'host',
    'HOST',
    '127.0.0.1',
    host,
    'The address to listen on; 0.0.0.0 takes connections from other machines.',
  ),
  setting('workers', 'POSTBACK_WORKERS', 1, wholeNumber(1, 1024), 'The number of processes that serve requests.'),
  setting(
    'drainDelayMs',
    'POSTBACK_DRAIN_DELAY',
    1000,
    milliseconds,
    'How long new requests are still taken after SIGTERM.',
  ),
  setting(
    'drainTimeoutMs',
    'POSTBACK_DRAIN_TIMEOUT',
    25_000,
    milliseconds,
    'The time after SIGTERM at which the process ends in any case.',
  ),
  setting(
    'maxConcurrent',
    'POSTBACK_MAX_CONCURRENT',
    2000,
    wholeNumber(1),
    'The number of requests under way in one process; more get a 503.',
  ),
  setting(
    'maxQueueTimeMs',
    'POSTBACK_MAX_QUEUE_TIME',
    2000,
    milliseconds,
    'Under lasting overload, the wait for the CPU after which a request gets a 503.',
  ),
  setting(
    'dev',
    'POSTBACK_DEV',
    false,
    yesOrNo,
    'Development mode. Error pages show source, so keep it off in production.',
  ),
  setting('strict', 'POSTBACK_STRICT', false, yesOrNo, 'Refuse to start when a view does not compile.'),
  setting(
    'logLevel',
    'POSTBACK_LOG_LEVEL',
    'info',
    oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'),
    'The lowest level that is logged.',
  ),
  setting(
    'basePath',
    'POSTBACK_BASE_PATH',
    '',
    basePath,
    'The path under which the application is served, such as /shop.',
  ),
  setting('trustProxy', 'POSTBACK_TRUST_PROXY', false, proxies, 'Whose X-Forwarded headers are believed.'),
  setting(
    'allowedOrigins',
    'POSTBACK_ALLOWED_ORIGINS',
    [],
    origins,
    'Other origins whose pages may post to this application.',
  ),
  setting('secrets', 'POSTBACK_SECRET', [], words, 'The secrets of the state: the first seals, and all of them open.'),
  setting('apiKeys', 'POSTBACK_API_KEYS', [], words, 'The bearer keys of the JSON API.'),
  setting(
    'jsonApi',
    'POSTBACK_JSON_API',
    'open',
    oneOf('open', 'keyed', 'off'),
    'With keyed, every call of the JSON API needs a key. With off, there is no JSON API.',
  ),
  setting(
    'otherSpellings',
    'POSTBACK_OTHER_SPELLINGS',
    true,
    yesOrNo,
    'Serve /a.xhtml also as /a, /a.jsf, /faces/a.xhtml and the like. Turn it off when a proxy guards paths.',
  ),
  setting('metrics', 'POSTBACK_METRICS', true, yesOrNo, 'Serve /metrics.'),
  setting('csp', 'POSTBACK_CSP', false, yesOrNo, 'Send a Content-Security-Policy header with pages.'),
  setting(
    'compress',
    'POSTBACK_COMPRESS',
    false,
    yesOrNo,
    'Compress pages and Ajax responses. Their size can then give away a secret in the page.',
  ),
  setting(
    'ignoreWebXmlSecurity',
    'POSTBACK_IGNORE_WEB_XML_SECURITY',
    false,
    yesOrNo,
    'Enforce none of the security constraints, the login and the filters of web.xml.',
  ),
  setting(
    'state',
    'POSTBACK_STATE',
    'token',
    oneOf('token', 'redis'),
    'Where state is kept. With a Redis URL, the default is redis.',
  ),
  setting(
    'redisUrl',
    'REDIS_URL',
    undefined,
    matching('a URL such as redis://host:6379', /^rediss?(?:\+\w+)?:\/\/./),
    'The Redis server, sentinels or cluster.',
  ),
  setting(
    'redisPrefix',
    'POSTBACK_REDIS_PREFIX',
    'postback:',
    matching('text without spaces or braces', /^[^\s{}]*$/),
    'Starts every key; give each application its own.',
  ),
  setting('redisTimeoutMs', 'POSTBACK_REDIS_TIMEOUT', 800, milliseconds, 'The wait for one answer from Redis.'),
  setting(
    'sessionTimeoutSeconds',
    'POSTBACK_SESSION_TIMEOUT',
    30 * 60,
    seconds,
    'The idle time after which a session ends.',
  ),
  setting('viewTimeoutSeconds', 'POSTBACK_VIEW_TIMEOUT', 8 * 3600, seconds, 'The age at which a page expires.'),
  setting(
    'expiredView',
    'POSTBACK_EXPIRED_VIEW',
    'redisplay',
    oneOf('redisplay', 'error'),
    'Whether an expired page is shown again with what was typed, or gives an error page.',
  ),
  setting('ajaxNotice', 'POSTBACK_AJAX_NOTICE', true, yesOrNo, 'Show a notice in the page when an Ajax request fails.'),
  setting(
    'jquery',
    'POSTBACK_JQUERY',
    'auto',
    oneOf('auto', 'always', 'never'),
    'Whether pages with widgets load jQuery. With auto they do if the application uses it and has no copy.',
  ),
  setting(
    'xmlParser',
    'POSTBACK_XML_PARSER',
    'auto',
    oneOf('auto', 'native', 'wasm'),
    'What checks XML files: native is libxmljs2, wasm is libxml2-wasm, and auto takes the first of them that loads.',
  ),
  setting('requestTimeoutMs', 'POSTBACK_REQUEST_TIMEOUT', 30_000, milliseconds, 'The time that one request may take.'),
  setting(
    'maxBodyBytes',
    'POSTBACK_MAX_BODY_BYTES',
    2 * MB,
    size,
    'The size of a request body, not counting uploaded files.',
  ),
  setting('maxFields', 'POSTBACK_MAX_FIELDS', 10_000, wholeNumber(1), 'The number of fields in one request.'),
  setting(
    'maxIds',
    'POSTBACK_MAX_IDS',
    1000,
    wholeNumber(1),
    'The number of ids in the execute or render list of one request.',
  ),
  setting(
    'maxEdits',
    'POSTBACK_MAX_EDITS',
    100,
    wholeNumber(1),
    'The number of run-time additions and removals in one view.',
  ),
  setting('maxUploadBytes', 'POSTBACK_MAX_UPLOAD_BYTES', 50 * MB, size, 'The size of one uploaded file.'),
  setting('maxUploadFiles', 'POSTBACK_MAX_UPLOAD_FILES', 50, wholeNumber(1), 'The number of files in one request.'),
  setting(
    'maxUploadTotalBytes',
    'POSTBACK_MAX_UPLOAD_TOTAL_BYTES',
    200 * MB,
    size,
    'The size of all files in one request; never less than that of one.',
  ),
  setting(
    'maxStateBytes',
    'POSTBACK_MAX_STATE_BYTES',
    MB,
    size,
    'The size of one view state, session or flash, uncompressed.',
  ),
  setting('maxTokenBytes', 'POSTBACK_MAX_TOKEN_BYTES', 256 * KB, size, 'The size of the hidden field, in token mode.'),
  setting(
    'maxViewsPerSession',
    'POSTBACK_MAX_VIEWS_PER_SESSION',
    100,
    wholeNumber(1),
    'The number of view states that one session keeps in Redis.',
  ),
  setting(
    'maxSessionBytes',
    'POSTBACK_MAX_SESSION_BYTES',
    8 * MB,
    size,
    'The size of a session in Redis, with its view states.',
  ),
  setting(
    'maxPushConnections',
    'POSTBACK_MAX_PUSH_CONNECTIONS',
    10_000,
    wholeNumber(1),
    'The number of push sockets in one process.',
  ),
  setting(
    'maxPushPerBrowser',
    'POSTBACK_MAX_PUSH_PER_BROWSER',
    50,
    wholeNumber(1),
    'The number of push sockets of one browser in one process.',
  ),
  setting('maxPushBytes', 'POSTBACK_MAX_PUSH_BYTES', 64 * KB, size, 'The size of one push message, as JSON.'),
  setting(
    'pushHeartbeatMs',
    'POSTBACK_PUSH_HEARTBEAT',
    25_000,
    milliseconds,
    'The time between two checks that a push socket is alive.',
  ),
  setting(
    'maxDepth',
    'POSTBACK_MAX_DEPTH',
    64,
    wholeNumber(1, 1000),
    'How deep composites, tag files and includes may nest.',
  ),
  setting(
    'maxBuildBytes',
    'POSTBACK_MAX_BUILD_BYTES',
    128 * MB,
    size,
    'The memory for built views in one process, up to a quarter of the heap; others are built when asked for.',
  ),
];
