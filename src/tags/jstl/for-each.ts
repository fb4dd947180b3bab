/** The tree depends only on how many items there are. The variable is an alias that fetches its item for each request. */
import type { Expansion } from '../../compiler/build/expansion.js';
import { someComponent } from '../../compiler/build/items.js';
import type { BuildTag, Tag } from '../../compiler/tree.js';
import { toList } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { hashText } from '../../values/hash.js';
import { ComponentHandle } from '../../view/handle.js';
import type { Row } from '../../view/row.js';
import { computed, evaluate, fixed, type Value } from '../../view/value.js';
import { own } from '../shared/attributes.js';
import { MAX_COUNTED_ROWS, wholeNumber } from '../shared/numbers.js';
import { CarriedAliases } from './carried.js';

const isPrimitive = (item: unknown): boolean => item === null || typeof item !== 'object';
/** An action that is given this value means something else when the value changes. */
const signed = (value: unknown): Value => ({ ...fixed(value), signature: hashText(String(value)) });

/** The items of one use of the tag, read once for each build of a request. */
class Items {
  constructor(
    readonly source: Value,
    private readonly key: string,
  ) {}

  of({ exchange }: Row): readonly unknown[] {
    let items = exchange.memory.get(this.key) as readonly unknown[] | undefined;
    if (!items) {
      items = toList(evaluate(this.source, exchange.root));
      const isReplay = exchange.isPostback && exchange.phase !== 'RENDER_RESPONSE' && exchange.keepsAnything;
      const shown = isReplay ? (exchange.kept.get(this.key) as unknown[] | undefined) : undefined;
      if (shown && (shown.length !== items.length || shown.some((item, index) => item !== items?.[index])))
        items = shown;
      // While the view is being built, `cc.children` gives stand-ins for components that have no place yet.
      if (!items.some((item) => item instanceof ComponentHandle)) exchange.memory.set(this.key, items);
    }
    return items;
  }

  /** Plain values such as keys decide where inputs write, so the postback must see those that were shown. */
  remember(root: Row): void {
    const { exchange } = root;
    if (exchange.phase !== 'RENDER_RESPONSE') return;
    const items = this.of(root);
    if (items.every(isPrimitive)) exchange.kept.set(this.key, [...items]);
    else exchange.kept.delete(this.key);
  }

  at(index: number): Value {
    const known = this.source.constant && toList(this.source.constant.value)[index];
    if (this.source.constant && isPrimitive(known)) return signed(known ?? null);
    return {
      get: (row) => this.of(row)[index] ?? null,
      set: (row, value) => Object.assign(this.of(row), { [index]: value }),
      signature: hashText(String(index), this.source.signature),
      beans: this.source.beans,
    };
  }
}

function statusValue(facts: Readonly<Record<string, unknown>>, current: Value): Value {
  return {
    ...computed((row) => ({ ...facts, current: current.get(row) })),
    signature: hashText(`${facts.index} ${facts.count}`, current.signature),
    member: (name) => (name === 'current' ? current : Object.hasOwn(facts, name) ? fixed(facts[name]) : undefined),
  };
}

function expand(tag: Tag, expansion: Expansion): void {
  const bound = (name: string, least: number): number | null =>
    expansion.ask(expansion.value(tag, name), (value) => wholeNumber(value, name, least) ?? null) ?? null;
  const [begin, end, step] = [bound('begin', -Infinity), bound('end', -Infinity), bound('step', 1)];
  const [variable, statusVariable] = [expansion.text(tag, 'var'), expansion.text(tag, 'varStatus')];
  const items = tag.attributes.has('items')
    ? new Items(expansion.value(tag, 'items'), expansion.keyOf(tag))
    : undefined;
  const lengthOf = (list: unknown): number => toList(list).length;
  const length = items && expansion.ask({ ...items.source, get: (row) => items.of(row) }, lengthOf);
  const isAssumed = items ? length === undefined : end === null && expansion.build.choices.isSurvey;
  const first = Math.max(0, begin ?? 0);
  const last = isAssumed ? first : Math.min(end ?? (items ? Infinity : -1), (length ?? Infinity) - 1);
  if (last - first > MAX_COUNTED_ROWS)
    throw new PostbackError('view-too-large', `${tag.name} counts too far. Use ui:repeat for long lists.`);

  const origin = expansion.originOf(tag);
  const { names, assumed } = expansion.environment;
  const carried = new CarriedAliases();
  const built = expansion.collect(() => {
    for (let index = first, count = 1; index <= last; index += step ?? 1, count++) {
      // A survey's item stands for any item, so nothing may be concluded from it.
      const current = isAssumed ? computed(() => null) : (items?.at(index) ?? signed(index));
      const [even, isLast] = [count % 2 === 1, index + (step ?? 1) > last];
      const facts = { index, count, first: count === 1, last: isLast, even, odd: !even, begin, end, step };
      const status = isAssumed ? current : statusValue(facts, current);
      expansion.within(
        {
          names: carried.onTopOf(names),
          path: expansion.pathThrough(tag.key + index),
          assumed: assumed || isAssumed,
          isRepeated: true,
        },
        () => {
          if (variable) expansion.alias(variable, { origin, literal: undefined, link: () => current });
          if (statusVariable) expansion.alias(statusVariable, { origin, literal: undefined, link: () => status });
          const start = expansion.environment.names;
          expansion.nodes(tag.children);
          carried.take(expansion.environment.names, start, [variable, statusVariable]);
        },
      );
    }
  });
  expansion.environment = { ...expansion.environment, names: carried.onTopOf(names) };
  for (const item of built) expansion.emit(item);
  const submits = someComponent(built, ({ tag: { type } }) => type.kind !== 'component' || type.process !== undefined);
  if (items && submits && !items.source.constant) expansion.effect((root) => items.remember(root));
}

export const forEach: BuildTag = {
  kind: 'build',
  description: 'Builds its content once for each item of a collection, or for each number from `begin` to `end`.',
  attributes: own('begin end items step var varStatus'),
  expand,
};
