import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import t from 'tap';
import { Decimal } from '../../dist/values/decimal.js';
import { converter } from './support.js';

const LOCALES = ['en_US', 'en_IN', 'de_DE', 'de_CH', 'fr_FR', 'es_ES', 'pt_BR', 'ru_RU', 'ja_JP', 'ar_EG'];
const STYLES = ['short', 'medium', 'long', 'full'];
const RUNS = { seed: 20240309, numRuns: 25 };

const signed = (bits) => fc.bigInt(-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n);
const decimals = (scale) => signed(90).map((unscaled) => new Decimal(unscaled, scale));
const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
/** Within the years that two digits can name. */
const instants = (step) =>
  fc.integer({ min: Date.UTC(2000, 0) / step, max: Date.UTC(2040, 0) / step }).map((count) => new Date(count * step));
const iso = (from, to, step) => instants(step).map((date) => date.toISOString().slice(from, to));
const minutes = iso(0, 16, 60_000);

const CASES = [
  ['Byte', {}, signed(8).map(Number)],
  ['Short', {}, signed(16).map(Number)],
  ['Integer', {}, signed(32).map(Number)],
  ['Long', {}, signed(64).map((value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value))],
  ['BigInteger', {}, signed(200)],
  ['BigDecimal', {}, decimals(4)],
  ['Double', {}, finite],
  ['Float', {}, finite.map(Math.fround).filter((value) => value !== 0 && Number.isFinite(value))],
  ['Boolean', {}, fc.boolean()],
  ['Character', {}, fc.constantFrom('a', 'ß', '😀')],
  ['UUID', {}, fc.uuid()],
  ['Enum', {}, fc.constantFrom('A', 'B'), ['A', 'B']],
  ['Number', {}, fc.integer().map((value) => value / 1000)],
  ['Number', { type: 'percent' }, fc.integer().map((value) => value / 100)],
  ['Number', { type: 'currency', minFractionDigits: 2 }, decimals(2), 'decimal'],
  ['Number', { pattern: '¤ #,##0.00;(¤ #,##0.00)' }, decimals(2), 'decimal'],
  ['Number', { pattern: '0.################E0' }, finite, 'double'],
  ...STYLES.flatMap((style) => [
    ['DateTime', { dateStyle: style }, instants(86_400_000)],
    ['DateTime', { type: 'both', dateStyle: style, timeStyle: style, timeZone: 'GMT+2' }, instants(60_000)],
    ['DateTime', { type: 'localDate', dateStyle: style }, iso(0, 10, 86_400_000)],
    ['DateTime', { type: 'localTime', timeStyle: style }, iso(11, 16, 60_000)],
    ['DateTime', { type: 'localDateTime', dateStyle: style, timeStyle: style }, minutes],
  ]),
  ['DateTime', { type: 'time' }, fc.nat(86_399).map((second) => new Date(second * 1000))],
  ['DateTime', { type: 'both', timeStyle: 'full', timeZone: 'Europe/Berlin' }, instants(1000)],
  ['DateTime', { pattern: 'EEE d MMM yyyy G hh:mm:ss.SSS a z', timeZone: 'America/New_York' }, instants(1)],
  ['DateTime', { pattern: 'YYYY ww u kk:mm XXX', timeZone: 'Australia/Lord_Howe' }, instants(60_000)],
  ['DateTime', { type: 'offsetTime' }, iso(11, 16, 60_000).map((time) => `${time}-03:30`)],
  ['DateTime', { type: 'offsetDateTime', pattern: 'd MMMM uuuu HH:mm xxx' }, minutes.map((time) => `${time}+05:45`)],
  ['DateTime', { type: 'zonedDateTime' }, minutes.map((time) => `${time}+09:00[Asia/Tokyo]`)],
];

for (const locale of LOCALES) {
  t.test(`format, then parse, gives the value in ${locale}`, async (t) => {
    for (const [name, options, values, targetType] of CASES) {
      const { format, parse } = converter(name, options, { locale, targetType });
      const property = fc.property(values, (value) => deepStrictEqual(parse(format(value)), value));
      t.doesNotThrow(() => fc.assert(property, RUNS), `${name} ${JSON.stringify(options)}`);
    }
  });
}

t.test('floats round as their exact decimal values do', async (t) => {
  const { format } = converter('Number', { pattern: '#,##0.00' });
  const values = fc.oneof(
    fc.integer().map((value) => value / 1000),
    fc.double({ min: 0.001, max: 1e12, noNaN: true }),
  );
  const property = fc.property(values, (value) => format(value) === format(Decimal.from(value.toPrecision(100))));
  t.doesNotThrow(() => fc.assert(property, { ...RUNS, numRuns: 3000 }));
});

t.test("the calendar agrees with JavaScript's", async (t) => {
  const { format, parse } = converter('DateTime', { pattern: "yyyy-MM-dd'T'HH:mm:ss.SSSX" });
  const dates = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const property = fc.property(dates, (date) =>
    deepStrictEqual([format(date), parse(date.toISOString())], [date.toISOString(), date]),
  );
  t.doesNotThrow(() => fc.assert(property, { ...RUNS, numRuns: 1000 }));
});

t.test('making a converter does not start Intl', async (t) => {
  const calls = [t.capture(Intl, 'NumberFormat'), t.capture(Intl, 'DateTimeFormat')];
  for (const [name, options] of CASES)
    converter(name, { ...options, timeZone: null }, { locale: 'de', timeZone: 'Europe/Berlin' });
  t.strictSame(
    calls.flatMap((made) => made()),
    [],
  );
});
