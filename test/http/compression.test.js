import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import Fastify from 'fastify';
import t from 'tap';
import { postback } from '../../dist/index.js';
import { page, SECRET, serveApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';

const rows = (count) => `<ui:repeat begin="1" end="${count}" var="i"><p>Row number #{i} of the list</p></ui:repeat>`;
const FILES = {
  'small.xhtml': page('Little'),
  'list.xhtml': page(rows(100)),
  'long.xhtml': page(rows(5000)),
  'form.xhtml': page(`<h:form id="f"><h:commandButton id="go"/>${rows(100)}</h:form>`),
};
const UNPACK = { br: brotliDecompressSync, gzip: gunzipSync };

async function assertCompresses(t, server) {
  for (const url of ['/list.xhtml', '/long.xhtml']) {
    const plain = await server.inject(url);
    t.strictSame([plain.headers['content-encoding'], plain.headers.vary], [undefined, 'Accept-Encoding']);
    for (const [encoding, unpack] of Object.entries(UNPACK)) {
      const { headers, rawPayload } = await server.inject({ url, headers: { 'accept-encoding': encoding } });
      t.strictSame([headers['content-encoding'], headers['content-length']], [encoding, String(rawPayload.length)]);
      t.ok(String(unpack(rawPayload)) === plain.body, `${url} in ${encoding}`);
    }
  }
}

t.test('the server compresses pages and Ajax responses', async (t) => {
  const { server, visitor } = await serveApp(t, FILES, { compress: true });
  await assertCompresses(t, server);
  const update = await (await visitor().open('/form.xhtml')).ajax('f:go', { render: '@form' });
  t.match(update.headers.get('content-encoding'), /^(br|gzip)$/);
  t.match(update.body, 'Row number 100 ');

  const encodingOf = async (url, more) =>
    (await server.inject({ url, headers: { 'accept-encoding': 'gzip', ...more } })).headers['content-encoding'];
  t.equal(await encodingOf('/small.xhtml'), undefined, 'not what is small');
  t.equal(await encodingOf('/list.xhtml', { 'sec-fetch-site': 'cross-site' }), undefined, 'not for another site');
  t.equal(await encodingOf('/list.xhtml', { 'sec-fetch-site': 'same-origin' }), 'gzip');
});

t.test('so does the plugin', async (t) => {
  const server = Fastify();
  t.teardown(() => server.close());
  await server.register(postback, { root: makeFolder(t, FILES), secrets: [SECRET], compress: true });
  await assertCompresses(t, server);
});

t.test('but only when it is asked to', async (t) => {
  const { server } = await serveApp(t, FILES);
  const { headers } = await server.inject({ url: '/list.xhtml', headers: { 'accept-encoding': 'gzip, br' } });
  t.strictSame([headers['content-encoding'], headers.vary], [undefined, undefined]);
});
