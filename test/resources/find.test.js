import t from 'tap';
import { filesNamed, openResources, PLAIN } from '../support/resources.js';

t.test('an address leads to the file that was found', async (t) => {
  const { resources, follow, textAt } = openResources(
    t,
    filesNamed(
      'resources/top.js',
      'resources/lib/1_9/app.js',
      'resources/lib/1_9/dropped.js',
      'resources/lib/1_10/app.js',
      'resources/lib/1_10_1/app.js',
      'resources/lib/loose.js',
      'resources/ui/app.js/2_0.js',
      'resources/ui/app.js/10_0.js',
      'resources/ui/16/icon.svg',
      'resources/ui/icon.svg',
      'resources/de/ui/icon.svg',
      'resources/thème & co/100% (new).svg',
      'contracts/day/ui/icon.svg',
      'contracts/night/ui/icon.svg',
      'contracts/night/de/ui/icon.svg',
    ),
  );
  for (const [name, library, lookup, expected] of [
    ['top.js', null, {}, 'resources/top.js'],
    ['/top.js', '', {}, 'resources/top.js'],
    ['app.js', 'lib', {}, 'resources/lib/1_10_1/app.js'],
    ['loose.js', 'lib', {}, 'resources/lib/loose.js'],
    ['app.js', 'ui', {}, 'resources/ui/app.js/10_0.js'],
    ['ui/app.js', null, { localePrefix: 'de' }, 'resources/ui/app.js/10_0.js'],
    ['icon.svg', 'ui', {}, 'resources/ui/icon.svg'],
    ['icon.svg', 'ui', { localePrefix: 'de' }, 'resources/de/ui/icon.svg'],
    ['icon.svg', 'ui', { localePrefix: 'de', contracts: ['day', 'night'] }, 'contracts/day/ui/icon.svg'],
    ['icon.svg', 'ui', { localePrefix: 'de', contracts: ['absent', 'night'] }, 'contracts/night/de/ui/icon.svg'],
    ['100% (new).svg', 'the\u0300me & co', {}, 'resources/thème & co/100% (new).svg'],
    ['100% (new).svg', 'thème & co', {}, 'resources/thème & co/100% (new).svg'],
  ]) {
    const { url, path } = resources.find(name, library, { ...PLAIN, ...lookup });
    t.strictSame([path, textAt(url), follow(url).immutable], [`/${expected}`, expected, true], url);
  }
  t.equal(resources.find('dropped.js', 'lib', PLAIN), null, 'versions are not mixed');
  t.match(resources.find('app.js', 'lib', PLAIN).url, /^\/jakarta\.faces\.resource\/app\.js\.xhtml\?ln=lib&v=\w{16}$/);
  t.match(resources.find('icon.svg?v=2#home', 'ui', PLAIN).url, /icon\.svg\.xhtml\?ln=ui&v=\w{16}&v=2#home$/);
  for (const name of ['app.js', 'app.js.xhtml', 'app.js.jsf']) {
    t.match(resources.serve(name, { ln: 'ui', v: 'old' }), { immutable: false, content: { type: /javascript/ } }, name);
  }
  t.ok(resources.serve('app.js', { ln: ['ui', 'other'] }), 'a repeated parameter');
});

t.test('the browser client has one address under all its names', async (t) => {
  const { resources, textAt } = openResources(t, {});
  const { url } = resources.find('faces.js', 'jakarta.faces', PLAIN);
  t.equal(resources.find('jsf.js', 'javax.faces', PLAIN).url, url);
  t.equal(resources.find('javax.faces/jsf-uncompressed.js', null, PLAIN).url, url);
  t.equal(textAt('/jakarta.faces.resource/jsf.js.jsf?ln=javax.faces'), 'the client');
});

t.test('the resources folder can be in WEB-INF', async (t) => {
  const at = (folder) => ({ initParams: new Map([['jakarta.faces.WEBAPP_RESOURCES_DIRECTORY', folder]]) });
  const files = filesNamed('WEB-INF/resources/a.js', 'WEB-INF/classes/META-INF/resources/b.js');
  const { resources } = openResources(t, files, at('/WEB-INF/resources'));
  t.ok(resources.serve('a.js', {}));
  t.ok(resources.serve('b.js', {}));
  t.equal(resources.serveStatic('/WEB-INF/resources/a.js'), null);
  t.throws(() => openResources(t, files, at('/WEB-INF/')), { code: 'bad-config' });
});

t.test('composites are listed over versions and contracts', async (t) => {
  const { resources } = openResources(
    t,
    filesNamed(
      'resources/ui/1_0/old.xhtml',
      'resources/ui/2_0/card.xhtml',
      'resources/ui/2_0/card.css',
      'resources/forms/text/field.xhtml/1_1.xhtml',
      'contracts/day/ui/card.xhtml',
      'contracts/day/ui/sun.xhtml',
      'contracts/day/layout.xhtml',
    ),
  );
  t.strictSame(resources.librarySources('ui'), ['card.xhtml', 'old.xhtml', 'sun.xhtml']);
  t.strictSame(resources.librarySources('forms/text'), ['field.xhtml']);
  t.equal(resources.findSource('card.xhtml', 'ui', PLAIN), '/resources/ui/2_0/card.xhtml');
  t.equal(resources.findSource('card.xhtml', 'ui', { ...PLAIN, contracts: ['day'] }), '/contracts/day/ui/card.xhtml');
  t.equal(resources.findSource('field.xhtml', 'forms/text', PLAIN), '/resources/forms/text/field.xhtml/1_1.xhtml');
  t.strictSame(
    resources.allSources().filter(({ library }) => library === null),
    [{ library: null, name: 'layout.xhtml', path: '/contracts/day/layout.xhtml' }],
  );
});

t.test('contracts are mapped to views and supply templates', async (t) => {
  const files = filesNamed('contracts/b/layout.xhtml', 'contracts/a/other.xhtml', 'contracts/README', 'layout.xhtml');
  t.strictSame(openResources(t, files).resources.contractsFor('/page.xhtml'), ['a', 'b'], 'all, unmapped');

  const contractMappings = [
    { pattern: '/shop/*', contracts: ['a'] },
    { pattern: '/shop/admin/*', contracts: ['b', 'a'] },
    { pattern: '/shop/admin/x', contracts: ['*'] },
  ];
  const { resources } = openResources(t, files, { contractMappings });
  t.strictSame(
    ['/shop/x', '/shop/admin/y', '/shop/admin/x', '/x'].map((view) => resources.contractsFor(view)),
    [['a'], ['b', 'a'], ['a', 'b'], []],
  );
  t.equal(resources.resolveInContracts('/layout.xhtml', ['a', 'b']), '/contracts/b/layout.xhtml');
  t.equal(resources.resolveInContracts('/layout.xhtml', ['a']), '/layout.xhtml');
  t.equal(resources.resolveInContracts('/other.xhtml', ['b']), null);
});
