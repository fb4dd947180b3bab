import t from 'tap';
import { page } from '../support/application.js';
import { problemOf, serveApi, textOf } from './support.js';

const ACTIONS = ['text', 'bytes', 'stream', 'broken', 'large', 'refuse', 'move'];
const FILES = {
  'WEB-INF/beans/files.js': `import { Readable } from 'node:stream';
    export default class {
      static scope = 'session';
      tries = 0;
      #context;
      constructor(context) { this.#context = context; }
      text() { this.#context.download({ content: '5 €', name: 'price.txt', type: 'text/plain' }); }
      bytes() { this.#context.download({ content: new Uint8Array([0, 255]) }); }
      stream() { this.#context.download({ content: Readable.from(['a', 'b']), size: 2 }); }
      broken() { this.#send(new Readable({ read() { this.destroy(new Error('The disk is gone')); } })); }
      large() { this.#send(Buffer.alloc(2000)); }
      refuse() { this.#context.setStatus(422); this.#context.setHeader('X-Reason', 'stock'); }
      move() { this.#context.setStatus(303); this.#context.redirect('/index.xhtml'); }
      #send(content) { this.tries++; this.#context.download({ content }); }
    }`,
  'index.xhtml': page(`<p id="tries">#{files.tries}</p><h:form id="f">
    ${ACTIONS.map((name) => `<h:commandButton id="${name}" action="#{files.${name}}"/>`).join('')}</h:form>`),
};
const model = {};
const { call, render, post, again } = await serveApi(t, FILES, { maxUploadBytes: 1000 });
const headerOf = ({ headers }, wanted) => headers.find(([name]) => name === wanted)?.[1];
const cookiesOf = ({ headers }) =>
  headers.filter(([name]) => name === 'set-cookie').map(([, value]) => value.split(';')[0]);

const shown = await call('relay', { url: '/', model });
const field = /name="jakarta.faces.ViewState"[^>]* value="([^"]*)/.exec(shown.body)[1];
const headers = { cookie: cookiesOf(shown).join('; ') };
const press = (name, more) =>
  call('relay', { url: '/', model, headers, body: `f=f&f:${name}=1&jakarta.faces.ViewState=${field}`, ...more });

t.test('a relay passes downloads on', async (t) => {
  const text = await press('text');
  t.has(text, { status: 200, body: '5 €', encoding: 'utf-8' });
  t.match(headerOf(text, 'content-disposition'), 'attachment; filename="price.txt"');
  t.has(await press('bytes'), { body: 'AP8=', encoding: 'base64' });
  const stream = await press('stream');
  t.strictSame([atob(stream.body), headerOf(stream, 'content-length')], ['ab', '2']);
});

t.test('a download that fails is a failed page, and the session that it saved is not lost', async (t) => {
  for (const name of ['broken', 'large']) {
    const failed = await press(name);
    t.match(failed, { status: 500, error: 'application-error', body: '<h1>' });
    t.equal(headerOf(failed, 'content-disposition'), undefined);
    t.match(cookiesOf(failed).join(), 'postback.session=');

    const problem = await post(await render('/index.xhtml'), `f:${name}`);
    t.strictSame(problemOf(problem), [500, 'application-error']);
    t.equal(textOf((await render('/index.xhtml', { session: problem.session })).html, 'tries'), '1');
  }
});

t.test("the application's status and headers pass, also when the page is rendered again", async (t) => {
  const moved = await press('move');
  t.strictSame([moved.status, headerOf(moved, 'location')], [303, '/index.xhtml']);
  const first = await press('refuse');
  for (const relayed of [first, await press('refuse', { viewState: first.viewState })])
    t.strictSame([relayed.status, headerOf(relayed, 'x-reason')], [422, 'stock']);
  const left = await press('refuse', { viewState: first.viewState, outcome: 'index?faces-redirect=true' });
  t.equal(left.status, 302);

  const posted = await post(await render('/index.xhtml', { model }), 'f:refuse', {}, { model });
  t.strictSame([posted.status, (await again(posted, model)).status], [422, 422]);
});
