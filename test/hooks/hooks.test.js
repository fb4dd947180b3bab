import t from 'tap';
import { composite, page, serveApp } from '../support/application.js';
import { exampleApp } from '../support/example-app.js';
import { problemsIn } from '../support/problems.js';

const form = (body, action = '') =>
  page(`<h:messages id="messages"/><h:form prependId="false">${body}<h:commandButton id="go" ${action}/></h:form>`);
const config = (body) => ({ 'WEB-INF/faces-config.xml': `<faces-config>${body}</faces-config>` });
const declare = (name, className, method) =>
  `<function><function-name>${name}</function-name><function-class>${className}</function-class>
   <function-signature>java.lang.String ${method}(java.lang.String)</function-signature></function>`;
const systemListener = (name, event, source = '') =>
  `<system-event-listener><system-event-listener-class>com.acme.${name}</system-event-listener-class>
   <system-event-class>jakarta.faces.event.${event}</system-event-class>${source && `<source-class>${source}</source-class>`}</system-event-listener>`;
const forClass = (type, converter) =>
  `<converter><converter-for-class>${type}</converter-for-class><converter-class>${converter}</converter-class></converter>`;
/** What the application has noted through `context.log.warn` since the last call. */
const notesOf = ({ logs }) => logs.splice(0).flatMap(({ note }) => note ?? []);
const NOTE = 'const note = (context, note) => context.log.warn({ note });';

t.test('functions and constants', async (t) => {
  const withTaglib = (text) => page(`<p xmlns:u="urn:util">${text}</p>`);
  const importing = (type, text) => page(`<f:metadata><f:importConstants type="${type}" var="C"/></f:metadata>${text}`);
  const { visitor, logs } = await serveApp(t, {
    ...exampleApp('guides/hooks.md'),
    'WEB-INF/util.taglib.xml': `<facelet-taglib><namespace>urn:util</namespace>
      ${declare('shout', 'com.acme.Strings', 'upper')}${declare('absent', 'com.acme.Other', 'gone')}</facelet-taglib>`,
    'WEB-INF/web.xml': `<web-app><context-param><param-name>jakarta.faces.FACELETS_LIBRARIES</param-name>
      <param-value>/WEB-INF/util.taglib.xml</param-value></context-param></web-app>`,
    'WEB-INF/functions/strings.ts': `export default class Strings {
      static mark = '!'; static upper(text: string) { return text.toUpperCase() + this.mark; } }`,
    'WEB-INF/constants/limits.js': 'export const MAX = 3;',
    'WEB-INF/beans/shop.ts': "export enum Level { LOW, HIGH }\nexport const Color = ['RED', 'BLUE'];",
    'resources/my/level.xhtml': composite('', '#{C.HIGH} #{C.size()}'),
    'taglib.xhtml': withTaglib("#{u:shout('a')}"),
    'absent.xhtml': withTaglib("#{u:absent('a')}"),
    'enum.xhtml': importing('com.acme.Shop$Level', '<my:level/>'),
    'list.xhtml': importing('Color', '#{C.BLUE} #{C.values()}'),
    'exports.xhtml': importing('Limits', '#{C.MAX}'),
    'java.xhtml': importing('java.lang.Integer', '#{C.MAX_VALUE}'),
    'typo.xhtml': importing('Limits', '#{C.MAXX}'),
    'write.xhtml': importing('Limits', '#{C.MAX = 4}'),
    'unknown.xhtml': importing('Colour', ''),
  });
  t.match(problemsIn(logs), {
    length: 2,
    0: { at: '/absent.xhtml:2', msg: /Export gone from WEB-INF\/functions\/Other/ },
    1: { msg: /mean Color/ },
  });
  const expected = {
    functions: 'AL 50',
    taglib: 'A!',
    enum: '1 2',
    list: 'BLUE [RED, BLUE]',
    exports: '3',
    java: '2147483647',
  };
  for (const [name, text] of Object.entries(expected)) t.equal((await visitor().open(`/${name}`)).text(), text);
  for (const [name, msg] of Object.entries({ typo: /Did you mean MAX/, write: /is a constant/ })) {
    await visitor().open(`/${name}`);
    t.match(problemsIn(logs).at(-1), { msg });
  }
});

t.test('phase hooks', async (t) => {
  const tracer = (name) => `${NOTE} export default class {
    async beforePhase({ phase }, context) {
      note(context, '${name}<' + phase[0] + phase[2]);
      if (context.params.skip === phase) context.renderResponse();
      if (context.params.leave === phase) await context.navigate('/login');
    }
    afterPhase({ phase }, context) { note(context, '${name}>'); } }`;
  const app = await serveApp(t, {
    ...exampleApp('guides/hooks.md'),
    ...config('<lifecycle><phase-listener>com.acme.Xml</phase-listener></lifecycle>'),
    'WEB-INF/listeners/Xml.js': tracer('x'),
    'WEB-INF/hooks/own.js': tracer('o'),
    'index.xhtml': form('', 'action="#{param.fail ? null.x() / facesContext.missing : null}"'),
    'meta.xhtml': page('<f:metadata><f:viewParam name="a"/></f:metadata>'),
    'admin/index.xhtml': page('secret'),
    'login.xhtml': page('Log in'),
  });
  const trace = (...phases) => phases.flatMap((phase) => [`x<${phase}`, `o<${phase}`, 'o>', 'x>']);
  const all = trace('RS', 'AP', 'PO', 'UD', 'IV', 'RN');
  const shown = await app.visitor().open();
  t.strictSame(notesOf(app), trace('RS', 'RN'));
  for (const request of [() => app.visitor().open('/meta'), () => shown.submit('go'), () => shown.ajax('go')]) {
    await request();
    t.strictSame(notesOf(app), all);
  }
  await shown.submit('go', { skip: 'PROCESS_VALIDATIONS' });
  t.strictSame(notesOf(app), trace('RS', 'AP', 'PO', 'RN'));
  t.equal((await shown.submit('go', { fail: 'true' })).status, 500);
  t.strictSame(notesOf(app), all.slice(0, -4));
  for (const leave of ['RESTORE_VIEW', 'UPDATE_MODEL_VALUES', 'RENDER_RESPONSE'])
    t.equal((await shown.submit('go', { leave })).text(), 'Log in');
  const refused = await app.visitor().open('/admin/');
  t.strictSame([refused.status, refused.headers.get('location'), refused.body], [302, '/login.xhtml', '']);
});

t.test('system events and listeners in a page', async (t) => {
  const events = (...types) =>
    types.map((type) => `<f:event type="${type}" listener="#{spy.heard('${type}')}"/>`).join('');
  const app = await serveApp(t, {
    ...config(`<application>${systemListener('Inputs', 'PostValidateEvent', 'jakarta.faces.component.UIInput')}
      ${systemListener('Gone', 'PreRenderViewEvent')}${systemListener('Gone', 'PostRenderViewEvent')}
      ${systemListener('Inputs', 'PostKeepFlashValueEvent')}</application>
      <validator><validator-id>v</validator-id><validator-class>com.acme.Check</validator-class></validator>`),
    'WEB-INF/listeners/inputs.js': `${NOTE} export default { processEvent: (event, context) => note(context, 'valid ' + event.component.id) };`,
    'WEB-INF/listeners/Audit.js': `${NOTE} export default class { phaseId = 'INVOKE_APPLICATION';
      processAction(event, context) { note(context, 'action ' + event.component.id); }
      processValueChange(event, context) { note(context, 'change ' + event.newValue); }
      afterPhase(event, context) { note(context, 'after ' + event.phase); } }`,
    'WEB-INF/hooks/views.js': `${NOTE} export default { preRenderView: (event, context) => note(context, 'render ' + context.viewId) };`,
    'WEB-INF/beans/spy.js': `${NOTE} export default class { static scope = 'view'; shown = true; #context;
      constructor(context) { this.#context = context; }
      heard(type) { note(this.#context, type + ' ' + this.shown); } }`,
    'index.xhtml': form(
      `<f:phaseListener type="com.acme.Audit"/>${events('postConstructViewMap', 'preDestroyViewMap')}
      <h:inputText id="in"><f:valueChangeListener type="com.acme.Audit"/></h:inputText>
      <c:if test="#{spy.shown}"><h:outputText>${events('preRemoveFromView')}</h:outputText></c:if>
      <h:commandButton id="hide" action="#{spy.setShown(false)}"><f:actionListener type="Audit"/></h:commandButton>`,
      'action="next" immediate="true"',
    ),
    'next.xhtml': page(''),
  });
  t.match(problemsIn(app.logs), {
    length: 3,
    0: { code: 'ignored-config', msg: /listeners\/Gone/ },
    1: { code: 'ignored-config' },
    2: { msg: /validators\/Check/ },
  });
  const shown = await app.visitor().open();
  t.strictSame(notesOf(app), ['postConstructViewMap true', 'render /index.xhtml']);
  const hidden = await shown.submit('hide', { in: 'x' });
  const heard = ['valid in', 'change x', 'action hide', 'after INVOKE_APPLICATION', 'preRemoveFromView false'];
  t.strictSame(notesOf(app), [...heard, 'render /index.xhtml']);
  await hidden.submit('go');
  t.strictSame(notesOf(app), ['preDestroyViewMap false', 'render /next.xhtml']);
});

t.test('start and stop', async (t) => {
  const files = {
    ...config(`<application>${systemListener('Boot', 'PostConstructApplicationEvent')}</application>`),
    'WEB-INF/beans/journal.js': "export default class { static scope = 'application'; lines = []; }",
    'WEB-INF/listeners/Boot.js':
      "export default { processEvent: ({ application }) => application.bean('journal').lines.push('xml') };",
    'index.xhtml': page('#{journal.lines}'),
  };
  for (const name of 'ab') {
    files[`WEB-INF/hooks/${name}.js`] =
      `const write = (line) => async (application) => application.bean('journal').lines.push(line);
      export default { start: write('+${name}'), stop: write('-${name}') };`;
  }
  const { visitor, server, application } = await serveApp(t, files);
  t.equal((await visitor().open()).text(), '[+a, +b, xml]');
  await server.close();
  t.strictSame(application.services.application.bean('journal').lines.slice(3), ['-b', '-a']);
  for (const [source, message] of [
    ["export default { start() { throw new Error('No database'); } };", /No database/],
    ['export default { beforPhase() {} };', /Did you mean beforePhase/],
    ['export function beforePhase() {}', /default export must be/],
    ["export default { phaseId: 'RENDER', beforePhase() {} };", /phaseId must be one of/],
    ['export default {', /cannot be loaded/],
  ])
    await t.rejects(serveApp(t, { 'WEB-INF/hooks/broken.js': source }), message);
});

t.test('error handlers', async (t) => {
  const app = await serveApp(t, {
    ...exampleApp('guides/hooks.md'),
    'WEB-INF/hooks/more.js': `export default { async handleError({ error }, context) {
      if (error.name === 'Navigate') await context.navigate('/sorry');
      if (error.name === 'Redirect') context.redirect('/sorry');
      if (error.name === 'Broken') throw new Error('In the handler');
      if (context.params.again) context.renderResponse(); } };`,
    'WEB-INF/beans/shop.js': `export default class { static scope = 'view'; kind = ''; #context;
      constructor(context) { this.#context = context; }
      buy() { this.#context.redirect('/thanks'); throw Object.assign(new Error('Sold out'), { name: this.kind }); } }`,
    'index.xhtml': form('<h:inputText id="kind" value="#{shop.kind}"/>', 'action="#{shop.buy}"'),
    'sorry.xhtml': page('Sorry'),
    'bad.xhtml': page('#{shop.missing}'),
  });
  const shown = await app.visitor().open();
  const [full, ajax] = [
    (kind) => shown.submit('go', { kind }),
    (kind) => shown.ajax('go', { execute: 'kind go', fields: { kind } }),
  ];
  const again = await full('OutOfStock');
  t.strictSame(
    [again.status, again.text('messages'), again.attribute('kind', 'value')],
    [200, 'Sold out', 'OutOfStock'],
  );
  t.equal((await full('Navigate')).text(), 'Sorry');
  t.equal((await full('Redirect')).headers.get('location'), '/sorry');
  t.match((await ajax('OutOfStock')).updates.messages, 'Sold out');
  t.match((await ajax('Redirect')).body, '<redirect url="/sorry"');
  t.notOk(app.logs.some(({ level }) => level >= 50));
  t.match((await ajax('Other')).body, '<error>');
  t.equal((await full('Broken')).status, 500);
  t.match(problemsIn(app.logs).slice(-2), [{ msg: 'An error handler failed' }, { msg: 'Sold out' }]);
  t.equal((await app.visitor().open('/bad?again=1')).status, 500);
  t.match((await ajax('Navigate')).updates['jakarta.faces.ViewRoot'], 'Sorry');
});

t.test('converters for a class', async (t) => {
  const app = await serveApp(t, {
    ...exampleApp('guides/hooks.md'),
    ...config(forClass('java.lang.String', 'a.Trim') + forClass('a.Tag', 'a.TagConverter')),
    'WEB-INF/converters/trim.js':
      'export default { getAsObject: (c, k, text) => text.trim(), getAsString: (c, k, text) => text };',
    'WEB-INF/converters/tagConverter.js': `import { Tag } from '../beans/cart.js';
      export default class { getAsObject(c, k, text) { return new Tag(text.slice(1)); } getAsString(c, k, tag) { return '#' + tag.name; } }`,
    'WEB-INF/beans/cart.js': `import { Money } from './invoice.js';
      export class Tag { constructor(name) { this.name = name; } }
      class Tip extends Money {}
      export class Odd {}
      export default class { static types = { tips: [Money], odd: Odd };
        tag = new Tag('a'); note = ''; count = 1; tip = null; tips = []; odd = null; offered = [new Tip(100), new Tip(250)]; }`,
    'index.xhtml': form(`<h:inputText id="total" value="#{invoice.total}"/><h:inputText id="tag" value="#{cart.tag}"/>
      <h:inputText id="note" value="#{cart.note}"/><h:inputText id="count" value="#{cart.count}"/>
      <h:selectOneMenu id="tip" value="#{cart.tip}"><f:selectItems value="#{cart.offered}"/></h:selectOneMenu>
      <h:selectManyListbox id="tips" value="#{cart.tips}"><f:selectItems value="#{cart.offered}"/></h:selectManyListbox>
      <h:outputText id="out" value="#{invoice.total}"/>
      <p id="model">#{invoice.total.cents} #{cart.tag.name} [#{cart.note}] #{cart.count + 1} #{cart.tip.cents} #{cart.tips[0].cents}</p>`),
    'odd.xhtml': form('<h:inputText id="odd" value="#{cart.odd}"/>'),
  });
  const shown = await app.visitor().open();
  t.equal(shown.attribute('tag', 'value'), '#a');
  const reply = await shown.submit('go', { total: '12.50', tag: '#b', note: ' x ', tip: '2.50', tips: ['1.00'] });
  t.strictSame([reply.text('model'), reply.text('out')], ['1250 b [x] 2 250 100', '12.50']);
  t.equal((await shown.submit('go', { total: '12' })).text('messages'), 'Write it as 12.50.');
  await (await app.visitor().open('/odd')).submit('go', { odd: 'x' });
  t.match(problemsIn(app.logs).at(-1).msg, /Odd.*forClass/);
});

t.test('an error handler cannot show a view that was refused', async (t) => {
  const { application, visitor } = await serveApp(t, {
    'WEB-INF/hooks/all.js': 'export default { handleError: (event, context) => context.renderResponse() };',
    'index.xhtml': form('', 'action="secret"'),
    'secret.xhtml': page('secret'),
  });
  application.supervise({ mayEnter: (viewId) => viewId !== '/secret.xhtml' });
  t.equal((await (await visitor().open()).submit('go')).status, 403);
});

t.test('components and renderers without a module are reported too', async (t) => {
  const { logs } = await serveApp(
    t,
    config(`<component><component-type>c</component-type><component-class>a.Dial</component-class></component>
      <render-kit><renderer><component-family>f</component-family><renderer-type>r</renderer-type>
      <renderer-class>a.DialRenderer</renderer-class></renderer></render-kit>`),
  );
  t.match(problemsIn(logs), { length: 2, 0: { msg: /components\/Dial\./ }, 1: { msg: /renderers\/DialRenderer/ } });
});
