/** What a select offers: its item tags, evaluated. The result is a constant wherever the tags are. */

import { isPlainObject, toBoolean, toList, toText } from '../../el/index.js';
import { mapItems } from '../../values/suspension.js';
import { writeAttributes } from '../../view/html/element.js';
import type { Cursor } from '../../view/state/cursor.js';
import { indexesOf } from '../../view/state/rows.js';
import type { Loop } from '../../view/tree/component.js';
import { Component, type ViewNode } from '../../view/tree/component.js';
import type { RowRange } from '../../view/tree/row-range.js';
import { combine, computed, evaluate, fixed, type Value } from '../../view/tree/value.js';
import { Writer } from '../../view/tree/writer.js';
import { selectItem, selectItemGroup, selectItemGroups, selectItems } from './item-tags.js';

/** An option, or a group of them. */
export interface Entry {
  readonly value: unknown;
  readonly label: string | null;
  readonly disabled: boolean;
  readonly escaped: boolean;
  /** It stands for "nothing chosen". */
  readonly noSelection: boolean;
  /** Pass-through attributes, as markup. */
  readonly attributes: string;
  /** Set for a group. */
  readonly members: readonly Entry[] | undefined;
}

/** What a bean gives in place of Java's SelectItem and SelectItemGroup. */
interface SelectItem {
  readonly value?: unknown;
  readonly label: unknown;
  readonly disabled?: unknown;
  readonly escape?: unknown;
  readonly noSelectionOption?: unknown;
  readonly selectItems?: unknown;
}

const NONE = fixed([]);

const labelText = (label: unknown): string | null => (label === null || label === undefined ? null : toText(label));

/** A record that happens to have a label and a value is told apart by its id. */
function isSelectItem(item: unknown): item is SelectItem {
  if (typeof item !== 'object' || item === null) return false;
  return 'label' in item && ('value' in item || 'selectItems' in item) && !('id' in item);
}

function plainEntry(value: unknown, label: unknown, attributes: string): Entry {
  return {
    value,
    label: labelText(label),
    disabled: false,
    escaped: true,
    noSelection: false,
    attributes,
    members: undefined,
  };
}

function fromObject(item: unknown, attributes: string): Entry {
  if (!isSelectItem(item)) return plainEntry(item ?? null, item, attributes);
  return {
    value: item.value ?? null,
    label: labelText(item.label),
    disabled: toBoolean(item.disabled ?? false),
    escaped: toBoolean(item.escape ?? true),
    noSelection: toBoolean(item.noSelectionOption ?? false),
    attributes,
    members: item.selectItems ? toList(item.selectItems).map((member) => fromObject(member, '')) : undefined,
  };
}

function passThroughOf(item: Component): Value {
  const { passThrough, passThroughMaps } = item.attached;
  if (!passThrough && !passThroughMaps) return fixed('');
  return computed(Writer.compileWhole(item.view, (out) => writeAttributes(out, item, { id: null })));
}

function oneItem(item: Component): Value {
  const escaped = item.attribute('itemEscaped', item.attribute('escape'));
  // Only an item without the attribute takes its value as its label.
  const noLabel = item.has('itemLabel') ? '' : null;
  const written = ['value', 'itemValue', 'itemLabel', 'itemDisabled', 'noSelectionOption'];
  return combine(
    [...written.map((name) => item.attribute(name)), escaped, passThroughOf(item)],
    (whole, value, label, disabled, noSelectionOption, escapes, attributes) => [
      fromObject(
        whole ?? { value, label: label ?? noLabel, disabled, noSelectionOption, escape: escapes },
        attributes as string,
      ),
    ],
  );
}

const wholeRange = (items: readonly unknown[]): RowRange => ({ items, begin: 0, end: items.length, step: 1 });

function inEachRow<T>({ ownLoop }: Component, cursor: Cursor, range: RowRange, make: (cursor: Cursor) => T): T[] {
  const { exchange } = cursor;
  const outer = exchange.cursor;
  try {
    return mapItems(indexesOf(range), (index) => {
      // The request scope gives the variable of the current row.
      exchange.cursor = cursor.enter(ownLoop as Loop, range, index);
      return make(exchange.cursor);
    });
  } finally {
    exchange.cursor = outer;
  }
}

function manyItems(tag: Component): Value {
  const source = tag.attribute('value');
  const [value, label] = [tag.attribute('itemValue'), tag.attribute('itemLabel')];
  const [disabled, escaped] = [tag.flag('itemDisabled'), tag.attribute('itemLabelEscaped')];
  const [marked, markedValue] = [tag.attribute('noSelectionOption'), tag.attribute('noSelectionValue')];
  const passThrough = passThroughOf(tag);
  const isDescribed = tag.has('itemValue') || tag.has('itemLabel');

  const fromItem = (cursor: Cursor): Entry => {
    const attributes = passThrough.get(cursor) as string;
    if (!isDescribed && isSelectItem(cursor.item)) return fromObject(cursor.item, attributes);
    const own = evaluate(value, cursor) ?? cursor.item;
    const nothing = evaluate(markedValue, cursor);
    return {
      value: own,
      label: labelText(evaluate(label, cursor) ?? cursor.item),
      disabled: evaluate(disabled, cursor) as boolean,
      escaped: toBoolean(evaluate(escaped, cursor) ?? true),
      noSelection: toBoolean(evaluate(marked, cursor) ?? (nothing !== null && toText(nothing) === toText(own))),
      attributes,
      members: undefined,
    };
  };
  const fromPair = (cursor: Cursor): Entry => {
    const pair = cursor.item as { key: unknown; value: unknown };
    return plainEntry(pair.value ?? null, pair.key ?? pair.value, passThrough.get(cursor) as string);
  };
  return computed((cursor) => {
    const found = evaluate(source, cursor);
    if (isSelectItem(found)) return [fromObject(found, '')];
    const isMap = found instanceof Map || (isPlainObject(found) && !(Symbol.iterator in found));
    return inEachRow(tag, cursor, wholeRange(toList(found)), isMap ? fromPair : fromItem);
  });
}

function oneGroup(tag: Component, label: Value): Value {
  return combine(
    [label, tag.flag('itemDisabled'), passThroughOf(tag), entriesOf(tag)],
    (text, disabled, attributes, members) => [{ ...plainEntry(null, text, attributes as string), disabled, members }],
  );
}

function manyGroups(tag: Component): Value {
  const source = tag.attribute('value');
  const group = oneGroup(tag, tag.has('itemLabel') ? tag.attribute('itemLabel') : computed(({ item }) => item));
  return computed((cursor) => inEachRow(tag, cursor, wholeRange(toList(evaluate(source, cursor))), group.get).flat());
}

/** Items may stand inside any other component, such as a composite, a fragment or a loop. */
function itemsWithin(wrapper: Component): Value {
  const inside = entriesOf(wrapper);
  if ((inside.constant?.value as Entry[] | undefined)?.length === 0) return NONE;
  const rangeOf = wrapper.type.rows?.(wrapper);
  const all = rangeOf ? computed((cursor) => inEachRow(wrapper, cursor, rangeOf(cursor), inside.get).flat()) : inside;
  const rendered = wrapper.flag('rendered', true);
  if (rendered.constant) return rendered.constant.value ? all : NONE;
  return computed((cursor) => (evaluate(rendered, cursor) ? all.get(cursor) : []));
}

function entriesFrom(child: Component): Value {
  if (child.type === selectItem) return oneItem(child);
  if (child.type === selectItems) return manyItems(child);
  if (child.type === selectItemGroup) return oneGroup(child, child.attribute('itemLabel'));
  return child.type === selectItemGroups ? manyGroups(child) : itemsWithin(child);
}

const ITEM_TAGS = [selectItem, selectItems, selectItemGroup, selectItemGroups];

export const holdsItems = (node: ViewNode): boolean =>
  node instanceof Component && (ITEM_TAGS.includes(node.type) || node.childComponents.some(holdsItems));

/** Gives an array of entries. */
export function entriesOf(parent: Component): Value {
  const parts = parent.childComponents.map(entriesFrom).filter((part) => part !== NONE);
  return parts.length === 1 ? (parts[0] as Value) : combine(parts, (...lists) => lists.flat());
}
