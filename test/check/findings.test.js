import t from 'tap';
import { composite, fragment, NAMESPACES, page, serveApp } from '../support/application.js';
import { check, lines } from './support.js';

const CART = `
  class Base { inherited = 1; }
  export default class Cart extends Base {
    name = ''; items: unknown[] = []; later?: number; #hidden = 1;
    constructor(private readonly context: unknown) { super(); throw new Error('check must not make a bean'); }
    init() { (this as any).loaded = true; this.assigned = 1; }
    get total() { return 0; }
    getLegacy() { return 0; }
    save() {}
  }`;

const layout = `<html ${NAMESPACES}><h:head/><h:body><h:form id="f"><ui:insert name="content"/></h:form></h:body></html>`;

t.test('one page gets every finding, although it cannot be parsed', async (t) => {
  const body = lines(
    '<h:inputTxt id="typo"><f:ajax/><p>#{cart.nmae}</p></h:inputTxt>',
    '<h:outputText valeu="x" colour="red"/>',
    '<c:if test="#{cart.total +}"><ui:include src="gone.xhtml"/></c:if>',
    '<h:outputScript library="js" name="ap.js"/>',
    '<img src="#{resource[\'js:none.png\']}"/>',
    '<h:message/>',
    '<my:card/>',
    '<h:outputText id="a"/><h:outputText id="a"/>',
    '<h:form id="f"><h:form/>',
    '<h:commandButton action="#{cart.sav}"/>',
    '<h:commandButton action="dnoe"/><h:commandButton action="stay"/>',
    '</h:form><h:commandButton action="#{cart.save}"/>',
    '<h:inputText value="#{cart.name}"/>',
    '<h:link outcome="nowhere"/>',
    '#{crat.name} #{other.name}',
    '<f:loadBundle basename="text" var="msg"/>#{msg.title}',
    '#{cart.save} #{cart.hidden}',
  );
  const { of, at } = await check(t, {
    'index.xhtml': page(body),
    'done.xhtml': page(''),
    'resources/js/app.js': '',
    'resources/my/card.xhtml': composite(
      '<cc:attribute name="title" required="true"/><cc:facet name="head" required="true"/>',
      '',
    ),
    'WEB-INF/classes/texts.properties': 'title=x',
    'WEB-INF/beans/cart.ts': CART,
  });
  t.strictSame(of('index.xhtml'), [
    '2 error unknown-tag',
    '2 error unknown-property',
    '3 warning unknown-attribute',
    '3 warning unknown-attribute',
    '4 error bad-expression',
    '4 error missing-file',
    '5 warning missing-resource',
    '6 warning missing-resource',
    '7 error missing-attribute',
    '8 error missing-attribute',
    '8 error missing-facet',
    '9 error duplicate-id',
    '10 warning nested-form',
    '11 error unknown-method',
    '12 error unknown-outcome',
    '12 warning unknown-outcome',
    '13 error outside-form',
    '14 warning outside-form',
    '15 error unknown-outcome',
    '16 error unknown-bean',
    '16 warning unknown-bean',
    '17 error unknown-bundle',
    '18 error unknown-property',
    '18 error unknown-property',
  ]);
  const meant = {
    2: 'h:inputText',
    3: 'value',
    5: 'js/app.js',
    11: 'save',
    12: 'done',
    16: 'cart',
    17: 'texts',
    18: 'save()',
  };
  for (const [line, near] of Object.entries(meant))
    t.match(at('index.xhtml', Number(line)).message, `Did you mean ${near}?`);
  t.equal(at('index.xhtml', 11).column, 33, 'the caret is under the member');
  t.equal(at('index.xhtml', 18).column, 8, 'also in markup');
});

t.test('targets, definitions and build-time tags', async (t) => {
  const { of, at } = await check(t, {
    'index.xhtml': fragment(
      lines(
        '<ui:define name="contnet"/>',
        '<ui:define name="content"><f:subview id="box"><h:outputText id="out"/></f:subview>',
        '<h:commandButton><f:ajax render="out"/></h:commandButton>',
        '<h:message for="nothing"/><h:outputLabel for="plain"/><input id="plain"/>',
        '<ui:repeat value="#{[1]}" var="n"><c:if test="#{n > 0}"/>',
        '<ui:include src="/part.xhtml"><ui:param name="row" value="#{n}"/></ui:include></ui:repeat>',
        '#{n}',
        '<h:outputText id="x"/><c:if test="#{param.a}"><h:outputText id="x"/></c:if></ui:define>',
      ),
      'template="/layout.xhtml"',
    ),
    'misspelt.xhtml': fragment('<ui:define name="contnet"/>', 'template="/layout.xhtml"'),
    'lost.xhtml': fragment('<ui:define name="content"/>', 'template="/layuot.xhtml"'),
    'keyword.xhtml': page('<h:form><h:commandButton><f:ajax render="@from"/></h:commandButton></h:form>'),
    'part.xhtml': fragment('<c:if test="#{row.ok}"/>'),
    'layout.xhtml': layout,
  });
  t.strictSame(of('index.xhtml'), [
    '1 warning unused-define',
    '3 error missing-target',
    '4 warning missing-target',
    '5 warning build-time-variable',
    '7 warning unknown-bean',
    '8 warning duplicate-id',
  ]);
  t.match(at('index.xhtml', 3).message, 'Did you mean :f:box:out?');
  t.match(at('index.xhtml', 7).message, 'The ui:repeat in line 5');
  t.match(at('misspelt.xhtml', 1).message, 'Did you mean content?');
  t.strictSame(of('keyword.xhtml'), ['2 error bad-search-expression']);
  t.strictSame(of('lost.xhtml'), ['1 error missing-file']);
  t.strictSame(of('part.xhtml'), ['1 warning build-time-variable'], 'through a parameter');
});

const VALID = {
  'index.xhtml': fragment(
    `<ui:param name="title" value="x"/><ui:define name="content">
      <f:loadBundle basename="texts" var="msg"/><c:set var="alias" value="#{cart}"/><c:set var="kept" value="1" scope="view"/>
      #{title} #{msg.a} #{alias.name} #{kept} #{box.id} #{typed} #{fromCode} #{Math.abs(1)} #{param.q} #{[1].stream().map(x -> x).toList()}
      #{open.anything}<f:importConstants type="com.shop.Size"/>#{Size.BIG}
      <h:panelGroup binding="#{box}"/><h:inputText value="#{typed}"/>
      <ui:repeat value="#{cart.items}" var="cart" varStatus="s" rowKey="#{cart.id}">#{cart.other} #{s.index}
        <ui:include src="part.xhtml"><ui:param name="label" value="x"/></ui:include>
      </ui:repeat>
      <c:forEach items="#{[1]}" var="n"><c:if test="#{n > 0}"/></c:forEach>
      <h:commandButton action="home"/><h:link outcome="/index?a=1"/><my:field go="#{open.go}"/>
      <c:catch><ui:include src="optional.xhtml"/></c:catch>
      <svg xmlns="http://www.w3.org/2000/svg" xmlns:s="http://www.w3.org/2000/svg"><s:g/></svg>
    </ui:define>`,
    'template="layout.xhtml"',
  ),
  'members.xhtml': page(
    '#{cart.name} #{cart.later} #{cart.total} #{cart.legacy} #{cart.getName()} #{cart.inherited} #{cart.assigned} #{cart.context}',
  ),
  'branches.xhtml': page(
    `<c:choose><c:when test="#{param.a}"><h:form id="f"><h:inputText id="i"/></h:form></c:when>
     <c:otherwise><h:form id="f"><h:inputText id="i"/><h:message for="i"/></h:form></c:otherwise></c:choose>
     <h:commandButton type="button" onclick="go()"/><f:subview/>`,
  ),
  'layout.xhtml': layout,
  'part.xhtml': fragment('#{label} #{s.first}<h:inputText><f:ajax render="@form"/></h:inputText>'),
  'validator.xhtml': fragment('<f:ajax/>'),
  'uses-validator.xhtml': page('<h:form><h:inputText><ui:include src="validator.xhtml"/></h:inputText></h:form>'),
  'chosen-by-request.xhtml': fragment(
    '<h:commandButton action="#{cart.save}"><f:ajax render="@form :menu"/></h:commandButton>',
  ),
  'resources/my/field.xhtml': composite('<cc:attribute name="label"/>', '#{cc.attrs.label}'),
  'WEB-INF/classes/texts.properties': 'a=b',
  'WEB-INF/constants/Size.js': 'export default { BIG: 1 };',
  'WEB-INF/beans/cart.ts': CART,
  'WEB-INF/beans/open.js': `export default class { constructor(c) { Object.assign(this, c); c.requestScope.set('fromCode', 1); } }`,
  'WEB-INF/faces-config.xml': `<faces-config><navigation-rule><navigation-case><from-outcome>home</from-outcome>
    <to-view-id>/index.xhtml</to-view-id></navigation-case></navigation-rule></faces-config>`,
};

t.test('valid pages have no findings, and fragments are judged where they are used', async (t) => {
  t.strictSame((await check(t, VALID)).findings, []);
  const { logs } = await serveApp(t, VALID, { strict: true });
  t.strictSame(
    logs.filter(({ level }) => level >= 40),
    [],
    'nor at boot',
  );
});

t.test('files that no view uses are checked', async (t) => {
  const twice = '<h:outputText id="a"/><h:outputText id="a"/>';
  const { of } = await check(t, {
    'WEB-INF/unused.xhtml': fragment(lines(twice, '<h:nothing/>', '<h:inputText/>')),
    'WEB-INF/broken.xhtml': '<html>\n<p></html>',
    'WEB-INF/tags/tag.xhtml': fragment('#{parameter.name}<h:inputText><f:converter converterId="none"/></h:inputText>'),
    'WEB-INF/a.taglib.xml':
      '<facelet-taglib><namespace>urn:a</namespace><tag><tag-name>t</tag-name><source>tags/tag.xhtml</source></tag></facelet-taglib>',
    'resources/my/unused.xhtml': composite('<cc:attribute name="a" required="true"/>', twice),
    'resources/my/hollow.xhtml': `<html ${NAMESPACES}><cc:interface/></html>`,
    'a.xhtml': page('<ui:include src="b.xhtml"/>'),
    'b.xhtml': fragment('<ui:include src="a.xhtml"/>'),
  });
  t.strictSame(of('WEB-INF/unused.xhtml'), ['1 warning duplicate-id', '2 error unknown-tag']);
  t.strictSame(of('WEB-INF/broken.xhtml'), ['2 error bad-xml']);
  t.strictSame(of('WEB-INF/tags/tag.xhtml'), ['1 error unknown-converter']);
  t.strictSame(of('resources/my/unused.xhtml'), ['1 warning duplicate-id']);
  t.strictSame(of('resources/my/hollow.xhtml'), ['1 error bad-composite']);
  t.match([...of('a.xhtml'), ...of('b.xhtml')], [/error endless-recursion/], 'files that only use each other too');
});

t.test('broken configuration and beans hide nothing else', async (t) => {
  const { of } = await check(t, {
    'WEB-INF/web.xml': '<web-app><oops></web-app>',
    'WEB-INF/faces-config.xml': `<faces-config><navigation-rule><navigation-case><from-outcome>a</from-outcome>
      <to-view-id>/gone.xhtml</to-view-id></navigation-case></navigation-rule></faces-config>`,
    'WEB-INF/beans/cart.ts': 'export default class {\n  oops( }',
    'index.xhtml': page('#{cart.anything}<h:nothing/>'),
  });
  t.strictSame(of('WEB-INF/web.xml'), ['1 error bad-xml']);
  t.strictSame(of('WEB-INF/faces-config.xml'), ['1 warning unknown-outcome']);
  t.strictSame(of('WEB-INF/beans/cart.ts'), ['2 error bad-module']);
  t.strictSame(of('index.xhtml'), ['2 error unknown-tag']);
});

t.test('third-party tags are one warning, and a misspelt namespace is an error', async (t) => {
  const files = {
    'index.xhtml': page(
      `<h:form xmlns:p="http://richfaces.org/rich"><p:dataTable var="row">#{row.a}</p:dataTable>
       <p:inputText id="i"><f:validateLength maximum="2"/></p:inputText><h:message for="i"/></h:form>`,
    ),
    'typo.xhtml': '<html xmlns:h="jakarta.faces.htm"><h:body/></html>',
  };
  const { of, at } = await check(t, files);
  t.strictSame(of('index.xhtml'), ['2 warning unknown-namespace']);
  t.match(at('typo.xhtml', 1), { severity: 'error', message: 'Did you mean jakarta.faces.html?' });
  const { logs } = await serveApp(t, files);
  t.match(
    logs.filter(({ msg }) => msg.includes('richfaces')),
    { length: 1, 0: { level: 40, code: 'unknown-namespace' } },
  );
});
