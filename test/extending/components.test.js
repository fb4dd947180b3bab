import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { errorsOf, pageWithTags, taglib } from './support.js';

const SHOP = `export default class {
  static scope = 'view';
  static types = { count: 'integer' };
  name = 'Ann'; count = 1; log = [];
  items = [{ id: 1, label: 'tea' }, { id: 2, label: 'rice' }];
  note(text) { this.log.push(text); }
  changed(event) { this.log.push('changed ' + event.newValue); }
}`;

t.test('an input, a command, a naming container and a loop need nothing but the public interface', async (t) => {
  const body = (input, command, container, loop) => `<h:form id="f"><h:messages id="messages"/>
    <${container} id="box"><h:outputLabel for="count" value="Count"/>
      <${input} id="count" value="#{shop.count}" required="true" styleClass="a" pt:data-x="#{shop.name}" valueChangeListener="#{shop.changed}">
        <f:validateLongRange maximum="9"/><f:ajax render=":f:log"/></${input}></${container}>
    <${loop} id="rows" value="#{shop.items}" var="item" varStatus="status" rowKey="#{item.id}">
      <${input} id="label" value="#{item.label}"/>
      <${command} id="go" value="Go" action="#{shop.note(item.label += status.index)}"><f:param name="p" value="1"/></${command}>
    </${loop}><h:outputText id="log" value="#{shop.log} #{shop.count + 1}"/></h:form>`;
  const app = await serveApp(t, {
    'WEB-INF/beans/shop.js': SHOP,
    'WEB-INF/x.taglib.xml': taglib({ input: 'input', command: 'command', box: 'box', loop: 'loop' }),
    'WEB-INF/components/input.js': `export default (tools) => ({
      role: 'input',
      process: (component) => tools.input(component, ({ row, clientId }) => row.context.params[clientId]),
      render: (component, out) => tools.element(out, component, 'input',
        { name: component.clientIdValue, type: 'text', value: tools.shownValue(component) }),
    });`,
    'WEB-INF/components/command.js': `export default (tools) => ({
      role: 'command',
      process: (component) => tools.command(component),
      render: (component, out) => tools.element(out, component, 'input',
        { type: 'submit', name: component.clientIdValue, value: component.attribute('value') }),
    });`,
    'WEB-INF/components/box.js': `export default () => ({
      namingContainer: true, elementless: true, render: (component, out) => out.nodes(component.children),
    });`,
    'WEB-INF/components/loop.ts': `export default (tools: any) => ({
      elementless: true,
      rows: (component: any) => (row: unknown) => {
        const items = tools.toList(component.live('value').get(row));
        return { items, begin: 0, end: items.length, step: 1 };
      },
      render: (component: any, out: any) => tools.eachRow(out, component, (part: any) => part.nodes(component.children)),
    });`,
    'own/index.xhtml': pageWithTags(body('x:input', 'x:command', 'x:box', 'x:loop')),
    'usual/index.xhtml': pageWithTags(body('h:inputText', 'h:commandButton', 'f:subview', 'ui:repeat')),
  });
  t.strictSame(errorsOf(app), []);
  t.strictSame(app.application.compiled.warnings, []);
  const play = async (folder) => {
    const first = await app.visitor().open(`/${folder}/index.xhtml`);
    const blank = await first.submit('f:rows:0:go', { 'f:box:count': '', 'f:rows:1:label': '<b>' });
    const large = await blank.submit('f:rows:0:go', { 'f:box:count': '10' });
    const saved = await large.submit('f:rows:1:go', { 'f:box:count': '7' });
    const ajax = await saved.ajax('f:box:count', {
      event: 'valueChange',
      render: 'f:log',
      fields: { 'f:box:count': 3 },
    });
    t.match(blank.text('f:messages'), /^Count is required/);
    t.equal(saved.text('f:log'), '[changed 7, <b>1] 8');
    t.match(ajax.updates['f:log'], 'changed 3] 4');
    return [first, blank, large, saved].map((reply) =>
      reply.body.replaceAll(reply.viewState, '').replace(`/${folder}/`, '/'),
    );
  };
  t.strictSame(await play('own'), await play('usual'), 'their pages are those of the built-in tags, byte for byte');
});

t.test('components that are classes', async (t) => {
  const app = await serveApp(t, {
    'WEB-INF/beans/shop.js': SHOP,
    'WEB-INF/x.taglib.xml': taglib({
      card: 'com.example.Card',
      range: 'example.range',
      tally: 'tally',
      press: ['jakarta.faces.Command', 'example.press'],
      plain: 'jakarta.faces.HtmlOutputText',
      odd: 'odd',
    }),
    'WEB-INF/faces-config.xml': `<faces-config version="4.0">
      <component><component-type>example.range</component-type><component-class>com.example.UIRange</component-class></component>
      <render-kit><renderer><component-family>jakarta.faces.Command</component-family><renderer-type>example.press</renderer-type>
        <renderer-class>com.example.PressRenderer</renderer-class></renderer></render-kit></faces-config>`,
    'WEB-INF/components/card.js': `export default class {
      static namingContainer = true;
      static attributes = { heading: { required: true } };
      static resources = [{ library: 'x', name: 'card.css' }, { library: 'x', name: 'card.js', target: 'body' }];
      encode(context, component, writer) {
        const heading = component.getAttribute('heading');
        writer.root('section', { class: 'card', hidden: false, 'data-n': component.children.length }, () => {
          writer.element('h2', { title: heading, hidden: true, lang: null }, heading).element('hr');
          writer.child(1).child(0).child(7).facet('footer').facet('none');
        });
      }
    }`,
    'WEB-INF/components/UIRange.js': `export default class {
      static role = 'input';
      static renderer = 'ends';
      getAsObject(context, component, [low, high]) {
        if (Number(low) > Number(high)) context.reject('Backwards');
        return Promise.resolve(low + '-' + high);
      }
    }`,
    'WEB-INF/renderers/ends.js': `export default {
      decode: (context, { clientId }) => context.paramValues(clientId),
      encode(context, component, writer) {
        const ends = component.submittedValue ?? component.value.split('-');
        writer.root('span', {}, () => ends.forEach((value) => writer.element('input', { name: component.clientId, value })));
      },
    };`,
    'WEB-INF/components/tally.js': `export default class {
      clicks = 0;
      decode(context, component) { if (component.clientId in context.params) this.clicks++; }
      encode(context, component, writer) { writer.root('button', { name: component.clientId }, this.clicks); }
    }`,
    'WEB-INF/renderers/PressRenderer.js': `export default class {
      decode(context, component) { return context.params.pressed === component.clientId; }
      encode(context, component, writer) {
        writer.root('button', { name: 'pressed', value: component.clientId }, () => writer.children());
      }
    }`,
    'WEB-INF/components/odd.js': `export default class {
      encode(context, component, writer) {
        const [fault] = Object.keys(context.params);
        if (fault === 'promise') return Promise.resolve();
        if (fault === 'script') writer.element('script', {}, 'text');
        if (fault === 'element') writer.element('a b');
        if (fault === 'attribute') writer.root('a', { 'x="': 1 });
      }
    }`,
    'resources/x/card.css': 'a{}',
    'resources/x/card.js': ';',
    'cards.xhtml': pageWithTags(`<x:card id="a" heading="#{param.h}" styleClass="wide" pt:data-k="v">
      <x:plain id="one" value="1"/><h:outputText value="2"/><f:facet name="footer">end</f:facet></x:card>
      <x:card heading="b"/><x:card heading="c" rendered="false"/>`),
    'index.xhtml':
      pageWithTags(`<h:form id="f"><h:messages id="messages"/><x:range id="range" value="#{viewScope.range}"/>
      <f:event type="preRenderView" listener="#{viewScope.put('range', viewScope.range == null ? '1-2' : viewScope.range)}"/>
      <ui:repeat id="rows" value="#{shop.items}" var="item"><x:tally id="tally"><f:ajax event="click" render="@this"/></x:tally></ui:repeat>
      <x:press id="press" action="#{shop.note(viewScope.range)}">Press</x:press><h:outputText id="log" value="#{shop.log}"/></h:form>`),
    'odd.xhtml': pageWithTags('<x:odd/>'),
  });
  t.strictSame(errorsOf(app), []);

  await t.test('write escaped markup, children, facets and their resources', async (t) => {
    const { body } = await app.visitor().open('/cards.xhtml?h=%22%3Ci%3E');
    const heading = '<h2 title="&quot;&lt;i&gt;" hidden="hidden">&quot;&lt;i&gt;</h2><hr />';
    const start = '<section id="a" class="card wide" data-n="2" data-k="v">';
    t.match(body, `${start}${heading}2<span id="a:one">1</span>end</section>`);
    t.equal(body.match(/<section/g).length, 2);
    t.strictSame(body.match(/card\.(css|js)|<\/head>/g), ['card.css', '</head>', 'card.js']);
  });

  await t.test('leave decoding and encoding to a renderer', async (t) => {
    const first = await app.visitor().open();
    const refused = await first.submit('f:press', { pressed: 'f:press', 'f:range': ['5', '3'] });
    t.equal(refused.text('f:messages'), 'Backwards');
    t.match(refused.body, '<input name="f:range" value="5" /><input name="f:range" value="3" />');
    const saved = await refused.submit('f:press', { pressed: 'f:press', 'f:range': ['5', '8'] });
    t.equal(saved.text('f:log'), '[5-8]');
    t.equal((await saved.submit('f:press')).text('f:log'), '[5-8]', 'the renderer decides what triggers the command');
  });

  await t.test('keep their fields for each row, and carry f:ajax', async (t) => {
    const once = await (await app.visitor().open()).submit('f:rows:1:tally');
    t.strictSame([once.text('f:rows:0:tally'), once.text('f:rows:1:tally')], ['0', '1']);
    t.strictSame(JSON.parse(once.attribute('f:rows:1:tally', 'data-faces-ajax')), [
      { on: 'click', render: 'f:rows:1:tally' },
    ]);
    const id = 'f:rows:1:tally';
    t.match((await once.ajax(id, { event: 'click', render: id, fields: { [id]: '' } })).updates[id], '>2</button>');
  });

  await t.test('are told of their mistakes', async (t) => {
    const faults = { promise: /returned a promise/, script: /writer.markup/, element: /"a b"/, attribute: /HTML attr/ };
    for (const [fault, message] of Object.entries(faults)) {
      t.equal((await app.visitor().open(`/odd.xhtml?${fault}`)).status, 500);
      t.match(JSON.stringify(app.logs.findLast(({ level }) => level === 50)).replaceAll('\\"', '"'), message);
    }
  });
});

t.test('an application wraps or replaces the renderers of built-in tags', async (t) => {
  const app = await serveApp(t, {
    'WEB-INF/beans/shop.js': SHOP,
    'WEB-INF/renderers/h.inputText.js': `export default {
      encode(context, component, writer) {
        const classes = ['control', component.valid ? null : 'invalid', component.getAttribute('styleClass')];
        writer.usual({ styleClass: classes.filter(Boolean).join(' ') });
      },
    };`,
    'WEB-INF/renderers/h.panelGroup.js': `export default (tools, usual) => ({
      render: (component, out) => tools.withAttributes(component, { styleClass: tools.fixed('group') }, () => usual.render(component, out)),
    });`,
    'WEB-INF/faces-config.xml': `<faces-config version="4.0"><render-kit><renderer><component-family>javax.faces.Command</component-family>
      <renderer-type>javax.faces.Button</renderer-type><renderer-class>a.Buttons</renderer-class></renderer></render-kit></faces-config>`,
    'WEB-INF/renderers/Buttons.js': `export default {
      encode: (context, component, writer) => writer.root('button', { name: component.clientId }, component.value),
    };`,
    'index.xhtml':
      page(`<h:form id="f"><h:panelGroup>x</h:panelGroup><h:inputText id="count" value="#{shop.count}" styleClass="own"/>
      <h:commandButton id="go" value="Go" action="#{facesContext.findComponent('f:count').setAttribute('styleClass', 'set')}"/></h:form>`),
  });
  t.strictSame(errorsOf(app), []);
  const first = await app.visitor().open();
  t.match(first.body, '<span class="group">x</span>');
  t.match(first.body, '<button id="f:go" name="f:go">Go</button>');
  t.equal(first.attribute('f:count', 'class'), 'control own');
  const refused = await first.submit('f:go', { 'f:count': 'x' });
  t.strictSame(
    [refused.attribute('f:count', 'class'), refused.attribute('f:count', 'value')],
    ['control invalid own', 'x'],
  );
  t.equal((await first.submit('f:go')).attribute('f:count', 'class'), 'control set');
});

t.test('replaced attributes also reach what a built-in tag writes only when a request needs it', async (t) => {
  const app = await serveApp(t, {
    'WEB-INF/renderers/h.message.js':
      "export default { encode: (c, m, writer) => writer.usual({ errorClass: 'bad' }) };",
    'WEB-INF/renderers/h.dataTable.js': `export default (tools, usual) => ({
      render: (table, out) => tools.withAttributes(table, { rowClasses: tools.fixed('row') }, () => usual.render(table, out)),
    });`,
    'index.xhtml':
      page(`<h:form id="f"><h:inputText id="a" required="true"/><h:message id="why" for="a"/><h:commandButton id="go"/>
      <h:dataTable value="#{[1]}"><h:column>x</h:column><h:column rendered="#{param.all}">y</h:column></h:dataTable></h:form>`),
  });
  const refused = await (await app.visitor().open()).submit('f:go');
  t.equal(refused.attribute('f:why', 'class'), 'bad');
  t.match(refused.body, '<tr class="row"><td>x</td></tr>');
});

t.test('a wrong module is explained at boot, and stops only the pages that use it', async (t) => {
  const app = await serveApp(t, {
    'WEB-INF/x.taglib.xml': taglib({ a: 'ratng', b: 'empty', c: ['rating', 'none'], d: 'loose' }),
    'WEB-INF/components/rating.js': 'export default class {}',
    'WEB-INF/components/empty.js': 'export default () => ({});',
    'WEB-INF/components/role.js': "export default class { static role = 'from'; }",
    'WEB-INF/components/loose.js': "export default () => ({ role: 'input', process: () => ({}), render() {} });",
    'WEB-INF/renderers/h.inputTxt.js': 'export default { encode() {} };',
    'WEB-INF/renderers/h.column.js': 'export default { encode() {} };',
    'WEB-INF/renderers/h.inputSecret.js': 'export default { decode() {} };',
    ...Object.fromEntries([...'abcd'].map((tag) => [`${tag}.xhtml`, pageWithTags(`<x:${tag}/>`)])),
    'index.xhtml': pageWithTags('fine'),
  });
  const errors = errorsOf(app).join('\n');
  for (const expected of [
    /a\.xhtml:2:1 unknown-component: .* ratng in WEB-INF\/components\. Did you mean rating\?/,
    /empty\.js:1:1 bad-module: .* method render/,
    /c\.xhtml:2:1 unknown-component: .* none in WEB-INF\/renderers/,
    /d\.xhtml:2:1 bad-module: .* tools\.input/,
    /role\.js:1:1 bad-module: The role "from" is unknown/,
    /h\.inputTxt\.js:1:1 bad-module: .* Did you mean h:inputText\?/,
    /h\.column\.js:1:1 bad-module: h:column has no renderer/,
    /h\.inputSecret\.js:1:1 bad-module: .* leave decode to a renderer/,
  ])
    t.match(errors, expected);
  t.equal((await app.visitor().open('/b.xhtml')).status, 500);
  t.equal((await app.visitor().open()).text(), 'fine');
});
