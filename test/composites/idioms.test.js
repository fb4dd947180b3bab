import t from 'tap';
import { composite, fragment, page, serveApp } from '../support/application.js';

const TAGS = 'xmlns:t="urn:t"';
const decorate = (content) => `<ui:decorate template="/WEB-INF/layout.xhtml">${content}</ui:decorate>`;

/** By what it shows: the page's body, the text that it gives, and the implementation of its own composite `X`. */
const CASES = {
  'cc.attrs is a map': [
    '<X a="1" b="#{data.word}"/>',
    'true true false 3 a=1;b=W;d=D;',
    `#{cc.attrs.containsKey('a')} #{cc.attrs.containsKey('d')} #{cc.attrs.containsKey('absent')} #{cc.attrs.size()}
     #{''}<c:forEach items="#{cc.attrs.keySet().stream().sorted().toList()}" var="k">#{k}=#{cc.attrs.get(k)};</c:forEach>`,
  ],
  'cc.attrs has entries': ['<X a="1"/>', 'd=D;a=1;', '<ui:repeat value="#{cc.attrs}" var="e">#{e};</ui:repeat>'],
  "cc.attrs gives the component's properties": [
    '<h:panelGroup id="g"><X id="x">a</X></h:panelGroup>',
    'x g g 1 []',
    '#{cc.attrs.clientId} #{cc.attrs.parent.id} #{cc.getParent().id} #{cc.attrs.childCount} [#{cc.parent}]',
  ],
  'an attribute hides the property of its name': ['<X parent="p"/>', 'p', '#{cc.attrs.parent}'],
  "Java's methods": [
    '<X id="x" a="#{data.word}" b="1"><f:facet name="f"><h:outputText id="o"/></f:facet></X>',
    '#{data.word} true o x',
    `#{cc.getValueExpression('a').expressionString} #{empty cc.getValueExpression('b')} #{cc.getFacet('f').id}
     #{''}<h:outputText value="#{component.getCompositeComponentParent(component).id}"/>`,
  ],
  'a facet of several parts has them as children': [
    `<X><f:facet name="two"><h:outputText rendered="false"/> <h:outputText value="b"/></f:facet>
     <f:facet name="text">t</f:facet>child</X>`,
    '2 b true 0',
    '#{cc.facets.two.childCount} #{cc.facets.two.children[1].value} #{cc.facets.two.rendered} #{cc.facets.text.childCount}',
  ],
  'children count inside a wrapping f:ajax': [
    '<X><f:ajax><h:outputText/><h:outputText/></f:ajax></X>',
    '2 2',
    '#{cc.childCount} #{cc.children.size()}',
  ],
  'children have their defaults and ids before they are inserted': [
    '<X id="x"><my:tab id="a"/><my:tab id="b" title="#{data.word}"><f:facet name="icon">i</f:facet></my:tab></X>',
    'Untitled x:in:a;*W x:in:b;',
    `<c:forEach items="#{cc.children}" var="tab"><c:if test="#{not empty tab.facets.icon}">*</c:if>#{tab.attrs.title} #{tab.clientId};</c:forEach>
     <f:subview id="in"><cc:insertChildren/></f:subview>`,
  ],
  'an implementation sees the aliases in its tag, and keeps its own': [
    '<X><ui:param name="p" value="P"/></X>[#{own}]',
    'P[]',
    '#{p}<c:set var="own" value="O"/>',
  ],
  'class is also styleClass': ['<X class="k"/>', 'k k', "#{cc.attrs.styleClass} #{cc.attrs['class']}"],
  'markup counts among the children': [
    '<X>text</X><X>a<h:outputText id="o"/></X>',
    '1[]2[o]',
    '#{cc.children.size()}[<c:forEach items="#{cc.children}" var="k">#{k.id}</c:forEach>]',
  ],
  "c:set and f:attribute name a loop's variable": [
    '<X var="v">#{v}</X>',
    '1234',
    `<ui:repeat value="#{[1]}"><c:set target="#{component}" property="var" value="#{cc.attrs.var}"/><cc:insertChildren/></ui:repeat>
     <ui:repeat value="#{[2]}" binding="#{r}"><c:set target="#{r}" property="var" value="v"/>#{v}</ui:repeat>
     <ui:repeat value="#{[3, 4]}"><f:attribute name="var" value="v"/>#{v}</ui:repeat>`,
  ],
  'an inserted facet replaces a default': [
    '<X><f:facet name="caption">page</f:facet></X><X/>',
    'pageown',
    '<h:panelGrid><f:facet name="caption">own</f:facet><cc:insertFacet name="caption"/></h:panelGrid>',
  ],
  'a rendered facet keeps its ids, except in rows': [
    '<X id="x"><f:facet name="f"><h:outputText id="o" value="#{component.clientId};"/></f:facet></X>',
    'x:o;x:r:0:o;',
    `<f:subview id="s"><cc:renderFacet name="f"/></f:subview>
     <ui:repeat id="r" value="#{[1]}"><cc:renderFacet name="f"/></ui:repeat>`,
  ],
  'c:forEach has even and odd, and starts no earlier than 0': [
    '<c:forEach begin="-1" end="1" var="n" varStatus="s">#{n} #{s.even} #{s.odd};</c:forEach>',
    '0 true false;1 false true;',
  ],
  "an include's query is ignored": ['<ui:include src="/WEB-INF/other.xhtml?x=1"/>', 'other'],
  'a page without a form may repeat an id': ['<h:outputText id="o" value="a"/><h:outputText id="o" value="b"/>', 'ab'],
  'an interface includes declarations': ['<my:shared/>', 'included'],
  'an alias outlasts the turn of its loop, and the variable does not': [
    '<c:forEach items="#{data.numbers}" var="n" end="2"><c:set var="sum" value="#{sum + n}"/>#{sum},</c:forEach>#{sum}[#{n}]',
    '1,3,6,6[]',
  ],
  'an alias may name its predecessor twice': [
    `<c:set var="least" value="#{99}"/><c:forEach items="#{data.numbers}" var="n">
     <c:set var="least" value="#{n lt least ? n : least}"/></c:forEach>#{least}`,
    '1',
  ],
  'a loop can make parameters': [
    `<ui:include src="/WEB-INF/show.xhtml"><c:forEach items="#{['p']}" var="name"><ui:param name="#{name}" value="P"/></c:forEach></ui:include>[#{p}]`,
    'P[]',
  ],
  'the body of c:set holds expressions and entities': ['<c:set var="a"> a &amp; #{data.word} </c:set>#{a}', 'a & W'],
  'only a file with parameters keeps its aliases': [
    `<t:sets ${TAGS} a="1"/>[#{made}]<ui:include src="/WEB-INF/sets.xhtml"/>[#{made}]<t:sets ${TAGS}/>[#{made}]`,
    '[][][M]',
  ],
  'so does a template': ['<ui:decorate template="/WEB-INF/sets.xhtml"/>#{made}', 'M'],
  'a definition can insert the default that it replaces': [
    decorate('<ui:define name="x">a <ui:insert name="x"/> b</ui:define>'),
    '(a default b)',
  ],
  'another template inside a definition keeps its own default': [
    decorate('<ui:define name="x"><ui:decorate template="/WEB-INF/other.xhtml"/></ui:define>'),
    '(other)',
  ],
};

const files = Object.entries(CASES).flatMap(([, [body, , implementation]], index) => [
  [`p${index}.xhtml`, page(body.replace(/(<\/?)X/g, `$1my:c${index}`))],
  [
    `resources/my/c${index}.xhtml`,
    composite('<cc:attribute name="d" default="D"/><cc:attribute name="absent"/>', implementation ?? ''),
  ],
]);

const { visitor, logs } = await serveApp(t, {
  ...Object.fromEntries(files),
  'WEB-INF/beans/data.js': `export default class {
    static scope = 'request'; word = 'W'; numbers = Array.from({ length: 60 }, (_, index) => index + 1); }`,
  'WEB-INF/t.taglib.xml': `<facelet-taglib xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0"><namespace>urn:t</namespace>
    <tag><tag-name>sets</tag-name><source>sets.xhtml</source></tag></facelet-taglib>`,
  'WEB-INF/sets.xhtml': fragment('<c:set var="made" value="M"/>'),
  'WEB-INF/show.xhtml': fragment('#{p}'),
  'WEB-INF/layout.xhtml': fragment('(<ui:insert name="x">default</ui:insert>)'),
  'WEB-INF/other.xhtml': fragment('<ui:insert name="x">other</ui:insert>'),
  'WEB-INF/declarations.xhtml': fragment('<cc:attribute name="a" default="included"/>'),
  'resources/my/shared.xhtml': composite('<ui:include src="/WEB-INF/declarations.xhtml"/>', '#{cc.attrs.a}'),
  'resources/my/tab.xhtml': composite('<cc:attribute name="title" default="Untitled"/>', ''),
  'conditional.xhtml': page(decorate('<c:if test="true"><ui:define name="x">lost</ui:define></c:if>')),
  'sum.xhtml': page(
    '<c:forEach begin="1" end="#{param.n}"><c:set var="sum" value="#{sum + data.numbers[0]}"/></c:forEach>#{sum}',
  ),
  'select.xhtml': page(`<form faces:id="f"><select faces:id="s" faces:value="#{data.word}" size="1">
    <option value="a">A</option><optgroup label="G"><option>#{'W'}</option><option disabled="disabled">off</option></optgroup></select>
    <select faces:id="t"><option>sample</option><f:selectItem itemValue="real"/></select>
    <input type="submit" faces:id="go"/><input type="button" faces:id="away" faces:outcome="sum"/></form><p id="out">#{data.word}</p>`),
});

for (const [index, [name, [, expected]]] of Object.entries(CASES).entries()) {
  t.test(name, async (t) => {
    const text = async () => (await visitor().open(`/p${index}.xhtml`)).text();
    // The first request builds the view, and the second finds it built.
    t.strictSame([await text(), await text()], [expected, expected]);
  });
}

t.test('a definition inside a condition is warned of', async (t) => {
  t.equal((await visitor().open('/conditional.xhtml')).text(), '(default)');
  t.match(JSON.stringify(logs), 'ui:define has no effect inside c:if');
});

t.test('a chain of aliases has a stated bound', async (t) => {
  t.equal((await visitor().open('/sum.xhtml?n=500')).text(), '500');
  t.equal((await visitor().open('/sum.xhtml?n=501')).status, 500);
  t.match(JSON.stringify(logs), 'more than 500 earlier turns');
});

t.test('the options of a pass-through select are its items, unless it has others', async (t) => {
  const first = await visitor().open('/select.xhtml');
  t.match(first.body, /<optgroup label="G">\s*<option value="W" selected="selected">W<\/option>/);
  t.equal(first.text('f:t'), 'real');
  t.equal((await first.submit('f:go', { 'f:s': 'a' })).text('out'), 'a');
  t.equal((await first.submit('f:go', { 'f:s': 'off' })).text('out'), '', 'a disabled item is no choice');
  t.equal(first.attribute('f:away', 'data-faces-href'), '/sum.xhtml');
});
