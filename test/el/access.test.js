import t from 'tap';
import { callMethod, READ, readProperty, WRITE, writeProperty } from '../../dist/el/index.js';
import { Decimal } from '../../dist/values/decimal.js';
import { resumable } from '../../dist/values/suspension.js';
import { checkLines, contextOf, evaluate, linked } from './evaluate.js';

class Bean {
  name = 'Ada';
  unset = undefined;
  #title = 'Dr';
  arrow = () => 'arrow';
  get loud() {
    return this.name.toUpperCase();
  }
  getTitle() {
    return this.#title;
  }
  setTitle(title) {
    this.#title = title;
  }
  isActive() {
    return true;
  }
  apply() {
    return 'applied';
  }
}

class Computed {
  values = { a: 1 };
  [READ](name) {
    return this.values[name];
  }
  [WRITE](name, value) {
    this.values[name] = value;
  }
  isEmpty() {
    return true;
  }
}

class Bundle extends Map {
  locale = 'en';
  get(key) {
    return super.get(key) ?? `???${key}???`;
  }
}

t.test('properties and accessor methods stand in for each other', async (t) => {
  checkLines(
    t,
    `
    [bean.name, bean['loud'], bean.unset, bean.title, bean.active] => [Ada, ADA, null, Dr, true]
    bean.setName('Bo'); bean.title = 'Prof'; [bean.getName(), bean.getLoud(), bean.getTitle()] => [Bo, BO, Prof]
    [bean.apply(), bean['arr' += 'ow'](), nobody.name, nobody.greet(), bean[null]] => [applied, arrow, null, null, null]
    computed.b = 2; [computed.a, computed.getB(), empty computed] => [1, 2, true]
    [bundle.locale, bundle.get('x')] => [???locale???, ???x???]
    list = [1]; list['0'] = 2; list => [2]
    computed.z => !unknown-property
    bean.nickname = 1 => !unknown-property
    bean.apply => !unknown-property
    bean.arrow => !unknown-property
    bean.apply = 1 => !unknown-property
    bean.name() => !unknown-method
    bean.loud = 1 => !not-writable
    bean.active = false => !not-writable
    nobody.name = 1 => !not-writable
    [1][1] = 2 => !not-writable
    [1].length = 0 => !not-writable`,
    () => ({ bean: new Bean(), computed: new Computed(), bundle: new Bundle() }),
  );
});

t.test('an error suggests what was meant', async (t) => {
  const suggestions = { 'bean.nmae': 'name', 'bean.titel': 'title', 'bean.aply()': 'apply', '[].size': 'size()' };
  for (const [source, suggestion] of Object.entries(suggestions)) {
    t.throws(() => evaluate(source, { bean: new Bean() }), { suggestion }, source);
  }
});

t.test('what is inherited from Object and Function is absent on every kind of base', async (t) => {
  const bases = () => [
    'text',
    1,
    1n,
    true,
    [],
    {},
    new Map(),
    new Set(),
    new Date(),
    Decimal.parse('1'),
    new Bundle(),
    new Computed(),
    new (class Empty {})(),
    Bean,
    () => {},
    evaluate('x -> x'),
    evaluate('[].stream()'),
    evaluate('Math'),
  ];
  const inherited = [Object.prototype, Function.prototype].flatMap(Object.getOwnPropertyNames);
  const names = ['prototype', ...inherited].filter((name) => name !== 'length' && name !== 'name');
  const outcome = (attempt) => {
    try {
      return attempt();
    } catch (error) {
      return /^(unknown-|not-writable)/.test(error.code) ? null : error;
    }
  };
  for (const name of names) {
    const reads = [`base.${name}`, 'base[name]', 'base[disguised]'];
    const calls = name === 'toString' ? [] : reads.map((read) => `${read}('a', 'b')`);
    const reached = bases().flatMap((base) =>
      [...reads, ...calls]
        .map((source) => outcome(() => evaluate(source, { base, name, disguised: { toString: () => name } })))
        .filter((value) => value !== null && !String(value).startsWith('???')),
    );
    t.strictSame(reached, [], name);
  }
  for (const name of ['__proto__', 'constructor', 'prototype']) {
    for (const base of bases())
      t.throws(() => writeProperty(base, name, {}), { code: /unknown-property|not-writable/ });
    t.throws(() => callMethod({}, 'put', [name, {}]), { code: 'not-writable' });
    t.equal(callMethod({}, 'get', [name]), null);
    t.equal(readProperty(JSON.parse(`{"${name}": 1}`), name), null);
  }
  t.throws(() => evaluate('bean.getConstructor()', { bean: new Bean() }), { code: 'unknown-method' });
  t.strictSame(evaluate('[f.name, f.toString()]', { f: { name: () => 1, toString: () => 'own' } }), [null, 'own']);
  t.throws(() => evaluate('type.name', { type: Bean }), { code: 'unknown-property' });
});

t.test('a promise that no getter or method has given is no value', async (t) => {
  const uses = [
    "P += ''",
    'P + 1',
    'not P',
    'P.name',
    'P.size()',
    'P.then(x -> x)',
    'empty P',
    'P == null',
    'P.a = 1',
    'P lt []',
  ];
  for (const use of uses) {
    t.throws(
      () => evaluate(use, { P: Promise.reject(new Error('late')) }),
      { code: 'cannot-coerce', message: /promise/ },
      use,
    );
  }
});

t.test('sequences, assignments and forEach wait for promises in order', async (t) => {
  const log = [];
  const slow = (entry) => new Promise(setImmediate).then(() => log.push(entry));
  const source =
    "bean.slow('a'); log.add('b'); n = bean.slow('c'); [1, 2].forEach(x -> bean.slow(x)); log.add(n); 'end'";
  const [expression, context] = [linked(source), contextOf({ bean: { slow }, log })];
  t.equal(await resumable(() => expression.get(context)), 'end');
  t.strictSame(log, ['a', 'b', 'c', 1, 2, 3]);
});

t.test('what application code throws arrives unchanged', async (t) => {
  const error = new Error('mine');
  const fail = () => {
    throw error;
  };
  const bean = Object.defineProperty({ fail, toString: fail }, 'value', { get: fail, set: fail });
  for (const source of [
    'bean.value',
    'bean.value = 1',
    'bean.fail()',
    "bean += ''",
    '[1].stream().map(x -> bean.fail()).sum()',
  ]) {
    t.equal(
      t.throws(() => evaluate(source, { bean })),
      error,
      source,
    );
  }
});
