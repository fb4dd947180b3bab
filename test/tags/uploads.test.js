import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import multipart from '@fastify/multipart';
import Fastify from 'fastify';
import t from 'tap';
import { postback } from '../../dist/index.js';
import { page, SECRET, serveApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { Visitor } from '../support/visitor.js';
import { eventually } from '../support/waiting.js';
import { lastError } from './support.js';

const form = (enctype) =>
  page(`<h:form id="f" ${enctype}>
    <h:inputFile id="one" label="Photo" value="#{files.one}" validator="#{files.check}"/>
    <h:inputFile id="many" label="Papers" value="#{files.many}" multiple="true"/>
    <h:inputText id="note" value="#{files.note}"/>
    <h:commandButton id="send" action="#{files.send}"/>
    <h:messages id="problems"/>
    <h:outputText id="read" value="#{files.read}"/>
    <p id="part">#{files.one.submittedFileName} #{files.one.contentType} #{files.one.size} #{files.many.size()}</p>
    <p id="stored">#{files.stored}</p>
  </h:form>`);

const FILES = {
  'index.xhtml': form('enctype="multipart/form-data"'),
  'plain.xhtml': form(''),
  'WEB-INF/beans/files.js': `export default class {
    static scope = 'view';
    one = null; many = []; note = ''; read = ''; stored = '';
    #faces;
    constructor(faces) { this.#faces = faces; }
    check(faces, component, file) {
      this.stored = JSON.stringify([this.one, this.many]);
      if (file.name.endsWith('.exe')) faces.reject('No programs');
    }
    async send() {
      if (this.note === 'fail') throw new Error('failed');
      if (this.note === 'hang') await new Promise(() => {});
      if (this.note === 'echo') return this.#faces.download({ content: this.one.stream(), name: this.one.name });
      if (this.note.startsWith('/')) await this.one.saveTo(this.note);
      globalThis.lastUpload = this.one;
      const all = [this.one ?? [], this.many].flat();
      this.read = (await Promise.all(all.map(async (file) => file.name + '=' + (await file.text())))).join(' ');
    }
  }`,
};

const root = makeFolder(t, FILES);
const outside = makeFolder(t, { 'keep.txt': '' });
const temporary = makeFolder(t, { 'keep.txt': '' });
process.env.TMPDIR = temporary;
const folders = () => readdirSync(temporary).filter((name) => name.startsWith('postback-'));
const isTidied = async (t) =>
  t.resolves(
    eventually(() => folders().length === 0),
    'the files are removed',
  );

const file = (name, content = 'text') => new File([content], name, { type: 'text/plain' });

function post(shown, fields, headers) {
  const body = new FormData();
  // The view state comes last, as in a page.
  const all = { f: 'f', ...fields, 'f:send': '', 'jakarta.faces.ViewState': shown.viewState };
  for (const [name, value] of Object.entries(all)) for (const one of [value].flat()) body.append(name, one);
  return shown.visitor.request(shown.attribute('f', 'action'), { method: 'POST', body, headers });
}

const limits = { maxUploadBytes: 200 * 1024, maxUploadFiles: 3, maxBodyBytes: 4096, maxFields: 20 };
const app = await serveApp(t, root, limits);
const shown = await app.visitor().open();

t.test('files reach the bean, and are gone afterwards', async (t) => {
  const copy = join(outside, 'copy');
  const sent = await post(shown, {
    'f:one': file('Übung 1.txt', '\ufeffgrüß'),
    'f:many': [file('a.txt', 'A'), file('C:\\folder\\empty.txt', '')],
    'f:note': copy,
  });
  t.equal(sent.text('f:read'), 'Übung 1.txt=grüß a.txt=A empty.txt=');
  t.equal(sent.text('part'), 'Übung 1.txt text/plain 9 2');
  t.equal(readFileSync(copy, 'utf8'), '\ufeffgrüß');
  await isTidied(t);
  await t.rejects(globalThis.lastUpload.bytes(), { code: 'upload-gone' });
  const next = await post(sent, { 'f:one': file('b.txt') });
  t.equal(next.text('stored'), '[null,[]]', 'a view bean keeps no files');
});

t.test('no file, and a validator', async (t) => {
  const none = await post(shown, { 'f:one': file('', ''), 'f:note': 'é' });
  t.strictSame([none.text('f:problems'), none.text('part'), none.attribute('f:note', 'value')], ['', '0', 'é']);
  t.equal((await post(shown, { 'f:one': file('x.exe') })).text('f:problems'), 'No programs');
});

t.test('by Ajax', async (t) => {
  const partial = { source: 'f:send', 'partial.ajax': 'true', 'partial.execute': 'f', 'partial.render': 'f:read' };
  const fields = Object.fromEntries(Object.entries(partial).map(([name, value]) => [`jakarta.faces.${name}`, value]));
  const sent = await post(shown, { ...fields, 'f:one': file('a.txt') }, { 'faces-request': 'partial/ajax' });
  t.match(sent.updates['f:read'], '>a.txt=text<');
});

t.test('a file over a limit gives a field message, and the other fields are kept', async (t) => {
  const most = 'x'.repeat(limits.maxUploadBytes);
  t.match((await post(shown, { 'f:one': file('a', most) })).text('part'), String(limits.maxUploadBytes));
  const large = await post(shown, { 'f:one': file('a', most.repeat(10)), 'f:note': 'kept' });
  t.equal(large.text('f:problems'), 'Photo takes files of up to 200 kB.');
  t.strictSame([large.attribute('f:note', 'value'), large.attribute('f:one', 'aria-invalid')], ['kept', 'true']);
  t.ok(app.logs.some(({ msg }) => msg.includes('POSTBACK_MAX_UPLOAD_BYTES')));
  const many = await post(shown, { 'f:many': ['a', 'b', 'c', 'd'].map((name) => file(name)) });
  t.equal(many.text('f:problems'), 'Papers has too many files. The limit is 3.');
  const two = await post(shown, { 'f:one': [file('a'), file('b')] });
  t.equal(two.text('f:problems'), 'Photo has too many files. The limit is 1.');
  await isTidied(t);
});

t.test('the limits on fields hold', async (t) => {
  for (const [fields, setting] of [
    [{ 'f:note': 'x'.repeat(5000) }, 'POSTBACK_MAX_BODY_BYTES'],
    [{ 'f:note': ['x'.repeat(3000), 'x'.repeat(3000)] }, 'POSTBACK_MAX_BODY_BYTES'],
    [{ 'f:note': Array(21).fill('') }, 'POSTBACK_MAX_FIELDS'],
    [{ 'f:many': Array(30).fill(file('a')) }, 'POSTBACK_MAX_FIELDS'],
  ]) {
    t.match(await post(shown, { 'f:one': file('a'), ...fields }), { status: 413, body: setting });
  }
  await isTidied(t);
});

t.test('files are limited together, and none is stored for another site', async (t) => {
  const tight = await (await serveApp(t, root, { maxUploadBytes: 10, maxUploadTotalBytes: 15 })).visitor().open();
  const two = [new File(['x'.repeat(8)], 'a'), new File(['x'.repeat(8)], 'b')];
  t.match(await post(tight, { 'f:many': two }), { status: 413, body: 'POSTBACK_MAX_UPLOAD_TOTAL_BYTES' });
  const socket = connect(new URL(app.url).port, '127.0.0.1');
  t.teardown(() => socket.destroy());
  const headers =
    'Host: a\r\nSec-Fetch-Site: cross-site\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: 9999';
  socket.write(`POST /index.xhtml HTTP/1.1\r\n${headers}\r\n\r\n${PART}`);
  t.match(String(await once(socket, 'data')), /^HTTP\/1.1 403/);
  await isTidied(t);
});

const PART = '--b\r\nContent-Disposition: form-data; name="f:one"; filename="a"\r\n\r\nsome';

t.test('a malformed body is a bad request', async (t) => {
  for (const type of ['multipart/form-data', 'multipart/form-data; boundary=b']) {
    const sent = await shown.visitor.request('/index.xhtml', {
      method: 'POST',
      body: PART,
      headers: { 'content-type': type },
    });
    t.equal(sent.status, 400);
  }
  await isTidied(t);
});

t.test('a field arrives as it was sent, whatever it calls itself', async (t) => {
  const app = await serveApp(t, { 'index.xhtml': page("[#{param['toString']}]") });
  const send = (body) =>
    app.visitor().request('/index.xhtml', {
      method: 'POST',
      body,
      headers: { 'content-type': 'multipart/form-data; boundary=b' },
    });
  const headers = 'Content-Disposition: form-data; name="toString"\r\nContent-Type: application/json';
  t.equal((await send(`--b\r\n${headers}\r\n\r\n{ no JSON\r\n--b--\r\n`)).text(), '[{ no JSON]');
  t.equal((await send('')).text(), '[]', 'an empty body has no fields');
});

function startUpload(url, length = 100_000) {
  const socket = connect(new URL(url).port, '127.0.0.1');
  const headers = `Host: 127.0.0.1\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: ${length}`;
  socket.write(`POST /index.xhtml HTTP/1.1\r\n${headers}\r\n\r\n${PART}`);
  return socket;
}

t.test('files are removed whatever happens', async (t) => {
  t.equal((await post(shown, { 'f:one': file('a'), 'f:note': 'fail' })).status, 500);
  await isTidied(t);

  const cancelled = startUpload(app.url);
  await eventually(() => folders().length === 1);
  cancelled.destroy();
  await isTidied(t);

  t.match(String(await once(startUpload(app.url, 2 ** 32), 'data')), /^HTTP\/1.1 413/);

  const hurried = await serveApp(t, root, { requestTimeoutMs: 500 });
  t.equal((await post(await hurried.visitor().open(), { 'f:one': file('a'), 'f:note': 'hang' })).status, 504);
  await once(startUpload(hurried.url).resume(), 'close');
  await isTidied(t);
});

t.test('an upload can be sent straight back', async (t) => {
  const content = 'x'.repeat(150_000);
  t.equal((await post(shown, { 'f:one': file('a', content), 'f:note': 'echo' })).body, content);
  await isTidied(t);
});

t.test('a temporary folder that cannot be written is named', async (t) => {
  process.env.TMPDIR = join(temporary, 'missing');
  t.teardown(() => Object.assign(process.env, { TMPDIR: temporary }));
  t.equal((await post(shown, { 'f:one': file('a') })).status, 500);
  t.match(JSON.stringify(lastError(app)), /upload-not-stored/);
});

t.test('a form that is not multipart is explained', async (t) => {
  t.match(JSON.stringify(app.logs), /plain\.xhtml.*needs enctype|needs enctype.*plain\.xhtml/);
  const plain = await app.visitor().open('/plain.xhtml');
  t.equal((await plain.submit('f:send', { 'f:one': '' })).status, 200);
  t.equal((await plain.submit('f:send', { 'f:one': 'a.txt' })).status, 500);
  t.match(JSON.stringify(lastError(app)), /needs enctype/);
});

t.test('inside a host that has registered multipart itself', async (t) => {
  const host = Fastify({ forceCloseConnections: true });
  t.teardown(() => host.close());
  host.register(multipart, { attachFieldsToBody: 'keyValues', limits: { files: 1, fileSize: 2 } });
  host.post('/own', (request) => request.body.note);
  host.register(postback, { root, prefix: '/app', secrets: SECRET });
  const visitor = new Visitor(await host.listen({ host: '127.0.0.1', port: 0 }));
  const sent = await post(await visitor.open('/app/'), { 'f:many': [file('a'), file('b')] });
  t.equal(sent.text('f:read'), 'a=text b=text');
  const body = new FormData();
  body.set('note', 'theirs');
  t.equal((await visitor.request('/own', { method: 'POST', body })).body, 'theirs');
});
