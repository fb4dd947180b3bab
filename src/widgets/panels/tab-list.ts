/** The p:tab children of a tab view, an accordion or a wizard, as one request sees them. */
import {
  type Component,
  type Cursor,
  cursorAtItem,
  evaluate,
  mapItems,
  type Render,
  toBoolean,
  toList,
  type Writer,
} from '../../library/index.js';
import { writeFacetOr } from '../core/index.js';

export interface ShownTab {
  readonly tab: Component;
  /** In its row, when the owner has a variable. */
  readonly cursor: Cursor;
  /** Stays the same while other tabs come and go. */
  readonly key: string;
}

/** A composite may stand for tabs. Each comes with the components around it, all of which must be rendered. */
function pathsToTabs(parent: Component): Component[][] {
  return parent.childComponents.flatMap((child) => {
    if (child.family === 'tab') return [[child]];
    return child.role === 'composite' ? pathsToTabs(child).map((path) => [child, ...path]) : [];
  });
}

export const tabsIn = (owner: Component): Component[] => pathsToTabs(owner).map((path) => path.at(-1) as Component);

/** Indexes count these. */
export function shownTabs(owner: Component, cursor: Cursor): ShownTab[] {
  const rows = owner.has('var')
    ? toList(evaluate(owner.phaseAttribute('value'), cursor)).map((item, index) =>
        cursorAtItem(owner, cursor, item, index),
      )
    : [cursor];
  const paths = pathsToTabs(owner);
  return mapItems(rows, (at) =>
    paths
      .filter((path) => path.every((component) => component.isRendered(at)))
      .map((path) => ({ tab: path.at(-1) as Component, cursor: at, key: keyOf(owner, path[0] as Component, at) })),
  ).flat();
}

/** `child` is the tab, or the composite around it. */
export const keyOf = (owner: Component, child: Component, cursor: Cursor): string =>
  owner.has('var') ? `${child.id} ${cursor.index}` : child.id;

export const isDisabled = ({ tab, cursor }: ShownTab): boolean =>
  toBoolean(evaluate(tab.phaseAttribute('disabled'), cursor));

/** Describes something once for each tab, and gives what writes it for one that is shown. */
export function forEachTab(
  out: Writer,
  owner: Component,
  write: (out: Writer, tab: Component) => void,
): (shown: ShownTab) => string {
  const renderers = new Map(tabsIn(owner).map((tab) => [tab, out.fragment((part) => write(part, tab))]));
  return ({ tab, cursor }) => (renderers.get(tab) as Render)(cursor);
}

export const writeTitle = (out: Writer, tab: Component): void => writeFacetOr(out, tab, 'title');
