/** Numbers and dates. A float is held as the double with the same shortest digits, so that pages show those. */
import { describe, type LibraryClass, names, type Rule } from './entry.js';

const box = (name: string, type: string, rules: Record<string, Rule>): LibraryClass => {
  const isWhole = !/^(float|double)$/.test(type);
  const parse = `java.parse${type === 'int' ? 'Int' : name}($1)`;
  const method = `parse${type === 'int' ? 'Int' : name}`;
  return describe(
    name,
    {
      java: [`java.lang.${name}`],
      supertypes: ['Number', `Comparable<${name}>`],
      written: 'number',
      isSimple: isWhole,
    },
    {
      [`new(${type}) | static valueOf(${type}): ${name}`]: '$1',
      [`new(String?) | static valueOf(String?): ${name} | static ${method}(String?): ${type}`]: parse,
      [`static toString(${type}): String`]: isWhole ? 'String($1)' : 'java.doubleText($1)',
      [`static compare(${type}, ${type}): int`]: 'java.compare($1, $2)',
      'intValue(): int': type === 'long' ? '$0 | 0' : isWhole ? '$0' : 'java.toInt($0)',
      'longValue(): long': isWhole ? '$0' : 'java.toLong($0)',
      'doubleValue(): double': type === 'float' ? 'Math.fround($0)' : '$0',
      'floatValue(): float': 'java.toFloat($0)',
      'hashCode(): int': isWhole ? 'java.hashCode($0)' : null,
      ...rules,
    },
  );
};

const inAllWidths = (signature: string): string =>
  ['int', 'long', 'float', 'double'].map((type) => signature.replaceAll('N', type)).join(' | ');

const ROUNDING = ['UP', 'DOWN', 'CEILING', 'FLOOR', 'HALF_UP', 'HALF_DOWN', 'HALF_EVEN', 'UNNECESSARY'];

export const NUMBERS: readonly LibraryClass[] = [
  describe(
    'Number',
    { java: ['java.lang.Number'], written: 'any' },
    {
      'doubleValue(): double': 'Number($0)',
    },
  ),
  box('Byte', 'byte', {}),
  box('Short', 'short', {}),
  box('Integer', 'int', {
    'static MAX_VALUE: int': '2147483647',
    'static MIN_VALUE: int': '-2147483648',
    'static max(int, int): int': 'Math.max($1, $2)',
    'static min(int, int): int': 'Math.min($1, $2)',
    'static sum(int, int): int': '($1 + $2) | 0',
  }),
  box('Long', 'long', { 'static sum(long, long): long': 'java.long($1 + $2)' }),
  box('Float', 'float', {}),
  box('Double', 'double', {
    'static MAX_VALUE: double': 'Number.MAX_VALUE',
    'static isNaN(double): boolean': 'Number.isNaN($1)',
    'static sum(double, double): double': '$1 + $2',
    'isNaN(): boolean': 'Number.isNaN($0)',
  }),
  describe(
    'Math',
    { java: ['java.lang.Math'], written: 'any' },
    {
      'static PI: double': 'Math.PI',
      'static E: double': 'Math.E',
      'static abs(int): int': 'Math.abs($1) | 0',
      'static abs(long): long | static abs(float): float | static abs(double): double': 'Math.abs($1)',
      [inAllWidths('static max(N, N): N')]: 'Math.max($1, $2)',
      [inAllWidths('static min(N, N): N')]: 'Math.min($1, $2)',
      'static round(float): int': 'java.toInt(Math.round(Math.fround($1)))',
      'static round(double): long': 'java.toLong(Math.round($1))',
      'static floorDiv(int, int): int': 'java.floorDiv($1, $2)',
      'static floorMod(int, int): int': 'java.floorMod($1, $2)',
      'static pow(double, double): double': 'Math.pow($1, $2)',
      'static signum(double): double': 'Math.sign($1)',
      'static random(): double': 'Math.random()',
      ...Object.fromEntries(
        'floor ceil sqrt exp log log10 sin cos tan'
          .split(' ')
          .map((name) => [`static ${name}(double): double`, `Math.${name}($1)`]),
      ),
    },
  ),
  describe(
    'Random',
    { java: ['java.util.Random'], written: 'java.Random' },
    {
      'new()': 'new java.Random()',
      'nextInt(int): int': '$0.nextInt($1)',
      'nextDouble(): double': '$0.nextDouble()',
      'nextBoolean(): boolean': '$0.nextDouble() < 0.5',
    },
  ),
  describe(
    'RoundingMode',
    { java: ['java.math.RoundingMode'], written: 'java.RoundingMode', isSimple: true },
    Object.fromEntries(ROUNDING.map((name) => [`static ${name}: RoundingMode`, `'${name}'`])),
  ),
  describe(
    'BigDecimal',
    {
      java: ['java.math.BigDecimal'],
      supertypes: ['Number', 'Comparable<BigDecimal>'],
      written: 'Decimal',
      test: '$0 instanceof Decimal',
    },
    {
      ...Object.fromEntries(ROUNDING.map((name) => [`static ROUND_${name}: RoundingMode`, `'${name}'`])),
      'static ZERO: BigDecimal': 'Decimal.from(0)',
      'static ONE: BigDecimal': 'Decimal.from(1)',
      'static TEN: BigDecimal': 'Decimal.from(10)',
      'new(String)': 'java.parseDecimal($1)',
      'new(long) | new(BigInteger) | static valueOf(long): BigDecimal': 'Decimal.from($1)',
      'new(double)': 'java.exactDecimal($1)',
      'static valueOf(double): BigDecimal': 'java.parseDecimal(java.doubleText($1))',
      'add(BigDecimal): BigDecimal': '$0.add($1)',
      'subtract(BigDecimal): BigDecimal': '$0.subtract($1)',
      'multiply(BigDecimal): BigDecimal': '$0.multiply($1)',
      'divide(BigDecimal): BigDecimal': 'java.divideExactly($0, $1)',
      'divide(BigDecimal, RoundingMode): BigDecimal': 'java.divideDecimal($0, $1, null, $2)',
      'divide(BigDecimal, int, RoundingMode): BigDecimal': 'java.divideDecimal($0, $1, $2, $3)',
      'setScale(int): BigDecimal': "java.setScale($0, $1, 'UNNECESSARY')",
      'setScale(int, RoundingMode): BigDecimal': 'java.setScale($0, $1, $2)',
      'negate(): BigDecimal': '$0.negate()',
      'abs(): BigDecimal': 'java.absolute($0)',
      'max(BigDecimal): BigDecimal': 'java.greatest([$0, $1])',
      'min(BigDecimal): BigDecimal': 'java.least([$0, $1])',
      'compareTo(BigDecimal): int': '$0.compareTo($1)',
      'signum(): int': '$0.compareTo(0)',
      'scale(): int': '$0.scale',
      'doubleValue(): double': '$0.toNumber()',
      'intValue(): int': "Number(BigInt.asIntN(32, $0.setScale(0, 'down').unscaled))",
      'longValue(): long': "java.long($0.setScale(0, 'down').toNumber())",
      'toPlainString(): String': '$0.toString()',
      'hashCode(): int': null,
    },
  ),
  describe(
    'BigInteger',
    {
      java: ['java.math.BigInteger'],
      supertypes: ['Number', 'Comparable<BigInteger>'],
      written: 'bigint',
      isSimple: true,
    },
    {
      'static ZERO: BigInteger': '0n',
      'static ONE: BigInteger': '1n',
      'static TWO: BigInteger': '2n',
      'static TEN: BigInteger': '10n',
      'new(String)': 'java.parseBigInteger($1)',
      'static valueOf(long): BigInteger': 'BigInt($1)',
      'add(BigInteger): BigInteger': '$0 + $1',
      'subtract(BigInteger): BigInteger': '$0 - $1',
      'multiply(BigInteger): BigInteger': '$0 * $1',
      'divide(BigInteger): BigInteger': '$0 / java.divisor($1)',
      'remainder(BigInteger): BigInteger': '$0 % java.divisor($1)',
      'pow(int): BigInteger': '$0 ** BigInt($1)',
      'nextProbablePrime(): BigInteger': 'java.nextPrime($0)',
      'intValue(): int': 'Number(BigInt.asIntN(32, $0))',
      'longValue(): long': 'java.long(Number($0))',
      'hashCode(): int': null,
    },
  ),
  describe(
    'Date',
    { java: ['java.util.Date'], supertypes: ['Comparable<Date>'], written: 'Date', test: '$0 instanceof Date' },
    {
      'new()': 'new Date()',
      'new(long)': 'new Date($1)',
      'getTime(): long': '$0.getTime()',
      'setTime(long)': '$0.setTime($1)',
      'before(Date): boolean': '$0.getTime() < $1.getTime()',
      'after(Date): boolean': '$0.getTime() > $1.getTime()',
    },
  ),
  describe(
    'Timestamp',
    { java: names('java.sql', 'Timestamp Date'), supertypes: ['Date'], written: 'Date' },
    {
      'new(long)': 'new Date($1)',
      'toString(): String': null,
    },
  ),
  describe(
    'LocalDate',
    { java: ['java.time.LocalDate'], written: 'string', isSimple: true },
    {
      'static now(): LocalDate': 'java.now().slice(0, 10)',
      'static of(int, int, int): LocalDate': 'java.localDate($1, $2, $3)',
      'getYear(): int': 'Number($0.slice(0, 4))',
      'getMonthValue(): int': 'Number($0.slice(5, 7))',
      'getDayOfMonth(): int': 'Number($0.slice(8, 10))',
      'plusDays(long): LocalDate': 'java.plusDays($0, $1)',
      'minusDays(long): LocalDate': 'java.plusDays($0, -$1)',
      'plusWeeks(long): LocalDate': 'java.plusDays($0, 7 * $1)',
      'plusMonths(long): LocalDate': 'java.plusMonths($0, $1)',
      'minusMonths(long): LocalDate': 'java.plusMonths($0, -$1)',
      'plusYears(long): LocalDate': 'java.plusMonths($0, 12 * $1)',
      'minusYears(long): LocalDate': 'java.plusMonths($0, -12 * $1)',
      'isBefore(LocalDate): boolean': 'java.compare($0, $1) < 0',
      'isAfter(LocalDate): boolean': 'java.compare($0, $1) > 0',
      'isEqual(LocalDate): boolean': '$0 === $1',
    },
  ),
  describe('LocalTime', { java: ['java.time.LocalTime'], written: 'string', isSimple: true }),
  describe(
    'LocalDateTime',
    { java: ['java.time.LocalDateTime'], written: 'string', isSimple: true },
    {
      'static now(): LocalDateTime': 'java.now()',
      'toLocalDate(): LocalDate': '$0.slice(0, 10)',
      'isBefore(LocalDateTime): boolean': 'java.compare($0, $1) < 0',
      'isAfter(LocalDateTime): boolean': 'java.compare($0, $1) > 0',
    },
  ),
];
