/**
 * The value of a pick list or an order list: items that are spread over one or two lists. The browser sends the texts
 * that stand for them, and can only rearrange the items that the bean has.
 */
import {
  type Component,
  type Cursor,
  converterOf,
  cursorAtItem,
  type FieldConverter,
  type FieldKind,
  isRequired,
  mapItems,
  readProperty,
  refusal,
  toList,
  toText,
} from '../../library/index.js';
import { attributeOf, isOn, listIn, textOf } from '../data/index.js';

export interface Entry {
  readonly item: unknown;
  readonly text: string;
  /** Where the tag's variable is the item. */
  readonly cursor: Cursor;
  readonly isDisabled: boolean;
}

export type Lists = readonly (readonly Entry[])[];

export class Arrangement {
  readonly #converter: FieldConverter;

  /** `sides` are the properties of the value that hold the lists. Without any, the value is the one list. */
  constructor(
    private readonly component: Component,
    private readonly sides: readonly string[],
  ) {
    this.#converter = converterOf(component);
  }

  #entry(item: unknown, index: number, outer: Cursor): Entry {
    const { component } = this;
    const cursor = cursorAtItem(component, outer, item, index);
    const value = component.has('itemValue') ? attributeOf(component, 'itemValue', cursor) : item;
    let text = value === null ? '' : this.#converter.format(value, cursor);
    if (text === '[object Object]')
      text = toText((value as { id?: unknown }).id ?? textOf(component, 'itemLabel', cursor));
    return { item, text, cursor, isDisabled: isOn(component, 'itemDisabled', cursor) };
  }

  listsIn(value: unknown, cursor: Cursor): Lists {
    const lists = this.sides.length > 0 ? this.sides.map((side) => readProperty(value, side)) : [value];
    return lists.map((list) => mapItems(toList(list), (item, index) => this.#entry(item, index, cursor)));
  }

  /** Null when it names an item that the bean does not have. An item that it leaves out stays in its list. */
  #arranged(submitted: unknown, cursor: Cursor): Lists | null {
    const before = this.listsIn(attributeOf(this.component, 'value', cursor), cursor);
    const sent = listIn(toText(submitted));
    if (sent?.length !== before.length || !sent.every(Array.isArray)) return null;
    const left = before.map((list) => new Set(list));
    const byText = new Map<unknown, Entry[]>();
    for (const entry of before.flat()) byText.set(entry.text, [...(byText.get(entry.text) ?? []), entry]);
    const lists: Entry[][] = before.map(() => []);
    for (const [side, texts] of sent.entries()) {
      for (const text of texts) {
        const entry = byText.get(text)?.shift();
        if (!entry) return null;
        if (entry.isDisabled && !left[side]?.has(entry)) continue;
        for (const rest of left) rest.delete(entry);
        lists[side]?.push(entry);
      }
    }
    return lists.map((list, side) => [...list, ...(left[side] ?? [])]);
  }

  /** What was entered while that is refused, and otherwise the value. */
  shown(cursor: Cursor): Lists {
    const { submittedValue, value } = cursor.handleOf(this.component);
    return (submittedValue !== null && this.#arranged(submittedValue, cursor)) || this.listsIn(value, cursor);
  }

  get kind(): FieldKind {
    const { component, sides } = this;
    return {
      converter: {
        format: (value, cursor) => textsOf(this.listsIn(value, cursor)),
        parse: (submitted, cursor) => {
          const lists = this.#arranged(submitted, cursor)?.map((list) => list.map(({ item }) => item));
          if (!lists) throw refusal('component.UISelectMany.INVALID');
          if (sides.length === 0) return lists[0];
          const model = attributeOf(component, 'value', cursor) ?? {};
          const changes = Object.fromEntries(sides.map((side, place) => [side, lists[place]]));
          return Object.assign(Object.create(Object.getPrototypeOf(model)), model, changes);
        },
      },
      check(value, { cursor }) {
        if (
          sides.length === 0 ||
          toList(readProperty(value, 'target')).length > 0 ||
          !isRequired(component).get(cursor)
        )
          return;
        const message = textOf(component, 'requiredMessage', cursor);
        if (message) cursor.context.reject(message);
        throw refusal('component.UIInput.REQUIRED');
      },
    };
  }
}

export const textsOf = (lists: Lists): string => JSON.stringify(lists.map((list) => list.map(({ text }) => text)));
