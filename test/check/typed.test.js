import t from 'tap';
import { composite, fragment, page } from '../support/application.js';
import { check, lines } from './support.js';

const beans = {
  'WEB-INF/beans/shop.ts': `import type { Decimal } from 'postback';
    import type { Row } from 'not-installed';
    interface Order { number: number; total: Decimal; customer: { name: string } | null }
    export class Pet { name = ''; }
    export class Dog extends Pet { barks = true; }
    export default class Shop {
      latest: Order | null = null;
      byCode = new Map<string, Order>();
      pet: Pet = new Dog();
      either: Order | Pet = new Pet();
      loose: any; row!: Row; bag = {}; none = null;
      async all(): Promise<Order[]> { return []; }
      getFirst(): Order { return this.latest!; }
      cancel(order: Order, reason?: string): void {}
    }`,
  'WEB-INF/beans/plain.js': 'export default class { thing = { a: 1 }; }',
  'resources/my/card.xhtml': composite(
    '<cc:attribute name="order"/>',
    '#{cc.attrs.order.number}\n#{cc.attrs.order.numbr}',
  ),
  'resources/my/mixed.xhtml': composite('<cc:attribute name="item"/>', '#{cc.attrs.item.number}'),
  'WEB-INF/part.xhtml': fragment('#{who.name}\n#{who.nmae}'),
};

const { of, at } = await check(t, {
  ...beans,
  'right.xhtml':
    page(`#{shop.latest.customer.name.length()} #{shop.first.total.scale()} #{shop.getLatest().number} #{shop.byCode.x.number}
    #{shop.all()[0].number} #{shop.all().size()} #{shop.pet.barks} #{shop.either.number} #{shop.latest.customer.name.blank}
    #{shop.loose.a.b} #{shop.row.a} #{shop.bag.a} #{shop.none.a} #{plain.thing.b} #{shop.cancel(shop.loose)} #{shop.cancel(null, 'x')}
    <c:catch>#{shop.latest.nothing}</c:catch><my:card order="#{shop.latest}"/><my:mixed item="#{shop.latest}"/><my:mixed item="#{shop.byCode.keySet()}"/>
    <my:mixed item="#{shop.pet}"/><ui:include src="/WEB-INF/part.xhtml"><ui:param name="who" value="#{shop.latest.customer}"/></ui:include>`),
  'wrong.xhtml': page(
    lines(
      '#{shop.latest.customer.nmae}',
      '<ui:repeat value="#{shop.all()}" var="order">#{order.numbr}',
      '#{shop.cancel()}',
      '#{shop.cancel(order.customer.name)}</ui:repeat>',
      "#{shop.byCode['a'].total.plus(1)}",
      '<c:set var="first" value="#{shop.first}"/>#{first.sum}',
      '<h:form><h:commandButton action="#{shop.cancel}"/></h:form>',
      '#{shop.lates.number}',
    ),
  ),
});

t.test('what fits its types, or has none, is no finding', async (t) => t.strictSame(of('right.xhtml'), []));

t.test('members, promises, loop variables, calls and their arguments are followed', async (t) => {
  const codes = [
    'unknown-property',
    'unknown-property',
    'bad-operand',
    'bad-operand',
    'unknown-method',
    'unknown-property',
    'bad-operand',
    'unknown-property',
  ];
  t.strictSame(
    of('wrong.xhtml'),
    codes.map((code, index) => `${index + 2} error ${code}`),
  );
  t.equal(at('wrong.xhtml', 3).message, 'Order has no property numbr. Did you mean number?');
  t.equal(at('wrong.xhtml', 5).message, 'cancel() takes Order as order, not string.');
});

t.test('so are ui:param and the attributes of composites', async (t) => {
  t.strictSame(of('WEB-INF/part.xhtml'), ['2 error unknown-property']);
  t.strictSame(of('resources/my/card.xhtml'), ['2 error unknown-property']);
  t.strictSame(of('resources/my/mixed.xhtml'), ['1 warning unknown-property'], 'only one of its uses lacks the member');
});
