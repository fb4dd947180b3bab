/** The tree depends only on how many items there are. The variable is an alias that fetches its item for each request. */

import type { BuildTag, Expansion } from '../../compiler/expand/expansion.js';
import { someComponent } from '../../compiler/expand/items.js';
import type { Tag } from '../../compiler/parse/parsed.js';
import { own } from '../../components/attributes.js';
import { MAX_COUNTED_ROWS, wholeNumber } from '../../components/numbers.js';
import { toList } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { hashText } from '../../values/hash.js';
import { ComponentHandle } from '../../view/api/handle.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Premise } from '../../view/tree/premise.js';
import { slot } from '../../view/tree/slot.js';
import { computed, evaluate, fixed, type Value } from '../../view/tree/value.js';
import { CarriedAliases } from './carried.js';

const isPrimitive = (item: unknown): boolean => item === null || typeof item !== 'object';
/** An action that is given this value means something else when the value changes. */
const signed = (value: unknown): Value => ({ ...fixed(value), signature: hashText(String(value)) });

/** By the key of the tag. */
const ITEMS = slot('build', () => new Map<string, readonly unknown[]>());

/** The items of one use of the tag, read once for each build of a request. */
class Items {
  constructor(
    readonly source: Value,
    private readonly key: string,
  ) {}

  of({ exchange }: Cursor): readonly unknown[] {
    const known = exchange.slot(ITEMS);
    let items = known.get(this.key);
    if (!items) {
      items = toList(evaluate(this.source, exchange.root));
      const { isPostback, phase } = exchange.progress;
      const isReplay = isPostback && phase !== 'RENDER_RESPONSE';
      const shown = isReplay ? exchange.viewState.keptIfAny?.forEachItems.get(this.key) : undefined;
      if (shown && (shown.length !== items.length || shown.some((item, index) => item !== items?.[index])))
        items = shown;
      // While the view is being built, `cc.children` gives components that have no place yet.
      if (!items.some((item) => item instanceof ComponentHandle)) known.set(this.key, items);
    }
    return items;
  }

  /** Plain values such as keys decide where inputs write, so the postback must see those that were shown. */
  remember(root: Cursor): void {
    const { exchange } = root;
    if (exchange.progress.phase !== 'RENDER_RESPONSE') return;
    const items = this.of(root);
    if (items.every(isPrimitive)) exchange.viewState.kept.forEachItems.set(this.key, [...items]);
    else exchange.viewState.keptIfAny?.forEachItems.delete(this.key);
  }

  /** The postback has been given the plain values that were shown, because the list has changed since. */
  areRemembered(root: Cursor): boolean {
    return this.of(root) === root.exchange.viewState.keptIfAny?.forEachItems.get(this.key);
  }

  at(index: number): Value {
    const known = this.source.constant && toList(this.source.constant.value)[index];
    if (this.source.constant && isPrimitive(known)) return signed(known ?? null);
    return {
      get: (cursor) => this.of(cursor)[index] ?? null,
      set: (cursor, value) => Object.assign(this.of(cursor), { [index]: value }),
      signature: hashText(String(index), this.source.signature),
      beans: this.source.beans,
    };
  }
}

function statusValue(facts: Readonly<Record<string, unknown>>, current: Value): Value {
  return {
    ...computed((cursor) => ({ ...facts, current: current.get(cursor) })),
    signature: hashText(`${facts.index} ${facts.count}`, current.signature),
    member: (name) => (name === 'current' ? current : Object.hasOwn(facts, name) ? fixed(facts[name]) : undefined),
  };
}

/** Why the turn at `index` was built: the list had an item there, or `end` was not below it. */
function turnPremise(
  key: string,
  index: number,
  items: Items | undefined,
  end: Value,
  outer: Premise | null,
): Premise | null {
  if (end.constant && (!items || items.source.constant)) return outer;
  const isGone = items && ((root: Cursor): boolean => index >= items.of(root).length);
  const holds = (root: Cursor): boolean =>
    !isGone?.(root) &&
    !items?.areRemembered(root) &&
    index <= (wholeNumber(evaluate(end, root), 'end', -Infinity) ?? (items ? Infinity : -1));
  return { key: `${key} ${index}`, outer, holds, isGone };
}

function expand(tag: Tag, expansion: Expansion): void {
  const bound = (name: string, least: number): number | null =>
    expansion.ask(expansion.value(tag, name), (value) => wholeNumber(value, name, least) ?? null) ?? null;
  const [begin, end, step] = [bound('begin', -Infinity), bound('end', -Infinity), bound('step', 1)];
  const [variable, statusVariable] = [expansion.text(tag, 'var'), expansion.text(tag, 'varStatus')];
  const [key, endValue] = [expansion.keyOf(tag), expansion.value(tag, 'end')];
  const items = tag.attributes.has('items') ? new Items(expansion.value(tag, 'items'), key) : undefined;
  const lengthOf = (list: unknown): number => toList(list).length;
  const length = items && expansion.ask({ ...items.source, get: (cursor) => items.of(cursor) }, lengthOf);
  const isAssumed = items ? length === undefined : end === null && expansion.build.questions.isSurvey;
  const first = Math.max(0, begin ?? 0);
  const last = isAssumed ? first : Math.min(end ?? (items ? Infinity : -1), (length ?? Infinity) - 1);
  if (last - first > MAX_COUNTED_ROWS)
    throw new PostbackError('view-too-large', `${tag.name} counts too far. Use ui:repeat for long lists.`);

  const { names, assumed, premise } = expansion.environment;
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
          premise: turnPremise(key, index, items, endValue, premise),
        },
        () => {
          if (variable) expansion.define(tag, variable, current);
          if (statusVariable) expansion.define(tag, statusVariable, status);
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
  if (items && submits && !items.source.constant) expansion.preparation((root) => items.remember(root));
}

export const forEach: BuildTag = {
  kind: 'build',
  description: 'Builds its content once for each item of a collection, or for each number from `begin` to `end`.',
  attributes: own('begin end items step var varStatus'),
  expand,
};
