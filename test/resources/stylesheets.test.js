import t from 'tap';
import { openResources, PLAIN } from '../support/resources.js';

const FILES = {
  'resources/ui/css/main.css': '#{this:parts/more.css}',
  'resources/ui/parts/more.css': '#{ui:logo.svg}',
  'resources/ui/logo.svg': 'plain logo',
  'resources/de/ui/logo.svg': 'German logo',
  'contracts/brand/ui/logo.svg': 'brand logo',
  'contracts/unrelated/x.css': '',
  'resources/ui/app.js': '#{ui:logo.svg}',
};

t.test('addresses in stylesheets are relative, and follow the locale and contracts of the page', async (t) => {
  const { resources, follow, textAt } = openResources(t, FILES);
  for (const [lookup, expected] of [
    [PLAIN, 'plain logo'],
    [{ localePrefix: 'de', contracts: ['unrelated'] }, 'German logo'],
    [{ localePrefix: 'de', contracts: ['unrelated', 'brand'] }, 'brand logo'],
  ]) {
    const main = resources.find('css/main.css', 'ui', lookup).url;
    const more = textAt(main);
    t.match(more, /^\.\.\/parts\/more\.css\.xhtml\?ln=ui&v=/);
    t.equal(textAt(textAt(more, main), '/jakarta.faces.resource/parts/'), expected);
    t.ok(follow(main).immutable && follow(more, main).immutable, 'the hashes are the served ones');
    t.notMatch(main, 'unrelated');
  }
  t.equal(textAt(resources.find('app.js', 'ui', PLAIN).url), '#{ui:logo.svg}', 'a script is served as it is');
});

t.test("a stylesheet's address follows the images that it names, and nothing else", async (t) => {
  const urlWith = (changes) =>
    openResources(t, { ...FILES, ...changes }).resources.find('css/main.css', 'ui', PLAIN).url;
  const before = urlWith({});
  t.not(urlWith({ 'resources/ui/logo.svg': 'new logo' }), before);
  t.equal(urlWith({ 'resources/ui/app.js': 'new script' }), before);
});

t.test('stylesheets may name each other', async (t) => {
  const files = { 'resources/a.css': '#{b.css}', 'resources/b.css': '#{a.css}' };
  const [first, second] = [openResources(t, files), openResources(t, files)];
  second.resources.find('b.css', null, PLAIN);
  const { url } = first.resources.find('a.css', null, PLAIN);
  t.equal(second.resources.find('a.css', null, PLAIN).url, url, 'instances agree, whatever they were asked first');
  t.match(first.textAt(first.textAt(url), url), /^\.\/a\.css\.xhtml/);
});

t.test('an evaluated stylesheet is sent as UTF-8, however it was saved', async (t) => {
  const text = '/* é */ #{a.svg}';
  const { textAt } = openResources(t, {
    'resources/a.svg': '',
    'resources/latin1.css': Buffer.from(text, 'latin1'),
    'resources/utf16.css': Buffer.from(`\ufeff${text}`, 'utf16le'),
  });
  for (const name of ['latin1', 'utf16']) t.match(textAt(`/jakarta.faces.resource/${name}.css`), /^\/\* é \*\/ \.\/a/);
});
