import fc from 'fast-check';
import t from 'tap';
import { composite, fragment, page, serveApp } from '../support/application.js';
import { errorsOf, inBothModes } from './support.js';

const EDITOR = `const [H, F, UI] = ['html', 'core', 'facelets'].map((name) => 'jakarta.faces.' + name);
export default class {
  static scope = 'view';
  answers = {}; log = []; rows = [{ name: 'a' }, { name: 'b' }];
  #context; #view;
  constructor(context) { this.#context = context; this.#view = context.viewRoot; }
  #find(id) { return this.#view.findComponent(id); }
  #make(...given) { return this.#view.createComponent(...given); }
  #text(value, id) { return this.#make(H, 'outputText', { value, id }); }
  note(text) { this.log.push(text); }
  run() { return this[this.#context.params.step](); }

  question() {
    const value = this.#view.expression('answer', { key: 'q1' });
    const input = this.#find('f:panel').add(this.#make(H, 'inputText', { id: 'q1', value, required: true },
      this.#make(F, 'converter', { converterId: 'jakarta.faces.Integer' }), this.#make(F, 'ajax', { render: 'state' })));
    input.setAttribute('label', 'First');
    input.add(this.#make(F, 'validateLongRange', { maximum: 9 }));
    this.note([input.clientId, input.parent.id, this.#find('f:q1').getAttribute('required'), input.parent.children.length]);
  }
  unask() { this.#find('f:q1').remove(); this.note(this.#find('f:q1')); }
  parts() {
    const panel = this.#find('f:panel');
    panel.add(this.#make(UI, 'include', { id: 'part', src: '/WEB-INF/part.xhtml' }, this.#make(UI, 'param', { name: 'who', value: '#{1+1}' })), { index: 0 });
    const box = panel.add(this.#make('jakarta.faces.composite/my', 'box', { id: 'box', title: 'T' }, this.#text('in')));
    box.add(this.#text('first'), { index: 0 });
    box.add(this.#make(H, 'commandButton', { id: 'own', action: this.#view.expression('note') }));
    this.#find('f:table').add(this.#make(H, 'column', {}, this.#make(H, 'inputText', { id: 'name', value: this.#view.expression('name') })));
    this.#find('f:table').add(this.#text('head'), { facet: 'header' });
  }
  prune() {
    for (const component of [this.#find('f:part'), this.#find('f:box').children[1], this.#find('f:written'), this.#find('f:fixed:child'), this.#find('f:fixed:title')])
      component.remove();
    this.#find('f:panel').add(this.#text('new', 'written'));
    this.note(this.#find('f:fixed').childCount);
  }
  faults() {
    const panel = this.#find('f:panel');
    const attempts = [
      () => panel.add(this.#text('x', 'written')),
      () => panel.add(this.#make(H, 'outputTxt')),
      () => panel.add(this.#make('jakarta.faces.htm', 'outputText')),
      () => panel.add(this.#make(H, 'outputText', { valu: 1 })),
      () => panel.add(this.#text(this.#view.expression('answr'))),
      () => panel.add(this.#text({ name: 'answer', variables: [] })),
      () => panel.add(this.#make(UI, 'include', { src: '/WEB-INF/expressions.xml' })),
      () => panel.add(this.#text('x'), { index: 9 }),
      () => panel.add({}),
      () => { for (;;) panel.add(this.#text('')); },
    ];
    for (const attempt of attempts) try { attempt(); } catch (error) { this.note(error.code + ' ' + (error.suggestion ?? '')); }
  }
  shuffle() {
    const list = this.#find('f:list');
    for (const [index, text] of JSON.parse(this.#context.params.edits)) {
      if (text === null) list.children[index].remove();
      else list.add(this.#text(text), { index });
    }
  }
  beside({ component }) { this.note(component.parent.add(this.#text(this.#view.expression('name'), 'name')).clientId); }
  dismiss({ component }) { component.remove(); component.remove(); }
  always(event) {
    const value = this.#view.expression('answer', { key: 'k' });
    event.component.add(this.#make(H, 'inputText', { id: 'always', value, title: this.#context.params.title }));
  }
  stamp() { this.#find('f:panel').add(this.#text('stamp', this.#context.params.id)); }
}`;

const listening = (type, method) =>
  `<h:form id="f"><h:panelGroup id="panel"><f:event type="${type}" listener="#{editor.${method}}"/></h:panelGroup>
   <h:commandButton id="go"/><h:outputText id="state" value="#{editor.answers.k}"/></h:form>`;

const FILES = {
  'WEB-INF/beans/editor.js': EDITOR,
  'WEB-INF/expressions.xml': `<expressions xmlns:fn="jakarta.tags.functions">
    <expression name="answer" value="#{editor.answers[key]}"/><expression name="name" value="#{row.name}"/>
    <expression name="note" value="#{editor.note(fn:toUpperCase(editor.rows[1].name))}"/></expressions>`,
  'WEB-INF/part.xhtml': fragment('(#{who}<c:if test="#{empty editor.rows}">never</c:if>)'),
  'resources/my/box.xhtml': composite(
    '',
    '[<h:outputText id="title" value="#{cc.attrs.title}"/>:<h:panelGroup><cc:insertChildren/></h:panelGroup>]',
  ),
  'index.xhtml': page(`<h:form id="f"><h:messages id="messages"/>
    <h:panelGroup id="panel"><h:outputText id="written" value="old"/></h:panelGroup>
    <h:panelGroup id="around"><my:box id="fixed" title="F"><h:outputText id="child" value="c"/></my:box></h:panelGroup>
    <c:if test="#{not empty editor.log}"><h:inputHidden id="later"/></c:if>
    <h:panelGroup id="list"><h:outputText value="A"/><f:ajax><h:outputText value="B"/></f:ajax><h:outputText id="c" value="C"/></h:panelGroup>
    <h:dataTable id="table" value="#{editor.rows}" var="row"/>
    <h:commandButton id="run" action="#{editor.run}"/><h:commandButton id="skip" action="#{editor.run}" immediate="true"/><h:commandButton id="save"/>
    <h:outputText id="state" value="#{editor.answers.q1 + 1}"/><h:outputText id="log" value="#{editor.log}"/></h:form>`),
  'loops.xhtml': page(`<h:form id="f"><ui:repeat id="r" value="#{editor.rows}" var="row">
    <h:panelGroup><h:commandButton id="add" actionListener="#{editor.beside}"/></h:panelGroup></ui:repeat>
    <c:forEach items="#{['x', 'y']}" var="id"><h:commandButton id="#{id}" actionListener="#{editor.dismiss}"/></c:forEach>#{editor.log}</h:form>`),
  'added.xhtml': page(listening('postAddToView', 'always')),
  'transient.xhtml': page(`<f:view transient="true">${listening('postAddToView', 'always')}</f:view>`),
  'late.xhtml': page(listening('preRenderComponent', 'always')),
  'stamp.xhtml': page(listening('preRenderView', 'stamp')),
  'after.xhtml': page(listening('postRenderView', 'stamp')),
};

await inBothModes(t, FILES, async (t, app) => {
  await t.test('an added input converts, validates and updates, until it is removed', async (t) => {
    const first = await app.visitor().open();
    const asked = await first.submit('f:run', { step: 'question' });
    t.equal(asked.text('f:log'), '[[f:q1, panel, true, 2]]', 'its handle works at once');
    t.match((await asked.submit('f:save')).text('f:messages'), /^First is required/);
    const refused = await asked.submit('f:save', { 'f:q1': '10' });
    t.match(refused.text('f:messages'), /^First must be at most 9/);
    const saved = await refused.submit('f:save', { 'f:q1': '4' });
    t.equal(saved.text('f:state'), '5');
    t.match(saved.attribute('f:q1', 'data-faces-ajax'), 'f:state');
    const ajax = await saved.ajax('f:q1', { event: 'valueChange', render: 'f:state', fields: { 'f:q1': '6' } });
    t.match(ajax.updates['f:state'], '>7<');
    const removed = await saved.submit('f:skip', { step: 'unask', 'f:q1': 'typed' });
    t.match(removed.text('f:log'), /, null]$/);
    t.equal((await removed.submit('f:save', { 'f:q1': '1' })).text('f:state'), '7');
    t.notOk(removed.element('f:q1'));
    t.notOk((await first.submit('f:save')).element('f:q1'), 'an earlier page is as it was');
    t.notOk((await app.visitor().open()).element('f:q1'), "and so is another person's");
  });

  await t.test('includes, composites, columns and facets come and go', async (t) => {
    let reply = await (await app.visitor().open()).submit('f:run', { step: 'parts' });
    t.equal(reply.text('f:panel'), '(#{1+1})old[T:firstin]', 'text is never an expression');
    t.equal(reply.text('f:table'), 'head');
    reply = await reply.submit('f:box:own', { 'f:table:1:name': 'z' });
    t.equal(reply.text('f:log'), '[Z]');
    reply = await (await reply.submit('f:run', { step: 'prune' })).submit('f:save');
    t.strictSame(
      [reply.text('f:panel'), reply.text('f:around'), reply.text('f:log')],
      ['[T:first]new', '[:]', '[Z, 0]'],
    );
  });

  await t.test('an Ajax request can add', async (t) => {
    const first = await app.visitor().open();
    const { updates } = await first.ajax('f:run', { render: 'f:panel', fields: { step: 'question' } });
    t.match(updates['f:panel'], 'name="f:q1"');
    t.equal((await first.submit('f:save', { 'f:q1': '1' })).text('f:state'), '2');
  });

  await t.test('listeners that add in every request leave one component', async (t) => {
    for (const view of ['added', 'transient', 'late']) {
      let reply = await app.visitor().open(`/${view}.xhtml`);
      for (const title of ['a', 'b']) reply = await reply.submit('f:go', { title, 'f:always': title });
      t.strictSame(
        [reply.body.match(/name="f:always"/g).length, reply.attribute('f:always', 'title'), reply.text('f:state')],
        [1, 'b', 'b'],
        view,
      );
    }
    const stamped = await app.visitor().open('/stamp.xhtml?id=s');
    t.equal((await stamped.submit('f:go', { id: 's' })).text('f:panel'), 'stamp');
    t.equal((await app.visitor().open('/stamp.xhtml')).status, 500);
    t.equal((await app.visitor().open('/after.xhtml?id=s')).status, 500);
    t.match(JSON.stringify(app.logs), /needs an id.*after it had been rendered/);
  });
});

t.test('a wrong edit fails where it is made, and leaves the view as it was', async (t) => {
  const app = await serveApp(t, FILES, { maxEdits: 3 });
  const reply = await (await (await app.visitor().open()).submit('f:run', { step: 'faults' })).submit('f:save');
  t.strictSame(
    reply
      .text('f:log')
      .slice(1, -1)
      .split(',')
      .map((entry) => entry.trim()),
    [
      'duplicate-id',
      'unknown-tag h:outputText',
      'unknown-tag jakarta.faces.html',
      'unknown-attribute',
      'unknown-expression answer',
      'bad-argument',
      'missing-file',
      'bad-edit',
      'bad-argument',
      'too-many-edits',
    ],
  );
  t.equal(reply.text('f:panel'), 'old');
});

t.test('what is added in one row is in all, and one turn of c:forEach can be removed', async (t) => {
  const first = await (await serveApp(t, FILES)).visitor().open('/loops.xhtml');
  const reply = await (await first.submit('f:r:1:add')).submit('f:y');
  t.strictSame([reply.text('f:r:0:name'), reply.text('f:r:1:name')], ['a', 'b']);
  t.match(reply.text(), '[f:r:1:name]');
  t.strictSame([Boolean(reply.element('f:x')), Boolean(reply.element('f:y'))], [true, false]);
});

t.test('children end up in the order that the same edits give an array', async (t) => {
  const first = await (await serveApp(t, FILES)).visitor().open();
  const steps = fc.array(fc.tuple(fc.nat(20), fc.boolean()), { maxLength: 14, size: 'max' });
  const property = fc.asyncProperty(steps, async (given) => {
    const expected = [...'ABC'];
    const edits = given.map(([at, removes], step) => {
      const text = removes && expected.length > 0 ? null : String.fromCharCode(97 + step);
      const index = at % (expected.length + (text === null ? 0 : 1));
      if (text === null) expected.splice(index, 1);
      else expected.splice(index, 0, text);
      return [index, text];
    });
    let reply = first;
    for (const half of [edits.slice(0, 7), edits.slice(7)])
      reply = await reply.submit('f:run', { step: 'shuffle', edits: JSON.stringify(half) });
    return reply.text('f:list') === expected.join('');
  });
  await t.resolves(fc.assert(property, { seed: 8, numRuns: 40 }));
});

t.test('state names expressions, so another deploy gives them their meaning', async (t) => {
  const visitor = (await serveApp(t, FILES)).visitor();
  const asked = await (await visitor.open()).submit('f:run', { step: 'question' });
  const same = await serveApp(t, FILES);
  t.equal((await asked.submit('f:save', { 'f:q1': '2' }, { url: same.url })).text('f:state'), '3');
  const without = await serveApp(t, { ...FILES, 'WEB-INF/expressions.xml': '<expressions/>' });
  t.equal(
    (await asked.submit('f:save', { 'f:q1': '2' }, { url: without.url })).status,
    409,
    'without it, the page has expired',
  );
});

t.test('mistakes in expressions.xml are found at boot', async (t) => {
  const entries =
    '<expression name="a" value="#{1 +}"/>\n<expression name="b"/>\n<expression name="c" value=""/><expression name="c" value=""/>';
  const app = await serveApp(t, { 'WEB-INF/expressions.xml': `<expressions>${entries}</expressions>` });
  t.match(errorsOf(app), [
    /expressions\.xml:1:\d+ bad-expression/,
    /:2:1 bad-config/,
    /:3:\d+ bad-config: There is already/,
  ]);
});
