import t from 'tap';
import { Decimal } from '../../dist/values/decimal.js';
import { refusalOf, validator } from './support.js';

const verdict = (name, options, value) => refusalOf(() => validator(name, options)(value));

t.test('length', async (t) => {
  const limits = { minimum: '2', maximum: 3 };
  t.strictSame(verdict('Length', limits, 'a'), ['validator.LengthValidator.MINIMUM', 2]);
  t.strictSame(verdict('Length', limits, 1234), ['validator.LengthValidator.MAXIMUM', 3]);
  t.equal(verdict('Length', limits, 'abc'), undefined);
});

t.test('ranges compare exactly', async (t) => {
  const key = 'validator.LongRangeValidator';
  t.strictSame(verdict('LongRange', { minimum: '18', maximum: '130' }, 131), [`${key}.NOT_IN_RANGE`, 18, 130]);
  t.strictSame(verdict('LongRange', { minimum: 1, maximum: null }, 0), [`${key}.MINIMUM`, 1]);
  t.strictSame(verdict('LongRange', { maximum: 10 }, '11'), [`${key}.MAXIMUM`, 10]);
  t.strictSame(verdict('LongRange', { maximum: 10 }, 'ten'), [`${key}.TYPE`]);
  t.ok(verdict('LongRange', { maximum: '9007199254740992' }, 9007199254740993n));
  t.equal(verdict('DoubleRange', { minimum: '0.1', maximum: 0.1 }, 0.1), undefined);
  t.ok(verdict('DoubleRange', { maximum: '0.1' }, Decimal.from('0.10000000000000000001')));
  t.strictSame(verdict('DoubleRange', { minimum: '0.0001' }, 0), ['validator.DoubleRangeValidator.MINIMUM', '0.0001']);
  t.strictSame(verdict('DoubleRange', { minimum: 0 }, Number.NaN), ['validator.DoubleRangeValidator.TYPE']);
  t.throws(() => validator('LongRange', { minimum: '1.5' }), { code: 'cannot-coerce' });
});

t.test('required', async (t) => {
  t.strictSame(verdict('Required', {}, []), ['component.UIInput.REQUIRED']);
  t.equal(verdict('Required', {}, 0), undefined);
});

const { raw } = String;

t.test('regular expressions mean what they mean in Java', async (t) => {
  for (const [pattern, fits, fails] of [
    ['cat|dog', 'dog', 'catfish'],
    ['a{1}{2}', 'a', 'aa'],
    ['a(?i)b', 'aB', 'Ab'],
    ['(?i:[a-c])d', 'Bd', 'BD'],
    ['(?i)é', 'é', 'É'],
    ['(?iu)é', 'É', 'e'],
    [raw`a\sb`, 'a b', 'a\u00a0b'],
    [raw`\p{Alpha}+`, 'ab', 'é'],
    [raw`\p{IsLatin}\pL`, 'éя', 'яé'],
    [raw`(?U)\w`, 'é', '-'],
    [raw`[\w-.]+\@`, 'a-b.c@', 'a,@'],
    ['[a-z&&[^aeiou]]', 'b', 'e'],
    ['[^a[b]]', 'c', 'b'],
    ['[]a]', ']', '['],
    [raw`[^\W_]`, 'a', '_'],
    [raw`\Qa.b\E+`, 'a.bb', 'axb'],
    ['a++b|a++a', 'aab', 'aa'],
    ['(?>a|ab)c', 'ac', 'abc'],
    [raw`a*+(b|c)\1`, 'abb', 'abc'],
    [raw`(?<x>.)\k<x>`, '😀😀', 'ab'],
    [raw`\Aa$\R`, 'a\r\n', 'a'],
    ['(?s)a.', 'a\n', 'a'],
    ['a.', 'ab', 'a\u0085'],
    ['(?x) a b # comment', 'ab', 'a b'],
    [raw`\x41\0102\x{1F600}`, 'AB😀', 'AB'],
    [raw`(?=.*\d).{3,}`, 'ab1', 'abc'],
    [raw`a\b.`, 'a-', 'ab'],
  ]) {
    t.equal(verdict('RegularExpression', { pattern }, fits), undefined, pattern);
    t.strictSame(verdict('RegularExpression', { pattern }, fails), ['validator.RegexValidator.NOT_MATCHED', pattern]);
  }
  t.strictSame(verdict('RegularExpression', {}, 'a'), ['validator.RegexValidator.PATTERN_NOT_SET']);
});

t.test('a construct that cannot be translated is named', async (t) => {
  for (const [pattern, message] of [
    [raw`\p{InGreek}`, /Unicode block/],
    [raw`\X`, /grapheme cluster/],
    [raw`\N{SPACE}`, /by its name/],
    [raw`(?i)(a)\1`, /ignores case/],
    ['(?<=a++)b', /inside a lookbehind/],
    ['(a', /never closed/],
    ['[a', /never closed/],
    ['a)(b', /without a \(/],
    ['*a', /repeats nothing/],
    [raw`\y`, /means nothing/],
    ['a{2,1}', /out of order/],
  ])
    t.throws(() => validator('RegularExpression', { pattern }), { code: 'bad-pattern', message }, pattern);
});
