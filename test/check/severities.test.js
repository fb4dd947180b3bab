import t from 'tap';
import { composite, page } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { check, lines, postback } from './support.js';

const SLIPS = {
  'index.xhtml': page(
    lines(
      '<h:panelGrid column="2"/>',
      '<h:outputStylesheet name="absent.css"/>',
      '<h:outputLabel for="nowhere"/>',
      '<h:form><h:form/></h:form>',
      '<h:form><h:commandButton action="#{parcel.init}"/></h:form>',
      '<f:event type="preRenderView" listener="#{parcel.init}"/>',
    ),
  ),
  'plain.xhtml': page('<h:outputText id="a"/><h:outputText id="a"/>'),
  'CONTACT.XHTML': page(''),
  'resources/port.css': "a {}\nb { top: #{resource['a}; }",
  'resources/my/unused.xhtml': composite('<cc:attribute name="key"/>', '<h:outputText id="#{cc.attrs.key}-level"/>'),
  'WEB-INF/beans/parcel.js': 'export default class { init() {} }',
  'WEB-INF/faces-config.xml':
    '<faces-config><application><message-bundle>a.Texts</message-bundle></application></faces-config>',
};

t.test('slips that are served all the same are warnings', async (t) => {
  const { findings } = await check(t, SLIPS);
  t.strictSame(
    findings.map(({ file, line, severity, code }) => `${file}:${line} ${severity} ${code}`),
    [
      ':1 warning unknown-bundle',
      'CONTACT.XHTML:1 warning not-found',
      'index.xhtml:2 warning unknown-attribute',
      'index.xhtml:3 warning missing-resource',
      'index.xhtml:4 warning missing-target',
      'index.xhtml:5 warning nested-form',
      'index.xhtml:6 warning bad-attribute',
      'plain.xhtml:2 warning duplicate-id',
      'resources/port.css:2 warning bad-expression',
    ],
  );
  t.match(findings[0].message, /ResourceBundle class.*WEB-INF\/bundles\/Texts\.ts/);
});

t.test('warnings fail the command only with --strict', async (t) => {
  const root = makeFolder(t, SLIPS);
  t.strictSame(
    [(await postback(['check', root])).status, (await postback(['check', root, '--strict'])).status],
    [0, 1],
  );
});

t.test('what fails or misbehaves is an error, and nothing of our own follows from it', async (t) => {
  const { of } = await check(t, {
    'index.xhtml': page(
      lines(
        '<h:form><h:selectOneMenu converter="absent"/>',
        '<h:inputText><f:ajax delay="soon"/></h:inputText></h:form>',
      ),
    ),
  });
  t.strictSame(of('index.xhtml'), ['2 error unknown-converter', '3 error bad-attribute']);
});
