import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { lastError } from './support.js';

const app = await serveApp(t, {
  'index.xhtml': page('<h:form id="f"><h:commandButton id="get" action="#{report[param.kind]()}"/></h:form>'),
  'WEB-INF/beans/report.js': `import { createReadStream } from 'node:fs';
  import { Readable } from 'node:stream';
  export default class {
    #faces;
    constructor(faces) { this.#faces = faces; }
    text() { this.#faces.download({ content: 'a;b', name: 'Bericht "März".csv', type: 'text/csv' }); }
    named() { this.#faces.download({ content: '', name: this.#faces.params.name }); }
    bytes() { this.#faces.download({ content: new TextEncoder().encode('--abc').subarray(2), inline: true }); }
    stream() { this.#faces.download({ content: Readable.from(['ab', 'cd']), size: 4, name: 'a.bin' }); }
    async missing() {
      const content = createReadStream(new URL('no-such-file', import.meta.url));
      this.#faces.download({ content, name: 'a.bin', size: 4 });
      await new Promise((resolve) => content.on('close', resolve));
    }
    breaks() {
      globalThis.source = new Readable({ read() {} });
      globalThis.source.push('ab');
      globalThis.source.once('data', () => setImmediate(() => globalThis.source.destroy(new Error('broke')))).pause();
      this.#faces.download({ content: globalThis.source });
    }
    throws() {
      globalThis.source = Readable.from(['ab']);
      this.#faces.download({ content: globalThis.source });
      throw new Error('afterwards');
    }
    wrong() { this.#faces.download({ content: { rows: [] } }); }
  }`,
});
const shown = await app.visitor().open();
const get = (kind) => shown.submit('f:get', { kind });

t.test('text, bytes and streams are sent', async (t) => {
  const text = await get('text');
  t.strictSame([text.body, text.headers.get('content-type')], ['a;b', 'text/csv']);
  t.equal(
    text.headers.get('content-disposition'),
    `attachment; filename="Bericht _M_rz_.csv"; filename*=UTF-8''Bericht%20%22M%C3%A4rz%22.csv`,
  );
  const bytes = await get('bytes');
  t.strictSame([bytes.body, bytes.headers.get('content-disposition')], ['abc', 'inline']);
  const stream = await get('stream');
  t.strictSame([stream.body, stream.headers.get('content-length')], ['abcd', '4']);
});

t.test('no part of a name is lost, and none ends the header', async (t) => {
  const header = async (name) =>
    (await shown.submit('f:get', { kind: 'named', name })).headers.get('content-disposition');
  t.equal(await header('Q1/Q2.csv'), 'attachment; filename="Q1_Q2.csv"');
  t.equal(await header('a\r\nb'), `attachment; filename="a__b"; filename*=UTF-8''a%0D%0Ab`);
});

t.test('a stream that fails at once gives an error page, not a file', async (t) => {
  const failed = await get('missing');
  t.strictSame([failed.status, failed.headers.get('content-disposition')], [500, null]);
  t.match(failed.headers.get('content-type'), 'text/html');
  t.match(failed.body, '</html>');
});

t.test('a stream that fails half way does not pass for a whole file', (t) => t.rejects(get('breaks'), /terminated/));

t.test('a stream that is not sent is closed', async (t) => {
  t.equal((await get('throws')).status, 500);
  t.ok(globalThis.source.destroyed);
});

t.test('mistakes are explained', async (t) => {
  t.equal((await get('wrong')).status, 500);
  t.match(JSON.stringify(lastError(app)), 'must be text, bytes or a Node stream');
  await shown.ajax('f:get', { fields: { kind: 'text' } });
  t.match(JSON.stringify(lastError(app)), 'Remove f:ajax');
});
