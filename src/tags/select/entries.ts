/** What a select offers: its item tags, evaluated. The result is a constant wherever the tags are. */
import { isPlainObject, toBoolean, toList, toText } from '../../el/index.js';
import { Component, type ViewNode } from '../../view/component.js';
import { writeAttributes } from '../../view/element.js';
import type { Loop, Row, RowRange } from '../../view/row.js';
import { combine, computed, evaluate, fixed, type Value } from '../../view/value.js';
import { Writer } from '../../view/writer.js';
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
  return computed(Writer.compile((out) => writeAttributes(out, item, { id: null })));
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

function inEachRow<T>({ ownLoop }: Component, row: Row, range: RowRange, make: (row: Row) => T): T[] {
  const made: T[] = [];
  for (let index = range.begin; index < range.end; index += range.step) {
    made.push(make(row.enter(ownLoop as Loop, range, index)));
  }
  return made;
}

function manyItems(tag: Component): Value {
  const source = tag.attribute('value');
  const [value, label] = [tag.attribute('itemValue'), tag.attribute('itemLabel')];
  const [disabled, escaped] = [tag.flag('itemDisabled'), tag.attribute('itemLabelEscaped')];
  const [marked, markedValue] = [tag.attribute('noSelectionOption'), tag.attribute('noSelectionValue')];
  const passThrough = passThroughOf(tag);
  const isDescribed = tag.has('itemValue') || tag.has('itemLabel');

  const fromItem = (row: Row): Entry => {
    const attributes = passThrough.get(row) as string;
    if (!isDescribed && isSelectItem(row.item)) return fromObject(row.item, attributes);
    const own = evaluate(value, row) ?? row.item;
    const nothing = evaluate(markedValue, row);
    return {
      value: own,
      label: labelText(evaluate(label, row) ?? row.item),
      disabled: evaluate(disabled, row) as boolean,
      escaped: toBoolean(evaluate(escaped, row) ?? true),
      noSelection: toBoolean(evaluate(marked, row) ?? (nothing !== null && toText(nothing) === toText(own))),
      attributes,
      members: undefined,
    };
  };
  const fromPair = (row: Row): Entry => {
    const pair = row.item as { key: unknown; value: unknown };
    return plainEntry(pair.value ?? null, pair.key ?? pair.value, passThrough.get(row) as string);
  };
  return computed((row) => {
    const found = evaluate(source, row);
    if (isSelectItem(found)) return [fromObject(found, '')];
    const isMap = found instanceof Map || (isPlainObject(found) && !(Symbol.iterator in found));
    return inEachRow(tag, row, wholeRange(toList(found)), isMap ? fromPair : fromItem);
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
  return computed((row) => inEachRow(tag, row, wholeRange(toList(evaluate(source, row))), group.get).flat());
}

/** Items may stand inside any other component, such as a composite, a fragment or a loop. */
function itemsWithin(wrapper: Component): Value {
  const inside = entriesOf(wrapper);
  if ((inside.constant?.value as Entry[] | undefined)?.length === 0) return NONE;
  const rangeOf = wrapper.type.rows?.(wrapper);
  const all = rangeOf ? computed((row) => inEachRow(wrapper, row, rangeOf(row), inside.get).flat()) : inside;
  const rendered = wrapper.flag('rendered', true);
  if (rendered.constant) return rendered.constant.value ? all : NONE;
  return computed((row) => (evaluate(rendered, row) ? all.get(row) : []));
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
