import t from 'tap';
import { Manifest } from '../../dist/files/manifest.js';
import { backingScriptOf } from '../../dist/resources/resources.js';
import { filesNamed, openResources, PLAIN } from '../support/resources.js';

const PRIVATE = [
  ...['WEB-INF/a.js', 'web-inf/b.js', 'Meta-Inf/a.js', '.env', '.git/config', 'node_modules/a/index.js'],
  ...['page.xhtml', 'OTHER.XHTML', 'page.xhtml~', 'page.xhtml.bak', 'page.jsp', 'page.face', 'page.tpl'],
  ...['texts.properties', 'versioned.properties/1_0', 'card.ts', 'package.json', 'package-lock.json', 'yarn.lock'],
  ...['ui.taglib.xml', 'notes.secret'],
];

t.test('sources and settings are served by neither route', async (t) => {
  const names = [...PRIVATE, 'public.js'];
  const { resources } = openResources(
    t,
    { ...filesNamed(...names, ...names.map((name) => `resources/lib/${name}`), 'views/a.html'), 'package.json': '{}' },
    {
      viewSuffixes: ['.xhtml', '.face'],
      viewMappings: ['*.tpl', '/views/*'],
      initParams: new Map([['jakarta.faces.RESOURCE_EXCLUDES', '\n .secret .other ']]),
    },
  );
  const routesTo = (name) =>
    [
      resources.serveStatic(`/${name}`),
      resources.serveStatic(`/resources/lib/${name}`),
      resources.serve(`${name}.xhtml`, { ln: 'lib' }),
      resources.serve(`lib/${name}.jsf`, {}),
      resources.serve(`${name}.xhtml`, { loc: 'lib' }),
      resources.find(name, 'lib', PLAIN),
    ].filter(Boolean).length;
  t.equal(routesTo('public.js'), 6);
  for (const name of [...PRIVATE, 'versioned.properties']) t.equal(routesTo(name), 0, name);
  t.equal(resources.serveStatic('/views/a.html'), null);
  t.equal(resources.serveStatic('/resources'), null, 'a folder');
  for (const query of [{ ln: '..' }, { loc: '..' }, { con: '..' }, { ln: '/' }]) {
    t.equal(resources.serve('public.js', query), null, JSON.stringify(query));
  }
  t.equal(resources.serve('../public.js', {}), null);
});

for (const [file, code, isBacking] of [
  ['card.ts', 'export default class {}', true],
  ['card.js', 'export default class Card {}', true],
  ['card.mjs', '\ufeffconst quote = /["]/;\nexport default\nclass extends Base {}', true],
  ['card.js', "const url = 'http://x/*'; class $Card {}\nexport default $Card; /* end */", true],
  ['card.js', 'const Card = class {}; export { other, Card as default };', true],
  ['card.js', 'function spin() {}', false],
  ['card.js', '// export default class {}\nconst help = `export default class {}`;', false],
  ['card.js', 'class Helper {}\nexport default function start() {}', false],
  ['card.js', 'export default class extends HTMLElement {}', false],
]) {
  t.test(`${JSON.stringify(code)} is ${isBacking ? 'a backing' : 'a browser'} script`, async (t) => {
    const path = `/resources/ui/${file}`;
    const files = { 'resources/ui/card.xhtml': '', [path]: code, 'resources/ui/alone.js': code };
    const { root, resources } = openResources(t, files);
    t.equal(backingScriptOf(Manifest.scan(root), '/resources/ui/card.xhtml'), isBacking ? path : null);
    t.equal(resources.serve(file, { ln: 'ui' }) === null, isBacking);
    t.equal(resources.serveStatic(path) === null, isBacking);
    t.ok(resources.serve('alone.js', { ln: 'ui' }), 'without a composite it is a browser script');
  });
}
