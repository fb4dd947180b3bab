import { join } from 'node:path';
import t from 'tap';
import { postback } from '../check/support.js';
import { page, serveApp } from '../support/application.js';
import { makeFolder, writeFiles } from '../support/folder.js';
import { maven, migrated } from './support.js';

const HELLO = '@jakarta.inject.Named public class Hello { public String getText() { return "hi"; } }';

t.test('it reports, goes on past what it cannot parse, and can be run again', async (t) => {
  const classes = {
    Hello: HELLO,
    Broken: 'class Broken {\n void x( { }',
    Trip: '@Named @org.acme.TripScoped class Trip {}',
  };
  const folder = makeFolder(t, maven(classes));
  const first = await postback(['migrate', folder]);
  t.equal(first.status, 0);
  t.match(first.stderr, 'Reading Java: 3 of 3');
  t.match(first.stdout, 'Translated 1 of 1 method (100%)');
  t.match(first.stdout, 'src/main/java/shop/Broken.java: It cannot be read as Java at line 3.');
  t.match(first.stdout, /There is no trip scope here.*trip \(session\)/);

  writeFiles(folder, {
    'src/main/webapp/WEB-INF/beans/hello.ts': '// mine',
    ...maven({ Late: '@Named class Late {}' }),
  });
  const { written, kept } = JSON.parse((await postback(['migrate', '--json'], { cwd: folder })).stdout);
  t.strictSame({ written, kept }, { written: ['WEB-INF/beans/late.ts'], kept: ['WEB-INF/beans/hello.ts'] });
});

t.test('it finds the web root, sources and bundles of each layout, and no tests or build output', async (t) => {
  for (const [web, sources] of [
    ['WebContent', 'src'],
    ['web', 'src/java'],
    ['ui/src/main/webapp', 'core/src/main/java'],
  ]) {
    const { root, folder, written } = await migrated(t, {
      [`${web}/index.xhtml`]: page(''),
      [`${web}/WEB-INF/web.xml`]: '<web-app/>',
      [`${sources}/Hello.java`]: `\ufeff${HELLO.replaceAll('{', '{\r\n')}`,
      [`${sources}/shop/texts.properties`]: 'a=b',
      'src/test/java/Mock.java': '@Named class Mock {}',
      'build/web/WEB-INF/web.xml': '<web-app/>',
    });
    t.strictSame(
      [root, written],
      [join(folder, web), ['WEB-INF/classes/shop/texts.properties', 'WEB-INF/beans/hello.ts']],
    );
  }
  t.match((await postback(['migrate', makeFolder(t, { 'A.java': '' })])).stderr, 'Name the web root with --web-root');
  t.match((await postback(['migrate', makeFolder(t, maven({}))])).stderr, 'has no Java sources');
});

t.test('a superclass that names its subclass loads whichever comes first', async (t) => {
  const classes = {
    Animal:
      '@Named("a") public class Animal { public String getKind() { return "animal"; } public Animal pup() { return new Dog(); } }',
    Dog: '@Named public class Dog extends Animal {}',
  };
  const { root, left } = await migrated(t, maven(classes, { 'index.xhtml': page('<p id="p">#{dog.kind}</p>') }));
  t.strictSame(
    left.flatMap(({ members }) => members),
    ['pup'],
  );
  t.equal((await (await serveApp(t, root)).visitor().open()).text('p'), 'animal');
});

const filter = (body) => `@WebFilter("/admin/*") public class Gate implements Filter {
  public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain) throws IOException, ServletException { ${body} } }`;

t.test('a filter is carried over, and what it does not pass on is refused', async (t) => {
  const Gate = filter(`HttpServletRequest request = (HttpServletRequest) in;
    if ("yes".equals(request.getParameter("key"))) chain.doFilter(in, out);
    else if (request.getParameter("key") == null) ((HttpServletResponse) out).sendRedirect(request.getContextPath() + "/index.xhtml");`);
  const pages = { 'index.xhtml': page('<p id="p">front</p>'), 'admin/index.xhtml': page('<p id="p">secret</p>') };
  const { url } = await serveApp(t, (await migrated(t, maven({ Gate }, pages))).root);
  const statusOf = async (query) => (await fetch(`${url}/admin/index.xhtml${query}`, { redirect: 'manual' })).status;
  t.strictSame(
    [await statusOf('?key=yes'), Math.floor((await statusOf('')) / 100), await statusOf('?key=no')],
    [200, 3, 403],
  );
});

t.test('a guard that is not carried over stops the start, until its note is emptied', async (t) => {
  const guards = [
    [{ Gate: filter('if (com.acme.Sso.accepts(in)) chain.doFilter(in, out);') }, 'Gate'],
    [{ Gate: filter('chain.doFilter(in, out); System.out.println("after");') }, 'Gate'],
    [{ Gate: filter('if (') }, 'Gate'],
    [{ Admin: '@Named class Admin { @RolesAllowed("boss") public void fire() {} }' }, 'Admin.security'],
  ];
  for (const [classes, note] of guards) {
    const { root, has } = await migrated(t, maven(classes, { 'index.xhtml': page('') }));
    t.notOk(has('filters'));
    await t.rejects(serveApp(t, root), { message: /src\/main\/java\/shop\/\w+\.java.* is not enforced/ });
    writeFiles(root, { [`WEB-INF/unenforced/${note}.txt`]: '' });
    await t.resolves(serveApp(t, root));
  }
});
