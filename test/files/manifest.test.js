import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { Manifest } from '../../dist/files/manifest.js';
import { resolvePath } from '../../dist/files/paths.js';
import { makeFolder } from '../support/folder.js';

const contents = (manifest) => Object.fromEntries([...manifest.paths()].map((p) => [p, String(manifest.read(p))]));

t.test('lists files in order, without dot files and node_modules', async (t) => {
  const hidden = { '.env': '', '.git/config': '', 'a/.b.swp': '', 'node_modules/x/y.js': '' };
  const root = makeFolder(t, { ...hidden, 'b.xhtml': 'b', 'a/z.xhtml': '', 'a/b/c.xhtml': '', 'ab/d.xhtml': '' });
  const manifest = Manifest.scan(root);
  t.strictSame([...manifest.paths()], ['/a/b/c.xhtml', '/a/z.xhtml', '/ab/d.xhtml', '/b.xhtml']);
  t.strictSame(manifest.under('/a/'), ['/a/b/c.xhtml', '/a/z.xhtml']);
  t.strictSame(manifest.under('/a'), manifest.under('/a/'));
  t.equal(manifest.diskPath('/b.xhtml'), join(root, 'b.xhtml'));
  for (const path of ['/a', '/a/../b.xhtml', '/.env', '/B.xhtml']) {
    t.notOk(manifest.has(path), path);
    t.throws(() => manifest.read(path), { code: 'not-found' });
  }
  rmSync(join(root, 'b.xhtml'));
  t.throws(() => manifest.read('/b.xhtml'), { code: 'unreadable-file', message: /no longer there/ });
});

t.test('names with spaces and decomposed accents are found by their composed form', async (t) => {
  const root = makeFolder(t, { 'mon cafe\u0301/e\u0301te\u0301.xhtml': 'x' });
  t.strictSame(contents(Manifest.scan(root)), { '/mon caf\u00e9/\u00e9t\u00e9.xhtml': 'x' });
});

t.test('follows links, but not those that dangle, loop or lead above', async (t) => {
  const top = makeFolder(t, { 'app/a/page': 'page', 'shared/part': 'part', outside: '' });
  const links = { 'app/s': '../shared', 'app/p': 'a/page', 'app/a/up': '..', 'app/top': '..', 'shared/back': '../app' };
  for (const [link, target] of Object.entries({ ...links, 'app/gone': 'nowhere', 'app/self': 'self' })) {
    symlinkSync(target, join(top, link));
  }
  t.strictSame(contents(Manifest.scan(join(top, 'app'))), { '/a/page': 'page', '/p': 'page', '/s/part': 'part' });
});

t.test('a root that is missing or a file is a bad setting', async (t) => {
  const root = makeFolder(t, { file: '' });
  t.throws(() => Manifest.scan(join(root, 'views')), { code: 'bad-setting', message: /views does not exist/ });
  t.throws(() => Manifest.scan(join(root, 'file')), { code: 'bad-setting', message: /is a file/ });
});

t.test('a Maven project brings its bundles', async (t) => {
  const root = makeFolder(t, {
    'src/main/webapp/WEB-INF/classes/own.properties': 'own',
    'src/main/resources/own.properties': 'hidden',
    'src/main/resources/com/shop/texts.properties': 'texts',
    'src/main/resources/log4j.xml': '',
  });
  t.strictSame(contents(Manifest.scan(join(root, 'src/main/webapp/'))), {
    '/WEB-INF/classes/com/shop/texts.properties': 'texts',
    '/WEB-INF/classes/own.properties': 'own',
  });
});

t.test('dependencies bring their META-INF, and the application wins', async (t) => {
  const root = makeFolder(t, {
    'shop/package.json': '\ufeff{"dependencies":{"@acme/ui":"1","absent":"1"}}',
    'shop/views/resources/ui/own.css': 'application',
    'node_modules/@acme/ui/index.js': '',
    'node_modules/@acme/ui/META-INF/resources/ui/own.css': 'package',
    'node_modules/@acme/ui/META-INF/resources/ui/card.xhtml': 'card',
    'node_modules/@acme/ui/META-INF/contracts/dark/t.xhtml': 'dark',
    'node_modules/@acme/ui/META-INF/ui.taglib.xml': 'tags',
    'node_modules/unlisted/META-INF/resources/x.css': '',
  });
  const files = contents(Manifest.scan(join(root, 'shop/views')));
  t.equal(files['/WEB-INF/lib/@acme/ui/META-INF/ui.taglib.xml'], 'tags');
  t.strictSame(
    Object.entries(files).filter(([path]) => !path.startsWith('/WEB-INF/lib/@acme/ui/META-INF/')),
    [
      ['/contracts/dark/t.xhtml', 'dark'],
      ['/resources/ui/card.xhtml', 'card'],
      ['/resources/ui/own.css', 'application'],
    ],
  );
  const broken = makeFolder(t, { 'WEB-INF/package.json': '{' });
  t.throws(() => Manifest.scan(broken), { code: 'bad-config', message: /package\.json/ });
});

t.test('references are resolved inside the root', async (t) => {
  const expected = {
    'c.xhtml': '/a/c.xhtml',
    './/d/../c.xhtml': '/a/c.xhtml',
    '../c.xhtml': '/c.xhtml',
    '/c.xhtml': '/c.xhtml',
    'd\\e\u0301.xhtml': '/a/d/\u00e9.xhtml',
    '../../a/c.xhtml': null,
    '/../c.xhtml': null,
    '..\\..\\c': null,
  };
  for (const [reference, path] of Object.entries(expected))
    t.equal(resolvePath('/a/b.xhtml', reference), path, reference);
});
