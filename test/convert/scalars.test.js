import t from 'tap';
import { converterForType, STANDARD_CONVERTERS } from '../../dist/convert/index.js';
import { Decimal } from '../../dist/values/decimal.js';
import { context, converter, refusalOf, refusesAll } from './support.js';

t.test('blank is null, null is empty, and text is shown as it is', async (t) => {
  for (const definition of STANDARD_CONVERTERS.values()) {
    const { parse, format } = definition.create({}, context());
    t.strictSame(
      [parse(' \u00a0'), format(null), format(undefined), format('as is')],
      [null, '', '', 'as is'],
      definition.id,
    );
  }
});

t.test('whole numbers keep to their size', async (t) => {
  const integer = converterForType('integer');
  t.strictSame(
    [' +7 ', '-2147483648', '\u221212', '１２', '٤٢', '४२'].map(integer.parse),
    [7, -2147483648, -12, 12, 42, 42],
  );
  t.ok(Object.is(integer.parse('-0'), 0));
  refusesAll(t, integer, ['1.5', '1,000', '1e3', '0x1F', '12abc', '2147483648', '1 2', '-', '9'.repeat(5000)]);
  t.strictSame(
    refusalOf(() => integer.parse(' x ')),
    ['converter.IntegerConverter.INTEGER', 'x', '123'],
  );
  refusesAll(t, converter('Byte'), ['128', '-129']);
  refusesAll(t, converter('Short'), ['32768', '-32769']);
});

t.test('long and decimal lose no digit', async (t) => {
  const long = converterForType('long');
  t.equal(long.parse('9007199254740991'), 9007199254740991);
  t.equal(long.parse('9007199254740993'), 9007199254740993n);
  refusesAll(t, long, ['9223372036854775808']);
  t.equal(converterForType('bigint').parse('5'), 5n);
  t.strictSame(converterForType('decimal').parse('12345678901234567.10'), new Decimal(1234567890123456710n, 2));
});

t.test('floating numbers are finite and decimal', async (t) => {
  t.strictSame([' .50 ', '-125e-2', '3.'].map(converterForType('double').parse), [0.5, -1.25, 3]);
  refusesAll(t, converterForType('double'), ['1,5', 'NaN', 'Infinity', '1e999', '0x10', '5d', '.']);
  refusesAll(t, converter('Float'), ['1e39']);
});

t.test('booleans, characters, UUIDs and enums', async (t) => {
  t.strictSame([' TRUE', 'yes'].map(converterForType('boolean').parse), [true, false]);
  t.equal(converter('Character').parse('😀x'), '😀');
  t.equal(
    converterForType('uuid').parse('123E4567-E89B-42D3-A456-426614174000'),
    '123e4567-e89b-42d3-a456-426614174000',
  );
  refusesAll(t, converterForType('uuid'), ['1-1-1-1-1']);
  t.equal(converter('Enum', {}, { targetType: ['RED', 'BLUE'] }).parse('BLUE'), 'BLUE');
  t.strictSame(
    refusalOf(() => converterForType(['RED']).parse('red')),
    ['converter.EnumConverter.ENUM', 'red', 'RED'],
  );
  t.strictSame(
    refusalOf(() => converter('Enum').parse('RED')),
    ['converter.EnumConverter.ENUM_NO_CLASS', 'RED'],
  );
  t.equal(converterForType('string'), undefined);
});

t.test('date properties read what HTML inputs send', async (t) => {
  const date = converterForType('date');
  t.strictSame(date.parse('2024-03-09T14:05'), new Date('2024-03-09T14:05Z'));
  t.strictSame(date.parse('2024-03-09T14:05+02:00'), new Date('2024-03-09T12:05Z'));
  t.equal(date.format(date.parse('2024-03-09')), '2024-03-09');
  refusesAll(t, date, ['14:05', '2023-02-29', '9.3.2024', '2024-03-09T', '2024-00-10', '2024-13-01']);
  t.equal(converterForType('localTime').parse('9:05:00'), '09:05');
  t.equal(converterForType('localDateTime').parse('2024-03-09 14:05:07.5'), '2024-03-09T14:05:07.500');
  refusesAll(t, converterForType('localDate'), ['2024-03-09T14:05', '2024-04-31']);
  refusesAll(t, converterForType('localDateTime'), ['2024-03-09', '2024-03-09T14:05Z', '2024-03-09T24:00']);
});
