import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { facesConfig } from './support.js';

const FILES = {
  'index.xhtml': page(`<h:form id="f">
    <h:inputText id="text" placeholder="Name" oninput="a()" onpointerdown="b('#{1 + 1}')">inside</h:inputText>
    <h:inputSecret id="secret" placeholder="Word"/><h:inputTextarea id="area" placeholder="Story"/>
    <h:selectOneMenu id="menu" oninvalid="c()"/><h:panelGroup id="group" onanimationend="d()"/>
    <h:commandButton id="locked" readonly="true" action="index?faces-redirect=true"/></h:form>
    <p id="kept"><f:verbatim><b>#{'&lt;'}</b></f:verbatim><f:verbatim rendered="false">no</f:verbatim></p>
    <p id="escaped"><f:verbatim escape="true"><b>#{'&lt;'}</b></f:verbatim></p>
    <h:panelGrid id="grid"/>
    <h:dataTable id="past" value="#{[1]}" first="5"><h:column><f:facet name="header"><h:outputText rendered="false"/></f:facet></h:column></h:dataTable>
    <h:outputLink id="out" value="a b" fragment=" end "><f:param name="q" value="#{null}"/></h:outputLink>
    <h:link id="in"><f:param name="q" value="#{null}"/></h:link>
    <h:button id="image" image="/my picture.png" value="Go"/><h:graphicImage id="none" value="#{null}"/>`),
};
const app = await serveApp(t, FILES);
const shown = await app.visitor().open();
const placeholders = (reply) => ['f:text', 'f:secret', 'f:area'].map((id) => reply.attribute(id, 'placeholder'));

t.test('placeholder is rendered unless the application declares a version before 5.0', async (t) => {
  t.strictSame(placeholders(shown), ['Name', 'Word', 'Story']);
  for (const [version, expected] of [
    ['5.0', ['Name', 'Word', 'Story']],
    ['4.1', [undefined, undefined, undefined]],
  ]) {
    const declared = await serveApp(t, { ...FILES, 'WEB-INF/faces-config.xml': facesConfig('', version) });
    t.strictSame(placeholders(await declared.visitor().open()), expected);
  }
});

t.test('any on* attribute is rendered, without a warning', async (t) => {
  t.strictSame([shown.attribute('f:text', 'oninput'), shown.attribute('f:text', 'onpointerdown')], ['a()', "b('2')"]);
  t.strictSame([shown.attribute('f:menu', 'oninvalid'), shown.attribute('f:group', 'onanimationend')], ['c()', 'd()']);
  t.notOk(app.logs.some(({ code }) => code === 'unknown-attribute'));
});

t.test('f:verbatim', async (t) => {
  t.strictSame([shown.text('kept'), shown.text('escaped')], ['<', '<b><</b>']);
});

t.test('tables without content', async (t) => {
  t.match(shown.body, '<table id="grid"><tbody><tr><td></td></tr></tbody>');
  t.match(
    shown.body,
    '<table id="past"><thead><tr><th scope="col"></th></tr></thead><tbody><tr><td></td></tr></tbody>',
  );
});

t.test('links, images and buttons', async (t) => {
  t.strictSame([shown.attribute('out', 'href'), shown.attribute('in', 'href')], ['a%20b?q=#end', '/index.xhtml']);
  t.strictSame([shown.attribute('image', 'src'), shown.attribute('image', 'value')], ['/my%20picture.png', 'Go']);
  t.equal(shown.attribute('none', 'src'), '');
  t.equal((await shown.submit('f:locked')).status, 200, 'a read-only button runs no action');
  t.notMatch(shown.body, 'inside');
});
