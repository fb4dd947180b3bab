import t from 'tap';
import { fragment, page, serveApp } from '../support/application.js';

const STOCK = `export default class {
  word = '';
  hits = [];
  chosen = null;
  done = '';
  set query(word) { this.word = word ?? ''; if (word) this.find(); }
  get query() { return this.word; }
  find() { this.hits = [{ note: this.word + ' 1' }, { note: this.word + ' 2' }]; this.chosen = this.hits[0]; }
  say(text) { this.done = 'took ' + text; }
  take(hit) { this.done = 'took ' + hit?.note; }
}`;
const remember = '<c:set var="kept" value="#{param.a}" scope="session"/>';
const next = '<h:form id="f"><h:commandButton id="next"/></h:form><p id="out">#{kept}</p>';
const search = (content) => `<h:form id="f"><h:messages id="m"/><h:inputText id="word" value="#{stock.word}"/>
  <h:commandButton id="find" action="#{stock.find}"/>${content}</h:form><p id="out">#{stock.done}</p>`;
const hits = (content) => `<c:forEach items="#{stock.hits}" var="hit" varStatus="s">${content}</c:forEach>`;
const take = `<h:commandButton id="take#{s.index}" action="#{stock.take(hit)}"/>
  <h:commandButton id="ajax#{s.index}"><f:ajax listener="#{stock.take(hit)}"/></h:commandButton>`;

const CHOICES = {
  if: `<c:if test="#{param.a != null}">${remember}</c:if>`,
  when: `<c:choose><c:when test="#{param.a != null}">${remember}</c:when></c:choose>`,
  otherwise: `<c:choose><c:when test="#{empty param.a}"/><c:otherwise>${remember}</c:otherwise></c:choose>`,
  nested: `<c:if test="#{param.a != null}"><c:if test="#{view != null}">${remember}</c:if></c:if>`,
  each: `<c:forEach items="#{paramValues.a}" var="one">${remember}</c:forEach>`,
  counted: `<c:forEach begin="1" end="#{empty param.a ? 0 : 1}">${remember}</c:forEach>`,
  include: `<ui:include src="#{empty param.a ? '' : '/WEB-INF/part.xhtml'}"/>`,
};
const BODIES = {
  ...Object.fromEntries(Object.entries(CHOICES).map(([name, choice]) => [name, choice + next])),
  holds: `<c:if test="#{empty one}"><c:set var="one" value="1" scope="request"/>
    <c:set var="two" value="2" scope="request"/></c:if>
    <h:form id="f"><h:commandButton id="go" action="#{stock.say(two)}"/></h:form><p id="out">#{stock.done}</p>`,
  fields: search(hits('<h:inputText id="note#{s.index}" value="#{hit.note}" required="true"/>')),
  branch: search('<c:if test="#{stock.chosen != null}"><h:inputText id="note0" value="#{stock.chosen.note}"/></c:if>'),
  actions: search(hits(take)),
  byParameter: `<f:metadata><f:viewParam name="q" value="#{stock.query}"/></f:metadata>${search(hits(take))}`,
};
const app = await serveApp(t, {
  ...Object.fromEntries(Object.entries(BODIES).map(([name, body]) => [`${name}.xhtml`, page(body)])),
  'WEB-INF/part.xhtml': fragment(remember),
  'WEB-INF/beans/stock.js': STOCK,
});
const open = (name, query = '') => app.visitor().open(`/${name}.xhtml${query}`);

t.test('a choice that is only replayed does not run its c:set', async (t) => {
  for (const name of Object.keys(CHOICES)) {
    const reply = await (await open(name, '?a=north')).submit('f:next');
    t.equal(reply.text('out'), 'north', name);
  }
});

t.test('a choice that still holds runs all of them before the action', async (t) => {
  t.equal((await (await open('holds')).submit('f:go')).text('out'), 'took 2');
});

t.test('a field whose record is gone is left out, and the rest of the form goes on', async (t) => {
  for (const name of ['fields', 'branch']) {
    const first = await (await open(name)).submit('f:find', { 'f:word': 'oak' });
    const second = await first.submit('f:find', { 'f:word': 'pine', 'f:note0': '' });
    t.strictSame([second.status, second.text('f:m'), second.attribute('f:note0', 'value')], [200, '', 'pine 1'], name);
  }
});

t.test('an action whose item is gone does not run, and the person is told', async (t) => {
  const first = await (await open('actions')).submit('f:find', { 'f:word': 'oak' });
  const reply = await first.submit('f:take1', { 'f:word': 'typed' });
  t.strictSame([reply.text('out'), reply.attribute('f:word', 'value')], ['', 'typed']);
  t.match(reply.text('f:m'), /no longer/);
  t.match((await first.ajax('f:ajax1')).body, /row-gone/);
});

t.test('a list that a view parameter brings back serves its actions', async (t) => {
  t.equal((await (await open('byParameter', '?q=oak')).submit('f:take1')).text('out'), 'took oak 2');
});
