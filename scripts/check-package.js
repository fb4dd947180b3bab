// Installs the package outside the checkout, as a user would, and uses it. It comes from `npm pack`, unless:
//   --git              it comes from this repository's last commit
//   --ignore-scripts   libxmljs2 is not compiled, which otherwise takes a minute
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import t from 'tap';
import ts from 'typescript';
import { page, spawnApp } from '../test/support/application.js';
import { makeFolder } from '../test/support/folder.js';
import { typeErrors } from '../test/support/types.js';

const checkout = fileURLToPath(new URL('..', import.meta.url));

const PROJECT = {
  'package.json': '{ "private": true, "type": "module", "allowScripts": { "libxmljs2": true } }',
  'views/index.xhtml': page(
    '<h:form id="f"><h:inputText id="name" value="#{hello.name}"/><h:commandButton id="go" action="#{hello.greet}"/></h:form><p id="said">#{hello.said}</p><my:shout xmlns:my="urn:my" id="loud" value="#{hello.name}"/>',
    '<h:outputScript library="jakarta.faces" name="faces.js"/>',
  ),
  'views/WEB-INF/beans/hello.ts': `
    import { Decimal, type FacesContext } from 'postback';
    export default class Hello {
      name = '';
      said = '';
      constructor(private readonly context: FacesContext) {}
      greet(): void { this.said = [this.name, this.context.phase, typeof Decimal].join(' '); }
    }`,
  'views/WEB-INF/libraries/my.ts': `
    import { COMPONENT, type ComponentTag, derive, element, type Library, own, toText } from 'postback/library';
    const shout: ComponentTag = {
      kind: 'component',
      description: 'Its value in capitals.',
      attributes: { ...COMPONENT, ...own('value') },
      render(component, out) {
        const loud = derive(component.attribute('value'), (value) => toText(value).toUpperCase());
        element(out, component, 'b', {}, () => out.text(loud));
      },
    };
    export default { namespaces: ['urn:my'], tags: { shout } } satisfies Library;`,
  'server.ts': `
    import Fastify from 'fastify';
    import postback, { type PostbackOptions, postback as named } from 'postback';
    const app = Fastify();
    app.addHook('onRequest', async (request) => request.postbackView?.startsWith('/admin/'));
    const options: PostbackOptions = { root: 'views', maxBodyBytes: '1MB', authorize: (view, { ip }) => view !== ip };
    await app.register(postback, { ...options, prefix: '/shop' });
    // @ts-expect-error: there is no such state
    export const wrong: Parameters<typeof named>[1] = { root: 'views', state: 'disk' };
    console.log('status', (await app.inject('/shop/')).statusCode);
    await app.close();`,
};

function npm(cwd, ...args) {
  execFileSync('npm', [...args, '--loglevel=warn'], { cwd, stdio: ['ignore', 2, 2] });
}

function packed(t) {
  const folder = makeFolder(t);
  npm(checkout, 'pack', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}

function placesOfAny(file, node = file) {
  if (node.kind === ts.SyntaxKind.AnyKeyword)
    return [`${file.fileName}:${file.getLineAndCharacterOfPosition(node.pos).line + 1}`];
  return node.getChildren(file).flatMap((child) => placesOfAny(file, child));
}

t.setTimeout(0);
t.test('the installed package', { timeout: 0 }, async (t) => {
  const project = realpathSync(makeFolder(t, PROJECT));
  const source = process.argv.includes('--git') ? `git+${pathToFileURL(checkout)}` : packed(t);
  const flags = process.argv.filter((flag) => flag === '--ignore-scripts');
  npm(project, 'install', '--no-audit', '--no-fund', ...flags, source);

  await checkServing(t, project);
  checkInit(t, project);
  checkManual(t, join(project, 'node_modules/postback'));
  checkTypesAndPlugin(t, project);
});

async function checkServing(t, project) {
  const app = await spawnApp(t, join(project, 'views'), { cli: join(project, 'node_modules/.bin/postback') });
  const visitor = app.visitor();
  const reply = await (await visitor.open('/')).submit('f:go', { 'f:name': 'Ada' });
  t.equal(reply.text('said'), 'Ada INVOKE_APPLICATION function', 'postback serve takes a postback');
  t.equal(reply.text('loud'), 'ADA', 'with a tag from postback/library');
  for (const path of ['/jakarta.faces.resource/faces.js?ln=jakarta.faces', '/metrics', '/openapi.yaml'])
    t.equal((await visitor.open(path)).status, 200, path);
}

function checkInit(t, project) {
  const postback = (...args) =>
    execFileSync(join(project, 'node_modules/.bin/postback'), args, { cwd: project, encoding: 'utf8' });
  postback('init', 'fresh');
  t.match(
    postback('check', 'fresh'),
    '3 files: 0 errors, 0 warnings',
    'postback init writes an application that checks',
  );
  t.equal(typeErrors(join(project, 'fresh/WEB-INF/tsconfig.json')), '', 'and its bean has types');
}

function checkManual(t, installed) {
  const docs = readdirSync(join(installed, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  const broken = ['README.md', ...docs.map((name) => join('docs', name))].flatMap((page) => {
    const prose = readFileSync(join(installed, page), 'utf8')
      .replace(/^```.*?^```$/gms, '')
      .replace(/`[^`\n]*`/g, '');
    const targets = Array.from(prose.matchAll(/\]\((?!\w+:)([^)#]+)/g), ([, target]) => target);
    return targets
      .filter((target) => !existsSync(join(installed, dirname(page), target)))
      .map((target) => `${page}: ${target}`);
  });
  t.strictSame(broken, [], 'the links of the README and the manual stay within the package');
}

function checkTypesAndPlugin(t, project) {
  const sources = ['server.ts', 'views/WEB-INF/beans/hello.ts', 'views/WEB-INF/libraries/my.ts'];
  const program = ts.createProgram(
    sources.map((path) => join(project, path)),
    {
      strict: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
      typeRoots: [join(checkout, 'node_modules/@types')],
    },
  );
  const ours = program.getSourceFiles().filter(({ fileName }) => fileName.includes('/node_modules/postback/dist/'));
  const users = program.getRootFileNames().map((name) => program.getSourceFile(name));
  const problems = [...users, ...ours].flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  t.equal(
    ts.formatDiagnostics(problems, ts.createCompilerHost({})),
    '',
    "a user's code and our declarations type-check",
  );
  t.ok(ours.length > 1, 'the declarations were found');
  t.strictSame(
    ours.flatMap((file) => placesOfAny(file)),
    [],
    'no public type has any',
  );
  t.strictSame(
    ours.filter(({ text }) => text.includes('@internal')).map(({ fileName }) => fileName),
    [],
    'internal members are stripped',
  );
  program.emit(users[0]);
  t.match(
    execFileSync(process.execPath, ['server.js'], { cwd: project, encoding: 'utf8' }),
    'status 200',
    'the plugin runs',
  );
}
