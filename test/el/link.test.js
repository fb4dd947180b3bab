import t from 'tap';
import { constant, link, parseTemplate } from '../../dist/el/index.js';
import { contextOf, linked, scopeWith } from './evaluate.js';

t.test('a variable and its members link to the very expressions that the scope gave', async (t) => {
  const label = constant('x');
  const asked = [];
  const attrs = {
    get: () => ({ other: 1, label: () => 'called' }),
    member: (name) => (asked.push(name) && name === 'label' ? label : undefined),
  };
  const cc = { get: () => null, member: () => attrs };
  const scope = scopeWith({ cc });
  t.equal(linked('cc', scope), cc);
  t.equal(linked('cc.attrs.label', scope), label);
  t.equal(linked("(cc['attrs']).label", scope), label);
  t.equal(linked('cc.attrs.other', scope).get(), 1);
  t.equal(linked('cc.attrs.label()', scope).get(), 'called');
  t.equal(linked('cc.attrs.constructor', scope).get(), null);
  t.strictSame(asked, ['label', 'label', 'other']);
});

t.test('the scope is asked once for each occurrence of a name, and never about a parameter', async (t) => {
  const asked = [];
  const scope = { ...scopeWith(), variable: (name) => asked.push(name) && constant(null) };
  linked('a.b = c[d](e); f(x -> x + a)', scope);
  t.strictSame(asked.sort(), ['a', 'a', 'c', 'd', 'e', 'f']);
});

t.test('constants spread through pure operators and text only', async (t) => {
  let reads = 0;
  const scope = scopeWith({ two: { get: () => ++reads && 2, constant: { value: 2 } }, list: constant([]) });
  const known = {
    '#{-two * 3}': -6,
    'a#{two}b#{null}': 'a2b',
    '#{two gt 1 ? null : x}': null,
    '#{false and x}': false,
    a: 'a',
  };
  for (const [text, value] of Object.entries(known))
    t.strictSame(link(parseTemplate(text), scope).constant, { value }, text);
  for (const source of [
    'x + 1',
    'true and x',
    "'a' + two",
    '1 mod 0',
    'empty list',
    '[1]',
    "'a'.length()",
    'true ? list : 1',
  ]) {
    t.equal(linked(source, scope).constant, undefined, source);
  }
  t.equal(reads, 0);
  t.equal(linked('1 + two', scope).get(), 3);
  t.equal(reads, 1, 'get still reads the variable');
});

t.test('a property can be written, referred to and invoked', async (t) => {
  const bean = { name: 'a', echo: (...args) => args };
  const context = contextOf({ bean, key: 'echo' });
  linked('bean.name').set(context, 5);
  t.equal(bean.name, 5);
  t.strictSame(linked('bean[key]').reference(context), { base: bean, property: 'echo' });
  t.equal(linked('nobody.name').reference(context), null);
  t.strictSame(linked('bean[key]').invoke(context, ['event']), ['event']);
  t.strictSame(linked('bean.echo(1, key)').invoke(context, ['event']), [1, 'echo']);
  t.throws(() => linked('nobody.save').invoke(context, []), { code: 'unknown-method' });
  t.throws(() => linked('nobody.save()').invoke(context, []), { code: 'unknown-method' });
  for (const source of ['1 + 1', 'bean.echo()', 'true ? a : b']) t.equal(linked(source).set, undefined, source);
});

t.test('an assignment takes the declared type, and evaluates its target once', async (t) => {
  const bean = { age: 0 };
  let calls = 0;
  const scope = {
    ...scopeWith(),
    coerceForWrite: ({ property }, value) => (property === 'age' ? Number(value) : value),
  };
  const context = contextOf({ bean, source: { next: () => ++calls && bean } });
  t.equal(linked("bean.age = '41'", scope).get(context), 41);
  linked("source.next().age = '42'", scope).get(context);
  t.strictSame([bean.age, calls], [42, 1]);
});
