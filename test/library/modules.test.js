// WEB-INF/libraries, and the tags that do their work while a view is built.
import t from 'tap';
import { composite, serveApp } from '../support/application.js';
import { errorsOf, formPage, inBothModes, LOG, libraryOf, pageWithTags } from './support.js';

t.test('a mistake in a library is explained at its file', async (t) => {
  const withTag = (tag) => `{ namespaces: ['urn:a'], tags: { a: ${tag} } }`;
  const RENDERS = `kind: 'component', attributes: {}, render() {}`;
  const mistakes = [
    ['null', 'must be a library, which lists its namespaces'],
    [`{ namespaces: 'urn:a' }`, 'must be a library, which lists its namespaces'],
    [`{ namespaces: ['http://java.sun.com/jsf/html'] }`, 'is a standard namespace'],
    [`{ namespaces: [], tags: null }`, 'tags must be an object'],
    [`{ namespaces: [], functions: [() => 1] }`, 'functions must be an object'],
    [`{ namespaces: [], functions: { twice: 2 } }`, 'twice must be a function'],
    [`{ namespaces: [], searchKeywords: { up: 'parent' } }`, 'up must be a function'],
    [`{ namespaces: [], searchKeywords: { form() {} } }`, '@form is a standard search keyword'],
    [withTag('undefined'), 'The tag a needs a kind: component, attached, build'],
    [withTag(`{ kind: 'component' }`), 'The tag a needs the method render'],
    [withTag(`{ kind: 'attached' }`), 'The tag a needs the method attach'],
    [withTag(`{ kind: 'build', expand() {} }`), 'The tag a needs attributes'],
    [withTag(`{ ${RENDERS}, rows() {} }`), 'needs iterates and namingContainer too'],
    [withTag(`{ ${RENDERS}, role: 'input' }`), 'must be made with field'],
    ['missing.name', 'cannot be loaded: missing is not defined'],
  ];
  const files = mistakes.map(([code], index) => [`WEB-INF/libraries/m${index}.js`, `export default ${code};`]);
  const app = await serveApp(t, {
    ...Object.fromEntries(files),
    'WEB-INF/libraries/helper.js': 'export const isNoLibrary = true;',
    'index.xhtml': pageWithTags('served'),
  });
  const errors = errorsOf(app);
  t.equal(errors.length, mistakes.length);
  for (const [index, [, message]] of mistakes.entries())
    t.match(
      errors.find((error) => error.includes(`/m${index}.js`)),
      message,
      message,
    );
  t.equal((await app.visitor().open()).text(), 'served');
});

t.test('a mistake in the use of a tag, or in its code, is reported at the page', async (t) => {
  const app = await serveApp(t, {
    ...libraryOf(`
      strict: component({ anyAttribute: false, attributes: lib.required('size'), render() {} }),
      picky: component({ setUp() { throw lib.badAttribute('Not here.'); }, render() {} }),
      broken: component({ render: (component, out) => out.text(lib.computed(() => null.name)) }),`),
    'missing.xhtml': pageWithTags('<x:strict/>'),
    'unknown.xhtml': pageWithTags('<x:strikt/>'),
    'picky.xhtml': pageWithTags('<x:picky/>'),
    'broken.xhtml': pageWithTags('<x:broken/>'),
  });
  const errorAt = (name) => errorsOf(app).find((error) => error.includes(`/${name}.xhtml:2`));
  t.match(errorAt('missing'), 'size');
  t.match(errorAt('unknown'), /Did you mean.*strict/);
  t.match(errorAt('picky'), 'Not here.');
  t.equal((await app.visitor().open('/broken.xhtml')).status, 500);
  t.match(JSON.stringify(app.logs.filter(({ level }) => level >= 50)), /reading 'name'/);
});

t.test('modules and tag library files share a namespace', async (t) => {
  const says = (word) => `component({ render: (component, out) => out.markup('${word}') })`;
  const app = await serveApp(t, {
    ...libraryOf(`one: ${says('module')}, two: ${says('hidden')}`, 'functions: { twice: (n) => 2 * n }'),
    'WEB-INF/libraries/z.ts': `export default { namespaces: ['urn:test', 'urn:other'], functions: { twice: (): number => 0 } };`,
    'WEB-INF/test.taglib.xml': `<facelet-taglib><namespace>urn:test</namespace>
      <tag><tag-name>two</tag-name><source>two.xhtml</source></tag></facelet-taglib>`,
    'WEB-INF/two.xhtml': '<i>file</i>',
    'index.xhtml': pageWithTags('<p xmlns:o="urn:other"><x:one/>/<x:two/>/#{x:twice(21)}/#{o:twice(21)}</p>'),
  });
  t.equal((await app.visitor().open()).text(), 'module/file/42/0');
});

t.test('a search keyword works in pages, in tags and in requests', async (t) => {
  const app = await serveApp(t, {
    ...LOG,
    ...libraryOf(
      `box: component({ family: 'box', render: (c, out) => lib.element(out, c, 'div', {}, () => out.nodes(c.children)) }),
      finder: component({ render: (c, out) => out.markup(lib.search(c, '@family(box):@id(b)').map(({ id }) => id).join()) }),`,
      `searchKeywords: { family(from, name) { while (from && from.family !== name) from = from.parent; return from; } }`,
    ),
    'index.xhtml': formPage(`<x:box id="box"><h:panelGroup id="found"><x:finder/></h:panelGroup>
      <h:commandButton id="b"><f:ajax render="@family(box)"/></h:commandButton></x:box>`),
    'wrong.xhtml': formPage('<h:commandButton><f:ajax render="@famly"/></h:commandButton>'),
  });
  const shown = await app.visitor().open();
  t.equal(JSON.parse(shown.attribute('f:b', 'data-faces-ajax'))[0].render, 'f:box');
  t.equal(shown.text('f:found'), 'b');
  t.match((await shown.ajax('f:b', { render: '@family(box)' })).updates['f:box'], /^<div id="f:box">/);
  t.match(JSON.stringify([errorsOf(app), app.application.compiled.warnings]), /Did you mean.*@family/);
});

const BUILT = {
  ...LOG,
  ...libraryOf(`
    unless: {
      kind: 'build', description: 'A test.', attributes: lib.required('test'),
      expand: (tag, expansion) =>
        expansion.branch(expansion.ask(expansion.value(tag, 'test'), (found) => !lib.toBoolean(found)), tag.children),
    },
    let: {
      kind: 'build', description: 'A test.', attributes: lib.required('name value'),
      expand(tag, expansion) {
        expansion.define(tag, expansion.text(tag, 'name'), expansion.value(tag, 'value'));
        expansion.effect(({ context }) => context.setHeader('x-built', 'yes'));
      },
    },
    audit: {
      kind: 'attached', description: 'A test.', attributes: lib.own('as label for'), holder: 'actionSource',
      attach(component, attachment) {
        const [as, label] = [attachment.text('as'), lib.attachedAttribute(attachment, 'label', component)];
        lib.addListener(component, 'action', (event, cursor) =>
          cursor.context.bean('log').note(as, lib.evaluate(label, cursor), event.component.clientId));
      },
    },`),
  'resources/my/act.xhtml': composite('<cc:actionSource name="go"/>', '<h:commandButton id="go"/>'),
  'index.xhtml': formPage(`<x:let name="word" value="#{param.word}!"/><p id="word">#{word}</p>
    <x:unless test="#{param.hide}"><h:inputText id="text" value="#{requestScope.text}"/></x:unless>
    <p id="text">#{requestScope.text}</p>
    <ui:repeat id="rows" value="#{['a', 'b']}" var="row">
      <my:act id="act"><x:audit for="go" as="pressed" label="#{row}"/></my:act>
    </ui:repeat>`),
};

t.test('build-time and attached tags', (t) =>
  inBothModes(t, BUILT, async (t, app) => {
    const shown = await app.visitor().open('/index.xhtml?word=Hello');
    t.strictSame([shown.text('word'), shown.headers.get('x-built')], ['Hello!', 'yes']);
    const hidden = await shown.submit('f:go', { 'f:text': 'typed', hide: 'true' });
    t.strictSame(
      [hidden.text('text'), hidden.element('f:text')],
      ['typed', undefined],
      'the build that was shown decodes',
    );
    t.equal((await hidden.submit('f:go', { 'f:text': 'forged' })).text('text'), '');
    t.equal((await shown.submit('f:rows:1:act:go')).text('log'), '[pressed b f:rows:1:act:go]');
  }),
);

t.test('hold evaluates once, and byValue describes once for each form', async (t) => {
  const app = await serveApp(t, {
    'WEB-INF/beans/count.js': 'export default class { n = 0; next() { return ++this.n; } }',
    ...libraryOf(`
      twice: component({ render: (c, out) => out.hold(c.attribute('value'), (inner, held) =>
        inner.text(held).markup('(').nodes(c.children).markup(')').text(held)) }),
      form: component({ render(c, out) {
        let described = 0;
        out.byValue(c.attribute('value'), (inner, found) => inner.markup(found + ++described).nodes(c.children));
      } }),`),
    'index.xhtml': pageWithTags(`
      <p id="held"><ui:repeat value="#{[1, 2]}"><x:twice value="#{count.next()}"><x:twice value="#{count.next()}"/></x:twice></ui:repeat></p>
      <p id="forms"><ui:repeat value="#{['a', 'b', 'a']}" var="v" varStatus="s"><x:form value="#{v}">.#{s.index};</x:form></ui:repeat></p>`),
  });
  for (const round of ['first', 'second']) {
    const shown = await app.visitor().open();
    t.strictSame(
      [shown.text('held'), shown.text('forms')],
      ['1(2()2)13(4()4)3', 'a1.0;b2.1;a1.2;'],
      `${round} request`,
    );
  }
});
