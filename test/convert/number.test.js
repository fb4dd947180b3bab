import t from 'tap';
import { Decimal } from '../../dist/values/decimal.js';
import { Locale } from '../../dist/values/locale.js';
import { converter, refusalOf, refusesAll } from './support.js';

const number = (options, settings) => converter('Number', options, settings);

t.test('patterns format as DecimalFormat does', async (t) => {
  for (const [pattern, value, text] of [
    ['#,##0.00', 1234.567, '1,234.57'],
    ['#,##0.00', 999.999, '1,000.00'],
    ['#,##0.00', 0, '0.00'],
    ['#,##0.00', 10n ** 20n, '100,000,000,000,000,000,000.00'],
    ['000000.#', 1234.567, '001234.6'],
    ['#.00', 0.256, '.26'],
    ['#.##', 0.256, '0.26'],
    ['#', 0, '0'],
    ['0.', 5, '5.'],
    ['0.0%', 0.256, '25.6%'],
    ['0‰', 0.256, '256‰'],
    ['#,####', 1234567, '123,4567'],
    ['0.00E0', 1234567, '1.23E6'],
    ['0.00E0', 99999, '1.00E5'],
    ['##0.##E0', 12345, '12.345E3'],
    ['00.###E0', 0.00123, '12.3E-4'],
    ["'#'0 kg", 42, '#42 kg'],
    ["0 'o''clock'", 4, "4 o'clock"],
    ['$0.00', -42, '-$42.00'],
    ['0.00;(0.00)', -42, '(42.00)'],
    ['¤0', 5, '$5'],
    ['¤¤ 0', 5, 'USD 5'],
    ['0', -Infinity, '-∞'],
    ['0%', Number.NaN, 'NaN'],
  ])
    t.equal(number({ pattern }).format(value), text, `${pattern} of ${value}`);
});

t.test('ties go to the even digit, by the exact value', async (t) => {
  t.strictSame([0.5, 1.5, 2.5, -3.5].map(number({ pattern: '0' }).format), ['0', '2', '2', '-4']);
  const { format } = number({ pattern: '0.00' });
  t.strictSame([0.125, 0.375, 2.675, 0.005, 1.005].map(format), ['0.12', '0.38', '2.67', '0.01', '1.00']);
  t.strictSame(['2.675', '2.665', '0.005'].map(Decimal.from).map(format), ['2.68', '2.66', '0.00']);
});

t.test('options', async (t) => {
  for (const [options, value, text] of [
    [{}, 2 / 3, '0.667'],
    [{ groupingUsed: 'false' }, 1234567, '1234567'],
    [{ minFractionDigits: '5' }, 0.256, '0.25600'],
    [{ minIntegerDigits: 3 }, -7, '-007'],
    [{ maxIntegerDigits: 4 }, 1234567, '4,567'],
    [{ type: 'currency' }, -1234.567, '-$1,234.57'],
    [{ type: 'currency', maxFractionDigits: 0 }, 1234.567, '$1,235'],
    [{ type: 'currency', locale: 'de_DE' }, 1234.567, '1.234,57\u00a0€'],
    [{ type: 'currency', locale: new Locale('en', 'GB') }, 1, '£1.00'],
    [{ type: 'currency', locale: 'en' }, 1, '¤1.00'],
    [{ type: 'currency', locale: 'ja_JP' }, 1234.5, '￥1,234'],
    [{ type: 'currency', currencyCode: 'EUR', currencySymbol: '£' }, 1, '€1.00'],
    [{ type: 'currency', currencySymbol: '£', currencyCode: null }, 1, '£1.00'],
    [{ type: 'percent', locale: 'de' }, 0.256, '26\u00a0%'],
    [{ type: 'percent', pattern: '0.0' }, 0.256, '0.3'],
  ])
    t.equal(number(options).format(value), text, JSON.stringify(options));
});

t.test('what people type is read', async (t) => {
  t.strictSame(
    [' 1,234.5 ', '1234.5', '+.5', '\u22125', '\u200e7\u00a0'].map(number().parse),
    [1234.5, 1234.5, 0.5, -5, 7],
  );
  for (const space of [' ', '\u00a0', '\u202f', '']) {
    t.equal(number({ type: 'currency', locale: 'fr_FR' }).parse(`1${space}234,50${space}€`), 1234.5);
  }
  t.equal(number({ locale: 'de_CH' }).parse('1’234.5'), 1234.5);
  t.equal(number({ locale: 'en_IN' }).parse('12,34,567'), 1234567);
  t.equal(number({ type: 'percent' }).parse('1.1 %'), 0.011);
  t.strictSame(['(5.00)', '-5'].map(number({ pattern: '0.00;(0.00)' }).parse), [-5, -5]);
  t.equal(number({ groupingUsed: false }).parse('1,234'), 1234);
  t.equal(number({ integerOnly: 'true' }).parse('-12.9'), -12);
});

t.test('what could be misread is refused', async (t) => {
  refusesAll(t, number(), [
    '12abc',
    '1,5',
    '1,23',
    '0,500',
    '1,2345',
    ',123',
    '1.2.3',
    '1.234,5',
    '1 2',
    '.',
    '-',
    '--1',
    '1e3',
    '9'.repeat(2000),
  ]);
  refusesAll(t, number({ locale: 'de' }), ['1.5', '12.50', '1,234.5']);
  refusesAll(t, number({ pattern: '0.00', locale: 'de' }), ['1.234']);
  refusesAll(t, number({ pattern: '0 mW' }), ['5 MW', '5']);
  const key = 'converter.NumberConverter';
  t.strictSame(
    refusalOf(() => number({ type: 'currency' }).parse('12.50')),
    [`${key}.CURRENCY`, '12.50', '$1,234.50'],
  );
  t.strictSame(
    refusalOf(() => number({ type: 'percent' }).parse('12')),
    [`${key}.PERCENT`, '12', '75%'],
  );
  t.strictSame(
    refusalOf(() => number({ pattern: '0.0 kg' }).parse('x')),
    [`${key}.PATTERN`, 'x', '1234.5 kg'],
  );
  t.strictSame(
    refusalOf(() => number().format(true)),
    ['converter.STRING', true],
  );
});

t.test("the property's type decides the value", async (t) => {
  const to = (targetType) => number({}, { targetType });
  t.strictSame(to('decimal').parse('12,345,678,901,234,567.10'), new Decimal(1234567890123456710n, 2));
  t.equal(to('long').parse('9,007,199,254,740,993'), 9007199254740993n);
  t.equal(to('bigint').parse('5'), 5n);
  t.equal(to('integer').parse('5.00'), 5);
  refusesAll(t, to('integer'), ['5.5', '2,147,483,648']);
  refusesAll(t, to('double'), ['1E999']);
  t.equal(to(undefined).parse('9007199254740993'), 9007199254740993n);
  t.strictSame(to(undefined).parse('0.12345678901234567891'), Decimal.from('0.12345678901234567891'));
});

t.test('mistakes in options are explained', async (t) => {
  for (const pattern of ['#.##0,00', '0.0.0', '0#', '0.#0', "0 'kg", 'kg', '0E', '0%%', '0,']) {
    t.throws(() => number({ pattern }), { code: 'bad-pattern' }, pattern);
  }
  t.throws(() => number({ type: 'curency' }), { code: 'cannot-coerce', suggestion: 'currency' });
  for (const options of [{ locale: '?' }, { currencyCode: '€' }, { maxFractionDigits: 'two' }]) {
    t.throws(() => number(options), { code: 'cannot-coerce' });
  }
});
