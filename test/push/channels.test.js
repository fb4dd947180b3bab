import { once } from 'node:events';
import { request } from 'node:http';
import websocket from '@fastify/websocket';
import Fastify from 'fastify';
import t from 'tap';
import { WebSocket } from 'ws';
import { postback } from '../../dist/server/plugin.js';
import { composite, fragment, page, SECRET, serveApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { problemsIn } from '../support/problems.js';
import { eventually } from '../support/redis.js';
import { Visitor } from '../support/visitor.js';
import { FILES, listen, say, urlOf } from './support.js';

const app = await serveApp(t, {
  ...FILES,
  'late.xhtml': page('<ui:include src="#{param.part}"/>'),
  'WEB-INF/late.xhtml': fragment('<f:websocket id="late" channel="late"/>'),
  'wrapped.xhtml': page('<my:live id="live" channel="all"/>'),
  'resources/my/live.xhtml': composite('', '<f:websocket id="ws" channel="#{cc.attrs.channel}"/>'),
});
const lastError = () => problemsIn(app.logs).at(-1);

t.test('each scope reaches its own sockets and no others', async (t) => {
  const [ann, bob] = [app.visitor(), app.visitor()];
  const pages = [await ann.open('/?user=ann'), await ann.open('/?user=ann'), await bob.open('/?user=bob')];
  const heard = async (channel, send) => {
    const listeners = await Promise.all(pages.map((shown) => listen(t, shown, channel)));
    await send();
    // A close is answered after all that was sent before it.
    for (const { socket } of listeners) socket.close();
    await Promise.all(listeners.map(({ closed }) => closed));
    return listeners.map(({ messages }) => messages);
  };
  const toUsers = (text) => () => pages[0].ajax('f:sendToUsers', { execute: 'f', fields: { 'f:text': text } });
  t.strictSame(await heard('all', () => say(pages[0], 'all', 'a')), [['a'], ['a'], ['a']]);
  t.strictSame(await heard('session', () => say(pages[0], 'session', 's')), [['s'], ['s'], []]);
  t.strictSame(await heard('view', () => say(pages[0], 'view', 'v')), [['v'], [], []]);
  t.strictSame(await heard('user', () => say(pages[0], 'user', 'own')), [['own'], ['own'], []]);
  t.strictSame(await heard('user', toUsers('bob,bob')), [[], [], [{ to: '7' }]]);
  t.strictSame((await heard('user', toUsers('ann,bob'))).flat().length, 3);
  t.strictSame(await heard('all', () => pages[0].ajax('f:sendToNobody')), [[], [], []]);
  t.match(lastError().msg, /must be a text or a number, not undefined/);
});

t.test('only the browser that was given a channel can open it', async (t) => {
  const [mine, other] = [await app.visitor().open(), await app.visitor().open()];
  const refusal = async (options) => (await listen(t, mine, 'all', options)).refusal;
  const url = urlOf(mine, 'all');
  t.equal(mine.headers.get('cache-control'), 'no-store');
  t.equal(await refusal({ headers: { origin: app.url } }), null);
  t.equal(await refusal({ headers: { origin: 'https://other.example' } }), 1008);
  t.equal(await refusal({ cookies: other.visitor.cookies }), 1008);
  t.equal(await refusal({ cookies: [] }), 1008);
  t.equal(await refusal({ url: url.slice(0, -4) }), 1008);
  t.equal(await refusal({ url: url.replace(/\?.*/, '') }), 1008);
  t.equal(await refusal({ url: url.replace('/all?', '/session?') }), 1008);
  const talker = await listen(t, mine, 'all');
  talker.socket.send('hello');
  t.equal(await talker.closed, 1008);
});

for (const action of ['logOut', 'logIn']) {
  t.test(`${action} ends the private channels`, async (t) => {
    const shown = await app.visitor().open('/?user=ann');
    const [all, ...others] = await Promise.all(['all', 'session', 'view', 'user'].map((id) => listen(t, shown, id)));
    await shown.ajax(`f:${action}`);
    t.strictSame(await Promise.all(others.map(({ closed }) => closed)), [1000, 1000, 1000]);
    t.equal((await listen(t, shown, 'user')).refusal, 1008);
    const next = await shown.visitor.open();
    t.equal((await listen(t, next, 'session')).refusal, null);
    await say(next, 'all', 'still here');
    t.ok(await all.hears('still here'));
  });
}

t.test('channels in composites and dynamic includes are known', async (t) => {
  const shown = await app.visitor().open();
  t.notMatch((await say(shown, 'late', 'x')).body, '<error>');
  t.equal((await listen(t, await shown.visitor.open('/late?part=/WEB-INF/late.xhtml'), 'late')).refusal, null);
  t.equal((await listen(t, await shown.visitor.open('/wrapped'), 'live:ws')).refusal, null);
  await say(shown, 'sesion', 'x');
  t.match(lastError(), { code: 'bad-argument', msg: /Did you mean session/ });
});

t.test('push costs nothing where it is not used', async (t) => {
  t.notMatch((await app.visitor().open('/plain')).body, 'push');
  t.equal((await app.visitor().open()).body.match(/push\.js/g).length, 1);
  const { server, application } = await serveApp(t, { 'index.xhtml': FILES['plain.xhtml'] });
  t.strictSame([server.server.listenerCount('upgrade'), application.services.push.hub], [0, undefined]);
});

t.test('a request that offers another upgrade is answered as usual', async (t) => {
  const headers = { connection: 'Upgrade', upgrade: 'h2c', 'content-type': 'application/x-www-form-urlencoded' };
  const [response] = await once(request(app.url, { method: 'POST', headers }).end('user=ann'), 'response');
  t.equal(response.statusCode, 200);
  t.match(String(Buffer.concat(await response.toArray())), 'data-faces-push');
});

t.test('mistakes in the tag are reported', async (t) => {
  const mistakes = {
    a: '<f:websocket channel="a b"/>',
    b: '<f:websocket channel="#{param.name}"/>',
    c: '<f:websocket channel="c" scope="request"/>',
    d: '<f:websocket channel="d" scope="application" user="x"/>',
    e: '<f:websocket channel="e"/><f:websocket channel="e" scope="view"/>',
    f: '<f:view transient="true"><f:websocket channel="f" scope="view"/></f:view>',
    g: '<f:websocket channel="g" user="#{facesContext}"/>',
  };
  const files = Object.entries(mistakes).map(([name, body]) => [`${name}.xhtml`, page(body)]);
  const { visitor, logs } = await serveApp(t, Object.fromEntries(files), { workers: 2 });
  for (const name of Object.keys(mistakes)) {
    t.equal((await visitor().open(`/${name}`)).status, 500);
    t.match(problemsIn(logs).at(-1), { code: /^bad-a/, at: `/${name}.xhtml:2:` });
  }
  t.ok(logs.some(({ msg }) => msg.startsWith('Without REDIS_URL')));
});

t.test('connections and messages are bounded', async (t) => {
  const { visitor, logs } = await serveApp(t, FILES, { maxPushConnections: 3, maxPushPerBrowser: 2, maxPushBytes: 10 });
  const [ann, bob] = [await visitor().open(), await visitor().open()];
  const listeners = [];
  for (const shown of [ann, ann, ann, bob, bob]) listeners.push(await listen(t, shown, 'all'));
  t.strictSame(
    listeners.map(({ refusal }) => refusal),
    [null, null, 1013, null, 1013],
  );
  t.match(problemsIn(logs).slice(-2), [{ msg: /MAX_PUSH_PER_BROWSER/ }, { msg: /MAX_PUSH_CONNECTIONS/ }]);
  listeners[0].socket.close();
  await eventually(async () => (await listen(t, bob, 'all')).refusal === null);
  await say(ann, 'all', 'ten letters');
  t.match(problemsIn(logs).at(-1).msg, /13 bytes.*POSTBACK_MAX_PUSH_BYTES/);
});

t.test('a browser that does not keep up is dropped', async (t) => {
  const shown = await app.visitor().open();
  const slow = await listen(t, shown, 'all');
  await shown.ajax('f:flood');
  t.equal(await slow.closed, 1006);
  t.ok(slow.messages.length < 500);
});

t.test('heartbeats drop silent sockets, and tickets expire', async (t) => {
  const { visitor } = await serveApp(t, FILES, { pushHeartbeatMs: 300, viewTimeoutSeconds: 3 });
  const shown = await visitor().open();
  const [all, session, silent] = await Promise.all([
    listen(t, shown, 'all'),
    listen(t, shown, 'session'),
    listen(t, shown, 'all', { autoPong: false }),
  ]);
  t.strictSame(await Promise.all([silent.closed, session.closed]), [1006, 1000]);
  t.ok(all.beats > 1 && all.socket.readyState === WebSocket.OPEN);
  t.equal((await listen(t, shown, 'all')).refusal, 1008);
});

for (const order of ['before', 'after', 'never']) {
  t.test(`two applications in a host that registers @fastify/websocket: ${order}`, async (t) => {
    const warnings = [];
    const host = Fastify({ logger: { level: 'warn', stream: { write: (line) => warnings.push(line) } } });
    const options = { root: makeFolder(t, FILES), secrets: [SECRET] };
    if (order === 'before') await host.register(websocket);
    for (const prefix of ['/one', '/two']) await host.register(postback, { ...options, prefix });
    if (order === 'after') await host.register(websocket);
    if (order !== 'never') host.get('/own', { websocket: true }, (socket) => socket.send('own'));
    const url = await host.listen({ host: '127.0.0.1', port: 0 });
    const shown = await new Visitor(url).open('/two/');
    const listener = await listen(t, shown, 'session');
    await say(shown, 'session', 'hello');
    await listener.hears('hello');
    if (order !== 'never') t.equal(String((await once(new WebSocket(`${url}/own`), 'message'))[0]), 'own');
    const greedy = await listen(t, shown, 'all');
    greedy.socket.send(Buffer.alloc(100_000), { fin: false });
    t.equal(await greedy.closed, 1006);
    await host.close();
    t.ok([1001, 1005].includes(await listener.closed));
    t.strictSame(warnings, []);
  });
}
