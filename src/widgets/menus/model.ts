/** Menus that a bean gives as data. The browser names a chosen item by its path, such as `2_0`. */
import {
  addListener,
  addressOfOutcome,
  applicationAddress,
  badAttribute,
  type Component,
  type ComponentTag,
  type Cursor,
  command,
  computed,
  derive,
  evaluate,
  fixed,
  type Render,
  requestOptions,
  toText,
  type Value,
  type Write,
  type Writer,
} from '../../library/index.js';
import { ownField, requestBehavior } from '../core/index.js';
import {
  type Entry,
  isOutOfReach,
  type Look,
  separatorMarkup,
  writeAnchor,
  writeItem,
  writeSubmenu,
} from './markup.js';
import type { MenuActionEvent, MenuElement, MenuModel } from './types.js';

const CHOSEN = '_menuid';
const METHOD = /^#\{\s*(\w+)\.(\w+)(?:\(\))?\s*\}$/;

interface Place {
  readonly element: MenuElement;
  readonly path: string;
  readonly position: number;
}

function elementsOf(model: unknown): readonly MenuElement[] {
  const elements = Array.isArray(model)
    ? model
    : ((model as MenuModel | null)?.elements ?? (model === null ? [] : null));
  if (!Array.isArray(elements))
    throw badAttribute('The model of a menu must be a list, or have a list named `elements`.');
  return elements;
}

const placesOf = (elements: readonly MenuElement[], prefix: string): Place[] =>
  elements
    .map((element, index) => ({ element, path: prefix + index }))
    .filter(({ element }) => element.rendered !== false)
    .map((place, position) => ({ ...place, position }));

function entryAt(menu: Component, look: Look, depth: number, place: () => Place): Entry {
  const attribute = (name: string): Value =>
    computed(() => {
      const { element } = place();
      return (
        (name === 'label' || name === 'value' ? (element.label ?? element.value) : Reflect.get(element, name)) ?? null
      );
    });
  return { menu, look, depth, position: computed(() => place().position), attribute };
}

/** The markup for each depth is described once, and reads the element that is being written. */
export function writeModel(out: Writer, menu: Component, look: Look): void {
  let current: Place;
  const renders: Render[] = [];
  const renderAll = (cursor: Cursor, places: readonly Place[], depth: number): string => {
    const outer = current;
    renders[depth] ??= out.fragment((part) => writeElement(part, depth));
    const markup = places.map((place) => {
      current = place;
      return renders[depth]?.(cursor);
    });
    current = outer;
    return markup.join('');
  };
  const writeElement = (part: Writer, depth: number): void => {
    const entry = entryAt(menu, look, depth, () => current);
    const kind = computed(() =>
      current.element.elements ? 'submenu' : current.element.separator ? 'separator' : 'item',
    );
    const writeChildren: Write = (inner) =>
      inner.dynamic((cursor) =>
        renderAll(cursor, placesOf(current.element.elements ?? [], `${current.path}_`), depth + 1),
      );
    part.byValue(kind, (inner, found) => {
      if (found === 'separator') inner.markup(separatorMarkup(entry));
      else if (found === 'submenu') writeSubmenu(inner, entry, fixed(null), writeChildren);
      else
        writeItem(inner, entry, fixed(null), (link, attributes, face) =>
          writeAnchor(link, { ...attributes, ...linkAttributes(entry, () => current) }, face),
        );
    });
  };
  const model = derive(menu.attribute('model'), elementsOf);
  out.dynamic((cursor) => renderAll(cursor, placesOf(evaluate(model, cursor), ''), 0));
}

function linkAttributes({ menu, attribute }: Entry, place: () => Place): Record<string, Value> {
  const url = applicationAddress(attribute('url'));
  const href = computed((cursor) => {
    const { outcome, params = {} } = place().element;
    const pairs = Object.entries(params).map(([name, value]): [string, string] => [name, String(value)]);
    const address = url.get(cursor);
    if (!address) return (outcome && addressOfOutcome(cursor, outcome, pairs)) || '#';
    return pairs.length > 0
      ? address.replace(/#|$/, `${address.includes('?') ? '&' : '?'}${new URLSearchParams(pairs)}$&`)
      : address;
  });
  const { data = fixed(null), ajax = {} } = requestBehavior(menu, attribute, '@form');
  const options = requestOptions(menu, ajax);
  const fieldsAt = (cursor: Cursor): object => ({
    ...place().element.params,
    [menu.clientId(cursor) + CHOSEN]: place().path,
  });
  const sending = (byAjax: boolean, describe: (cursor: Cursor) => object): Value =>
    computed((cursor) => {
      const { command, update, oncomplete, url, outcome, ajax = true } = place().element;
      return (command || update || oncomplete) && !url && !outcome && ajax === byAjax
        ? JSON.stringify(describe(cursor))
        : null;
    });
  return {
    href,
    ...Object.fromEntries(['onclick', 'style', 'target', 'title'].map((name) => [name, attribute(name)])),
    'data-faces-submit': sending(false, fieldsAt),
    'data-request': sending(true, (cursor) => ({
      data: data.get(cursor),
      options: { ...options.get(cursor), params: fieldsAt(cursor) },
    })),
  };
}

/** Undefined unless the request names an item that the menu offers. */
function chosenItem(menu: Component, look: Look, cursor: Cursor): MenuElement | undefined {
  const path = ownField(menu, cursor, CHOSEN);
  if (!path) return undefined;
  const find = (places: readonly Place[]): Place | undefined => {
    const place = places.find((each) => `${path}_`.startsWith(`${each.path}_`));
    if (!place || place.element.disabled) return undefined;
    return place.path === path ? place : find(placesOf(place.element.elements ?? [], `${place.path}_`));
  };
  const place = find(placesOf(elementsOf(evaluate(menu.phaseAttribute('model'), cursor)), ''));
  return place && !isOutOfReach(entryAt(menu, look, 0, () => place)).get(cursor) ? place.element : undefined;
}

async function run({ context }: Cursor, event: MenuActionEvent): Promise<unknown> {
  const { command } = event.menuItem;
  if (typeof command === 'function') return command(event);
  if (!command?.startsWith('#{')) return command;
  const [, beanName, method = ''] = METHOD.exec(command) ?? [];
  const bean = beanName && (await context.bean<Record<string, unknown>>(beanName));
  if (!bean || typeof bean[method] !== 'function')
    throw badAttribute(
      `The command of a menu item must name a method as #{bean.method} does, and ${command} does not.`,
    );
  return bean[method](event);
}

/** The members of a menu's tag that run the commands of its model. */
export function modelCommands(look: Look): Pick<ComponentTag, 'process' | 'setUp'> {
  return {
    process: command(({ component, cursor }) => chosenItem(component, look, cursor) !== undefined).process,
    setUp(menu) {
      if (!menu.has('model')) return;
      addListener(menu, 'action', async (_event, cursor) => {
        const menuItem = chosenItem(menu, look, cursor);
        const outcome = menuItem && (await run(cursor, { component: cursor.handleOf(menu), menuItem }));
        if (outcome) await cursor.context.navigate(toText(outcome));
      });
    },
  };
}
