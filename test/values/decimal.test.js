import t from 'tap';
import { Decimal } from '../../dist/values/decimal.js';

t.test('keeps every digit and its scale', async (t) => {
  t.equal(Decimal.parse('1.50').toString(), '1.50');
  t.equal(Decimal.parse('-.05').toString(), '-0.05');
  t.equal(Decimal.parse('1e3').toString(), '1000');
  t.equal(Decimal.from('0.1').add('0.2').toString(), '0.3');
  t.equal(Decimal.from('12345678901234567890.12').multiply(2).toString(), '24691357802469135780.24');
});

t.test('rounds as asked', async (t) => {
  t.equal(Decimal.from('2.345').setScale(2).toString(), '2.34');
  t.equal(Decimal.from('-2.345').setScale(2, 'half-up').toString(), '-2.35');
  t.equal(Decimal.from('2.349').setScale(2, 'down').toString(), '2.34');
  t.equal(Decimal.from('1.00').divide(3).toString(), '0.33');
});

t.test('refuses what is no number or is absurdly large', async (t) => {
  for (const text of ['', '.', '1,5', '0x10', '1e9999']) t.equal(Decimal.parse(text), null, text);
});
