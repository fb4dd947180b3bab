import { fileURLToPath } from 'node:url';
import t from 'tap';
import { readConfiguration } from '../../dist/config/read-configuration.js';
import { loadXmlParser } from '../../dist/files/libxml.js';
import { Manifest } from '../../dist/files/manifest.js';
import { makeFolder } from '../support/folder.js';

await loadXmlParser();

const read = (t, files) => readConfiguration(Manifest.scan(makeFolder(t, files)));
/** `<name>` around children given as markup, or as an object of names and contents. */
const el = (name, ...children) => `<${name}>${children.map(inner).join('\n')}</${name}>`;
const inner = (child) =>
  typeof child === 'string'
    ? child
    : Object.entries(child)
        .map(([name, content]) => el(name, content))
        .join('');
const param = (name, value) => el('context-param', { 'param-name': name, 'param-value': value });
const web = (...children) => ({ 'WEB-INF/web.xml': el('web-app', ...children) });
const faces = (...children) => ({ 'WEB-INF/faces-config.xml': el('faces-config', ...children) });
const taglib = (...children) => el('facelet-taglib', { namespace: 'urn:t' }, ...children);
const tag = (name, content) => el('tag', { 'tag-name': name }, content);
const told = (warnings) => warnings.map(({ location, message }) => `${location.line} ${message}`);

t.test('no files, or a blank faces-config.xml, give the defaults', async (t) => {
  const report = read(t, {});
  t.has(report.configuration, {
    projectStage: 'Production',
    separator: ':',
    timeZone: 'UTC',
    validateEmptyFields: false,
    facesVersion: null,
  });
  t.strictSame([report.warnings, report.defaults], [[], {}]);
  t.strictSame(read(t, { 'WEB-INF/faces-config.xml': '\ufeff\r\n' }), report);
});

t.test('the conformance application is honoured in full', async (t) => {
  const root = fileURLToPath(new URL('../conformance/app', import.meta.url));
  const { configuration, warnings } = readConfiguration(Manifest.scan(root));
  t.strictSame(warnings, []);
  t.has(configuration, { facesVersion: '4.0', messageBundle: 'standard' });
  t.strictSame([configuration.defaultLocale, ...configuration.supportedLocales].map(String), ['en', 'de', 'fr']);
  t.strictSame([...configuration.resourceBundles], [['msg', 'texts']]);
  t.strictSame(configuration.contractMappings[2], {
    pattern: '/cases/contract-fallback/*',
    contracts: ['contract-fallback-brand', 'contract-fallback-base'],
  });
  t.equal(
    configuration.tagLibraries.get('urn:example:books').tags.get('column').source,
    '/WEB-INF/tags/books-column.xhtml',
  );
});

t.test('context parameters in every spelling', async (t) => {
  const { configuration, defaults, warnings } = read(
    t,
    web(
      param('jakarta.faces.PROJECT_STAGE', '\n Development '),
      param('javax.faces.PROJECT_STAGE', 'UnitTest'),
      param('facelets.SKIP_COMMENTS', 'TRUE'),
      param('javax.faces.SEPARATOR_CHAR', '-'),
      param('javax.faces.INTERPRET_EMPTY_STRING_SUBMITTED_VALUES_AS_NULL', 'true'),
      param('javax.faces.STATE_SAVING_METHOD', 'client'),
      param('javax.faces.DEFAULT_SUFFIX', '.jspx .jsp'),
      param('facelets.VIEW_MAPPINGS', '*.html; /x/*'),
      param('javax.faces.PARTIAL_STATE_SAVING', 'false'),
      param('owner', '<![CDATA[A & B]]>'),
    ),
  );
  t.has(configuration, { projectStage: 'Development', skipComments: true, separator: '-', emptyStringIsNull: true });
  t.strictSame(
    [configuration.viewSuffixes, configuration.viewMappings],
    [
      ['.jspx', '.xhtml'],
      ['*.html', '/x/*'],
    ],
  );
  t.strictSame(
    ['owner', 'javax.faces.SEPARATOR_CHAR', 'jakarta.faces.SEPARATOR_CHAR'].map((name) =>
      configuration.initParams.get(name),
    ),
    ['A & B', '-', '-'],
  );
  t.strictSame([defaults, warnings], [{ state: 'token' }, []]);
});

t.test('web.xml', async (t) => {
  const { configuration, defaults, warnings } = read(
    t,
    web(
      { servlet: { 'servlet-name': 'F', 'servlet-class': 'javax.faces.webapp.FacesServlet', 'load-on-startup': '1' } },
      el('servlet-mapping', { 'servlet-name': 'F', 'url-pattern': '*.jsf' }, { 'url-pattern': '/faces/*' }),
      { 'welcome-file-list': { 'welcome-file': '/home.jsf' }, 'session-config': { 'session-timeout': '45' } },
      { 'error-page': { 'error-code': '404', location: '/404.xhtml' } },
      { 'error-page': { 'exception-type': 'javax.faces.application.ViewExpiredException', location: 'old.xhtml' } },
      { 'mime-mapping': { extension: 'WOFF', 'mime-type': 'font/woff' } },
    ),
  );
  t.strictSame([configuration.servletMappings, configuration.welcomeFiles], [['*.jsf', '/faces/*'], ['home.jsf']]);
  t.strictSame(configuration.errorPages, [
    { status: 404, location: '/404.xhtml' },
    { exception: 'ViewExpiredException', location: '/old.xhtml' },
  ]);
  t.strictSame([...configuration.mimeTypes], [['woff', 'font/woff']]);
  t.strictSame([defaults, warnings], [{ sessionTimeoutSeconds: 2700 }, []]);
});

t.test('what is not honoured is reported once, with its line', async (t) => {
  const { warnings, defaults } = read(t, {
    ...web(
      param('javax.faces.PROJECT_STAG', 'x'),
      param('jakarta.faces.PROJECT_STAGE', '${stage}'),
      param('primefaces.THEME', 'x'),
      { listener: { 'listener-class': 'a.B' } },
      { listener: { 'listener-class': 'a.B' } },
      {
        servlet: { 'servlet-name': 'S', 'servlet-class': 'a.S' },
        'servlet-mapping': { 'servlet-name': 'S', 'url-pattern': '/s' },
      },
      { 'session-config': { 'session-timeout': '-1' } },
      { 'eror-page': '' },
      param('javax.faces.CONFIG_FILES', '/WEB-INF/gone.xml'),
    ),
    ...faces({ 'managed-bean': { 'managed-bean-name': 'cart' } }, { application: { 'el-resolver': 'a.R' } }),
    'WEB-INF/lib/a.jar': '',
  });
  const expected = [
    /^1 <managed-bean> cart .*WEB-INF\/beans/,
    /^2 <el-resolver> a\.R is ignored/,
    /^1 Jars/,
    /^1 .*Did you mean jakarta\.faces\.PROJECT_STAGE\?/,
    /^2 .*placeholder/,
    /^3 .*primefaces\.THEME/,
    /^4 <listener> a\.B/,
    /^6 <servlet> S/,
    /^7 .*30 idle days/,
    /^8 .*Did you mean <error-page>/,
    /^9 .*gone\.xml, which does not exist/,
  ];
  t.match(told(warnings), expected);
  t.equal(warnings.length, expected.length);
  t.equal(defaults.sessionTimeoutSeconds, 30 * 86400);
});

t.test('navigation rules of one view are joined across files', async (t) => {
  const rule = (content) => ({ 'navigation-rule': { 'navigation-case': content } });
  const redirect = `<redirect include-view-params="true">${el('view-param', { name: 'q', value: '#{q}' })}</redirect>`;
  const { configuration } = read(t, {
    ...web(param('javax.faces.CONFIG_FILES', 'WEB-INF/more.xml, /WEB-INF/faces-config.xml')),
    'WEB-INF/a.faces-config.xml': el('faces-config', rule({ 'from-action': '#{a}', if: '#{b}', 'to-view-id': '#{c}' })),
    'WEB-INF/more.xml': el('faces-config', rule({ 'from-outcome': 'x', 'to-view-id': 'x.xhtml' })),
    ...faces(rule(el('to-view-id', '/y.xhtml') + redirect)),
  });
  t.strictSame(
    configuration.navigationRules.map(({ from }) => from),
    ['*'],
  );
  t.strictSame(
    configuration.navigationRules[0].cases.map(({ location, ...rest }) => rest),
    [
      { action: '#{a}', condition: '#{b}', to: '#{c}' },
      { outcome: 'x', to: '/x.xhtml' },
      { to: '/y.xhtml', redirect: { includeViewParams: true, params: [['q', '#{q}']] } },
    ],
  );
});

t.test('Java classes are listed for modules to stand in', async (t) => {
  const { configuration: c, warnings } = read(
    t,
    faces(
      { lifecycle: { 'phase-listener': 'a.Outer$Timer' } },
      {
        application: {
          'system-event-listener': { 'system-event-listener-class': 'a.Boot', 'system-event-class': 'b.StartEvent' },
        },
      },
      { converter: { 'converter-id': 'money', 'converter-class': 'a.Money' } },
      { converter: { 'converter-for-class': 'a.Book', 'converter-class': 'a.Books' } },
      { validator: { 'validator-id': 'iban', 'validator-class': 'a.Iban' } },
      { component: { 'component-type': 'a.Map', 'component-class': 'a.UIMap', property: '' } },
      { 'render-kit': { renderer: { 'component-family': 'f', 'renderer-type': 't', 'renderer-class': 'a.R' } } },
      { 'faces-config-extension': { 'facelets-processing': { 'file-extension': '.jspx', 'process-as': 'jspx' } } },
    ),
  );
  t.has(c.phaseListeners, [{ className: 'a.Outer$Timer', simpleName: 'Timer', location: { line: 1 } }]);
  t.has(c.systemListeners, [{ listener: { simpleName: 'Boot' }, event: 'StartEvent' }]);
  t.has(c.renderers, [{ family: 'f', type: 't', className: 'a.R' }]);
  const keyed = [c.convertersById, c.convertersByClass, c.validatorsById, c.componentsByType];
  t.strictSame(
    keyed.map((map) => [...map].map(([key, { simpleName }]) => `${key} ${simpleName}`)),
    [['money Money'], ['a.Book Books'], ['iban Iban'], ['a.Map UIMap']],
  );
  t.strictSame([[...c.processing], warnings], [[['.jspx', 'jspx']], []]);
});

t.test('every kind of tag', async (t) => {
  const { configuration, warnings } = read(t, {
    ...web(param('facelets.LIBRARIES', '/tags/listed.xml')),
    'tags/a.xhtml': '',
    'tags/listed.xml': taglib(
      tag('file', { source: 'a.xhtml', attribute: { name: 'id', required: 'true', type: 'x' } }),
    ),
    'WEB-INF/deep/x.taglib.xml': taglib(
      tag('composite', { component: { 'resource-id': 'l/c.xhtml' } }),
      tag('component', { component: { 'component-type': 'T', 'renderer-type': 'R' } }),
      tag('behavior', { behavior: { 'behavior-id': 'b' } }),
      tag('java', { 'handler-class': 'a.H' }),
      tag('lost', { source: '/tags/b.xhtml' }),
      { 'composite-library-name': 'l' },
      {
        function: {
          'function-name': 'f',
          'function-class': 'a.F',
          'function-signature': 'java.lang.String trim (int)',
        },
      },
    ),
    'WEB-INF/java.taglib.xml': el('facelet-taglib', { 'library-class': 'a.L' }),
  });
  const { tags, functions, compositeLibrary } = configuration.tagLibraries.get('urn:t');
  t.has(Object.fromEntries(tags), {
    file: { kind: 'file', source: '/tags/a.xhtml', attributes: [{ name: 'id', required: true }] },
    composite: { kind: 'composite', resourceId: 'l/c.xhtml' },
    component: { kind: 'component', componentType: 'T', rendererType: 'R' },
    behavior: { kind: 'behavior', id: 'b' },
    java: { kind: 'java', className: 'a.H' },
  });
  t.has(functions.get('f'), { className: 'a.F', method: 'trim' });
  t.equal(compositeLibrary, 'l');
  t.strictSame(told(warnings), [
    '10 <tag> lost names /tags/b.xhtml, which does not exist. Did you mean /tags/a.xhtml?',
    '1 <library-class> a.L is ignored.',
  ]);
});

t.test("a package's configuration is read, and the application's wins", async (t) => {
  const meta = 'node_modules/ui/META-INF';
  const bundle = (name, base) => ({ application: { 'resource-bundle': { var: name, 'base-name': base } } });
  const { configuration, warnings } = read(t, {
    'package.json': '{"dependencies":{"ui":"1"}}',
    [`${meta}/t.xhtml`]: '',
    [`${meta}/ui.taglib.xml`]: taglib(tag('a', { source: '/META-INF/t.xhtml' }), tag('b', { source: 't.xhtml' })),
    [`${meta}/faces-config.xml`]: el('faces-config', bundle('x', 'package'), bundle('y', 'package')),
    'WEB-INF/own.xhtml': '',
    'WEB-INF/a.taglib.xml': taglib(tag('b', { source: 'own.xhtml' })),
    ...faces(bundle('y', 'own')),
  });
  t.strictSame(
    [...configuration.tagLibraries.get('urn:t').tags.values()].map(({ source }) => source),
    ['/WEB-INF/lib/ui/META-INF/t.xhtml', '/WEB-INF/own.xhtml'],
  );
  t.strictSame([Object.fromEntries(configuration.resourceBundles), warnings], [{ x: 'package', y: 'own' }, []]);
});

t.test('what is incomplete stops the start', async (t) => {
  const fails = (files, message, code = 'bad-config') =>
    t.throws(() => read(t, files), { code, message, location: { file: /^\/WEB-INF/ } });
  fails({ 'WEB-INF/web.xml': '' }, /empty/, 'bad-xml');
  fails({ 'WEB-INF/web.xml': '<beans/>' }, /must be <web-app>/);
  fails(web({ 'session-config': { 'session-timeout': '1h' } }), /in minutes/);
  fails(
    faces({ 'navigation-rule': { 'navigation-case': { 'to-viewid': '/a' } } }),
    /needs a <to-view-id>.*<to-viewid>/,
  );
  fails(faces({ application: { 'locale-config': { 'default-locale': 'German' } } }), /must be a locale/);
  fails({ 'WEB-INF/a.taglib.xml': taglib(tag('a', '')) }, /<tag> a needs a <source>/);
  fails({ 'WEB-INF/a.taglib.xml': taglib(tag('a', { source: '../../a' })) }, /outside the application/);
});
