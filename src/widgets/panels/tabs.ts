/** Tab views and accordions. They differ in markup, and in how many tabs may be open. */
import {
  type Component,
  type Cursor,
  combine,
  computed,
  derive,
  evaluate,
  fixed,
  own,
  type RowRange,
  sendPart,
  toList,
  toText,
  type Value,
  type Writer,
} from '../../library/index.js';
import {
  changedOr,
  changeProcessor,
  classes,
  glyph,
  ignored,
  keepPart,
  keptPart,
  onlyIf,
  orElse,
  ownField,
  skipsChildren,
  switches,
  texts,
  type WidgetDefinition,
  type WidgetTag,
  widget,
  widgetEvents,
  writeChangeField,
  writeRoot,
} from '../core/index.js';
import { forEachTab, isDisabled, keyOf, type ShownTab, shownTabs, writeTitle } from './tab-list.js';

export const tab = widget({
  description: 'One tab of a p:tabView or a p:accordionPanel, or one step of a p:wizard.',
  attributes: own('ariaLabel closable disabled title titleStyle titleStyleClass titletip'),
  family: 'tab',
  facets: ['title', 'actions'],
  // Its owner writes the title, and the box that hides it, so that an update of the tab changes neither.
  render: (component, out) => writeRoot(out, component, 'div', {}, () => out.nodes(component.children)),
});

/** Such as `1`, `0,2` or `all`. Anything else, such as `-1` or `null`, names no tab. */
function indexesIn(list: unknown, count: number): number[] {
  if (list === 'all') return Array.from({ length: count }, (_, index) => index);
  const parts = toText(list)
    .split(',')
    .map((part) => part.trim());
  return parts
    .filter((part) => /^\d+$/.test(part))
    .map(Number)
    .filter((index) => index < count);
}

/** The tab that the request's event or load is about. Undefined for one that the page did not offer. */
function tabOfRequest(owner: Component, cursor: Cursor): (ShownTab & { index: number }) | undefined {
  const index = Number(ownField(owner, cursor, '_tab'));
  const shown = shownTabs(owner, cursor)[index];
  return shown && !isDisabled(shown) ? { ...shown, index } : undefined;
}

/** Of a dynamic owner: the keys of the tabs whose content the browser has. */
const loadedKeys = (owner: Component, cursor: Cursor): readonly string[] | undefined =>
  keptPart(owner, cursor, 'loaded') as string[] | undefined;

function noteLoaded(owner: Component, cursor: Cursor, tabs: readonly ShownTab[]): readonly string[] {
  const keys = [...new Set([...(loadedKeys(owner, cursor) ?? []), ...tabs.map(({ key }) => key)])];
  keepPart(owner, cursor, 'loaded', keys);
  return keys;
}

const writeTab = (out: Writer, one: Component): unknown => out.nodes([one]);

/** `parseIndex` reads the `activeIndex` that the browser reports. */
function tabbed(definition: WidgetDefinition, parseIndex: (indexes: number[]) => unknown): WidgetTag {
  const plain = widget({
    ...definition,
    attributes: {
      ...own('activeIndex cache dynamic onTabChange onTabClose onTabShow value var varStatus'),
      ...ignored('effect effectDuration multiViewState prependId tabindex'),
      ...definition.attributes,
    },
    namingContainer: true,
    events: widgetEvents('tabChange tabClose'),
    defaultEvent: 'tabChange',
    bundles: ['tabs'],
    process: (component) =>
      changeProcessor(component, {
        activeIndex(text, owner, cursor) {
          const tabs = shownTabs(owner, cursor);
          return parseIndex(indexesIn(text, tabs.length).filter((index) => !isDisabled(tabs[index] as ShownTab)));
        },
      }),
    visits(child, cursor) {
      const owner = child.parent as Component;
      if (skipsChildren(owner, cursor)) return false;
      return (
        !owner.children.includes(child) || (loadedKeys(owner, cursor)?.includes(keyOf(owner, child, cursor)) ?? true)
      );
    },
    decodeAjax({ component, cursor }) {
      const shown = ownField(component, cursor, '_load') === undefined ? undefined : tabOfRequest(component, cursor);
      if (!shown) return;
      noteLoaded(component, cursor, [shown]);
      sendPart(component, cursor, 'tab', { id: shown.tab.clientId(shown.cursor) });
    },
    eventDetails(_event, { component, cursor }) {
      const shown = tabOfRequest(component, cursor);
      return {
        tab: shown?.cursor.handleOf(shown.tab) ?? null,
        index: shown?.index ?? -1,
        data: component.has('var') ? (shown?.cursor.item ?? null) : null,
      };
    },
    parts: {
      tab(owner, out) {
        const content = forEachTab(out, owner, writeTab);
        out.dynamic((cursor) => {
          const shown = tabOfRequest(owner, cursor);
          return shown ? content(shown) : '';
        });
      },
    },
  });
  const rows =
    (component: Component) =>
    (cursor: Cursor): RowRange => {
      const items = toList(evaluate(component.phaseAttribute('value'), cursor));
      return { items, begin: 0, end: items.length, step: 1 };
    };
  return { ...plain, withVariable: { ...plain, iterates: true, rows } };
}

/** One tab, ready to be written. `id` starts the ids of its header and its panel. */
interface Entry {
  readonly id: string;
  readonly isOpen: boolean;
  readonly isDisabled: boolean;
  /** The attributes and the content of its header. */
  readonly look: string;
  readonly title: string;
  readonly extras: string;
  readonly content: string;
}

function entriesOf(
  out: Writer,
  owner: Component,
  headerClass: string,
  openOf: (active: unknown, tabs: readonly ShownTab[]) => number[],
): Value<Entry[]> {
  const [active, isDynamic] = [
    changedOr(owner, 'activeIndex', owner.has('activeIndex') ? owner.attribute('activeIndex') : fixed(0)),
    owner.flag('dynamic'),
  ];
  const look = forEachTab(out, owner, (part, one) => {
    part.attribute(
      'class',
      classes(headerClass, one.attribute('titleStyleClass'), onlyIf(one.flag('disabled'), 'ui-state-disabled')),
    );
    part
      .attribute('style', one.attribute('titleStyle'))
      .attribute('title', one.attribute('titletip'))
      .attribute('aria-label', one.attribute('ariaLabel'));
    part.attribute('data-closable', onlyIf(one.flag('closable'), ''));
  });
  const [title, content] = [forEachTab(out, owner, writeTitle), forEachTab(out, owner, writeTab)];
  const extras = forEachTab(out, owner, (part, one) => part.nodes(one.facets.get('actions')));
  return computed((cursor) => {
    const tabs = shownTabs(owner, cursor);
    const open = openOf(active.get(cursor), tabs);
    const loaded = isDynamic.get(cursor)
      ? noteLoaded(
          owner,
          cursor,
          open.map((index) => tabs[index] as ShownTab),
        )
      : undefined;
    if (!loaded) keepPart(owner, cursor, 'loaded', undefined);
    return tabs.map((shown, index) => {
      const id = shown.tab.clientId(shown.cursor);
      const isLoaded = loaded?.includes(shown.key) ?? true;
      return {
        id,
        isOpen: open.includes(index),
        isDisabled: isDisabled(shown),
        look: look(shown),
        title: title(shown),
        extras: extras(shown),
        content: isLoaded ? content(shown) : `<div id="${id}" data-late>${glyph('spinner')}</div>`,
      };
    });
  });
}

const panelMarkup = ({ id, isOpen, content }: Entry, attributes: string): string =>
  `<div id="${id}_panel" ${attributes} aria-labelledby="${id}_header"${isOpen ? '' : ' hidden'}>${content}</div>`;

const scriptOptions = (owner: Component): Record<string, Value> => ({
  ...texts(owner, 'onTabChange onTabClose onTabShow'),
  reloads: combine([owner.flag('dynamic'), owner.flag('cache', true)], (dynamic, caches) => dynamic && !caches),
});

function tabViewMarkup(entries: readonly Entry[], isVertical: boolean): string {
  const headers = entries.map(({ id, isOpen, isDisabled: disabled, look, title }) => {
    const state = `aria-selected="${isOpen}" tabindex="${isOpen ? 0 : -1}"${disabled ? ' aria-disabled="true"' : ''}`;
    const closer = look.includes(' data-closable=') ? glyph('close ui-tabs-closer') : '';
    return `<div id="${id}_header" role="tab" aria-controls="${id}_panel" ${state}${look}>${title}${closer}</div>`;
  });
  const panels = entries.map((entry) => panelMarkup(entry, 'class="ui-tabs-panel" role="tabpanel"'));
  const list = `<div class="ui-tabs-nav" role="tablist"${isVertical ? ' aria-orientation="vertical"' : ''}>${headers.join('')}</div>`;
  return `${list}<div class="ui-tabs-panels">${panels.join('')}</div>`;
}

export const tabView = tabbed(
  {
    description: 'Tabs, of which one is shown. With `value` and `var`, one for each item.',
    attributes: { ...own('orientation'), ...ignored('focusOnError focusOnLastActiveTab scrollable touchable') },
    facets: ['actions', 'footer'],
    render(component, out) {
      const entries = entriesOf(out, component, 'ui-tabs-header', (active, tabs) =>
        tabs.length === 0 ? [] : [indexesIn(active, tabs.length)[0] ?? 0],
      );
      const side = orElse(component.attribute('orientation'), 'top');
      const className = classes(
        'ui-tabs ui-widget ui-widget-content',
        derive(side, (name) => `ui-tabs-${name}`),
      );
      writeRoot(
        out,
        component,
        'div',
        { class: className, widget: 'tabView', options: scriptOptions(component) },
        () => {
          if (component.facets.has('actions'))
            out.markup('<div class="ui-tabs-actions">').nodes(component.facets.get('actions')).markup('</div>');
          out.dynamic((cursor) => tabViewMarkup(entries.get(cursor), /left|right/.test(toText(side.get(cursor)))));
          if (component.facets.has('footer'))
            out.markup('<div class="ui-tabs-footer">').nodes(component.facets.get('footer')).markup('</div>');
          writeChangeField(out, component, 'activeIndex');
        },
      );
    },
  },
  ([index]) => index,
);

function sectionMarkup(entry: Entry): string {
  const { id, isOpen, isDisabled: disabled, look, title, extras } = entry;
  const state = `aria-expanded="${isOpen}" tabindex="${disabled ? -1 : 0}"${disabled ? ' aria-disabled="true"' : ''}`;
  const header = `<div id="${id}_header" role="button" aria-controls="${id}_panel" ${state}${look}>${glyph('down')}<span>${title}</span></div>`;
  return `<div class="ui-accordion-bar">${header}${extras}</div>${panelMarkup(entry, 'class="ui-accordion-content" role="group"')}`;
}

export const accordionPanel = tabbed(
  {
    description: 'Tabs one below the other, each of which folds. With `value` and `var`, one for each item.',
    attributes: { ...own('multiple scrollIntoView'), ...ignored('toggleSpeed') },
    render(component, out) {
      const entries = entriesOf(out, component, 'ui-accordion-header', (active, tabs) =>
        indexesIn(active, tabs.length),
      );
      const options = {
        ...scriptOptions(component),
        ...switches(component, 'multiple'),
        ...texts(component, 'scrollIntoView'),
      };
      writeRoot(
        out,
        component,
        'div',
        { class: 'ui-accordion ui-widget ui-widget-content', widget: 'accordionPanel', options },
        () => {
          out.dynamic((cursor) => entries.get(cursor).map(sectionMarkup).join(''));
          writeChangeField(out, component, 'activeIndex');
        },
      );
    },
  },
  (indexes) => indexes.join() || '-1',
);
