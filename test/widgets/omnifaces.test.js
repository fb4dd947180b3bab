import t from 'tap';
import { fragment, serveApp } from '../support/application.js';
import { LOG_BEAN, widgetPage } from './support.js';

const RULES = {
  All: [
    ['a', 'b'],
    ['a', ''],
  ],
  AllOrNone: [
    ['', ''],
    ['', 'b'],
  ],
  One: [
    ['a', ''],
    ['a', 'b'],
  ],
  OneOrMore: [
    ['a', 'b'],
    ['', ''],
  ],
  OneOrNone: [
    ['', ''],
    ['a', 'b'],
  ],
  Equal: [
    ['a', 'a'],
    ['a', 'b'],
  ],
  Unique: [
    ['a', 'b'],
    ['a', 'a'],
  ],
  Order: [
    ['a', 'b'],
    ['b', 'a'],
  ],
};
const FUNCTIONS = {
  "of:format2('{0} of {1}', 1, 2000)": '1 of 2,000',
  "of:formatNumber(1234.5, '#,##0.00')": '1,234.50',
  "of:formatCurrency(3, '$')": '$3.00',
  "of:formatDate(of:addMonths(shop.day, 1), 'yyyy-MM-dd')": '2026-02-28',
  'of:daysBetween(shop.day, of:addWeeks(shop.day, 2))': '14',
  "of:abbreviate('Postback', 4)": 'Post...',
  "of:prettyURL('Größe à la Café')": 'große-a-la-cafe',
  "of:joinCollection(of:createIntegerArray(3, 1), '-')": '3-2-1',
  'of:splitList([1, 2, 3], 2)[1][0]': '3',
  'of:getMonth(3)': 'March',
  'of:capitalize(null)': '',
  "of:isInstance('com.example.Shop', shop)": 'true',
};
const withPrefixes = (body) =>
  widgetPage(body).replace(
    '<html ',
    '<html xmlns:of="http://omnifaces.org/functions" xmlns:own="urn:own" xmlns:sec="http://www.springframework.org/security/tags" ',
  );

const app = await serveApp(
  t,
  {
    'WEB-INF/beans/log.js': LOG_BEAN,
    'WEB-INF/beans/shop.js': `export default class Shop {
    static scope = 'view';
    sort = null; chosen = null; listed = null;
    items = [{ name: 'Lamp' }, { name: 'Desk' }];
    get day() { return new Date('2026-01-31T00:00Z'); }
  }`,
    'WEB-INF/constants/Size.js': "export default ['SMALL', 'LARGE'];",
    'WEB-INF/functions/Texts.js': 'export const shout = (text) => text.toUpperCase();',
    'WEB-INF/own.taglib.xml':
      '<facelet-taglib><namespace>urn:own</namespace><tag><tag-name>box</tag-name><source>box.xhtml</source></tag></facelet-taglib>',
    'WEB-INF/box.xhtml': fragment(
      '<o:tagAttribute name="title" default="none"/>[#{title}<ui:insert/>]',
      'xmlns:o="omnifaces"',
    ),
    ...Object.fromEntries(
      Object.keys(RULES).map((rule) => [
        `${rule}.xhtml`,
        widgetPage(`<h:form id="f">
    <h:inputText id="a" label="A"/><h:inputText id="b" label="B"/>
    <o:validate${rule} components="a b" message="Check {0}" showMessageFor="b"/>
    <h:message id="said" for="b"/><h:commandButton id="go" action="#{log.add('ran')}"/></h:form>#{log.text}`),
      ]),
    ),
    'functions.xhtml': withPrefixes(
      Object.keys(FUNCTIONS)
        .map((call, index) => `<p id="f${index}">#{${call}}</p>`)
        .join(''),
    ),
    'tags.xhtml': withPrefixes(`<o:importFunctions type="com.example.Texts"/><p:importEnum type="com.example.Size"/>
    <p id="imports">#{Texts:shout('hi')} #{Size.LARGE} #{Size.ALL_VALUES.size()}</p>
    <p id="format"><o:outputFormat value="Go {0}" escape="false"><o:param><b id="bold">now</b></o:param></o:outputFormat></p>
    <o:outputFormat value="{0}!" var="kept"><o:param value="Kept"/></o:outputFormat><p id="kept">#{kept}</p>
    <p id="included"><o:resourceInclude path="part.xhtml?word=part"/></p>
    <p id="boxes"><own:box title="outer"><own:box other="1"/></own:box></p>
    <o:conditionalComment if="IE">old</o:conditionalComment><o:onloadScript>ready(1 &lt; 2)</o:onloadScript>`),
    'part.xhtml': fragment('A #{param.word}'),
    'view.xhtml': widgetPage(`<f:metadata><o:viewParam name="sort" value="#{shop.sort}" default="name"/>
      <o:viewAction action="#{log.add('by ' += shop.sort)}" if="#{shop.sort == 'date'}"/></f:metadata>
    <o:form id="f"><h:commandButton id="set" action="#{shop.sort = 'x'; null}"/><h:commandButton id="go"/></o:form>#{shop.sort} #{log.text}`),
    'convert.xhtml': widgetPage(`<h:form id="f">
    <h:selectOneMenu id="pick" value="#{shop.chosen}" converter="omnifaces.SelectItemsConverter">
      <f:selectItems value="#{shop.items}" var="item" itemLabel="#{item.name}" itemValue="#{item}"/></h:selectOneMenu>
    <h:inputText id="text" value="#{shop.listed}"><o:converter converterId="omnifaces.ListConverter" list="#{shop.items}"/></h:inputText>
    <h:commandButton id="go"/></h:form><p id="got">#{shop.chosen.name} #{shop.listed.name}</p>`),
    'roles.xhtml': withPrefixes(`<h:form id="f"><h:commandButton id="go"/>
    <sec:authorize ifAnyGranted="ROLE_ADMIN, ROLE_OWNER">admin<h:commandButton id="wipe" action="#{log.add('wiped')}"/></sec:authorize>
    <sec:authorize access="isAuthenticated() and !hasRole('ADMIN')">member</sec:authorize>
    <sec:authorize access="isAnonymous()">guest</sec:authorize></h:form> #{log.text}`),
  },
  {},
  (server) =>
    server.addHook('onRequest', async (request) => {
      const { role } = request.headers;
      if (role) request.user = { name: 'someone', roles: [role] };
    }),
);
const open = (path, options) => app.visitor().open(path, options);

t.test('the validators of several fields', async (t) => {
  for (const [rule, [right, wrong]] of Object.entries(RULES)) {
    const shown = await open(`/${rule}.xhtml`);
    const send = async ([a, b]) => (await shown.submit('f:go', { 'f:a': a, 'f:b': b })).text();
    t.strictSame([await send(right), await send(wrong)], ['ran', 'Check A, B'], rule);
  }
});

t.test('the of: functions', async (t) => {
  const shown = await open('/functions.xhtml', { headers: { 'accept-language': 'en-US' } });
  for (const [index, [call, result]] of Object.entries(FUNCTIONS).entries())
    t.equal(shown.text(`f${index}`), result, call);
});

t.test('the small tags', async (t) => {
  const shown = await open('/tags.xhtml');
  t.strictSame(
    ['imports', 'format', 'bold', 'kept', 'boxes'].map((id) => shown.text(id)),
    ['HI LARGE 2', 'Go now', 'now', 'Kept!', '[outer[none]]'],
  );
  t.equal(shown.text('included'), 'A part');
  t.notMatch(shown.text(), /\bold\b/);
  t.match(shown.body, 'ready(1 < 2)');
});

t.test('view parameters, view actions and the form', async (t) => {
  t.equal((await open('/view.xhtml')).text(), 'name');
  const shown = await open('/view.xhtml?sort=date');
  t.equal(shown.text(), 'date by date');
  t.equal(shown.attribute('f', 'action'), '/view.xhtml?sort=date');
  t.equal(
    (await (await shown.submit('f:set')).submit('f:go')).text(),
    'x by date',
    'a postback leaves the model alone',
  );
});

t.test('the converters find the offered object, and no other', async (t) => {
  const shown = await open('/convert.xhtml');
  const [, key] = /value="([^"]*)"[^>]*>Desk/.exec(shown.body);
  t.equal((await shown.submit('f:go', { 'f:pick': key, 'f:text': key })).text('got'), 'Desk Desk');
  t.equal((await shown.submit('f:go', { 'f:pick': 'other', 'f:text': key })).text('got'), '');
});

t.test('sec:authorize', async (t) => {
  const as = (role) => ({ headers: { role } });
  t.equal((await open('/roles.xhtml')).text(), 'guest');
  t.equal((await open('/roles.xhtml', as('USER'))).text(), 'member');
  const shown = await open('/roles.xhtml', as('ADMIN'));
  t.equal((await shown.submit('f:wipe', {}, as('ADMIN'))).text(), 'admin wiped');
  t.match((await shown.submit('f:wipe', {}, as('USER'))).text(), /member$/, 'a role that is lost no longer counts');
});
