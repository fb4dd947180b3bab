// Each case is a page before and after a deploy. It is opened on the old instance and posted to the new one.
import t from 'tap';
import { composite, fragment, page, serveApp } from '../support/application.js';
import { bean, button, EXPIRED, form, inBothModes, JOURNAL, journalOf, shown } from './support.js';

const note = (argument) => button('go', `journal.note(${argument})`);
const GO = note(`'go'`);
const transient = (content) => `<f:view transient="true">${content}</f:view>`;
const inGo = (content) => `<h:commandButton id="go" action="#{journal.note('go')}">${content}</h:commandButton>`;

/** The content of the form before and after. The button `f:go` must then note "go". */
const SURVIVING = {
  unchanged: [GO, GO],
  markup: [
    `<p>Old</p>${GO}`,
    `<div><h2>New</h2><h:outputText value="#{1 + 1}"/><h:panelGroup>${GO}</h:panelGroup></div>`,
  ],
  label: [GO, GO.replace('id=', 'value="Go" styleClass="big" id=')],
  order: [`<h:inputText id="a"/>${GO}`, `${GO}<h:inputText id="a"/>`],
  validator: [`<h:inputText id="a"/>${GO}`, `<h:inputText id="a"><f:validateLength maximum="9"/></h:inputText>${GO}`],
  ajax: [GO, inGo('<f:ajax render="@form"/>')],
  // The condition holds only on the GET, so the button is found only if its answer is replayed.
  conditionAdded: [
    `<c:if test="#{param.on}">${GO}</c:if>`,
    `<c:if test="#{param.banner}">Sale</c:if><c:if test="#{param.on}">${GO}</c:if>`,
  ],
  conditionRemoved: [
    `<c:if test="#{param.banner}">Sale</c:if><c:if test="#{param.on}">${GO}</c:if>`,
    `<c:if test="#{param.on}">${GO}</c:if>`,
  ],
  questionOfAnotherKind: [
    `<c:if test="#{param.on}">${GO}</c:if>`,
    `<ui:include src="#{empty param.part ? '/blank.xhtml' : param.part}"/><c:if test="#{param.on}">${GO}</c:if>`,
  ],
  transientMarkup: [transient(GO), transient(`<p>New</p>${GO}`)],
  transientBranch: Array(2).fill(transient(`<c:if test="#{param.on}"><h:inputText id="a"/></c:if>${GO}`)),
};

/** Makes the content from what differs, and names the command if it is not `f:go`. */
const CHANGED = {
  action: [(x) => note(`'${x}'`)],
  outcome: [(x) => `<h:commandButton id="go" action="${x}"/>`],
  actionListener: [(x) => `<h:commandButton id="go" actionListener="#{journal.note('${x}')}"/>`],
  ajaxListener: [(x) => inGo(`<f:ajax listener="#{journal.note('${x}')}"/>`)],
  setProperty: [(x) => inGo(`<f:setPropertyActionListener target="#{requestScope.x}" value="${x}"/>`)],
  parameter: [(x) => inGo(`<f:param name="record" value="${x}"/>`)],
  attribute: [(x) => inGo(`<f:attribute name="record" value="${x}"/>`)],
  inputTarget: [(x) => `<h:inputText id="a" value="#{requestScope.${x}}"/>${GO}`],
  checkBoxAdded: [(x) => (x === 'old' ? GO : `<h:selectBooleanCheckbox id="a"/>${GO}`)],
  datePattern: [
    (x) => `<h:inputText id="a"><f:convertDateTime pattern="${x === 'old' ? 'dd/MM' : 'MM/dd'}"/></h:inputText>${GO}`,
  ],
  includeParameter: [(x) => `<ui:include src="/noting.xhtml"><ui:param name="what" value="${x}"/></ui:include>`],
  alias: [(x) => `<c:set var="a" value="${x}"/><c:set var="b" value="#{a}"/>${note('b')}`],
  scopedVariable: [(x) => `<c:set var="a" value="${x}" scope="request"/>${note('a')}`],
  compositeAttribute: [(x) => `<my:direct id="c" what="${x}"/>`, 'f:c:go'],
  compositeAction: [(x) => `<my:retargeted id="c" action="#{journal.note('${x}')}"/>`, 'f:c:go'],
  compositeParent: [(x) => `<my:outer id="c" what="${x}"/>`, 'f:c:inner:go'],
  compositeLookup: [(x) => `<my:lookup id="c" what="${x}"/>`, 'f:c:go'],
  forEachItems: [(x) => `<c:forEach items="#{['${x}', 'z']}" var="item">${note('item')}</c:forEach>`],
  forEachNumbers: [(x) => `<c:forEach begin="${x === 'old' ? 1 : 2}" end="2" var="n">${note('n')}</c:forEach>`],
  forEachBegin: [
    (x) =>
      `<c:forEach items="#{draft.list}" begin="${x === 'old' ? 0 : 1}" end="${x === 'old' ? 0 : 1}" var="item">${note('item')}</c:forEach>`,
  ],
  forEachStatus: [
    (x) =>
      `<c:forEach begin="${x === 'old' ? 1 : 2}" end="${x === 'old' ? 1 : 2}" varStatus="s">${note('s.index')}</c:forEach>`,
  ],
  loopValue: [(x) => `<ui:repeat id="r" value="#{['${x}']}" var="item">${note('item')}</ui:repeat>`, 'f:r:0:go'],
  loopVariables: [
    (x) => {
      const [outer, inner] = x === 'old' ? 'ab' : 'ba';
      return `<ui:repeat id="r" value="#{[1]}" var="${outer}"><ui:repeat id="s" value="#{[2]}" var="${inner}">${note('a')}</ui:repeat></ui:repeat>`;
    },
    'f:r:0:s:0:go',
  ],
  // The old answer, "true", must not open the new guard.
  guardAdded: [
    (x) => (x === 'old' ? `<c:if test="#{param.on}">Hello</c:if>${GO}` : `<c:if test="#{param.admin}">${GO}</c:if>`),
  ],
  includeChanged: [() => `<ui:include src="#{param.on ? '/changing.xhtml' : '/blank.xhtml'}"/>`],
  includeRemoved: [() => `<ui:include src="#{param.on and journal.isOld ? '/removed.xhtml' : '/blank.xhtml'}"/>`],
  transientAction: [(x) => transient(note(`'${x}'`))],
  transientBranchAction: [(x) => transient(`<c:if test="#{param.on}">Hello</c:if>${note(`'${x}'`)}`)],
  transientInclude: [() => transient(`<ui:include src="#{empty param.part ? '/changing.xhtml' : param.part}"/>`)],
};

function release(name) {
  const isOld = name === 'old';
  const contents = [
    ...Object.entries(SURVIVING).map(([view, both]) => [view, both[isOld ? 0 : 1]]),
    ...Object.entries(CHANGED).map(([view, [content]]) => [view, content(name)]),
  ];
  const fields = isOld
    ? `kept = 0; dropped = 'x'; computed = 'stored';`
    : `kept = 0; added = 'fresh'; get computed() { return 'getter'; }`;
  const values = `draft.kept += ' ' += cart.kept += ' ' += draft.computed${isOld ? '' : ` += ' ' += draft.added += ' ' += cart.added`}`;
  return {
    ...JOURNAL,
    ...Object.fromEntries(contents.map(([view, content]) => [`${view}.xhtml`, page(form(content))])),
    ...(isOld && { 'removed.xhtml': fragment(GO) }),
    'WEB-INF/beans/journal.js': JOURNAL['WEB-INF/beans/journal.js'].replace('entries =', `isOld = ${isOld}; entries =`),
    'WEB-INF/beans/draft.js': bean(
      'view',
      `${fields} list = ['a', 'b']; add() { this.kept++; this.#context.bean('cart').kept++; }`,
    ),
    'WEB-INF/beans/cart.js': bean('session', fields),
    'fields.xhtml': page(shown('values', values) + form(button('add', 'draft.add'))),
    'generated.xhtml': page(
      form(
        (isOld ? ['keep', 'drop'] : ['drop', 'keep'])
          .map((what) => `<h:commandButton value="${what}" action="#{journal.note('${what}')}"/>`)
          .join(isOld ? '' : '<h:outputText value="or"/>'),
      ),
    ),
    'blank.xhtml': fragment(''),
    'noting.xhtml': fragment(note('what')),
    'changing.xhtml': fragment(note(`'${name}'`)),
    'resources/my/direct.xhtml': composite('<cc:attribute name="what"/>', note('cc.attrs.what')),
    'resources/my/lookup.xhtml': composite('<cc:attribute name="what"/>', note(`cc.attrs[param.name]`)),
    'resources/my/retargeted.xhtml': composite(
      '<cc:attribute name="action" targets="go"/>',
      '<h:commandButton id="go"/>',
    ),
    'resources/my/outer.xhtml': composite('<cc:attribute name="what"/>', '<my:inner id="inner"/>'),
    'resources/my/inner.xhtml': composite('', note('cc.parent.attrs.what')),
  };
}

inBothModes(t, 'a deploy', async (t, settings) => {
  const [before, after] = [await serveApp(t, release('old'), settings), await serveApp(t, release('new'), settings)];
  t.strictSame([...before.application.compiled.errors, ...after.application.compiled.errors], []);
  const ann = before.visitor();
  const onNew = { url: after.url };

  for (const view of Object.keys(SURVIVING)) {
    const reply = await (await ann.open(`/${view}.xhtml?on=true`)).submit('f:go', {}, onNew);
    t.strictSame([reply.status, await journalOf(after)], [200, 'go'], `survives: ${view}`);
  }
  for (const [view, [, command = 'f:go']] of Object.entries(CHANGED)) {
    const opened = await ann.open(`/${view}.xhtml?on=true`);
    const [same, changed] = [await opened.submit(command), await opened.submit(command, {}, onNew)];
    const found = [same.status, changed.status, EXPIRED.test(changed.text()), await journalOf(after)];
    t.strictSame(found, [200, 409, true, ''], `expires: ${view}`);
  }

  const counted = await (await ann.open('/fields.xhtml')).submit('f:add');
  const carried = await counted.submit('f:add', {}, onNew);
  t.equal(carried.text('values'), '2 2 getter fresh fresh', 'beans gain and lose fields');
  t.match((await carried.submit('f:add')).text('values'), /^3 3 /, 'and the old release still reads them');

  const buttons = await ann.open('/generated.xhtml');
  const keep = /name="([^"]+)"[^>]*value="keep"/.exec(buttons.body)[1];
  const body = new URLSearchParams({ f: 'f', [keep]: 'keep', 'jakarta.faces.ViewState': buttons.viewState });
  await ann.request('/generated.xhtml', { method: 'POST', body, ...onNew });
  t.equal(await journalOf(after), 'keep', 'a generated id follows its button');
});
