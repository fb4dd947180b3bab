import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { bean, button, form, inBothModes } from './support.js';

const COMMANDS = {
  coerce: 'leaky.text + 1',
  property: 'leaky[leaky.text]',
  locale: '(facesContext.locale = leaky.text)',
  outcome: 'leaky.text.trim()',
  thrown: 'leaky.quote',
  nested: 'leaky.nest',
  request: 'leaky.dump',
  unstorable: 'leaky.keep',
};

const FILES = {
  'WEB-INF/beans/leaky.js': bean(
    'view',
    `text = ''; byName = {};
    get strict() { return ''; }
    set strict(value) { if (value) throw new Error('will not take ' + value); }
    quote() { throw new RangeError('no account ' + this.text.slice(0, 15)); }
    nest() { throw Object.assign(new Error('query failed', { cause: new Error(this.text) }), { row: { values: [this.text] } }); }
    dump() { throw new Error(this.#context.headers.cookie + ' ' + this.#context.params['jakarta.faces.ViewState']); }
    keep() { this.byName[this.text] = () => {}; }`,
  ),
  'index.xhtml': page(
    form(`<h:inputText id="text" value="#{leaky.text}"/><h:inputText id="strict" value="#{leaky.strict}"/><h:commandButton id="store"/>
      ${Object.entries(COMMANDS)
        .map(([id, action]) => button(id, action))
        .join('')}`),
  ),
  'query.xhtml': page('#{param.q * 2}'),
};

inBothModes(t, 'the log', async (t, settings) => {
  const app = await serveApp(t, FILES, settings);
  const ann = app.visitor();
  const opened = await ann.open();
  const typed = 'confidential "words" of some length, more than an error would quote';
  for (const command of Object.keys(COMMANDS)) await opened.submit(`f:${command}`, { 'f:text': typed });
  await opened.submit('f:store', { 'f:strict': 'confidential' });
  await opened.submit('f:store', { 'jakarta.faces.ViewState': 'confidential' });
  await (await opened.submit('f:store', { 'f:text': typed })).submit('f:coerce', { 'f:text': null });
  await ann.open('/query.xhtml?q=confidential');
  await ann.open('/absent?q=confidential');

  const all = JSON.stringify(app.logs);
  for (const secret of ['confidential', opened.viewState, ...ann.cookies.values()]) t.notMatch(all, secret);
  t.equal(app.logs.filter(({ level }) => level === 50).length, 10, 'though each failure is there');
  t.match(
    app.logs.find(({ err }) => err?.type === 'RangeError'),
    {
      msg: 'no account [redacted]',
      at: /^\/index.xhtml:3/,
      err: { stack: /leaky\.js/ },
    },
  );
});
