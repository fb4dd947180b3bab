/** Pages that are unusual or sloppy, and that Mojarra serves. */
import t from 'tap';
import { composite, fragment, NAMESPACES, page, serveApp } from '../support/application.js';

const BODIES = {
  included: '<ui:include src="/WEB-INF/part.xhtml"><ui:param name="when" value="noon"/></ui:include>',
  computed: '<h:form id="f"><my:bar id="bar" action="#{log.run}"/></h:form><p id="out">#{log.text}</p>',
  component: `<h:form id="f"><h:panelGroup id="g" styleClass="wide"><c:if test="#{component.id eq 'g'}">
    <c:set var="seen" value="#{component.clientId} #{component.parent.id} #{component.styleClass}" scope="request"/>
    </c:if></h:panelGroup></h:form><p id="out">#{seen}</p>`,
  backed: '<my:gauge/><p id="out">#{made}</p>',
  literalRule: '<h:form id="f"><my:field id="x"/><h:commandButton id="go" action="#{log.run}"/></h:form>#{log.text}',
  aborted: `<h:form id="f"><h:inputText id="in" valueChangeListener="#{log.abort}"/>
    <f:event type="preRenderView" listener="#{log.abort}"/>
    <h:commandButton id="stopped" actionListener="#{log.abort}" action="#{log.run}"/>
    <h:commandButton id="go" action="#{log.run}"/></h:form><p id="out">#{log.text}</p>`,
  nullParameter:
    '<h:form id="f"><h:commandLink id="go"><f:param name="genre" value="#{null}"/></h:commandLink></h:form>',
  start: '<h:link id="own" outcome="start"/><h:link id="other" outcome="backed"/>',
  offer: 'House offer',
  started: '<my:starter/>',
  inherits: '<ui:include src="/WEB-INF/berth.xhtml"/>',
  foreign: `<h:form id="f" xmlns:kit="http://example.org/kit"><kit:box listener="#{log.run}" action="#{log.run()}">#{log.text}<f:validateLength maximum="2"/><f:ajax render="@form"/>
    <c:if test="true"><f:convertNumber/></c:if><f:facet name="header">Title</f:facet></kit:box>
    <kit:table><h:outputText id="a"/></kit:table><kit:table><h:outputText id="a"/></kit:table></h:form>`,
  ownTag: '<own:badge xmlns:own="jakarta.faces.component" text="New"/>',
  tagFile: '<port:notice xmlns:port="urn:port"/>',
  listener:
    '<h:form id="f"><h:commandButton id="go"><f:actionListener type="jakarta.samples.Bell"/></h:commandButton></h:form>#{heard}',
};
const app = await serveApp(t, {
  ...Object.fromEntries(Object.entries(BODIES).map(([name, body]) => [`${name}.xhtml`, page(body)])),
  'WEB-INF/part.xhtml': composite('<cc:attribute name="a"/>', 'At #{when}<cc:insertChildren/>')
    .replace(/<html [^>]*/, `<div ${NAMESPACES}`)
    .replace('</html>', '</div>'),
  'resources/my/bar.xhtml': composite(
    `<c:choose><c:when test="#{empty param.off}"><cc:attribute name="action" targets="ok"/></c:when></c:choose>
    <c:forEach items="#{['a', 'b']}" var="n"><cc:attribute name="#{n}" default="#{n}!"/></c:forEach>`,
    '<h:commandButton id="ok" value="#{cc.attrs.a}#{cc.attrs.b}"/>',
  ),
  'resources/my/gauge.xhtml': composite('', '<meter/>'),
  'resources/my/gauge.js': `export default class {
    constructor(context) { this.context = context; }
    init() { this.context.requestScope.set('made', 'once'); }
  }`,
  'resources/my/field.xhtml': composite(
    '<cc:attribute name="rule" default="null" method-signature="void rule(a.A, b.B, c.C)"/>',
    '<h:inputText id="text" validator="#{cc.attrs.rule}"/>',
  ),
  'contracts/partner/offer.xhtml': page(
    '<h:form id="f">Partner offer<h:commandButton id="go" action="extra"/></h:form>',
  ),
  'WEB-INF/components/Badge.js': `export default class {
    static attributes = { text: {} };
    encode(context, component, writer) { writer.root('mark', {}, component.getAttribute('text')); }
  }`,
  'WEB-INF/port.taglib.xml': `<facelet-taglib><namespace>urn:port</namespace><tag><tag-name>notice</tag-name>
    <source>notice.xhtml</source><attribute><name>urgent</name><required>true</required></attribute></tag></facelet-taglib>`,
  'WEB-INF/notice.xhtml': fragment("#{urgent ? 'loud' : 'quiet'}"),
  'WEB-INF/listeners/Bell.js':
    "export default { processAction: (event, context) => context.requestScope.set('heard', 'ring') };",
  'WEB-INF/berth.xhtml': `<b>#{fn:toUpperCase('quay')}</b>`,
  'resources/my/starter.xhtml': composite('', '<f:event type="preRenderView" listener="#{cc.init}"/>#{cc.runs}'),
  'resources/my/starter.js': 'export default class { runs = 0; init() { this.runs++; } }',
  'contracts/partner/extra.xhtml': page('Partner extra'),
  'contracts/partner/frame.xhtml': fragment('<ui:insert/>'),
  'WEB-INF/web.xml': `<web-app><servlet><servlet-name>f</servlet-name><servlet-class>jakarta.faces.webapp.FacesServlet</servlet-class></servlet>
    <servlet-mapping><servlet-name>f</servlet-name><url-pattern>/start</url-pattern><url-pattern>*.jsf</url-pattern></servlet-mapping></web-app>`,
  'WEB-INF/beans/log.js': `class AbortProcessingException extends Error {}
    export default class {
      text = '';
      run() { this.text += 'ran '; }
      abort() { this.text += 'stop '; throw new AbortProcessingException(); }
    }`,
});
const open = (name, query = '') => app.visitor().open(`/${name}.xhtml${query}`);

t.test('an included file may have the sections of a composite', async (t) => {
  t.equal((await open('included')).text(), 'At noon');
});

t.test('build-time tags decide what an interface declares', async (t) => {
  const shown = await open('computed');
  t.equal(shown.attribute('f:bar:ok', 'value'), 'a!b!');
  t.equal((await shown.submit('f:bar:ok')).text('out'), 'ran');
  t.equal((await (await open('computed', '?off=1')).submit('f:bar:ok')).text('out'), '');
});

t.test('for a build-time tag, `component` is the one around it', async (t) => {
  t.equal((await open('component')).text('out'), 'f:g f wide');
});

t.test('a backing class is made although no expression names it', async (t) => {
  t.equal((await open('backed')).text('out'), 'once');
});

t.test("a composite that calls its backing object's init has it run once", async (t) => {
  t.equal((await open('started')).text(), '1');
});

t.test("plain text in a composite's method attribute is no validator's id", async (t) => {
  t.equal((await (await open('literalRule')).submit('f:go', { 'f:x:text': 'a' })).text(), 'ran');
});

t.test('AbortProcessingException stops one event, and no other', async (t) => {
  const shown = await open('aborted');
  t.equal((await shown.submit('f:stopped')).text('out'), 'stop stop');
  t.equal((await shown.submit('f:go', { 'f:in': 'new' })).text('out'), 'stop ran stop');
});

t.test('a command sends a null parameter as empty text', async (t) => {
  t.equal(JSON.parse((await open('nullParameter')).attribute('f:go', 'data-faces-submit')).genre, '');
});

t.test('from an exact mapping, other views have their wildcard address', async (t) => {
  const shown = await app.visitor().open('/start');
  t.strictSame([shown.attribute('own', 'href'), shown.attribute('other', 'href')], ['/start', '/backed.jsf']);
});

t.test('a contract replaces and adds whole views, but its templates get no address', async (t) => {
  const shown = await open('offer');
  t.strictSame([shown.text(), shown.attribute('f', 'action')], ['Partner offer', '/offer.xhtml']);
  t.equal((await shown.submit('f:go')).text(), 'Partner extra');
  t.equal((await open('frame')).status, 404);
});

t.test('a component needs no tag library in the namespace jakarta.faces.component', async (t) => {
  t.equal((await open('ownTag')).text(), 'New');
});

t.test('a tag file is built without an attribute that its library requires, with a warning', async (t) => {
  t.equal((await open('tagFile')).text(), 'quiet');
  t.ok(
    app.application.compiled.warnings.some(
      ({ code, message }) => code === 'missing-attribute' && /urgent/.test(message),
    ),
  );
});

t.test("a class in a package of jakarta's can have a stand-in", async (t) => {
  t.equal((await (await open('listener')).submit('f:go')).text(), 'ring');
});

t.test('an included file may use the function prefixes of the page around it', async (t) => {
  t.match((await open('inherits')).body, '<b>QUAY</b>');
});

t.test('the tags inside a foreign element are not taken by the component around it', async (t) => {
  const reply = await open('foreign');
  t.strictSame([reply.text(), reply.attribute('f', 'data-faces-ajax')], ['Title', undefined]);
});
