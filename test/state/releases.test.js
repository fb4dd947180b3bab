import t from 'tap';
import { declaredFields } from '../../dist/state/codec/upgrade.js';
import { StateCodec } from '../../dist/state/index.js';
import { bean, button, form, inBothModes, shown } from '../security/support.js';
import { page, serveApp } from '../support/application.js';

const codecOf = (classes) => new StateCodec(new Map(Object.entries(classes)));
const encode = (codec, value, nameOf = () => undefined) => codec.encode(value, nameOf);
const decode = (codec, bytes) => codec.decode(bytes, () => null);

t.test("a class's fields are read from its source", async (t) => {
  for (const [source, fields] of [
    ['class A { a = 1; b; static c = 2; #d = 3; e = () => { this.f = 1; }; g() { this.h = 1; } }', 'a b e'],
    ['class A {\n a = "}"\n b = [{ c: 1 }]\n d\n e =\n f\n get g() { return /[}"]/ }\n i = `${j}`\n}', 'a b d e i'],
    ['class A extends mix({ a: 1 }) { // b = 1;\n /* c = 1; */ größe = 1 }', 'größe'],
    ['class{constructor(a,{b}={}){this.a=a;if(b)this.b=b;if(a){this.c=1}this.d=[];run(()=>{this.e=1})}}', 'a d'],
    ['class A {\n constructor(a) {\n super(a)\n this.a = a\n if (a)\n this.b = 1\n else\n this.c = 1\n } }', 'a'],
    ['class A { constructor() { _defineProperty(this, "a", 1); __publicField(this, "b"); note(this, "c"); } }', 'a b'],
  ])
    t.equal(declaredFields(source).join(' '), fields, source);
});

t.test('an instance is brought up to date with its class', async (t) => {
  class Before {
    name = 'tea';
    total = 1;
    dropped = true;
  }
  const bytes = encode(codecOf({ Line: Before }), [new Before(), new Before()]);
  class Base {
    tags = [];
  }
  class After extends Base {
    note = 'none';
    constructor(name, price) {
      super();
      this.name = name;
      this.tax = price / 5;
    }
    get total() {
      return 2;
    }
  }
  const [first, second] = decode(codecOf({ Line: After }), bytes);
  t.strictSame({ ...first }, { name: 'tea', dropped: true, note: 'none', tax: null, tags: [] });
  t.equal(first.total, 2, 'a field that has become a getter does not hide it');
  t.not(first.tags, second.tags);
  class Hiding {
    constructor() {
      Object.defineProperty(this, 'db', { value: new WeakMap() });
    }
  }
  t.notOk('db' in decode(codecOf({ Line: Hiding }), bytes)[0], 'a field that is never stored is not added');
  class Demanding {
    note = 'none';
    constructor(product) {
      this.name = product.name;
    }
  }
  t.equal(decode(codecOf({ Line: Demanding }), bytes)[0].note, null, 'a constructor that throws leaves null');
});

t.test('unknown classes and beans are written back as they came', async (t) => {
  class Coupon {
    percent = 5;
  }
  class Wallet {}
  const [coupon, wallet] = [new Coupon(), new Wallet()];
  const value = {
    coupon,
    again: coupon,
    wallet,
    list: [1, wallet],
    map: new Map([['w', wallet]]),
    set: new Set([wallet]),
  };
  const bytes = encode(codecOf({ Coupon }), value, (object) => (object === wallet ? 'wallet' : undefined));
  const old = codecOf({});
  const read = decode(old, bytes);
  t.strictSame([read.coupon, read.wallet, read.list, read.map.get('w')], [{ percent: 5 }, null, [1, null], null]);
  t.strictSame(encode(old, read), bytes);
  read.wallet = 'mine';
  t.equal(decode(old, encode(old, read)).wallet, 'mine', 'unless they have been replaced');
});

inBothModes(t, 'a visitor goes back and forth between two releases', async (t, settings) => {
  const add = form(button('add', 'basket.add'));
  const before = await serveApp(
    t,
    {
      'index.xhtml': page(add),
      'WEB-INF/beans/basket.ts': `export class Line { constructor(public name: string) {} }
        ${bean('session', `lines = []; add() { this.lines.push(new Line('tea')); }`)}`,
    },
    settings,
  );
  const after = await serveApp(
    t,
    {
      'index.xhtml': page(add + shown('all', 'basket.summary()')),
      'WEB-INF/beans/wallet.js': bean('session', 'coins = 3;'),
      'WEB-INF/beans/basket.ts': `export class Coupon { describe() { return 'off'; } }
        export class Line { tags: string[] = ['new']; constructor(public name: string, public count = 1) {} }
        ${bean(
          'session',
          `lines = []; coupon = null; wallet = null;
          add() { this.coupon = new Coupon(); this.wallet = this.#context.bean('wallet'); }
          summary() { return [...this.lines.map((l) => l.count + l.name + l.tags), this.coupon?.describe(), this.wallet?.coins].join(' '); }`,
        )}`,
    },
    settings,
  );
  const on = { url: after.url };
  const first = await (await before.visitor().open()).submit('f:add');
  const second = await first.submit('f:add', {}, on);
  t.equal(second.text('all'), '1teanew off 3');
  await second.submit('f:add');
  t.equal((await first.visitor.open('/index.xhtml', on)).text('all'), '1teanew 1teanew off 3');
});

t.test('parts that a later release adds to a view state are passed on', async (t) => {
  const files = { 'index.xhtml': page(form('<h:commandButton id="stay"/><h:commandButton id="go" action="index"/>')) };
  const app = await serveApp(t, files);
  const { store, services } = app.application;
  const open = store.open.bind(store);
  const saved = [];
  store.open = (request) => {
    const exchange = open(request);
    const commit = exchange.commit.bind(exchange);
    exchange.commit = ({ view }) => {
      const parts = decode(services.codec, view.data);
      saved.push(parts[30]);
      const later = Object.assign(Array(30).fill(null), parts, { 30: 'later' });
      return commit({ view: { ...view, data: encode(services.codec, later) } });
    };
    return exchange;
  };
  await (await (await app.visitor().open()).submit('f:stay')).submit('f:go');
  t.strictSame(saved, [undefined, 'later', undefined], 'until the view is left');
});

t.test('a session that is only read moves to the new secret', async (t) => {
  const files = {
    'WEB-INF/beans/tally.js': bean('session', 'count = 0; add() { this.count++; }'),
    'index.xhtml': page(form(button('add', 'tally.add')) + shown('count', 'tally.count')),
    'plain.xhtml': page('No state here'),
  };
  const [old, next] = ['o', 'n'].map((letter) => letter.repeat(44));
  const [before, during, after] = await Promise.all(
    [[old], [next, old], [next]].map((secrets) => serveApp(t, files, { secrets })),
  );
  const { visitor } = await (await before.visitor().open()).submit('f:add');
  await visitor.open('/plain.xhtml', during);
  t.strictSame((await visitor.open('/plain.xhtml', during)).headers.getSetCookie(), [], 'it is sealed anew only once');
  t.equal((await visitor.open('/index.xhtml', after)).text('count'), '1');
});
