import t from 'tap';
import { errorsOf } from '../extending/support.js';
import { composite, page, serveApp } from '../support/application.js';

const tag = (name, kind, content) => `<tag><tag-name>${name}</tag-name><${kind}>${content}</${kind}></tag>`;

/** One module of each kind, which says that it is `owner`'s. All owners use the same names. */
const modulesOf = (owner) => ({
  'components/stamp.js': `export default class { static renderer = 'ink'; owner = '${owner}'; }`,
  'renderers/ink.js': `export default {
    encode: (context, { instance }, writer) => writer.root('b', {}, instance.owner + ' ${owner}') };`,
  'converters/money.js': `export default { getAsObject: () => 1, getAsString: () => '${owner}' };`,
  'validators/odd.js': `export default { validate: (context) => context.reject('${owner}') };`,
  'listeners/Audit.js': `export default { processAction: (event, context) => context.addMessage(null, { summary: '${owner}' }) };`,
  'behaviors/ask.js': `export default { getScript: () => '${owner}()' };`,
  'functions/Words.js': `export const who = () => '${owner}';`,
  'hooks/header.js': `export default { preRenderView: (event, context) => context.setHeader('x-${owner}', 'ran') };`,
});

const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [folder + path, text]));

const packageOf = (name, owner = name) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, type: 'module' }),
  ...under(`node_modules/${name}/META-INF/`, {
    ...modulesOf(owner),
    'kit.taglib.xml': `<facelet-taglib><namespace>urn:${owner}</namespace>
      ${tag('stamp', 'component', '<component-type>com.example.Stamp</component-type>')}
      ${tag('money', 'converter', '<converter-id>money</converter-id>')}
      ${tag('odd', 'validator', '<validator-id>odd</validator-id>')}
      ${tag('ask', 'behavior', '<behavior-id>ask</behavior-id>')}
      <function><function-name>who</function-name><function-class>com.example.Words</function-class>
        <function-signature>java.lang.String who()</function-signature></function>
    </facelet-taglib>`,
    [`resources/${owner}/box.xhtml`]: composite(
      '',
      `<h:outputText id="money" value="#{1}" converter="money"/>
      <h:commandButton id="go"><f:actionListener type="com.example.Audit"/></h:commandButton>`,
    ),
  }),
});

const PACKAGES = {
  'package.json': JSON.stringify({ dependencies: { red: '1', '@acme/blue.js': '1' } }),
  ...packageOf('red'),
  ...packageOf('@acme/blue.js', 'blue'),
};

const pageOf = (owner) =>
  page(`<h:form id="f" xmlns:k="urn:${owner}" xmlns:box="jakarta.faces.composite/${owner}">
    <h:messages id="said"/><k:stamp id="stamp"/><p id="who">#{k:who()}</p><box:box id="box"/>
    <h:outputText id="money" value="#{1}"><k:money/></h:outputText>
    <h:inputText id="text"><k:odd/><k:ask/></h:inputText>
  </h:form>`);
const PAGES = { 'red.xhtml': pageOf('red'), 'blue.xhtml': pageOf('blue') };

/** Whose module answered, for each kind. */
async function ownersAt(app, path) {
  const shown = await app.visitor().open(path);
  return {
    component: shown.text('f:stamp'),
    function: shown.text('who'),
    converter: shown.text('f:money'),
    converterInComposite: shown.text('f:box:money'),
    behavior: JSON.parse(shown.attribute('f:text', 'data-faces-ajax'))[0].script,
    validator: (await shown.submit('f:box:go', { 'f:text': 'x' })).text('f:said'),
    listener: (await shown.submit('f:box:go')).text('f:said'),
  };
}

const allOf = (owner) => ({
  component: `${owner} ${owner}`,
  function: owner,
  converter: owner,
  converterInComposite: owner,
  behavior: `${owner}()`,
  validator: owner,
  listener: owner,
});

const hooksAt = async (app, path) =>
  [...(await app.visitor().open(path)).headers].filter(([, value]) => value === 'ran').map(([name]) => name);

t.test('two packages have modules of the same names', async (t) => {
  const app = await serveApp(t, {
    ...PACKAGES,
    ...PAGES,
    'full.xhtml': page(`<p id="full" xmlns:w="postback.functions/red/Words">#{w:who()}
      <h:outputText value="#{1}" converter="@acme/blue.js/money"/></p>`),
  });
  t.strictSame([...errorsOf(app), ...app.application.compiled.warnings], []);
  t.strictSame(await ownersAt(app, '/red.xhtml'), allOf('red'));
  t.strictSame(await ownersAt(app, '/blue.xhtml'), allOf('blue'));
  t.strictSame(await hooksAt(app, '/red.xhtml'), ['x-blue', 'x-red'], 'the hooks of both run');
  t.equal((await app.visitor().open('/full.xhtml')).text('full'), 'red blue', 'a page chooses by the full name');
  t.equal((await app.visitor().open('/WEB-INF/lib/red/META-INF/hooks/header.js')).status, 404);
});

t.test('a short name that both have fails the page that uses it, and says how to choose', async (t) => {
  const app = await serveApp(t, {
    ...PACKAGES,
    ...PAGES,
    'WEB-INF/own.taglib.xml': `<facelet-taglib><namespace>urn:own</namespace>
      ${tag('stamp', 'component', '<component-type>stamp</component-type>')}
      ${tag('chosen', 'component', '<component-type>red/stamp</component-type>')}</facelet-taglib>`,
    'chosen.xhtml': page('<own:chosen xmlns:own="urn:own"/>'),
    'component.xhtml': page('<own:stamp xmlns:own="urn:own"/>'),
    'converter.xhtml': page('<h:outputText value="#{1}" converter="money"/>'),
    'function.xhtml': page('<p xmlns:w="postback.functions/Words">#{w:who()}</p>'),
  });
  const errors = errorsOf(app);
  t.equal(errors.length, 3);
  for (const [kind, name] of Object.entries({ component: 'stamp', converter: 'money', function: 'Words' }))
    t.match(
      errors.find((error) => error.includes(`/${kind}.xhtml`)),
      `Write @acme/blue.js/${name} or red/${name}`,
    );
  t.equal((await app.visitor().open('/chosen.xhtml')).text(), 'red red');
});

t.test("the application's own modules win", async (t) => {
  const app = await serveApp(t, { ...PACKAGES, ...PAGES, ...under('WEB-INF/', modulesOf('own')) });
  t.strictSame(errorsOf(app), []);
  t.strictSame(await ownersAt(app, '/red.xhtml'), allOf('own'));
  t.strictSame(await hooksAt(app, '/red.xhtml'), ['x-own']);
});

t.test('what only one package has needs no full name', async (t) => {
  const app = await serveApp(t, {
    'package.json': JSON.stringify({ dependencies: { red: '1' } }),
    ...packageOf('red'),
    ...under('node_modules/red/META-INF/', {
      'faces-config.xml': `<faces-config><converter><converter-id>cash</converter-id>
        <converter-class>com.example.Money</converter-class></converter></faces-config>`,
      'renderers/h.outputLabel.js': `export default { encode: (context, component, writer) => writer.text('label') };`,
      'constants/Size.js': `export default ['LARGE'];`,
      'converters/url.js': `export default { forClass: URL, getAsObject: () => 1, getAsString: () => 'red' };`,
      'converters/pattern.js': `export default { forClass: RegExp, getAsObject: () => 1, getAsString: () => 'red' };`,
    }),
    'WEB-INF/converters/regex.js': `export default { forClass: RegExp, getAsObject: () => 1, getAsString: () => 'own' };`,
    'WEB-INF/beans/data.js': `export default class { url = new URL('http://localhost'); pattern = /a/; }`,
    'WEB-INF/libraries/own.js': `export default { namespaces: ['urn:red'], functions: { who: () => 'own' } };`,
    'index.xhtml': page(`<f:metadata><f:importConstants type="com.example.Size"/></f:metadata>
      <p xmlns:w="postback.functions/Words" xmlns:k="urn:red">#{w:who()} #{k:who()} #{Size.LARGE}, <h:outputLabel/>,
      <h:outputText value="#{1}" converter="money"/>, <h:outputText value="#{1}" converter="cash"/>,
      <h:outputText value="#{data.url}"/>, <h:outputText value="#{data.pattern}"/></p>`),
  });
  t.strictSame([...errorsOf(app), ...app.application.compiled.warnings], []);
  t.equal((await app.visitor().open()).text().replaceAll(', ', ','), 'red own LARGE,label,red,red,red,own');
});

t.test('libraries of two packages may have one file name, and a keyword that both bring is reported', async (t) => {
  const library = (name) => ({
    [`node_modules/${name}/META-INF/libraries/index.js`]: `export default {
      namespaces: ['urn:${name}'], functions: { who: () => '${name}' }, searchKeywords: { up: ({ parent }) => parent } };`,
  });
  const app = await serveApp(t, {
    'package.json': JSON.stringify({ dependencies: { a: '1', b: '1' } }),
    ...library('a'),
    ...library('b'),
    'node_modules/b/META-INF/validators/broken.js': 'export default {};',
    'index.xhtml': page('<p xmlns:a="urn:a" xmlns:b="urn:b">#{a:who()} #{b:who()}</p>'),
  });
  t.equal((await app.visitor().open()).text(), 'a b');
  t.match(app.application.compiled.warnings, [{ message: '@up of b is ignored' }]);
  t.match(errorsOf(app), [/lib\/b\/META-INF\/validators\/broken\.js.*needs the method validate/s]);
});
