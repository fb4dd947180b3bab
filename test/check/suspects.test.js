import t from 'tap';
import { composite, fragment, page, serveApp } from '../support/application.js';
import { check, lines } from './support.js';

const BEAN = { 'WEB-INF/beans/cart.js': `export default class { name = ''; open = true; items = [1]; }` };

t.test('tags that run, but not as they were meant', async (t) => {
  const body = lines(
    '<h:outputText value="hidden" rendered="#{cart.open} "/>',
    '<h:outputText value="hidden" rendered="cart.open"/>',
    '<h:form><h:inputText value="#{cart.name}" disabled="disabled"/>',
    '<h:inputText value=" #{cart.name}"/></h:form>',
    '<ui:repeat value="#{cart.items}" var="#{cart}"/>',
    '<h:dataTable value="#{cart.items}"><h:outputText value="hidden"/>',
    '<h:column><f:facet name="heder">hidden</f:facet></h:column></h:dataTable>',
    '<f:viewParam name="name" value="#{cart.name}"/>',
    '<f:viewAction action="index"/>',
  );
  const files = { ...BEAN, 'index.xhtml': page(`${body}#{cart.name}`) };
  const shown = await (await serveApp(t, files)).visitor().open('/?name=hidden');
  t.strictSame([shown.status, shown.text()], [200, ''], 'nothing tells of them at run time');

  const { of, at } = await check(t, files);
  t.strictSame(of('index.xhtml'), [
    ...[2, 3, 4, 5, 6].map((line) => `${line} warning bad-attribute`),
    ...[7, 8, 9, 10].map((line) => `${line} warning misplaced-tag`),
  ]);
  t.match(at('index.xhtml', 8).message, 'Did you mean header?');
  t.match(at('index.xhtml', 9).message, 'outside f:metadata');
});

t.test('what only looks like them is left alone', async (t) => {
  const { findings } = await check(t, {
    ...BEAN,
    'resources/my/name.xhtml': composite('<cc:attribute name="required"/>', '#{cc.attrs.required} #{cc.attrs.other}'),
    'index.xhtml': page(`<f:metadata><f:viewParam name="name" value="#{cart.name}"/></f:metadata><h:form>
      <h:inputText value="Dear #{cart.name}" readonly="TRUE"/><my:name required="always"/>
      <input type="text" faces:value="#{cart.name}" required="required"/>
      <h:dataTable value="#{cart.items}"><f:facet name="caption"><h:outputText value="All"/></f:facet>
        <h:outputStylesheet>td {}</h:outputStylesheet><c:if test="#{cart.open}"><h:column/></c:if></h:dataTable></h:form>`),
  });
  t.strictSame(findings, []);
});

t.test('a composite reads nearly the attribute that it declares', async (t) => {
  const file = 'resources/my/field.xhtml';
  const { findings } = await check(t, { [file]: composite('<cc:attribute name="label"/>', '#{cc.attrs.lable}') });
  t.match(findings, [{ file, severity: 'warning', code: 'unknown-attribute', message: 'Did you mean label?' }]);
});

t.test('modules that are not the beans that they were meant to be', async (t) => {
  const { findings, at } = await check(t, {
    'WEB-INF/beans/flash.js': 'export default class {}',
    'WEB-INF/beans/my-cart.js': 'export default class {}',
    'WEB-INF/beans/short.ts': `export default class {\n  scope = 'view';\n}`,
    'WEB-INF/beans/search.ts': `export default class { static readonly scope = 'view'; scope = 'session'; }`,
    'WEB-INF/beans/typed.js': `export default class {\n  static types = { cuont: 'integer' };\n  count = 0;\n}`,
    'WEB-INF/beans/named.js': 'export class Named {}',
    'WEB-INF/beans/shop/deep.js': 'export default class {}',
    'index.xhtml': page(lines('#{named.a}', '#{deep.a}')),
  });
  t.strictSame(
    findings
      .filter(({ code }) => code === 'bad-module')
      .map(({ file, line, severity }) => `${file}:${line} ${severity}`),
    ['flash.js:1', 'my-cart.js:1', 'short.ts:2', 'typed.js:2'].map((place) => `WEB-INF/beans/${place} warning`),
  );
  t.match(at('index.xhtml', 2).message, 'named.js has no default export');
  t.match(at('index.xhtml', 3).message, 'deep.js must lie directly in /WEB-INF/beans');
});

t.test('a folder that is not the web root', async (t) => {
  t.match((await check(t, { 'notes.txt': '' })).findings, [{ severity: 'error', message: 'has no views' }]);
  const files = { 'web/index.xhtml': page(''), 'web/WEB-INF/layout.xhtml': page('') };
  t.match((await check(t, files)).findings, [{ severity: 'warning', message: 'there is one in web.' }]);
  const app = await serveApp(t, files);
  t.match(app.logs[0], { code: 'bad-setting', msg: 'there is one in web.' });
  t.equal((await app.visitor().open('/web/WEB-INF/layout.xhtml')).status, 404);
});

t.test('this: names the library of the composite, wherever that lies', async (t) => {
  const image = (name) => `<img src="#{resource['this:${name}.svg']}"/>`;
  const { findings } = await check(t, {
    'resources/my/inner/a.xhtml': composite('', `${image('a')}<ui:include src="/WEB-INF/part.xhtml"/>\n${image('b')}`),
    'resources/my/inner/a.svg': '',
    'resources/old/1_0/b.xhtml': composite('', image('b')),
    'resources/old/1_0/b.svg': '',
    'WEB-INF/part.xhtml': fragment(image('a')),
    'index.xhtml': page('<in:a xmlns:in="jakarta.faces.composite/my/inner"/>'),
  });
  t.strictSame(
    findings.map(({ file, line, code }) => [file, line, code]),
    [['resources/my/inner/a.xhtml', 2, 'missing-resource']],
  );
});

t.test('a namespace that mixes generations is no third-party library', async (t) => {
  const meant = {
    'https://jakarta.faces.html': 'jakarta.faces.html',
    'http://xmlns.jakarta.ee/jsf/core': 'jakarta.faces.core',
    'http://jakarta.ee/jsp/jstl/core': 'jakarta.tags.core',
    'http://jakarta.faces.composite/my': 'jakarta.faces.composite/my',
  };
  const others = ['jakarta.tags.fmt', 'http://richfaces.org/html'];
  const body = lines(...[...Object.keys(meant), ...others].map((namespace) => `<x:a xmlns:x="${namespace}"/>`));
  const { findings } = await check(t, { 'index.xhtml': page(body) });
  t.strictSame(
    findings.map(({ severity, message }) => [severity, /Did you mean (.*)\?/.exec(message)?.[1]]),
    [...Object.values(meant).map((near) => ['error', near]), ...others.map(() => ['warning', undefined])],
  );
});
