import t from 'tap';
import { checkApplication } from '../../dist/check/check.js';
import { makeFolder } from '../support/folder.js';
import { facesConfig, step } from './support.js';

const messagesOf = async (t, files) =>
  (await checkApplication(makeFolder(t, files))).findings.map(({ message }) => message).sort();

t.test('a sound flow has no findings', async (t) => {
  const files = {
    'index.xhtml': step('index', '<h:link outcome="trip"/>', { go: 'trip' }),
    'trip-return.xhtml': step('end'),
    'trip/trip.xhtml': step('trip', '#{flowScope.place}', { decide: 'decide', leave: 'trip-return' }),
    'WEB-INF/flows/trip.js': "export default { nodes: { decide: { switch: [], default: 'trip-return' } } };",
  };
  t.strictSame(await messagesOf(t, files), []);
});

t.test('nodes that lead nowhere', async (t) => {
  const files = {
    'index.xhtml': step('index'),
    'trip/trip-flow.xml': facesConfig(`<flow-definition id="trip"><start-node>frist</start-node>
      <view id="first"><vdl-document>/trip/gone.xhtml</vdl-document></view>
      <switch id="s"><case><if>#{true}</if><from-outcome>lost</from-outcome></case>
        <default-outcome>#{param.unknown}</default-outcome></switch>
      <flow-call id="c"><flow-reference><flow-id>other</flow-id></flow-reference></flow-call>
      <flow-return id="r"><from-outcome>/away</from-outcome></flow-return></flow-definition>`),
    'WEB-INF/beans/bag.js': "export default class { static scope = 'flow'; static flow = 'tour'; }",
  };
  t.match(await messagesOf(t, files), [
    /node c leads to "other", which is no flow/,
    /node first leads to "\/trip\/gone.xhtml", which is no view/,
    /node r leads to "\/away"/,
    /node s leads to "lost"/,
    /start node "frist"/,
    /bag has flow scope, but there is no flow tour/,
  ]);
});

t.test('definitions that cannot be used', async (t) => {
  const files = {
    'index.xhtml': step('index'),
    'WEB-INF/flows/a.js': "export default { nodes: { x: { method: '#{b.c}', defualt: 'y' } } };",
    'WEB-INF/flows/b.js': 'export default class {}',
    'WEB-INF/flows/c.js': 'export default { nodes: { x: { view: 1 } } };',
    'WEB-INF/spring/spring-flow.xml': '<flow><view-state id="a"/></flow>',
  };
  t.match(await messagesOf(t, files), [
    /Spring Web Flow are ignored/,
    /flow module must be an object/,
    /nodes.x.defualt is unknown. Did you mean default/,
    /nodes.x.view must be text/,
  ]);
});
