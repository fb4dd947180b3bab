import t from 'tap';
import { loadViews } from '../../dist/index.js';
import { composite, fragment, page } from '../support/application.js';
import { makeFolder } from '../support/folder.js';

const root = makeFolder(t, {
  'WEB-INF/beans/form.js': `export default class {
    static scope = 'view';
    name = ''; price = 0; agreed = false; colour = 'r'; sizes = []; secret = ''; log = []; rows = [{ n: 'a' }, { n: 'b' }];
    #context;
    constructor(context) { this.#context = context; }
    note(text) { this.log.push(text); }
    async save() {
      this.#context.bean('account').name = this.name;
      this.#context.flash.keepMessages = true;
      this.#context.addMessage(null, { summary: await this.#context.renderToString('/WEB-INF/mail/session.xhtml') });
      return 'done?faces-redirect=true';
    }
    leave() { this.#context.redirect('https://example.com/', { external: true }); }
    fail() { throw new Error('broken'); }
    again() { return this.#context.renderToString('/WEB-INF/mail/again.xhtml'); }
  }`,
  'WEB-INF/beans/account.js': "export default class { static scope = 'session'; name = 'nobody'; }",
  'WEB-INF/renderers/h.inputSecret.js': 'export default { encode: (context, component, writer) => writer.usual() };',
  'WEB-INF/mail/session.xhtml': fragment('Hello #{account.name}'),
  'WEB-INF/mail/again.xhtml': fragment('<f:event type="preRenderView" listener="#{form.again}"/>'),
  'WEB-INF/mail/bill.xhtml': fragment(`<ui:repeat value="#{lines}" var="line"><my:tag text="#{line}"/></ui:repeat>
    <h:outputText value="#{total}"><f:convertNumber/></h:outputText>#{param.p}<h:form/>`),
  'WEB-INF/faces-config.xml': `<faces-config version="4.0"><application><resource-library-contracts><contract-mapping>
    <url-pattern>/admin/*</url-pattern><contracts>dark</contracts></contract-mapping></resource-library-contracts></application></faces-config>`,
  'contracts/dark/template.xhtml': fragment('dark'),
  'contracts/light/template.xhtml': fragment('light'),
  'resources/my/tag.xhtml': composite(
    `<cc:attribute name="text" required="true"><cc:extension>note</cc:extension></cc:attribute>
     <cc:extension for="tools"><d:icon xmlns:d="urn:design" size="2">#{not parsed <![CDATA[<b>]]></d:icon></cc:extension>`,
    '[#{cc.attrs.text}]',
  ),
  'index.xhtml':
    page(`<h:form id="f"><h:outputLabel for="name">Name:</h:outputLabel><h:inputText id="name" value="#{form.name}" required="true"/>
    <h:inputText label="Price" value="#{form.price}"><f:convertNumber locale="de"/><f:ajax listener="#{form.note('ajax')}"/></h:inputText>
    <h:selectBooleanCheckbox label="Agreed" value="#{form.agreed}"/><h:inputSecret label="Secret" value="#{form.secret}"/>
    <h:inputText label="Locked" disabled="true"/>
    <h:selectOneMenu label="Colour" value="#{form.colour}"><f:selectItem itemValue="r" itemLabel="Red"/><f:selectItem itemValue="g" itemLabel="Green"/></h:selectOneMenu>
    <h:selectManyCheckbox label="Sizes" value="#{form.sizes}"><f:selectItems value="#{['S', 'M', 'L']}"/></h:selectManyCheckbox>
    <ui:repeat id="rows" value="#{form.rows}" var="row"><h:commandLink id="pick" action="#{form.note(row.n)}">Pick</h:commandLink></ui:repeat>
    <h:commandButton value="Check"/><h:commandButton value="Save" action="#{form.save}"/>
    <h:commandButton value="Leave" action="#{form.leave}" immediate="true"/><h:commandButton value="Fail" action="#{form.fail}" immediate="true"/>
    <p title="a > b">=#{form.name}|#{form.price}|#{form.agreed}|#{form.colour}|#{form.sizes}|#{form.log}=</p></h:form>`),
  'done.xhtml': page('<h1>Done</h1><b>#{account.name}</b>! #{facesContext.user}'),
  'admin/user.xhtml':
    page(`<f:metadata><f:viewParam name="id" value="#{form.name}" required="true"/><f:viewParam name="tab"/>
    <f:viewAction action="#{form.note('loaded')}" onPostback="true"/></f:metadata><h:form id="f"><h:panelGroup id="panel"/>#{extra}</h:form>`),
  'admin/deep/light.xhtml': page('<f:view contracts="light"/>'),
});
const views = await loadViews({ root });
t.teardown(() => views.close());

t.test('an application can be looked at', async (t) => {
  const addresses = [
    '/index.xhtml',
    'admin/user',
    '/none.xhtml',
    '/WEB-INF/mail/bill.xhtml',
    '/resources/my/tag.xhtml',
  ];
  t.strictSame(addresses.map(views.exists), [true, true, false, false, false]);
  t.strictSame(views.list('/admin', 1), {
    views: [{ view: '/admin/user.xhtml', compiles: true }],
    folders: ['/admin/deep/'],
  });
  t.strictSame(await views.metadata('/admin/user.xhtml'), {
    parameters: [
      { name: 'id', required: true, value: '#{form.name}' },
      { name: 'tab', required: false, value: null },
    ],
    actions: [{ action: "#{form.note('loaded')}", onPostback: true }],
  });
  t.strictSame(await views.metadata('/done'), { parameters: [], actions: [] });
  await t.rejects(views.metadata('/admin/usr.xhtml'), { code: 'not-found', suggestion: '/admin/user.xhtml' });
  t.strictSame(await Promise.all(['/admin/user', '/admin/deep/light'].map(views.contracts)), [['dark'], ['light']]);
  const { attributes, extensions } = views.composite('my', 'tag');
  t.match(attributes, [{ name: 'text', required: true }]);
  const icon = { name: 'icon', namespace: 'urn:design', attributes: { size: '2' }, children: ['#{not parsed ', '<b>'] };
  t.strictSame(extensions, [
    { parent: { tag: 'attribute', name: 'text' }, attributes: {}, children: ['note'] },
    { parent: { tag: 'interface', name: null }, attributes: { for: 'tools' }, children: [icon] },
  ]);
  t.throws(() => views.composite('my', 'tags'), { code: 'not-found', suggestion: 'tag' });
});

t.test('a view is created, built, rendered and restored', async (t) => {
  const view = await views.create('/admin/user.xhtml?id=7', { model: { extra: '<x>' } });
  t.match(view.context.bean('form'), { name: '7', log: ['loaded'] });
  t.equal(view.root.findComponent('f:panel'), null);
  await view.build();
  view.root.findComponent('f:panel').add(view.root.createComponent('jakarta.faces.html', 'inputText', { id: 'more' }));
  const rendered = await view.render();
  t.match(rendered.html, /name="f:more".*&lt;x&gt;/s);
  t.match(rendered.html, rendered.viewState);
  await t.rejects(view.render(), { code: 'bad-argument' });

  const restored = await views.restore(JSON.parse(JSON.stringify(rendered)));
  t.strictSame(restored.context.bean('form').log, ['loaded'], 'nothing runs again');
  restored.root.findComponent('f:more').remove();
  restored.root.findComponent('f:panel').add(restored.root.createComponent('jakarta.faces.html', 'inputHidden'));
  const { html } = await restored.render();
  t.notMatch(html, 'f:more');
  t.match(html, 'type="hidden" name="f:j_id', 'a program adds once, so what it adds needs no id');
  await t.rejects(views.restore({ ...rendered, cookie: '' }), { code: 'state-invalid' });
  await t.rejects(views.restore(await (await views.create('/done')).render()), /no form/);
});

t.test('a view is rendered to a string', async (t) => {
  const options = { model: { lines: ['<a>', '#{1}'], total: 1234.5 }, params: { p: '&' }, locale: 'de' };
  const html = await views.renderToString('/WEB-INF/mail/bill.xhtml', options);
  t.match(html, /^\[&lt;a&gt;\]\[#\{1\}\]\s*1\.234,5&amp;/);
  t.match(html, /name="jakarta.faces.ViewState"[^>]* value=""/, 'the marker of the view state stays secret');
  await t.rejects(views.renderToString('/WEB-INF/mail/bil.xhtml'), { suggestion: '/WEB-INF/mail/bill.xhtml' });
  await t.rejects(views.renderToString('/WEB-INF/faces-config.xml'), { code: 'missing-file' });
  await t.rejects(views.renderToString('/done.xhtml', { model: { account: 1 } }), /name of a bean/);
  await t.rejects(views.renderToString('/WEB-INF/mail/again.xhtml'), { code: 'endless-recursion' });
  t.equal(views.exists('/WEB-INF/mail/bill.xhtml'), false);
});

t.test('the test client fills fields, clicks and reads messages', async (t) => {
  const client = views.client({ user: 'ann' });
  const first = await client.open('/');
  const refused = await first.fill('Price', 1.5).fill('Secret', 'hidden').click('Check');
  t.match(refused.messages, [{ clientId: 'f:name', severity: 'error', summary: 'Name is required.' }]);
  t.strictSame([refused.value('Price'), refused.value('Secret')], ['1,5', null]);

  refused.fill('Name', 'A & B').fill('Agreed', true).fill('Colour', 'Green').fill('Sizes', ['S', 'L']);
  const picked = await refused.click('f:rows:1:pick');
  t.match(picked.text, '=A & B|1.5|true|g|[S, L]|[b]=');
  const changed = await picked.fill('Name', 'not executed').fill('Price', '2').click('Price');
  t.match(changed.text, '=A & B|2|true|g|[S, L]|[b, ajax]=');

  t.equal(changed.value('Name'), 'not executed');

  const done = await changed.fill('Name', 'A & B').click('Save');
  t.match(done, {
    viewId: '/done.xhtml',
    status: 200,
    text: /^Done A & B! ann$/,
    messages: [{ summary: 'Hello A &amp; B' }],
  });
  t.match((await views.client().open('/done')).text, 'nobody');
  t.match(await first.click('Leave'), { status: 302, redirect: 'https://example.com/' });
});

t.test('the test client reads labels, and keeps what was typed, as a person at a browser does', async (t) => {
  const field = (id, more = '') => `<h:inputText id="${id}" value="#{viewScope.${id}}" ${more}/>`;
  const root = makeFolder(t, {
    'index.xhtml': page(`<h:form id="f"><label for="f:a">Plain <b>*</b></label>${field('a')}
      <h:outputLabel for="b" value="Shown:"/>${field('b', 'label="In messages"')}
      <h:panelGroup id="part"><label>Wrapped ${field('c')}</label></h:panelGroup>${field('d', 'pt:aria-label="R &amp; D"')}
      <label><h:selectManyMenu id="e" value="#{viewScope.e}"><f:selectItem itemValue="S"/></h:selectManyMenu> Sizes</label>
      <label for="f:a">Twice</label><label for="f:b">Twice</label>
      <h:commandButton value="Part" action="#{facesContext.render('f:d')}"><f:ajax render="part"/></h:commandButton>
      <h:commandButton value="Anew" action="index"><f:ajax/></h:commandButton>
      <h:commandLink id="save" pt:aria-label="Save"/>
      =#{viewScope.a}|#{viewScope.b}|#{viewScope.c}|#{viewScope.d}|#{viewScope.e}=</h:form>`),
  });
  const own = await loadViews({ root });
  t.teardown(() => own.close());
  const first = await own.client().open('/');
  first.fill('Plain', 'a').fill('Shown', 'b').fill('Wrapped', 'c').fill('R & D', 'd').fill('Sizes', 'S');
  t.strictSame([first.value('Shown:'), first.value('Sizes')], ['b', ['S']]);
  t.throws(() => first.value('Twice'), /Name one of f:a, f:b/);
  t.match((await first.click('Save')).text, '=a|b|c|d|[S]=');
  const twice = await (await first.click('Part')).click('Part');
  t.match((await twice.click('Save')).text, '=a|b|||[S]=', 'only what an update replaced is lost');
  t.equal((await first.click('Anew')).value('Plain'), '');
});

t.test('the test client refuses what a person could not do', async (t) => {
  const first = await views.client().open('/index.xhtml');
  t.throws(() => first.fill('Nme', ''), { suggestion: 'Name' });
  t.throws(() => first.fill('Colour', 'Gren'), { suggestion: 'Green' });
  t.throws(() => first.fill('Locked', ''), { code: 'locked-control' });
  await t.rejects(first.click('Pick'), /Name one of f:rows:0:pick, f:rows:1:pick/);
  await t.rejects(first.click('Fail'), { code: 'application-error', location: { file: '/index.xhtml' } });
  await t.rejects(loadViews({}), { code: 'bad-setting' });
});
