import t from 'tap';
import { callMethod, readProperty, writeProperty } from '../../dist/el/index.js';
import { Manifest } from '../../dist/files/manifest.js';
import { Bundles } from '../../dist/i18n/index.js';
import { Locale } from '../../dist/values/locale.js';
import { makeFolder } from '../support/folder.js';

const EN = new Locale('en');

function open(t, classes, configuration = {}, others = {}) {
  const files = Object.entries(classes).map(([name, text]) => [`WEB-INF/classes/${name}.properties`, text]);
  const manifest = Manifest.scan(makeFolder(t, { ...Object.fromEntries(files), ...others }));
  return new Bundles(manifest, {
    defaultLocale: EN,
    messageBundle: null,
    resourceBundles: new Map(),
    ...configuration,
  });
}

t.test('a key comes from the most specific file that has it', async (t) => {
  const bundles = open(t, {
    'com/acme/texts': 'a=base\nb=base\nc=base\nd=base',
    'com/acme/texts_de': 'b=de\nc=de\nd=de',
    'com/acme/texts_de_CH': 'c=ch\nd=ch',
    'com/acme/texts_de_CH_zurich': 'd=zurich',
  });
  const texts = (locale) => [...bundles.find('com.acme.texts', Locale.parse(locale)).values()].join(' ');
  t.equal(texts('de_CH_zurich'), 'base de ch zurich');
  t.equal(texts('de_CH'), 'base de ch ch');
  t.equal(texts('de_AT'), 'base de de de');
  t.equal(texts('fr'), 'base base base base');
  t.equal(bundles.find('com/acme/texts', EN), bundles.find('com.acme.texts', new Locale('fr')), 'one shared object');
  t.equal(bundles.find('absent', EN), null);
  t.equal(bundles.find('../classes/com/acme/texts', EN), null);
});

t.test('the default locale serves only where there is no base file', async (t) => {
  const files = { with: 'a=base', with_de: 'a=de', without_de: 'a=de' };
  const bundles = open(t, files, { defaultLocale: new Locale('de') });
  t.equal(bundles.find('with', EN).get('a'), 'base');
  t.equal(bundles.find('without', EN).get('a'), 'de');
});

t.test('files are found under the other names that Java gives a language', async (t) => {
  const bundles = open(t, { m_iw: 'a=iw', m_no: 'a=no', m_zh: 'a=zh', m_zh_Hant: 'a=hant' });
  const texts = ['he_IL', 'nb_NO', 'zh_TW', 'zh_CN'].map((locale) => bundles.find('m', Locale.parse(locale)).get('a'));
  t.strictSame(texts, ['iw', 'no', 'hant', 'zh']);
});

t.test('expressions see a read-only map', async (t) => {
  const bundle = open(t, { m: 'size=Size\n404=Gone\nblank=' }).find('m', EN);
  t.strictSame(
    ['size', 404, 'blank', 'absent'].map((key) => readProperty(bundle, key)),
    ['Size', 'Gone', '', '???absent???'],
  );
  t.equal(callMethod(bundle, 'containsKey', ['absent']), false);
  t.equal(callMethod(bundle, 'getString', ['size']), 'Size');
  t.equal(bundle.lookup('absent'), undefined);
  t.throws(() => writeProperty(bundle, 'size', 'x'), { code: 'not-writable' });
  t.throws(() => callMethod(bundle, 'clear', []), { code: 'not-writable' });
});

t.test("a composite's bundle lies beside it", async (t) => {
  const files = { 'resources/a.b/card.properties': 'a=1\nb=1', 'resources/a.b/card_de.properties': 'b=2' };
  const bundles = open(t, {}, {}, files);
  t.strictSame([...bundles.beside('/resources/a.b/card.xhtml', new Locale('de')).values()], ['1', '2']);
  t.equal(bundles.beside('/resources/a.b/other.xhtml', EN), null);
});

t.test('answers stay right when more names are asked for than are kept', async (t) => {
  const bundles = open(t, { m: 'a=1' });
  const before = bundles.find('m', EN);
  for (let count = 0; count < 5000; count++) bundles.find(`absent${count}`, EN);
  t.equal(bundles.find('m', EN), before);
});

t.test('bundles read the same however they were saved', async (t) => {
  const text = 'greeting=Grüß \\\r\n  dich\r\n';
  const files = {
    utf8: text,
    bom: `\ufeff${text}`,
    latin1: Buffer.from(text, 'latin1'),
    utf16le: Buffer.from(`\ufeff${text}`, 'utf16le'),
    utf16be: Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  };
  const bundles = open(t, { ...files, windows: Buffer.from('price=5 \x80', 'latin1') });
  for (const name of Object.keys(files)) t.equal(bundles.find(name, EN).get('greeting'), 'Grüß dich', name);
  t.equal(bundles.find('windows', EN).get('price'), '5 €');
});

t.test('a line in ISO-8859-1 does not garble the UTF-8 round it', async (t) => {
  const mixed = (text) => Buffer.concat([Buffer.from(`a=${text}\n`), Buffer.from('b=café', 'latin1')]);
  const french = 'TERMINÉ\u00a0: «\u00a0été\u00a0»';
  const bundles = open(t, { de: mixed('Grüß'), ru: mixed('Привет'), fr: Buffer.from(`a=${french}`, 'latin1') });
  t.strictSame([...bundles.find('de', EN).values()], ['Grüß', 'café']);
  t.strictSame([...bundles.find('ru', EN).values()], ['Привет', 'café']);
  t.equal(bundles.find('fr', EN).get('a'), french, 'bytes that are UTF-8 only by chance');
});

t.test('check reports every unreadable or missing bundle', async (t) => {
  const bundles = open(
    t,
    { texts: 'a=1', texts_de: '\na=\\u12' },
    { messageBundle: 'texts', resourceBundles: new Map([['msg', 'text']]) },
    { 'resources/ui/card.xhtml': '', 'resources/ui/card_de_CH.properties': '\\ux', 'other.properties': '\\ux' },
  );
  const found = bundles.check().map(({ code, location, suggestion }) => `${code} ${location?.file ?? suggestion}`);
  t.strictSame(found.sort(), [
    'bad-bundle /WEB-INF/classes/texts_de.properties',
    'bad-bundle /resources/ui/card_de_CH.properties',
    'unknown-bundle texts',
  ]);
  t.throws(() => bundles.find('texts', new Locale('de')), { code: 'bad-bundle', location: { line: 2, column: 3 } });
});
