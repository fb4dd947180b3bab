import t from 'tap';
import { areEqual, isEmpty, toList, toNumber } from '../../dist/el/index.js';
import { Decimal } from '../../dist/values/decimal.js';
import { checkLines, evaluate } from './evaluate.js';

class Rank {
  constructor(level) {
    this.level = level;
  }
  compareTo(other) {
    return this.level - other.level;
  }
  equals(other) {
    return this.level === other.level;
  }
}

const variables = () => ({
  price: Decimal.parse('19.90'),
  huge: Decimal.parse('12345678901234567890.01'),
  seven: 7n,
  early: new Date('2024-03-09T14:05:07Z'),
  sameTime: new Date('2024-03-09T14:05:07Z'),
  late: new Date('2025-01-01T00:00:00Z'),
  low: new Rank(1),
  alsoLow: new Rank(1),
  high: new Rank(2),
  plain: { a: 1, b: [null] },
});

t.test('precedence and word forms', async (t) => {
  checkLines(
    t,
    `
    1 + 2 * 3 - 4 / 8 => 6.5
    10 - 3 - 2 => 5
    7 div 2 += ' ' += 7 mod 2 += ' ' += -7 % 2 => 3.5 1 -1
    1 + 1 += 2 + 2 => 24
    1 += 0 gt 9 => true
    1 lt 2 eq 2 ge 2 => true
    true or false and false => true
    not true || !empty 'a' && 1 ne 2 => true
    false ? 1 : true ? 2 : 3 => 2
    a = b = 2; a + b => 4
    false and 1 mod 0 => false
    true or 1 mod 0 => true
    - -1 => 1`,
  );
});

t.test('coercion', async (t) => {
  checkLines(
    t,
    `
    ['5' + '3', '1.25' * 2, -'4', '1e2' + 0, '' + 1, null + null, null * 5] => [8, 2.5, -4, 100, 1, 0, 0]
    [null / null, null % null] => [0, 0]
    ['TRUE' and true, 'yes' or false, not null, not ''] => [true, false, true, true]
    'many' + 1 => !cannot-coerce
    '0x10' + 1 => !cannot-coerce
    true + 1 => !cannot-coerce
    1 and true => !cannot-coerce
    [1 / 0, 0 / 0, 0 * -1, 4 / 2] => [Infinity, NaN, 0, 2]
    [0.001, 0.0001, 12345678.5, 1e10, 1e30] => [0.001, 1.0E-4, 1.23456785E7, 10000000000, 1.0E30]
    1 mod 0 => !bad-operand
    [plain, {1: {2}}, early, low, x -> x] => [{a=1, b=[null]}, {1=[2]}, Sat Mar 09 14:05:07 UTC 2024, Rank, Lambda]
    a = [1]; a.add(a); a => [1, (this Collection)]`,
    variables,
  );
});

t.test('decimals and large whole numbers lose nothing', async (t) => {
  checkLines(
    t,
    `
    [price * 3, price + 0.1, 20 - price, -price, price / 3, price mod 3] => [59.70, 20.00, 0.10, -19.90, 6.63, 1.90]
    huge + '0.000000000000000000001' => 12345678901234567890.010000000000000000001
    [huge gt '12345678901234567890.001', price == 19.9, price lt 1 / 0] => [true, true, true]
    [9007199254740991 + 2, 3037000499 * 3037000499] => [9007199254740993, 9223372030926249001]
    '9007199254740993' == 9007199254740992 => false
    [seven * 2, seven + 0.5, seven mod 4, seven / 2, seven == 7] => [14, 7.5, 3, 4, true]
    price / 0 => !bad-operand
    seven mod 0 => !bad-operand
    price * (1 / 0) => !cannot-coerce`,
    variables,
  );
  t.equal(toNumber(Decimal.parse('1.5')), 1.5);
});

t.test('comparison', async (t) => {
  checkLines(
    t,
    `
    ['010' == 10, '10' gt 9, '1.50' == 1.5, '' == 0, 'no' == false] => [true, true, true, true, true]
    ['010' == '10', '10' gt '9', 'a' lt 'Z'] => [false, false, false]
    [null == 0, null == '', null == false, null lt 1, null ge 0, null lt null] => [false, false, false, false, false, false]
    [null == null, null le null, false lt true] => [true, true, true]
    [early lt late, early == sameTime, early ge sameTime, early == late] => [true, true, true, false]
    [low lt high, low == alsoLow, low == high] => [true, true, false]
    [[1, [2]] == [1, [2]], [1, 2] == [2, 1], {1, 2} == {2, 1}, {1: [2]} == {1: [2]}] => [true, false, true, true]
    'a' == 1 => !cannot-coerce
    plain lt [] => !cannot-coerce`,
    variables,
  );
});

t.test('lambdas', async (t) => {
  checkLines(
    t,
    `
    ((a, b) -> a * b)(3, 4) + (() -> 1)() => 13
    (a -> b -> c -> a - b - c)(10)(3)(2) => 5
    f = n -> n le 1 ? 1 : n * f(n - 1); f(20) => 2432902008176640000
    adder = n -> x -> x + n; one = adder(1); two = adder(2); [one(0), two(0)] => [1, 2]
    [(price -> price + 1)(1), price] => [2, 19.90]
    (x -> x -> x)(1)(2) => 2
    (o -> o.a = 5)(plain); plain.a => 5
    plain.f = x -> x + 1; [plain.f(1), (plain.f)(2), {'g': plain.f}.g(3)] => [2, 3, 4]
    (x -> x = 1)(2) => !not-writable
    ((a, b) -> a)(1) => !bad-operand
    nothing(1) => !unknown-function`,
    variables,
  );
  t.strictSame(evaluate('bean.map(x -> x * k)', { bean: { map: (f) => [1, 2].map(f) }, k: 3 }), [3, 6]);
});

t.test('helpers for other layers', async (t) => {
  t.ok(areEqual([new Date(1), new Rank(1)], [new Date(1), new Rank(1)]));
  t.notOk(areEqual('1', 1));
  t.notOk(areEqual(new Rank(1), null));
  t.strictSame(
    [null, '', [], {}, new Map(), new Set()].filter((value) => !isEmpty(value)),
    [],
  );
  t.strictSame([' ', 0, false, [null], new Rank(1), new Date(0)].filter(isEmpty), []);
  const list = [1];
  t.equal(toList(list), list);
  t.strictSame([null, 'ab', new Set([1]), evaluate('[2].stream()')].map(toList), [[], ['ab'], [1], [2]]);
  t.match(toList({ a: 1 }), [{ key: 'a', value: 1 }]);
});
