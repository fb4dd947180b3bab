import t from 'tap';
import { composite, fragment, NAMESPACES, page, serveApp } from '../support/application.js';

const form = (content) => page(`<h:form id="f">${content}<h:commandButton id="go"/></h:form><h:messages id="ms"/>`);
const step = (value) => fragment(`<h:inputText id="i" value="${value}"/><h:inputText id="j"/>`);

const { visitor } = await serveApp(t, {
  'WEB-INF/beans/bean.js': `export default class {
    static scope = 'view'; step = 'a'; first = 'A'; second = 'B'; map = {}; next() { this.step = 'b'; } }`,
  'resources/my/typed.xhtml': composite(
    '<cc:attribute name="n" type="java.lang.Integer"/><cc:attribute name="unset" type="int"/>',
    '<h:inputText id="i" value="#{cc.attrs.n}"/><h:outputText id="o" value="#{cc.attrs.n + 1}[#{cc.attrs.unset}]"/>',
  ),
  'typed.xhtml': form('<my:typed id="own" n="3"/><my:typed id="entry" n="#{bean.map.n}"/>'),
  'resources/my/field.xhtml': composite(
    '<cc:editableValueHolder name="value" targets="i"/>',
    '<c:if test="#{cc.attrs.editable}"><h:inputText id="i"/></c:if>',
  ),
  'field.xhtml': form(`<my:field id="on" editable="true"><f:validateLength for="value" minimum="2"/></my:field>
    <my:field id="off"><f:validateLength for="value" minimum="2"/></my:field>`),
  'resources/my/typo.xhtml': composite('<cc:editableValueHolder name="value" targets="j"/>', '<h:inputText id="i"/>'),
  'typo.xhtml': form('<my:typo><f:validateLength for="value" minimum="2"/></my:typo>'),
  'resources/my/button.xhtml': composite(
    '<cc:clientBehavior name="go" event="action" targets="#{cc.clientId}:b"/>',
    '<h:panelGroup id="g"><h:commandButton id="b"/></h:panelGroup><h:outputText id="inner"/>',
  ),
  'button.xhtml': form('<my:button id="c"><f:ajax event="go" render="@parent @composite inner go"/></my:button>'),
  'resources/my/dialog.xhtml': composite('', '<h:form id="f"><cc:renderFacet name="body"/></h:form>'),
  'dialog.xhtml': page(`<my:dialog id="d"><f:facet name="body">
    <h:inputText id="i" value="#{bean.first}"/><h:commandButton id="go"/><h:outputText id="o" value="#{bean.first}"/>
    </f:facet></my:dialog>`),
  'WEB-INF/a.xhtml': step('#{bean.first}'),
  'WEB-INF/b.xhtml': step('#{bean.second}'),
  'steps.xhtml': form(`<ui:include src="/WEB-INF/#{bean.step}.xhtml"/><h:inputText id="stays"/>
    <h:commandButton id="next" immediate="true" action="#{bean.next}"/>`),
  'named.xhtml': form(
    '<input type="text" faces:id="a" name="b" faces:value="#{bean.first}"/><p id="o">#{bean.first}</p>',
  ),
  'twice.xhtml': form('<h:outputText id="o"/><h:outputText id="o"/>'),
  'scripts.xhtml': page(`<script><!--\na < 1\n//--></script><h:outputScript id="s"><!-- b //--></h:outputScript>
    <h:outputScript/><h:outputStylesheet/>`),
  'doctype.xhtml': `<!DOCTYPE composition PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "x.dtd">
    <ui:composition ${NAMESPACES}>#{facesContext.resourceLibraryContracts}</ui:composition>`,
});

t.test("an input converts to its attribute's type", async (t) => {
  const first = await visitor().open('/typed.xhtml');
  const second = await first.submit('f:go', { 'f:own:i': '04', 'f:entry:i': '6' });
  t.strictSame([second.text('f:own:o'), second.text('f:entry:o')], ['5[]', '7[]']);
  const third = await second.submit('f:go', { 'f:own:i': 'x', 'f:entry:i': '1.5' });
  t.match(third.text('ms'), /f:own:i.*f:entry:i/);
});

t.test("a holder's target may be under c:if, but must be written", async (t) => {
  const first = await visitor().open('/field.xhtml');
  t.match((await first.submit('f:go', { 'f:on:i': 'x' })).text('ms'), 'f:on:i');
  t.equal((await visitor().open('/typo.xhtml')).status, 500);
});

t.test('keywords in f:ajax on a composite start at its target, and ids in the page first', async (t) => {
  const [{ render }] = JSON.parse((await visitor().open('/button.xhtml')).attribute('f:c:b', 'data-faces-ajax'));
  t.equal(render, 'f:c:g f:c f:c:inner f:go');
});

t.test("a rendered facet is posted with the composite's form", async (t) => {
  const first = await visitor().open('/dialog.xhtml');
  t.equal((await first.submit('d:go', { 'd:i': 'typed' })).text('d:o'), 'typed');
});

t.test('an input does not inherit what was typed into another of the same id', async (t) => {
  const first = await visitor().open('/steps.xhtml');
  const second = await first.submit('f:next', { 'f:i': 'typed', 'f:j': 'typed', 'f:stays': 'typed' });
  t.equal(second.attribute('f:i', 'value'), 'B');
  t.notOk(second.attribute('f:j', 'value'));
  t.equal(second.attribute('f:stays', 'value'), 'typed');
});

t.test('a pass-through input with a name and an id is decoded', async (t) => {
  const first = await visitor().open('/named.xhtml');
  t.equal((await first.submit('f:go', { 'f:b': 'typed' })).text('o'), 'typed');
});

t.test('a page with a form may not repeat an id', async (t) => {
  t.equal((await visitor().open('/twice.xhtml')).status, 500);
});

t.test('scripts lose their hiding comment and their id, and empty ones are not written', async (t) => {
  const { body } = await visitor().open('/scripts.xhtml');
  t.strictSame(body.match(/<(script|style).*?<\/\1>/gs), ['<script>\na < 1\n</script>', '<script> b </script>']);
});

t.test('an XHTML doctype loses its identifiers under any name', async (t) => {
  t.equal((await visitor().open('/doctype.xhtml')).body, '<!DOCTYPE composition>\n[]');
});
