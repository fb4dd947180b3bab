// Real `postback serve` processes, which share nothing but the secret and, in Redis mode, the store.
import t from 'tap';
import { page, spawnApp } from '../support/application.js';
import { eventually } from '../support/redis.js';
import { bean, button, COUNTERS, form, inBothModes, isWaiting, journalOf, submission } from './support.js';

const FILES = {
  ...COUNTERS,
  'other.xhtml': page(form(button('add', 'tab.add'))),
  'broken.xhtml': page('<h:inputTxet/>'),
  'throwing.xhtml': page(form(button('go', 'careless.fail') + button('forget', 'careless.forget'))),
  'WEB-INF/beans/careless.js': bean(
    'request',
    `fail() { throw new Error('table orders is locked'); } forget() { Promise.reject(new Error('unheard')); }`,
  ),
};
const INTERNALS = /inputTxet|orders|\.xhtml:|\.js|node_modules|\bat /;

inBothModes(t, 'two processes', async (t, { state }, env) => {
  const [a, b] = await Promise.all([0, 1].map(() => spawnApp(t, FILES, { env })));
  const ann = a.visitor();
  const first = await (await ann.open()).submit('f:add');
  const second = await first.submit('f:add', {}, { url: b.url });
  t.equal(second.text('counts'), '2 2', 'each takes up where the other left off');
  const viaAjax = await second.ajax('f:add', { render: '@all' });
  t.match(viaAjax.body, '<p id="counts">3 3</p>');
  await journalOf(a);

  const bob = a.visitor();
  const field = second.viewState;
  const flipped = field.slice(0, -8) + (field.at(-8) === 'A' ? 'B' : 'A') + field.slice(-7);
  const pages = new Set();
  for (const [name, viewState] of Object.entries({
    altered: flipped,
    cut: field.slice(0, -4),
    empty: '',
    'from a Java server': '-4711:0815',
    "another browser's": (await bob.open()).viewState,
    "another view's": (await ann.open('/other.xhtml')).viewState,
  })) {
    const reply = await second.submit('f:add', { 'jakarta.faces.ViewState': viewState });
    t.equal(reply.status, 400, name);
    pages.add(reply.body);
  }
  t.equal(pages.size, 1, 'every failure looks the same');
  t.match([...pages][0], /cookies are allowed, then open it again.*href="\/index.xhtml"/);
  t.equal(await journalOf(a), '', 'none of them ran anything');

  const broken = await ann.open('/broken.xhtml');
  const throwing = await ann.open('/throwing.xhtml');
  const thrown = await throwing.submit('f:go');
  t.strictSame([broken.status, thrown.status, (await ann.open('/absent.xhtml')).status], [500, 500, 404]);
  t.notMatch(broken.body + thrown.body + (await throwing.ajax('f:go')).body, INTERNALS);
  t.equal((await throwing.submit('f:forget')).status, 200);
  await eventually(() => a.output().includes('unheard'));
  t.match(a.output(), /broken\.xhtml:2.*inputTxet/);
  t.match(a.output(), /table orders is locked/);

  if (state === 'redis') {
    const doomed = second.submit('f:slow', submission('doomed')).catch(() => 'no answer');
    await eventually(() => isWaiting(a, 'slow'));
    await a.stop();
    t.equal(await doomed, 'no answer');
  } else await a.stop();
  // In Redis mode this waits for the lease of the dead process, and would get 503 if that did not lapse.
  const afterDeath = await second.submit('f:add', {}, { url: b.url });
  t.equal(afterDeath.text('counts'), '4 4', 'the death of a process loses nothing');

  await spawnApp(t, a.root, { env, port: a.port });
  t.equal((await afterDeath.submit('f:add')).text('counts'), '5 5', 'nor does a restart');
});

t.test('starting', async (t) => {
  await t.rejects(spawnApp(t, FILES, { args: ['--strict'] }), { message: /broken\.xhtml:2.*unknown-tag.*--strict/ });
  const noSecret = { POSTBACK_SECRET: '' };
  await t.rejects(spawnApp(t, COUNTERS, { env: { ...noSecret, NODE_ENV: 'production' } }), {
    message: /POSTBACK_SECRET is needed/,
  });
  const app = await spawnApp(t, COUNTERS, { env: noSecret });
  t.equal((await (await app.visitor().open()).submit('f:add')).text('counts'), '1 1');
  t.match(app.output(), /POSTBACK_SECRET is not set/);
});
