import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { askRedis, eventually, startCluster, startRedis, startSentinel } from '../support/redis.js';
import { button, COUNTERS, form, inBothModes, isWaiting, journalOf, openGate, shown, submission } from './support.js';

const FILES = {
  ...COUNTERS,
  'transient.xhtml': page(`<f:view transient="true">${form(button('go', `journal.note('go')`))}</f:view>`),
  'flash.xhtml': page(`#{flash.put('note', 'kept')}`),
  'read-flash.xhtml': page('#{flash.note}'),
  'typing.xhtml': page(form(`<h:inputText id="text" value="#{account.user}" validator="#{journal.waitAt('check')}"/>`)),
};
const errorPage = (status, content) => ({
  'WEB-INF/web.xml': `<web-app><error-page><error-code>${status}</error-code><location>/error.xhtml</location></error-page></web-app>`,
  'error.xhtml': page(content),
});

const readiness = async (app) => (await app.visitor().open('/readyz')).status;
const whenReady = (app) => eventually(async () => (await readiness(app)) === 200);
const countsOf = async (visitor) => (await visitor.open()).text('counts');

/** Long enough that a busy machine is not taken for a frozen server. */
const PATIENT = { redisTimeoutMs: 5000 };

for (const fault of ['frozen', 'killed']) {
  t.test(`Redis is ${fault}`, async (t) => {
    const args = ['--appendonly', 'yes', '--appendfsync', 'always', '--dir', t.testdir()];
    const redis = await startRedis(t, { args });
    const app = await serveApp(t, FILES, { redisUrl: redis.url });
    await whenReady(app);
    const [ann, bob] = [app.visitor(), app.visitor()];
    const counted = await (await ann.open()).submit('f:add');
    await ann.open('/flash.xhtml');
    await journalOf(app);

    if (fault === 'frozen') redis.process.kill('SIGSTOP');
    else await redis.stop();
    const refused = await counted.submit('f:add', submission('k'));
    t.strictSame([refused.status, refused.headers.get('retry-after')], [503, '2']);
    t.match(refused.text(), 'nothing was changed');
    t.equal((await counted.ajax('f:add')).status, 503);
    t.equal((await ann.open()).status, 503, 'a page is never shown with an empty session instead');
    t.equal((await ann.open('/plain.xhtml')).status, 200, 'a page without state works, even with a flash waiting');
    t.equal((await (await bob.open('/transient.xhtml')).submit('f:go', submission('k'))).status, 200);
    t.equal(await journalOf(app), 'go', 'only the transient view ran its action');
    t.strictSame([await readiness(app), (await ann.open('/healthz')).status], [503, 200]);

    if (fault === 'frozen') redis.process.kill('SIGCONT');
    else await startRedis(t, { port: redis.port, args });
    await whenReady(app);
    t.equal((await ann.open('/read-flash.xhtml')).text(), 'kept');
    t.equal((await counted.submit('f:add', submission('k'))).text('counts'), '2 2', 'the same postback now succeeds');
  });
}

t.test("an application's own page for 503 does not wait for Redis again", async (t) => {
  const redis = await startRedis(t);
  const app = await serveApp(t, { ...FILES, ...errorPage(503, `Back soon#{header.cookie}`) }, { redisUrl: redis.url });
  const counted = await (await app.visitor().open()).submit('f:add');
  redis.process.kill('SIGSTOP');
  const refused = await counted.submit('f:add');
  redis.process.kill('SIGCONT');
  t.strictSame(
    [refused.status, refused.text(), refused.headers.getSetCookie()],
    [503, 'Back soon', []],
    'it is shown as to a new browser',
  );
});

t.test('saving fails', async (t) => {
  const redis = await startRedis(t);
  const app = await serveApp(t, FILES, { redisUrl: redis.url, ...PATIENT });
  const [opened, typing] = [await app.visitor().open(), await app.visitor().open('/typing.xhtml')];
  const sent = [opened.submit('f:slow'), typing.ajax('f:text', { event: 'valueChange' })];
  await eventually(async () => (await isWaiting(app, 'slow')) && isWaiting(app, 'check'));
  await redis.stop();
  for (const gate of ['slow', 'check']) await openGate(app, gate);
  const [afterAction, withoutAction] = await Promise.all(sent);
  t.strictSame([afterAction.status, afterAction.headers.get('retry-after'), await journalOf(app)], [500, null, 'add']);
  t.match(afterAction.text(), 'Your request was carried out, but the page could not be saved.');
  t.equal(withoutAction.status, 503, 'with no action, the request can simply be repeated');
});

t.test('requests of one session at once, on two instances', async (t) => {
  const settings = { redisUrl: (await startRedis(t)).url, ...PATIENT };
  const [a, b] = [await serveApp(t, FILES, settings), await serveApp(t, FILES, settings)];
  const ann = a.visitor();
  const [one, two] = [await ann.open(), await ann.open()];

  const slow = one.submit('f:slow');
  await eventually(() => isWaiting(a, 'slow'));
  const quick = two.submit('f:add', {}, { url: b.url });
  t.equal(await journalOf(b), '', 'the second tab waits its turn');
  await openGate(a, 'slow');
  t.strictSame([(await slow).text('counts'), (await quick).text('counts')], ['1 1', '1 2']);

  const clicks = await Promise.all([a, b, a, b].map(({ url }) => one.submit('f:add', submission('once'), { url })));
  t.strictSame(clicks.map(({ status }) => status).sort(), [200, 409, 409, 409]);
  t.match(clicks.find(({ status }) => status === 409).text(), 'already been submitted');
  t.equal((await one.submit('f:add', submission('fresh'))).text('counts'), '1 4', 'the same page, with a fresh key');
});

t.test('a holder whose lease has lapsed cannot overwrite newer state', async (t) => {
  const redis = await startRedis(t);
  const app = await serveApp(t, FILES, { redisUrl: redis.url, ...PATIENT });
  const ann = app.visitor();
  const opened = await ann.open();
  const late = opened.submit('f:slow');
  await eventually(() => isWaiting(app, 'slow'));
  const key = (await askRedis(redis, 'keys', '*')).find((name) => name.endsWith('}'));
  t.equal(await askRedis(redis, 'hdel', key, 'lease', 'leaseEnd'), 2);
  for (let count = 0; count < 3; count++) await opened.submit('f:add');
  await openGate(app, 'slow');
  t.match((await late).text(), 'could not be saved');
  t.equal(await countsOf(ann), '0 3');
});

t.test('what Redis holds', async (t) => {
  const redis = await startRedis(t);
  const app = await serveApp(t, FILES, { redisUrl: redis.url, ...PATIENT });
  const ann = app.visitor();
  const tabs = [];
  while (tabs.length < 50) tabs.push(await ann.open());
  for (let count = 0; count < 120; count++) await tabs[49].ajax('f:add', { fields: submission(`k${count}`) });
  await askRedis(redis, 'config', 'resetstat');
  t.equal(
    (await tabs[0].submit('f:add')).text('counts'),
    '1 121',
    'the oldest of 50 tabs outlives a run of Ajax requests',
  );
  t.match(await askRedis(redis, 'info', 'commandstats'), /cmdstat_evalsha:calls=2,/, 'in two round trips');
  await tabs[1].submit('f:login');
  for (const key of await askRedis(redis, 'keys', '*'))
    t.ok((await askRedis(redis, 'pttl', key)) > 0, 'each key expires');
});

inBothModes(t, 'an action that does not resolve', async (t, settings) => {
  const app = await serveApp(t, FILES, { ...settings, requestTimeoutMs: 300 });
  const ann = app.visitor();
  const opened = await ann.open();
  const stuck = await opened.submit('f:slow');
  t.equal(stuck.status, 504);
  t.match(stuck.text(), /POSTBACK_REQUEST_TIMEOUT.*Check whether it was carried out/);
  for (let count = 0; count < 2; count++) await opened.submit('f:add');
  await journalOf(app);
  await openGate(app, 'slow');
  t.equal(await journalOf(app), 'add', 'it does finish later');
  t.equal(await countsOf(ann), '0 2', 'but that changes nothing');
});

inBothModes(t, 'login and logout', async (t, settings) => {
  const content = shown('user', 'account.user') + form(button('add', 'tab.add'));
  const app = await serveApp(t, { ...FILES, ...errorPage(500, content) }, settings);
  const [ann, thief] = [app.visitor(), app.visitor()];
  const anonymous = await (await ann.open()).submit('f:add');
  thief.cookies = new Map(ann.cookies);
  const loggedIn = await anonymous.submit('f:login', { 'f:text': 'ann' });
  t.equal(loggedIn.text('counts'), '1 1', 'a login keeps the data');
  t.not((await thief.open()).text('user'), 'ann', 'under an id that earlier cookies do not have');

  thief.cookies = new Map(ann.cookies);
  const failed = await loggedIn.submit('f:badLogout');
  t.strictSame([failed.status, failed.text('user')], [500, 'nobody'], 'a logout holds when its page fails');
  t.equal((await failed.submit('f:add')).status, 200, "and the error page's form works");
  t.equal((await ann.open()).text('user'), 'nobody');
  t.equal((await loggedIn.submit('f:add')).status, 400, 'earlier pages are refused');
  loggedIn.visitor = thief;
  const stolen = await loggedIn.submit('f:add');
  t.equal(stolen.status, settings.state === 'redis' ? 400 : 200, 'only Redis revokes a copy of the cookies');
});

t.test('postbacks through a Sentinel failover', async (t) => {
  const { url, master, replica } = await startSentinel(t);
  const app = await serveApp(t, FILES, { redisUrl: url, ...PATIENT });
  await whenReady(app);
  const counted = await (await app.visitor().open()).submit('f:add');
  await askRedis(master, 'set', 'written', 'last');
  await eventually(() => askRedis(replica, 'get', 'written'));
  await master.stop();
  t.equal((await counted.submit('f:add', submission('k'))).status, 503);
  await whenReady(app);
  t.equal((await counted.submit('f:add', submission('k'))).text('counts'), '2 2');
});

t.test('postbacks through a Cluster', async (t) => {
  const { url, nodes } = await startCluster(t);
  const [a, b] = await Promise.all([0, 1].map(() => serveApp(t, FILES, { redisUrl: url, ...PATIENT })));
  await Promise.all([a, b].map(whenReady));
  const visit = async () => {
    const first = await (await a.visitor().open()).submit('f:add', submission('1'));
    const loggedIn = await first.submit('f:login', {}, { url: b.url });
    return (await loggedIn.submit('f:add', submission('2'))).text('counts');
  };
  t.strictSame(new Set(await Promise.all(Array.from({ length: 20 }, visit))), new Set(['2 2']));
  for (const node of nodes) t.ok(await askRedis(node, 'dbsize'), 'each node holds some sessions');
});
