import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { composite, page, serveApp } from '../support/application.js';
import { makeFolder, writeFiles } from '../support/folder.js';
import { OWN_TYPES, typeErrors } from '../support/types.js';
import { lines, postback } from './support.js';

const NOISY = `console.log('loading'); setInterval(() => {}, 1000); Promise.reject(new Error('no database'));
  export default class { name = ''; }`;

t.test('the report, for people and for programs', async (t) => {
  const cwd = makeFolder(t, {
    'views/shop/index.xhtml': page(
      lines('\t<h:outputText value="#{user.nmae}"/>', '<p:button xmlns:p="richfaces" a="#{cart.total}"/>'),
    ),
    'views/WEB-INF/beans/user.js': NOISY,
  });
  const env = { NODE_ENV: 'production', POSTBACK_STATE: 'redis' };
  const text = await postback(['check'], { cwd, env });
  t.equal(text.status, 1);
  t.match(
    text.stdout,
    lines(
      'views/shop/index.xhtml:2:30 error unknown-property: The bean user has no property nmae. Did you mean name?',
      '  2 |  <h:outputText value="#{user.nmae}"/>',
      '    |                              ^',
    ),
  );
  t.match(
    text.stdout,
    /1 error, 2 warnings\.\n\nBeans.*\n {2}cart: total\n\nMembers.*\n {2}user: nmae\n\nThird-party.*\n {2}richfaces: 1 element in 1 file \(p:button 1\)\n$/,
  );

  const json = await postback(['check', 'views', '--json'], { cwd, env });
  const message = 'The bean user has no property nmae. Did you mean name?';
  t.strictSame(JSON.parse(json.stdout)[0], {
    file: 'shop/index.xhtml',
    line: 2,
    column: 30,
    severity: 'error',
    code: 'unknown-property',
    message,
  });
  t.equal(json.status, 1);
  t.match(json.stderr, 'loading');
  t.match(await postback(['check', 'nowhere'], { cwd }), { status: 1, stderr: /nowhere does not exist/ });
  writeFiles(cwd, { 'views/WEB-INF/beans/user.js': 'await new Promise(() => {});' });
  t.match(await postback(['check'], { cwd }), { status: 1, stderr: 'nothing was checked' });
});

t.test('--write-beans writes skeletons that load, type-check and take a postback', async (t) => {
  const root = makeFolder(t, {
    'index.xhtml': page(`<h:form id="f">
      <h:inputText id="name" value="#{order.customer.name}" validator="#{order.checkName}" valueChangeListener="#{order.changed}"/>
      <h:inputText id="count" value="#{order.count}"><f:validateLongRange minimum="0"/></h:inputText>
      <h:inputText value="#{order.due}"><f:convertDateTime type="localDate"/></h:inputText>
      <h:selectBooleanCheckbox value="#{order.gift}"/>
      <h:selectManyMenu value="#{order.tags}"><f:selectItems value="#{date.all}"/></h:selectManyMenu>
      <h:dataTable value="#{order.lines}" var="line" rendered="#{order.lines.size() gt 0 and order.open}">
        <h:column>#{line.price * 2}<h:commandLink action="#{order.remove(line)}"/></h:column>
      </h:dataTable>
      <h:commandButton id="go" action="#{order.save}" actionListener="#{order.note}"/>
      <my:ask yes="#{order.confirm}"/><p id="out">#{order.customer.name} #{order.count + 1}#{order['a-b']}#{order.prices[param.k]}#{order.format(1)}</p></h:form>#{helper.x}`),
    'resources/my/ask.xhtml': composite('<cc:attribute name="yes" method-signature="java.lang.String f()"/>', ''),
    'WEB-INF/beans/helper.js': 'export const x = 1;',
  });
  const first = await postback(['check', root, '--write-beans', '--json']);
  t.match(first, { status: 0, stderr: /Left .*helper.js as it is/ });
  t.equal(JSON.parse(first.stdout).length, 3);
  const file = join(root, 'WEB-INF/beans/order.ts');
  const written = readFileSync(file, 'utf8');
  for (const part of [
    "count: 'integer', due: 'localDate'",
    'gift: boolean',
    'lines: OrderLinesItem[]',
    'price: number',
    'confirm(): string | null',
    'remove(_argument1: unknown)',
  ])
    t.match(written, part);
  const compilerOptions = { strict: true, target: 'es2022', module: 'preserve', paths: { postback: [OWN_TYPES] } };
  writeFiles(root, { 'WEB-INF/tsconfig.json': JSON.stringify({ compilerOptions }) });
  t.equal(typeErrors(join(root, 'WEB-INF/tsconfig.json')), '');

  const shown = await (await serveApp(t, root)).visitor().open();
  t.equal((await shown.submit('f:go', { 'f:name': 'Ada', 'f:count': '2' })).text('out'), 'Ada 3');
  writeFiles(root, { 'other.xhtml': page('#{order.extra}') });
  t.match((await postback(['check', root, '--write-beans'])).stdout, /1 error, 1 warning.*order: extra/s);
  t.equal(readFileSync(file, 'utf8'), written, 'a bean that exists is never touched');
});

t.test('init writes an application that works, checks and has types', async (t) => {
  const cwd = makeFolder(t);
  t.match(await postback(['init'], { cwd }), { status: 0, stdout: 'postback serve views --dev' });
  const root = join(cwd, 'views');
  t.strictSame(await postback(['check', '--json'], { cwd }), { status: 0, stdout: '[]\n', stderr: '' });
  const shown = await (await serveApp(t, root, { strict: true })).visitor().open('/');
  t.equal((await shown.submit('form:sign')).text('form:name:message'), 'Your name is needed.');
  t.equal((await shown.submit('form:sign', { 'form:name:input': 'Ada' })).text('guests'), 'Ada');

  writeFiles(root, {
    'WEB-INF/beans/wrong.ts': "export const run = (c: import('postback').FacesContext) => c.addMesage;",
  });
  const errors = typeErrors(join(root, 'WEB-INF/tsconfig.json')).trim().split('\n');
  t.match(errors, { length: 1, 0: /wrong.ts.*Did you mean 'addMessage'/ }, 'only the mistake is underlined');
});

t.test('init never overwrites', async (t) => {
  const root = makeFolder(t, { 'index.xhtml': 'mine' });
  t.match(await postback(['init', root]), {
    status: 1,
    stderr: /^file-exists: Nothing was written, because .*index.xhtml exists/,
  });
  t.equal(readFileSync(join(root, 'index.xhtml'), 'utf8'), 'mine');
  t.throws(() => readFileSync(join(root, 'WEB-INF/tsconfig.json')), { code: 'ENOENT' });
  t.match(await postback(['init', join(root, 'index.xhtml')]), { status: 1, stderr: 'is a file' });
});
