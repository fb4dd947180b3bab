import { readFileSync } from 'node:fs';
import t from 'tap';
import { resolveSettings, SETTINGS, unknownVariables } from '../../dist/config/settings.js';

const REDIS_URL = 'redis://127.0.0.1:6379';
const resolve = (given = {}, env = {}, webXml = {}) => resolveSettings(given, env, webXml);

t.test('given beats the environment, which beats web.xml, which beats the default', async (t) => {
  const [env, webXml] = [{ POSTBACK_SESSION_TIMEOUT: '2' }, { sessionTimeoutSeconds: 3 }];
  t.equal(resolve({ sessionTimeoutSeconds: 1 }, env, webXml).sessionTimeoutSeconds, 1);
  t.equal(resolve({ sessionTimeoutSeconds: undefined }, env, webXml).sessionTimeoutSeconds, 2);
  t.equal(resolve({}, { POSTBACK_SESSION_TIMEOUT: '' }, webXml).sessionTimeoutSeconds, 3);
  t.equal(resolve().sessionTimeoutSeconds, 1800);
  t.has(resolve({ port: 0, dev: false, basePath: '' }, { PORT: '1', POSTBACK_DEV: '1', POSTBACK_BASE_PATH: '/x' }), {
    port: 0,
    dev: false,
    basePath: '',
  });
  t.strictSame(resolve(resolve()), resolve(), 'resolved settings can be given again');
});

t.test('where state is kept', async (t) => {
  t.equal(resolve().state, 'token');
  t.equal(resolve({}, { REDIS_URL }).state, 'redis');
  t.equal(resolve({ state: 'token' }, { REDIS_URL }).state, 'token');
  t.equal(resolve({}, { REDIS_URL }, { state: 'token' }).state, 'token');
  t.equal(resolve({}, { REDIS_URL, POSTBACK_STATE: 'redis' }, { state: 'token' }).state, 'redis');
  t.equal(resolve({}, {}, { state: 'redis' }).state, 'token');
  t.throws(() => resolve({ state: 'redis' }), { code: 'bad-setting', message: /REDIS_URL is not set/ });
});

t.test('values as people write them', async (t) => {
  const cases = [
    ['port', ' 3000\r', 3000],
    ['host', '[::1]', '::1'],
    ['dev', 'Yes', true],
    ['logLevel', 'WARN', 'warn'],
    ['basePath', 'shop/eu/', '/shop/eu'],
    ['basePath', '/', ''],
    ['secrets', 'new, old,', ['new', 'old']],
    ['apiKeys', ['a,b'], ['a,b']],
    ['maxBodyBytes', '1.5 MB', 1572864],
    ['viewTimeoutSeconds', '2h', 7200],
    ['redisTimeoutMs', '2s', 2000],
    ['trustProxy', 'true', true],
    ['trustProxy', '10.0.0.0/8, ::1,loopback', ['10.0.0.0/8', '::1', 'loopback']],
    ['allowedOrigins', 'https://Example.com:443/', ['https://example.com']],
  ];
  for (const [name, written, value] of cases) t.strictSame(resolve({ [name]: written })[name], value, name);
});

t.test('a wrong value is one line that names the setting', async (t) => {
  const wrong = {
    port: ['80a', 65536, -1, 1.5, '', true],
    host: ['localhost:80', 'http://x', '1.2.3'],
    workers: [0],
    dev: ['maybe\nnot'],
    basePath: ['/a b', '//x', '/a/..', '/"'],
    trustProxy: [1, '2', '10.0.0.0/33', 'proxy'],
    secrets: [[1], {}],
    allowedOrigins: ['*', 'example.com', 'https://example.com/x', 'https://*.example.com'],
    maxBodyBytes: ['0', '1.000', '1,5MB', '5 parsecs'],
    requestTimeoutMs: ['30d'],
    redisPrefix: ['{a}'],
  };
  for (const [name, values] of Object.entries(wrong)) {
    const message = new RegExp(`^The setting ${name}\\b.* must be .*$`);
    for (const value of values)
      t.throws(() => resolve({ [name]: value }), { code: 'bad-setting', message }, `${name} ${JSON.stringify(value)}`);
  }
  t.throws(() => resolve({}, { POSTBACK_STATE: 'tokn' }), {
    message: 'POSTBACK_STATE must be token or redis, not "tokn". Did you mean token?',
  });
  t.throws(() => resolve({ secret: 'x' }), { message: 'There is no setting secret. Did you mean secrets?' });
});

t.test('no message holds a secret', async (t) => {
  for (const given of [
    { redisUrl: 'hunter2' },
    { state: 'redis://:hunter2@host' },
    { secrets: ['hunter2', 1] },
    { apiKey: 'hunter2' },
  ]) {
    t.throws(() => resolve(given), { code: 'bad-setting', message: /^(?!.*hunter2)/ });
  }
});

t.test('unknown variables', async (t) => {
  const kubernetes = {
    POSTBACK_SERVICE_HOST: '',
    POSTBACK_PORT_80_TCP_ADDR: '',
    POSTBACK_REDIS_PORT: 'tcp://10.0.0.1:1',
  };
  const env = {
    ...kubernetes,
    PATH: '',
    POSTBACK_DEV: '',
    POSTBACK_SECRETS: 'x',
    POSTBACK_PORT: '1',
    POSTBACK_REDIS_TIMEOUT_MS: '1',
    POSTBACK_COLOUR: '',
  };
  t.strictSame(
    unknownVariables(env).map(({ message }) => message.replace(' is not a setting, and is ignored.', '')),
    [
      'POSTBACK_SECRETS Did you mean POSTBACK_SECRET?',
      'POSTBACK_PORT Did you mean PORT?',
      'POSTBACK_REDIS_TIMEOUT_MS Did you mean POSTBACK_REDIS_TIMEOUT?',
      'POSTBACK_COLOUR',
    ],
  );
});

t.test('docs/reference/settings.md says what the table says', async (t) => {
  const page = readFileSync(new URL('../../docs/reference/settings.md', import.meta.url), 'utf8');
  const section = page.split('\n## ').find((part) => part.startsWith('All settings'));
  const rows = section.match(/^\| `.*/gm).map((row) =>
    row
      .replaceAll('`', '')
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  t.strictSame(
    rows.map(([variable, flag, name, fallback, description], index) => [
      variable,
      flag,
      name,
      SETTINGS[index]?.parser.parse(fallback),
      description,
    ]),
    SETTINGS.map((setting) => [
      setting.variable,
      setting.flag ?? '',
      setting.name,
      setting.default,
      setting.description,
    ]),
  );
});
