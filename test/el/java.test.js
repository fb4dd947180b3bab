import t from 'tap';
import { STANDARD_FUNCTIONS } from '../../dist/el/index.js';
import { Decimal } from '../../dist/values/decimal.js';
import { checkLines } from './evaluate.js';

t.test('String', async (t) => {
  checkLines(
    t,
    String.raw`
    ['Ada'.length(), 'Ada'.charAt('1'), 'Ada'.substring('1'), 'Ada'.substring(0, 2), 'a1'.indexOf(1)] => [3, d, da, Ad, 1]
    [' '.blank, ''['empty'], 'a'.equalsIgnoreCase('A'), '1'.equals(1), 'RED'.name()] => [true, true, true, false, RED]
    ['a'.compareTo('d'), 'ab'.repeat(2), ' a '.strip(), 'hello'.hashCode()] => [-3, abab, a, 99162322]
    'a.b.c'.replace('.', '$&') => a$&b$&c
    ['a,b,,'.split(','), 'a,b,'.split(',', -1), 'a,b,c'.split('(,)', 2), 'ab'.split('')] => [[a, b], [a, b, ], [a, b,c], [a, b]]
    ['a1b22'.replaceAll('(\\d+)', '<$1\\$>'), 'aa'.replaceFirst('a', 'b')] => [a<1$>b<22$>, ba]
    ['ab'.matches('a|b'), 'AB'.matches('(?i)\\p{Lower}+'), 'é-'.matches('\\p{L}\\-'), 'a.'.matches('a\\Q.\\E')] => [false, true, true, true]
    'a'.substring(2) => !bad-operand
    'a'.repeat(1e9) => !bad-operand
    'a'.replaceAll('a', '$1') => !bad-operand
    'a'.matches('(') => !bad-pattern
    'a'.substring() => !unknown-method
    'a'.padStart(3) => !unknown-method`,
  );
});

t.test('List, Set and Map', async (t) => {
  checkLines(
    t,
    `
    [list.size(), list.get('1'), list['2'], list[9], list[-1], list['empty'], list.last] => [3, b, c, null, null, false, c]
    [list.subList(1, 3), list.indexOf('c'), list.containsAll({'a'}), [[1]].contains([1])] => [[b, c], 2, true, true]
    [list.add('d'), list.add(0, 'z'), list.remove(1), list.remove('c'), list.set(0, 'y'), list] => [true, null, a, true, z, [y, b, d]]
    list.addAll(list); list.removeIf(x -> x == 'b'); list.sort((a, b) -> b.compareTo(a)); list => [c, c, a, a]
    list.retainAll(['a', 'b']); list.removeAll(['a']); list => [b]
    list.get(3) => !bad-operand
    list.push(1) => !unknown-method
    s = {[1], [1], 2}; [s.size(), s.add(2), s.remove([1]), s.toArray()] => [2, false, true, [2]]`,
    () => ({ list: ['a', 'b', 'c'] }),
  );
  for (const make of [
    () => ({ a: 1, b: 2 }),
    () =>
      new Map([
        ['a', 1],
        ['b', 2],
      ]),
  ]) {
    checkLines(
      t,
      `
      [map.size(), map.size, map.isEmpty(), map.z, map.get('a'), map.getOrDefault('z', 0)] => [2, null, false, null, 1, 0]
      [map.keySet(), map.values(), map.entrySet(), map.containsKey('a'), map.containsValue(3)] => [[a, b], [1, 2], [a=1, b=2], true, false]
      [map.put('a', 3), map.putIfAbsent('a', 4), map.remove('b'), map.putAll({'c': 5}), map] => [1, 3, 2, null, {a=3, c=5}]
      e = map.entrySet()[0]; e.value = 9; [e.getKey(), e.getValue(), map.a] => [a, 9, 9]
      seen = []; map.forEach((k, v) -> seen.add(k += v)); map.clear(); [seen, empty map] => [[a1, b2], true]`,
      () => ({ map: make() }),
    );
  }
});

t.test('streams and Optional', async (t) => {
  checkLines(
    t,
    `
    [n.stream().filter(x -> x gt 1).map(x -> x * 10).sorted().toList(), n] => [[20, 30], [3, 1, 2]]
    n.stream().sorted((a, b) -> b - a).flatMap(x -> [x, 1].stream()).distinct().toArray() => [3, 1, 2]
    [n.stream().limit(0).count(), n.stream().substream(1).toList(), n.stream().substream(1, 2).toList()] => [0, [1, 2], [1]]
    [n.stream().sum(), n.stream().average().get(), n.stream().min().get(), n.stream().max((a, b) -> b - a).get()] => [6, 2, 1, 1]
    [n.stream().reduce('>', (a, b) -> a += b), n.stream().reduce((a, b) -> a * b).get()] => [>312, 6]
    [n.stream().anyMatch(x -> x gt 2).get(), n.stream().allMatch(x -> x gt 2).get(), n.stream().noneMatch(x -> x gt 5).get()] => [true, false, true]
    seen = []; n.stream().peek(x -> seen.add(x)).filter(x -> x lt 3).findFirst().ifPresent(x -> seen.add('!')); seen => [3, 1, !]
    s = [].stream(); [s.sum(), s.average().present, s.anyMatch(x -> true).orElse('none'), s.max().orElseGet(() -> 7)] => [0, false, none, 7]
    [].stream().findFirst().get() => !bad-operand
    n.stream().map(1) => !cannot-coerce`,
    () => ({ n: [3, 1, 2] }),
  );
});

t.test('numbers, booleans and dates', async (t) => {
  checkLines(
    t,
    `
    [(2.9).intValue(), (1e30).intValue(), (4294967297).intValue(), (1).compareTo('2'), true.booleanValue()] => [2, 2147483647, 1, -1, true]
    [d.add(1), d.negate().abs(), d.signum(), d.scale(), d.intValue(), d.stripTrailingZeros()] => [3.50, 2.50, 1, 2, 2, 2.5]
    [d.setScale(0, 'HALF_UP'), d.divide(8), d.divide(3, 'DOWN'), d.divide(3, 4, 'HALF_UP')] => [3, 0.3125, 0.83, 0.8333]
    d.divide(3) => !bad-operand
    [a.time, a.getTime(), a.before(b), a.after(b), a.compareTo(b), a.year, a.equals(a)] => [1000, 1000, true, false, -1, 70, true]
    a.before('x') => !cannot-coerce`,
    () => ({ d: Decimal.parse('2.50'), a: new Date(1000), b: new Date(2000) }),
  );
});

t.test('static members of java.lang', async (t) => {
  checkLines(
    t,
    `
    [Integer.MAX_VALUE, Long.MIN_VALUE, Boolean.TRUE, Double.isNaN(0 / 0)] => [2147483647, -9223372036854775808, true, true]
    [Integer.parseInt('-12'), Integer.valueOf('ff', 16), Integer.toHexString(-1), Double.parseDouble(' 1.5')] => [-12, 255, ffffffff, 1.5]
    [Math.max('2', 10), Math.abs(-2), Math.round(2.5), Math.ceil('1.2'), Math.floorMod(-1, 3), Math.floorDiv(-1, 3)] => [10, 2, 3, 2, 2, -1]
    [String.valueOf(null), String.join('-', [1, 2]), String.join('-', 1, 2), Character.isDigit('1')] => [null, 1-2, 1-2, true]
    String.format('%,.2f|%05d|%-3s|%S|%1$d%%', 1234.565, -42, 'a', 'b') => 1,234.57|-0042|a  |B|1234%
    String.format('%s') => !bad-operand
    Integer.parseInt('1.5') => !cannot-coerce
    Integer.parseInt('2147483648') => !cannot-coerce
    Integer.MAX_VALU => !unknown-property
    Integer.MAX_VALUE = 1 => !not-writable`,
  );
});

t.test('fn: functions', async (t) => {
  t.equal(STANDARD_FUNCTIONS.size, 16);
  checkLines(
    t,
    `
    [fn:contains('ab', 'B'), fn:containsIgnoreCase('ab', 'B'), fn:startsWith('ab', 'a'), fn:endsWith('ab', 'a')] => [false, true, true, false]
    [fn:length('ab'), fn:length([1]), fn:length({1: 2}), fn:length({1, 2}), fn:length(null), fn:indexOf('ab', 'x')] => [2, 1, 1, 2, 0, -1]
    [fn:replace('1.2', '.', '$&'), fn:replace('ab', '', '-'), fn:trim(' a '), fn:toUpperCase(null), fn:toLowerCase('Ë')] => [1$&2, ab, a, , ë]
    fn:join(fn:split('a,b;;c.d', ',;.'), '|') => a|b|c|d
    [fn:substring(12345, -1, 3), fn:substring('abc', 1, -1), fn:substring('abc', 2, 1), fn:substring('abc', 1, 99)] => [123, bc, , bc]
    [fn:substringBefore('a=b=c', '='), fn:substringAfter('a=b=c', '='), fn:substringAfter('a', '=')] => [a, b=c, ]
    fn:escapeXml('<"&\\'>') => &lt;&#034;&amp;&#039;&gt;
    fn:trim() => !bad-operand
    fn:nope(1) => !unknown-function`,
  );
});

t.test('local dates and times, severities and phases, which are strings', async (t) => {
  checkLines(
    t,
    `
    d = '2024-03-09'; [d.year, d.monthValue, d.month, d.dayOfMonth, d.dayOfWeek] => [2024, 3, MARCH, 9, SATURDAY]
    d = '2024-01-31'; [d.plusDays(1), d.minusDays(31), d.plusMonths(1), d.minusMonths(2)] => [2024-02-01, 2023-12-31, 2024-02-29, 2023-11-30]
    ['2024-02-29'.plusYears(1), '2024-02-29T09:30'.minusYears(4)] => [2025-02-28, 2020-02-29T09:30]
    d = '2024-03-09T14:05:07.5'; [d.hour, d.minute, d.second, d.toLocalDate(), d.toLocalTime()] => [14, 5, 7, 2024-03-09, 14:05:07.5]
    ['09:30'.second, '09:30'.isEqual('09:30:00'), '09:30'.isAfter('09:31'), '2024-03-09'.isBefore('2024-10-01')] => [0, true, false, true]
    ['error'.ordinal, 'error'.name, 'INVOKE_APPLICATION'.ordinal] => [2, ERROR, 5]
    '2024-13-01'.year => !unknown-property
    '2024-03-09'.hour => !unknown-property
    'other'.ordinal => !unknown-property`,
  );
});

t.test('Iterator', async (t) => {
  checkLines(
    t,
    `
    i = [1, 2].iterator(); [i.hasNext(), i.hasNext(), i.next(), i.next(), i.hasNext()] => [true, true, 1, 2, false]
    [{'a': 1}.keySet().iterator().next(), [3].stream().iterator().next()] => [a, 3]
    [].iterator().next() => !bad-operand`,
  );
});
