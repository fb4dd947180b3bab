import t from 'tap';
import { composite, page, serveApp } from '../support/application.js';

const marked = (tag, attributes = '') =>
  `<h:${tag} ${attributes}><f:event type="preRenderComponent" listener="#{marker.mark}"/></h:${tag}>`;
const app = await serveApp(t, {
  'marks.xhtml': page(`${marked('outputText', 'value="a"')}${marked('outputFormat', 'value="b"')}
    ${marked('panelGroup', 'layout="block"')}${marked('graphicImage')}<h:outputText value="plain"/>`),
  'members.xhtml': page(`<h:form id="f" binding="#{form}"><h:selectBooleanCheckbox id="box" binding="#{box}"/>
    <h:selectManyListbox id="many" binding="#{many}"><f:selectItem itemValue="x"/></h:selectManyListbox>
    <my:text id="town" pt:placeholder="Town"/><h:commandButton id="go"/></h:form>
    <p id="out">#{box.selected} #{box.isSelected()} #{many.selectedValues} #{form.submitted} #{box.family} #{box.rendererType} #{box.inView}</p>`),
  'resources/my/text.xhtml': composite(
    '',
    `<h:outputStylesheet library="this" name="look.css"/>
    <h:inputText id="in"><f:passThroughAttributes value="#{cc.passThroughAttributes}"/></h:inputText>`,
  ),
  'resources/my/text.js': "export default class { static resources = [{ library: 'this', name: 'own.js' }]; }",
  'resources/my/own.js': '',
  'resources/my/look.css': `a { color: #{sessionScope.colour}; top: #{marker.top}; left: #{a['b}; right: #{1 + 1}; }`,
  'colour.xhtml': page('<c:set var="colour" value="teal" scope="session"/>'),
  'WEB-INF/beans/marker.js': `export default class {
    top = '1px';
    mark({ component }) {
      component.setAttribute('styleClass', 'late');
      component.setAttribute('url', '/x.png');
      component.setAttribute('pt:data-x', '"');
    }
  }`,
});

t.test('what code sets is rendered, also where the tag had no element', async (t) => {
  const { elements } = await app.visitor().open('/marks.xhtml');
  const late = elements.filter(({ attrs }) => attrs.some(({ value }) => value === 'late'));
  t.strictSame(
    late.map(({ tagName }) => tagName),
    ['span', 'span', 'div', 'img'],
  );
  t.ok(late.every(({ attrs }) => attrs.some(({ name, value }) => name === 'data-x' && value === '"')));
  t.ok(late[3].attrs.some(({ value }) => value === '/x.png'));
  t.equal(elements.filter(({ tagName }) => tagName === 'span').length, 2);
});

t.test('a component has the members of its Java class', async (t) => {
  const first = await app.visitor().open('/members.xhtml');
  const kind = 'jakarta.faces.SelectBoolean jakarta.faces.Checkbox true';
  t.equal(first.text('out'), `false false false ${kind}`);
  t.equal((await first.submit('f:go', { 'f:box': 'on', 'f:many': 'x' })).text('out'), `true true [x] true ${kind}`);
  t.equal(first.attribute('f:town:in', 'placeholder'), 'Town');
});

t.test("a composite's stylesheet may read scopes, and its mistakes fail neither it nor the page", async (t) => {
  const visitor = app.visitor();
  await visitor.open('/colour.xhtml');
  const { body } = await visitor.open('/members.xhtml');
  t.match(body, /own\.js[^"]*ln=my/);
  const address = /href="([^"]*look[^"]*)"/.exec(body)[1].replaceAll('&amp;', '&');
  const sheet = await visitor.open(address);
  t.equal(sheet.body, "a { color: teal; top: 1px; left: #{a['b}; right: 2; }");
  t.equal(sheet.headers.get('cache-control'), 'no-store');
  t.match((await app.visitor().open(address)).body, 'color: ;', 'another visitor has another session');
});
