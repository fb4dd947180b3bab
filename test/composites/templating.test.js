import t from 'tap';
import { composite, fragment, NAMESPACES, page, serveApp } from '../support/application.js';

const form = (content) =>
  page(`<h:form id="f">${content}<h:commandButton id="go"/></h:form><p id="out">#{shared.log}</p>`);

const { visitor, application } = await serveApp(t, {
  'WEB-INF/beans/shared.js': `export default class {
    static scope = 'application';
    shown = true; part = 'one'; keys = ['a', 'b']; values = {}; words = ['x', 'y']; wide = true;
    rows = [{ name: 'r0' }, { name: 'r1' }];
    get log() { return JSON.stringify(this.values); }
  }`,
  'WEB-INF/old.taglib.xml': `<!DOCTYPE facelet-taglib PUBLIC "-//Sun Microsystems, Inc.//DTD Facelet Taglib 1.0//EN" "facelet-taglib_1_0.dtd">
    <facelet-taglib><namespace>urn:old</namespace><tag><tag-name>swap</tag-name><source>swap.xhtml</source></tag></facelet-taglib>`,
  'WEB-INF/swap.xhtml': fragment('#{a}#{b}'),
  'WEB-INF/one.xhtml': fragment(`<h:inputText id="in" value="#{shared.values.one}"/>`),
  'WEB-INF/two.xhtml': fragment(`<h:inputText id="in" value="#{shared.values.two}"/>`),
  'WEB-INF/secret.properties': 'password=x',
  'WEB-INF/typed.xhtml': `<!DOCTYPE html><html ${NAMESPACES}><body><ui:insert/></body></html>`,
  'resources/my/column.xhtml': composite(
    '<cc:attribute name="title"/><cc:attribute name="value"/>',
    `<h:column><f:facet name="header"><h:commandButton id="sort" value="#{cc.attrs.title}" action="#{shared.values.put('sorted', cc.attrs.title)}"/></f:facet>
     <h:inputText id="in" value="#{cc.attrs.value}"/></h:column>`,
  ),
  'if.xhtml': form('<c:if test="#{shared.shown}"><h:inputText id="in" value="#{shared.values.kept}"/></c:if>'),
  'keys.xhtml': form(
    '<c:forEach items="#{shared.keys}" var="key" varStatus="s"><h:inputText id="in#{s.index}" value="#{shared.values[key]}"/></c:forEach>',
  ),
  'words.xhtml': form(
    '<c:forEach items="#{shared.words}" var="word"><h:inputText id="in" value="#{word}"/></c:forEach>',
  ),
  'part.xhtml': form('<ui:include src="/WEB-INF/#{shared.part}.xhtml"/>'),
  'named.xhtml': page('<ui:include src="#{param.file}"/>'),
  'old.xhtml': page(
    `<c:set var="a" value="1"/><c:set var="b" value="2"/><o:swap xmlns:o="urn:old" a="#{b}" b="#{a}"/>#{a}#{b}`,
  ),
  'counted.xhtml': page(
    '<c:forEach begin="1" end="#{param.n}" step="2" var="n">#{n};</c:forEach><ui:repeat begin="3" end="1" var="n">#{n},</ui:repeat>',
  ),
  'decorated.xhtml': `<ui:decorate ${NAMESPACES} template="/WEB-INF/typed.xhtml">x</ui:decorate>`,
  'columns.xhtml': form(`<h:dataTable id="t" value="#{shared.rows}" var="row">
    <my:column id="a" title="Name" value="#{row.name}"/><my:column id="b" title="Note" value="#{row.note}" rendered="#{shared.wide}"/></h:dataTable>`),
});
const shared = application.services.applicationScope.bean(application.services.beans.get('shared'));
t.beforeEach(() => Object.assign(shared, { values: {} }));

t.test('what was typed under c:if arrives although the test has changed', async (t) => {
  const first = await visitor().open('/if.xhtml');
  shared.shown = false;
  const second = await first.submit('f:go', { 'f:in': 'typed' });
  t.strictSame([shared.values, second.element('f:in')], [{ kept: 'typed' }, undefined]);
});

t.test('what was typed under c:forEach goes to the keys that were shown', async (t) => {
  const first = await visitor().open('/keys.xhtml');
  shared.keys = ['z'];
  const second = await first.submit('f:go', { 'f:in0': '1', 'f:in1': '2' });
  t.strictSame([shared.values, second.element('f:in1')], [{ a: '1', b: '2' }, undefined]);
});

t.test('c:forEach writes into a list of strings, and repeats a literal id only once', async (t) => {
  const first = await visitor().open('/words.xhtml');
  const names = [...first.body.matchAll(/name="(f:[^"]*)" type="text"/g)].map(([, name]) => name);
  t.match(names, ['f:in', /^f:j_id/]);
  await first.submit('f:go', { [names[0]]: 'p', [names[1]]: 'q' });
  t.strictSame(shared.words, ['p', 'q']);
});

t.test('a postback goes to the included file that was shown', async (t) => {
  const first = await visitor().open('/part.xhtml');
  shared.part = 'two';
  await first.submit('f:go', { 'f:in': 'typed' });
  t.strictSame(shared.values, { one: 'typed' });
});

t.test('a name from the request can include only Facelets files', async (t) => {
  for (const file of [
    '/WEB-INF/secret.properties',
    '/WEB-INF/old.taglib.xml',
    '/WEB-INF/beans/shared.js',
    '../../etc/hostname',
  ]) {
    t.equal((await visitor().open(`/named.xhtml?file=${file}`)).status, 500, file);
  }
});

t.test('a tag library in the old form is found, and its attributes are read before any is set', async (t) => {
  t.equal((await visitor().open('/old.xhtml')).text(), '2112');
});

t.test('loops count, but not as far as a request may ask', async (t) => {
  t.equal((await visitor().open('/counted.xhtml?n=5')).text(), '1;3;5;3,2,1,');
  t.equal((await visitor().open('/counted.xhtml?n=2000000000')).status, 500);
});

t.test('a page without a doctype takes that of the file that it decorates', async (t) => {
  t.match((await visitor().open('/decorated.xhtml')).body, /^<!DOCTYPE html>/);
});

t.test('a composite can be a column', async (t) => {
  const first = await visitor().open('/columns.xhtml');
  await first.submit('f:t:b:sort', { 'f:t:1:b:in': 'note' });
  t.match(shared, { values: { sorted: 'Note' }, rows: [{ name: 'r0' }, { name: 'r1', note: 'note' }] });
  const { updates } = await first.ajax('f:t:a:sort', { render: 'f:t:a:sort f:t:1:a:in' });
  t.strictSame([shared.values.sorted, Object.keys(updates).slice(0, 2).sort()], ['Name', ['f:t:1:a:in', 'f:t:a:sort']]);
  shared.wide = false;
  const narrow = await first.submit('f:go', { 'f:t:1:b:in': 'ignored' });
  t.strictSame(
    [shared.rows[1].note, narrow.element('f:t:b:sort'), narrow.attribute('f:t:1:a:in', 'value')],
    ['note', undefined, 'r1'],
  );
});
