// Uploads, downloads, pictures and the editor, without a browser.
import t from 'tap';
import { serveApp } from '../support/application.js';
import { inBothModes } from '../support/modes.js';
import { LOG_BEAN, widgetPage } from './support.js';

const form = (content) =>
  widgetPage(`<h:form id="f">${content}<h:messages id="said"/><h:outputText id="log" value="#{log.text}"/></h:form>`);
const FILES = {
  'WEB-INF/beans/log.js': LOG_BEAN,
  'WEB-INF/beans/store.js': `import { Readable } from 'node:stream';
  export default class Store {
    static scope = 'request';
    #log;
    text = '';
    constructor(context) { this.#log = context.bean('log'); }
    take({ file }) { this.#log.add(file.name); }
    get report() { return { name: 'a.txt', type: 'text/plain', content: Readable.from(['a', 'b']) }; }
    get photo() { return { type: 'image/gif', content: async ({ id }) => 'photo ' + id }; }
    get bytes() { return Buffer.from('89504e470d0a', 'hex'); }
  }`,
  'upload.xhtml': form(`
    <p:fileUpload id="new" multiple="true" listener="#{store.take}">
      <p:validateFile allowTypes="/(\\.|\\/)txt$/" sizeLimit="5" fileLimit="2"/>
    </p:fileUpload>
    <p:fileUpload id="old" fileUploadListener="#{store.take}" sizeLimit="5" invalidSizeMessage="Too big"/>
    <p:fileUpload id="off" listener="#{store.take}" disabled="true"/>`),
  'download.xhtml':
    form(`<p:commandButton id="get" actionListener="#{log.add('got')}"><p:fileDownload value="#{store.report}"/></p:commandButton>
    <h:commandButton id="again"/>`),
  'pictures.xhtml': widgetPage(`<ui:repeat id="r" value="#{[1, 2]}" var="n">
      <p:graphicImage id="photo" value="#{store.photo}"><f:param name="id" value="#{n}"/></p:graphicImage>
    </ui:repeat><p:graphicImage id="bytes" value="#{store.bytes}"/><p:graphicImage id="plain" value="/a.png"/>`),
  'editor.xhtml':
    form(`<p:textEditor id="text" value="#{store.text}" required="true" requiredMessage="Write something" allowImages="false"/>
    <h:commandButton id="save" action="#{log.add(store.text)}"/>`),
};
const app = await serveApp(t, FILES);

async function upload(id, ...files) {
  const shown = await app.visitor().open('/upload.xhtml');
  const body = new FormData();
  for (const [name, value] of Object.entries({
    source: id,
    'partial.ajax': true,
    'partial.execute': id,
    'partial.render': 'f:said f:log',
    ViewState: shown.viewState,
  }))
    body.append(`jakarta.faces.${name}`, value);
  body.append('f', 'f');
  for (const [name, content] of files) body.append(id, new File([content], name, { type: 'text/txt' }));
  const { updates } = await shown.visitor.request('/upload.xhtml', {
    method: 'POST',
    body,
    headers: { 'faces-request': 'partial/ajax' },
  });
  return (updates['f:said'] + updates['f:log']).replace(/<[^>]*>/g, '').trim();
}

t.test('the server checks the limits of an upload', async (t) => {
  t.equal(await upload('f:new', ['a.txt', 'a'], ['B.TXT', 'b']), 'a.txt | B.TXT');
  t.equal(await upload('f:new', ['a.exe', 'a']), 'This type of file is not allowed.');
  t.equal(await upload('f:new', ['a.txt', '123456']), 'The file is larger than 5 bytes.');
  t.equal(
    await upload('f:new', ['a.txt', 'a'], ['b.txt', 'b'], ['c.txt', 'c']),
    'There are more files than the limit of 2.',
  );
  t.equal(await upload('f:old', ['a.png', 'a']), 'a.png');
  t.equal(await upload('f:old', ['a.png', '123456']), 'Too big');
  t.equal(await upload('f:off', ['a.txt', 'a']), '');
});

inBothModes(t, 'a download leaves the page with what its action changed', async (t, settings) => {
  const shown = await (await serveApp(t, FILES, settings)).visitor().open('/download.xhtml');
  t.equal((await shown.submit('f:get', { 'faces.submission': 'key' })).body, 'ab');
  const state = decodeURIComponent(shown.visitor.cookies.get('faces.download').slice('key'.length));
  t.equal((await shown.submit('f:again', { 'jakarta.faces.ViewState': state })).text('f:log'), 'got');
});

t.test('a picture is inside its page, so it has no address for another browser', async (t) => {
  const shown = await app.visitor().open('/pictures.xhtml');
  t.equal(shown.attribute('r:1:photo', 'src'), `data:image/gif;base64,${btoa('photo 2')}`);
  t.equal(shown.attribute('bytes', 'src'), 'data:image/png;base64,iVBORw0K');
  t.equal(shown.attribute('plain', 'src'), '/a.png');
});

t.test('the editor gives the bean no script', async (t) => {
  const shown = await app.visitor().open('/editor.xhtml');
  const markup =
    '<p onclick="x()">a<script>x()</script><a href="javascript:x()">b</a><img src="c"><b style="position:fixed;color:red">d</b></p>';
  t.equal(
    (await shown.submit('f:save', { 'f:text': markup })).text('f:log'),
    '<p>a<a>b</a><b style="color:red">d</b></p>',
  );
  t.equal((await shown.submit('f:save', { 'f:text': '<p><br></p>' })).text('f:said'), 'Write something');
});
