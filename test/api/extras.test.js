import { existsSync } from 'node:fs';
import t from 'tap';
import { bean, form } from '../security/support.js';
import { page } from '../support/application.js';
import { serveApi } from './support.js';

const FILES = {
  'WEB-INF/beans/desk.js': bean(
    'request',
    `files = []; read = '';
    async take() {
      const all = this.files.map(async (file) => file.name + ' ' + file.type + ' ' + (await file.bytes()).toString('hex'));
      this.read = (await Promise.all(all)).join();
      this.#context.addCallbackParam('path', this.files[0]?.stream().on('error', () => {}).destroy().path);
    }
    add() {
      this.#context.executeScript('done()');
      this.#context.addCallbackParam('saved', { id: 7 });
      this.#context.partialResponse.delete('old');
    }`,
  ),
  'upload.xhtml': page(`<h:form id="f" enctype="multipart/form-data"><h:inputText id="note"/>
    <h:inputFile id="files" value="#{desk.files}" multiple="true"/><h:commandButton id="go" action="#{desk.take}"/>
    </h:form><p>#{desk.read}</p>`),
  'index.xhtml': page(
    form(`<h:commandButton id="add" action="#{desk.add}"><f:ajax/></h:commandButton>
      <h:outputText id="hidden" rendered="false"/>`),
  ),
};
const BYTES = Buffer.from([0, 255, 13, 10]);
const ADDED = { scripts: ['done()'], callbackParams: { saved: { id: 7 } }, changes: [{ kind: 'delete', id: 'old' }] };
const addedIn = ({ scripts, callbackParams, changes }) => ({ scripts, callbackParams, changes });

/** What a browser would send back with the page that a relay has given it. */
async function relayed(api, url, fields, { type, encode }) {
  const opened = await api.call('relay', { url, model: {} });
  const cookie = opened.headers.flatMap(([name, value]) => (name === 'set-cookie' ? value.split(';')[0] : []));
  const viewState = /ViewState[^>]*value="([^"]*)/.exec(opened.body)[1];
  const body = new type();
  for (const [name, value] of Object.entries({ f: 'f', 'jakarta.faces.ViewState': viewState, ...fields }))
    body.set(name, value);
  const sent = new Response(body);
  const headers = { cookie: cookie.join('; '), 'content-type': sent.headers.get('content-type') };
  const call = {
    url,
    model: {},
    headers,
    encoding: encode,
    body: Buffer.from(await sent.arrayBuffer()).toString(encode),
  };
  return { call, answer: await api.call('relay', call) };
}

t.test('uploads', async (t) => {
  const api = await serveApi(t, FILES, { maxUploadBytes: 100 });
  const opened = await api.render('/upload.xhtml');
  const send = (files) => api.post(opened, 'f:go', {}, { files });
  const file = { name: '../a.bin', type: 'image/png', content: BYTES.toString('base64') };
  const taken = await send({ 'f:files': [file, { name: 'b', content: '' }] });
  t.match(taken.html, '<p>a.bin image/png 00ff0d0a,b application/octet-stream </p>');
  t.strictSame([typeof taken.callbackParams.path, existsSync(taken.callbackParams.path)], ['string', false]);
  const large = await send({ 'f:files': { ...file, content: Buffer.alloc(101).toString('base64') } });
  t.match(large, { valid: false, messages: [{ clientId: 'f:files' }] }, 'a file over the limit gets its message');
  t.equal((await send({ 'f:note': file })).code, 'bad-field');
  t.equal((await send({ 'f:other': file })).code, 'unknown-field');
  t.equal((await send({ 'f:files': { ...file, content: 'not base64!' } })).code, 'bad-request');

  const fields = { 'f:go': '', 'f:files': new File([BYTES], 'a.bin', { type: 'image/png' }) };
  const { answer } = await relayed(api, '/upload.xhtml', fields, { type: FormData, encode: 'base64' });
  t.match(answer.body, '<p>a.bin image/png 00ff0d0a</p>');
});

t.test('what application code adds is reported, and so are ids that name nothing', async (t) => {
  const api = await serveApi(t, FILES);
  const opened = await api.render('/index.xhtml');
  t.strictSame(Object.values(addedIn(opened)), [undefined, undefined, undefined]);
  const answer = await api.post(opened, 'f:add', {}, { render: '@form f:hidden f:typo' });
  t.strictSame([addedIn(answer), answer.unknownIds], [ADDED, ['f:typo']]);

  const partial = { source: 'f:add', 'behavior.event': 'action', 'partial.ajax': 'true' };
  const ajax = Object.entries({ ...partial, 'partial.execute': 'f:add', 'partial.render': 'f:typo' });
  const fields = Object.fromEntries(ajax.map(([name, value]) => [`jakarta.faces.${name}`, value]));
  const first = await relayed(api, '/index.xhtml', fields, { type: URLSearchParams, encode: 'utf-8' });
  t.strictSame([addedIn(first.answer), first.answer.unknownIds], [ADDED, ['f:typo']]);
  const again = await api.call('relay', { ...first.call, viewState: first.answer.viewState });
  t.strictSame(addedIn(again), ADDED, 'rendering again keeps them');
  t.match(again.body, '<delete id="old"');
});
