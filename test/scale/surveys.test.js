// What a template contributes alike to many views is checked once. What differs from view to view is still found in each.
import t from 'tap';
import { compileApplication } from '../../dist/load/compile.js';
import { check } from '../check/support.js';
import { composite, fragment, page } from '../support/application.js';
import { makeFolder } from '../support/folder.js';

const client = (content, parameters = '') =>
  fragment(`${parameters}<ui:define name="main">\n${content}</ui:define>`, 'template="/WEB-INF/layout.xhtml"');
const layout = (...lines) => page(`${lines.join('\n')}\n<ui:insert name="main"/>`);

t.test('later surveys leave out what earlier ones have checked', async (t) => {
  const items = Array.from({ length: 50 }, (_, n) => `<h:commandLink value="#{b.name(${n})}"/>`).join('\n');
  const root = makeFolder(t, {
    'WEB-INF/layout.xhtml': layout('<h:form><ui:include src="menu.xhtml"/><my:menu label="#{b.label}"/></h:form>'),
    'WEB-INF/menu.xhtml': fragment(items),
    'resources/my/menu.xhtml': composite('', `${items}<h:outputText value="#{cc.attrs.label}"/>`),
    'a.xhtml': client('A'),
    'b.xhtml': client('B', '<ui:param name="title" value="B"/>'),
  });
  const { sources, pages } = await compileApplication(root, {}, {});
  const tagsOf = (inFull) =>
    pages.compiler.surveyor.survey({ page: sources.read('/b.xhtml'), inFull }).build.view.components;
  t.strictSame(
    tagsOf(false).map(({ tagName }) => tagName),
    ['f:view', 'h:head', 'h:body', 'h:form', 'my:menu'],
  );
  t.equal(tagsOf(true).length, 106);
});

t.test('a shared tag is judged again where it may fare otherwise', async (t) => {
  const pattern = (value) => `<ui:param name="kind" value="${value}"/>`;
  const { of } = await check(t, {
    'WEB-INF/layout.xhtml': layout(
      '<h:form><h:commandButton><f:ajax render=":result"/></h:commandButton></h:form>',
      '<h:link outcome="a"/>',
      '<h:outputText value="1"><f:converter converterId="#{kind}"/></h:outputText>',
      '<h:outputText id="taken"/>',
    ),
    'WEB-INF/field.xhtml': fragment('\n<h:commandButton action="#{view.viewId}"/>'),
    'a.xhtml': client(
      '<h:outputText id="result"/><h:form><ui:include src="/WEB-INF/field.xhtml"/></h:form>',
      pattern('jakarta.faces.Integer'),
    ),
    'b/b.xhtml': client('<h:outputText id="taken"/><ui:include src="/WEB-INF/field.xhtml"/>', pattern('nothing')),
  });
  t.strictSame(of('WEB-INF/layout.xhtml'), [
    '2 warning missing-target',
    '3 error unknown-outcome',
    '4 error unknown-converter',
  ]);
  t.strictSame(of('WEB-INF/field.xhtml'), ['2 error outside-form']);
  t.strictSame(of('b/b.xhtml'), ['2 error duplicate-id']);
});

t.test('nothing is found merely because something was left out', async (t) => {
  const button = '<h:form><h:commandButton><f:ajax render=":box:@child(1)"/></h:commandButton></h:form>';
  const { findings } = await check(t, {
    'WEB-INF/layout.xhtml': layout('<h:panelGroup id="box"><h:outputText/><h:outputText/></h:panelGroup>'),
    'a.xhtml': client(button),
    'b.xhtml': client(button),
  });
  t.strictSame(findings, []);
});

t.test('a mistake in a shared tag counts for every view, warmed or not', async (t) => {
  const root = makeFolder(t, {
    'WEB-INF/layout.xhtml': layout('<h:outputText value="1"><f:converter converterId="nothing"/></h:outputText>'),
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}.xhtml`, client(name)])),
  });
  const { pages, errors } = await compileApplication(root, { maxBuildBytes: 1 }, {});
  t.strictSame(
    [...pages.all()].map((one) => one.errors.length),
    [1, 1, 1],
  );
  t.equal(errors.length, 1);
});
