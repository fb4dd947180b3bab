import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import t from 'tap';
import { StateCodec, Unstorable } from '../../dist/state/index.js';
import { Decimal } from '../../dist/values/decimal.js';
import { Locale } from '../../dist/values/locale.js';

class Book {
  static made = 0;
  #secret = 1;
  constructor(title) {
    Book.made += this.#secret;
    this.title = title;
  }
}
class Shelf extends Map {}

const codec = new StateCodec(new Map(Object.entries({ Book, Shelf })));
const encode = (value) => codec.encode(value, () => undefined);
const decode = (bytes) => codec.decode(bytes, () => null);
const copy = (value) => decode(encode(value));
const RUNS = { seed: 6, numRuns: 500 };

const anyText = fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)), maxLength: 200 });
const leaf = fc.oneof(
  anyText,
  fc.string({ unit: 'binary' }),
  fc.double(),
  fc.integer(),
  fc.maxSafeInteger(),
  fc.bigInt(),
  fc.constantFrom(undefined, null, true, false, -0, 2 ** 31, 'x'.repeat(127), 'x'.repeat(128)),
  fc.date({ noInvalidDate: true }),
  fc.uint8Array(),
  fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  fc.tuple(fc.bigInt(), fc.nat(20)).map(([unscaled, scale]) => new Decimal(unscaled, scale)),
  fc.constant(new Locale('de', 'CH', 'x')),
);
const key = fc.oneof(anyText, fc.constantFrom('a', 'b', 'ab', '', '0', '7', '__proto__', 'prototype', 'toString'));
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    leaf,
    fc.array(tie('value'), { maxLength: 5 }),
    fc.dictionary(key, tie('value'), { maxKeys: 4 }),
    fc.array(fc.tuple(leaf, tie('value')), { maxLength: 3 }).map((entries) => new Map(entries)),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => new Set(items)),
    tie('value').map((title) => new Book(title)),
  ),
}));

t.test('any value comes back equal, and gives the same bytes again', async (t) => {
  const survives = (value) => isDeepStrictEqual(copy(value), value) && encode(copy(value)).equals(encode(value));
  t.doesNotThrow(() => fc.assert(fc.property(anyValue, survives), RUNS));
});

t.test('any graph keeps its identities', async (t) => {
  const links = fc.array(fc.tuple(fc.nat(7), fc.nat(7)), { maxLength: 30 });
  const keepsLinks = (pairs) => {
    const nodes = Array.from({ length: 8 }, (_, i) => Object.assign(i % 2 ? new Book(i) : {}, { to: new Set() }));
    for (const [from, to] of pairs) nodes[from].to.add(nodes[to]);
    const [, back] = copy([[new Date(0), Decimal.from(1), Buffer.of(1), new Locale('de')], nodes]);
    return back.every((node, i) => back.every((other, j) => node.to.has(other) === nodes[i].to.has(nodes[j])));
  };
  t.doesNotThrow(() => fc.assert(fc.property(links, keepsLinks), RUNS));
});

t.test('damaged bytes give a value or state-unreadable, nothing else', async (t) => {
  const isContained = (value, place, byte) => {
    const bytes = encode(value);
    bytes[place % bytes.length] = byte;
    try {
      decode(bytes);
      return true;
    } catch (error) {
      return error.code === 'state-unreadable';
    }
  };
  t.doesNotThrow(() => fc.assert(fc.property(anyValue, fc.nat(), fc.nat(255), isContained), RUNS));
  t.throws(() => decode(encode(['some text']).subarray(0, -1)), { code: 'state-unreadable' });
  t.throws(() => decode(Buffer.of(2, 0, 0, 0, 0, 7, 1)), { code: 'state-unreadable', message: /format 2/ });
});

t.test('odd values', async (t) => {
  t.ok(Number.isNaN(copy(new Date(Number.NaN)).getTime()));
  t.strictSame(copy(['\ud83d', '\ude00', '\ufeffa']), ['\ud83d', '\ude00', '\ufeffa'], 'halves of a pair stay apart');
  t.equal(copy('\ufeffa'), '\ufeffa');
  const alike = JSON.parse('[{"a":1,"bc":2},{"ab":1,"c":2}]');
  t.strictSame(copy(alike), alike, 'shapes with the same letters differ');
  const otherNaN = Buffer.from('7ff8000000000123', 'hex').readDoubleBE();
  t.strictSame(encode(otherNaN), encode(Number.NaN));
  const many = Array.from({ length: 3000 }, (_, i) => ({ [`key${i % 1500}`]: i }));
  t.ok(isDeepStrictEqual(copy(many), many), 'more shapes than are cached');
});

t.test('an instance is restored without its constructor or setters', async (t) => {
  const bytes = encode(new Book('Emma'));
  const made = Book.made;
  t.ok(decode(bytes) instanceof Book);
  t.equal(Book.made, made);
  class Later {
    set title(_) {
      throw new Error('a setter ran');
    }
  }
  t.equal(new StateCodec(new Map([['Book', Later]])).decode(bytes, () => null).title, 'Emma');
  t.strictSame(
    new StateCodec(new Map()).decode(bytes, () => null),
    { title: 'Emma' },
    'a class that is gone leaves a plain object',
  );
});

t.test('a bean is stored as its name', async (t) => {
  const [cart, nextCart, shared] = [new Book('cart'), {}, {}];
  const bytes = codec.encode([cart, shared, cart, shared], (object) => (object === cart ? 'cart' : undefined));
  const back = codec.decode(bytes, (name) => copy(name) === 'cart' && nextCart);
  t.equal(back[0], nextCart);
  t.equal(back[2], nextCart);
  t.equal(back[1], back[3]);
});

t.test('inherited names are ordinary fields and pollute nothing', async (t) => {
  const text = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';
  const back = copy(JSON.parse(text));
  t.equal(Object.getPrototypeOf(back), Object.prototype);
  t.equal({}.polluted, undefined);
  t.equal(JSON.stringify(back), text);
});

t.test('what cannot be stored is named with its path', async (t) => {
  class Stranger {}
  for (const [value, what] of [
    [() => 1, 'a function'],
    [Symbol('s'), 'a symbol'],
    [Promise.resolve(), 'a promise'],
    [new Stranger(), 'an instance of Stranger'],
    [new Shelf(), 'an instance of Shelf'],
    [/x/, 'an instance of RegExp'],
  ]) {
    const error = t.throws(() => encode({ ok: 1, cart: [0, new Map([['k', new Set([new Book(value)])]])] }));
    t.ok(error instanceof Unstorable);
    t.strictSame([error.code, error.path, error.what], ['cannot-store', ['cart', 1, 'k', 0, 'title'], what]);
    t.match(error.message, `cart[1].k[0].title is ${what}`);
  }
});

t.test('depth is bounded', async (t) => {
  const nested = (depth) => Array.from({ length: depth }).reduce((next) => ({ next }), null);
  t.strictSame(encode(copy(nested(500))), encode(nested(500)));
  t.throws(() => encode(nested(501)), { code: 'cannot-store', what: /more than 500 deep/ });
});
