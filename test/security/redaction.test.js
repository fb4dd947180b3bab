import Fastify from 'fastify';
import t from 'tap';
import postback from '../../dist/index.js';
import { serveApi } from '../api/support.js';
import { page, SECRET, spawnApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { eventually } from '../support/redis.js';
import { Visitor } from '../support/visitor.js';
import { bean, button, form } from './support.js';

const CARD = { 'f:card': '7000123456789010' };
const ACTIONS = ['fail', 'handled', 'mishandled', 'early', 'late', 'forgotten'];
const FILES = {
  'WEB-INF/beans/till.js': `import { Readable } from 'node:stream';
    ${bean(
      'request',
      `card = '';
      #error(name) { return new Error(name + ' refused ' + this.card); }
      fail() { throw this.#error('fail'); }
      handled() { throw this.#error('handled'); }
      mishandled() { throw this.#error('mishandled'); }
      forgotten() { Promise.reject(this.#error('forgotten')); }
      early() { this.#send('early', []); }
      late() { this.#send('late', ['start']); }
      #send(name, pieces) {
        const error = this.#error(name);
        async function* content() { yield* pieces; await new Promise(setImmediate); throw error; }
        this.#context.download({ content: Readable.from(content()) });
      }`,
    )}`,
  'WEB-INF/hooks/errors.js': `export default { handleError({ error }, context) {
    if (error.message.startsWith('mishandled')) throw error;
    if (error.message.startsWith('handled')) context.renderResponse();
  } };`,
  'index.xhtml': page(
    form(
      `<h:inputText id="card" value="#{till.card}"/>${ACTIONS.map((name) => button(name, `till.${name}`)).join('')}`,
    ),
  ),
};

async function expectRedacted(t, read, names) {
  for (const name of names) await eventually(() => read().includes(`${name} refused`));
  t.strictSame(new Set(read().match(/(?<= refused )(?:\d+|\[redacted\])/g)), new Set(['[redacted]']));
}

async function press(url, names) {
  const opened = await new Visitor(url).open();
  // A download that fails halfway ends the connection.
  for (const name of names) await opened.submit(`f:${name}`, CARD).catch(() => {});
}

t.test('the JSON API', async (t) => {
  const api = await serveApi(t, FILES);
  const names = ['fail', 'handled', 'mishandled', 'early'];
  for (const name of names) await api.post(await api.render('/'), `f:${name}`, CARD);
  await expectRedacted(t, () => JSON.stringify(api.logs), names);
});

t.test('the command', async (t) => {
  const app = await spawnApp(t, FILES);
  const names = ACTIONS.filter((name) => name !== 'late');
  await press(app.url, names);
  await expectRedacted(t, app.output, names);
});

t.test('an embedding server', async (t) => {
  let output = '';
  const write = (line) => {
    output += line;
  };
  const host = Fastify({ logger: { stream: { write } }, forceCloseConnections: true });
  t.teardown(() => host.close());
  host.register(postback, { root: makeFolder(t, FILES), secrets: SECRET });
  const names = ['fail', 'early', 'late'];
  await press(await host.listen({ host: '127.0.0.1', port: 0 }), names);
  await expectRedacted(t, () => output, names);
});
