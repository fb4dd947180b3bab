import t from 'tap';
import { composite, fragment, page, serveApp } from '../support/application.js';

const TREE = `
const node = (name, ...children) => ({ name, children });
export default class {
  static scope = 'view';
  root = node('a', node('b', node('c', node('d'))), node('e'));
  list = { name: '1', next: { name: '2', next: { name: '3', next: null } } };
  picked = '';
  get circle() { const link = { name: 'x' }; link.next = link; return link; }
  grow(parent) { parent.children.push(node(parent.name + '+')); this.picked = parent.name; }
  get names() { const all = (n) => [n.name, ...n.children.flatMap(all)]; return all(this.root).join(' '); }
}`;

const files = {
  'WEB-INF/beans/tree.js': TREE,
  'resources/my/node.xhtml': composite(
    '<cc:attribute name="of"/>',
    `(<h:inputText id="name" value="#{cc.attrs.of.name}"/>#{cc.attrs.of.name}<h:commandButton id="grow" action="#{tree.grow(cc.attrs.of)}"/>
     <ui:repeat id="r" value="#{cc.attrs.of.children}" var="child"><my:node id="n" of="#{child}"/></ui:repeat>)`,
  ),
  'resources/my/link.xhtml': composite(
    '<cc:attribute name="of"/>',
    '#{cc.attrs.of.name};<my:link of="#{cc.attrs.of.next}" rendered="#{not empty cc.attrs.of.next}"/>',
  ),
  'resources/my/ping.xhtml': composite('', '<my:pong/>'),
  'resources/my/pong.xhtml': composite('', '<my:ping/>'),
  'WEB-INF/branch.xhtml': fragment(
    `[#{at.name}<ui:repeat value="#{at.children}" var="child"><ui:include src="branch.xhtml"><ui:param name="at" value="#{child}"/></ui:include></ui:repeat>]`,
  ),
  'WEB-INF/one.xhtml': fragment('<ui:include src="two.xhtml"/>'),
  'WEB-INF/two.xhtml': fragment('<ui:include src="one.xhtml"/>'),
  'tree.xhtml': page(
    '<h:form id="f"><my:node id="n" of="#{tree.root}"/></h:form><p id="out">#{tree.names}/#{tree.picked}</p>',
  ),
  'list.xhtml': page('<my:link of="#{param.circle ? tree.circle : tree.list}"/>'),
  'included.xhtml': page(
    '<ui:include src="/WEB-INF/branch.xhtml"><ui:param name="at" value="#{tree.root}"/></ui:include>',
  ),
  'endless.xhtml': page('<my:ping/>'),
  'circle.xhtml': page('<ui:include src="/WEB-INF/one.xhtml"/>'),
};
const { visitor, logs } = await serveApp(t, files);
const errorFor = (view) => logs.findLast((line) => line.view === view && line.level === 50);
const DEEPEST = 'f:n:r:0:n:r:0:n:r:0:n';

t.test('a composite uses itself inside ui:repeat, and every node takes input', async (t) => {
  const first = await visitor().open('/tree.xhtml');
  t.equal(first.text('f').replaceAll(' ', ''), '(a(b(c(d)))(e))');
  const second = await first.submit(`${DEEPEST}:grow`, { [`${DEEPEST}:name`]: 'D', 'f:n:r:1:n:name': 'E' });
  t.equal(second.text('out'), 'a b c D D+ E/D');
  t.equal(second.attribute(`${DEEPEST}:r:0:n:name`, 'value'), 'D+');
});

t.test('an instance that has never rendered the tree takes a postback from its depths', async (t) => {
  const { url } = await serveApp(t, files);
  const first = await visitor().open('/tree.xhtml');
  const reply = await first.ajax(`${DEEPEST}:grow`, { render: DEEPEST, url });
  t.match(reply.updates[DEEPEST], /value="d\+"/);
});

t.test('a rendered attribute ends a recursion', async (t) => {
  t.equal((await visitor().open('/list.xhtml')).text(), '1;2;3;');
});

t.test('an included file uses itself inside ui:repeat', async (t) => {
  t.equal((await visitor().open('/included.xhtml')).text(), '[a[b[c[d]]][e]]');
});

t.test('a circle in the data fails that request and no other', async (t) => {
  t.equal((await visitor().open('/list.xhtml?circle=true')).status, 500);
  t.match(errorFor('/list.xhtml'), { code: 'endless-recursion', msg: /64 levels deep \(POSTBACK_MAX_DEPTH\)/ });
  t.equal((await visitor().open('/list.xhtml')).text(), '1;2;3;');
});

t.test('an endless recursion is found at boot, with its chain', async (t) => {
  const atBoot = logs.filter((line) => line.code === 'endless-recursion' && !line.view).map((line) => line.msg);
  t.match(
    atBoot.join('\n'),
    /p[io]ng\.xhtml:1:\d+ -> \/resources\/my\/p[io]ng\.xhtml:1:\d+ -> \/resources\/my\/p[io]ng\.xhtml/,
  );
  t.match(
    atBoot.join('\n'),
    /(one|two)\.xhtml:1:\d+ -> \/WEB-INF\/(one|two)\.xhtml:1:\d+ -> \/WEB-INF\/(one|two)\.xhtml/,
  );
  t.equal((await visitor().open('/endless.xhtml')).status, 500);
  t.equal((await visitor().open('/circle.xhtml')).status, 500);
});
