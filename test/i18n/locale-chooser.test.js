import t from 'tap';
import { LocaleChooser } from '../../dist/i18n/index.js';
import { Locale } from '../../dist/values/locale.js';

const chooser = (...supported) =>
  new LocaleChooser({ defaultLocale: new Locale('en'), supportedLocales: supported.map(Locale.parse) });
const offers = chooser('de', 'de_CH', 'pt_BR', 'zh_TW');

for (const [header, expected] of [
  [undefined, 'en'],
  ['de', 'de'],
  ['DE-ch', 'de_CH'],
  ['de-CH-1996', 'de_CH'],
  ['de-AT', 'de'],
  ['pt-PT,pt', 'en'],
  ['zh-Hant-TW', 'zh_TW'],
  ['ja, de;q=0.5', 'de'],
  ['en-US,de', 'en'],
  ['de;q=0.4, pt-BR ; q=0.8', 'pt_BR'],
  ['de;q=0', 'en'],
  ['de;q=high', 'en'],
  ['*,,;=,de;q=0.1', 'de'],
  [`de,${'x,'.repeat(4000)}`, 'de'],
]) {
  t.equal(String(offers.choose(header)), expected, `${header?.slice(0, 30)} gives ${expected}`);
}

t.equal(String(chooser().choose('de')), 'en', 'without a locale-config the default is all there is');
