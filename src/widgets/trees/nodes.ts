/** A tree as the rows of a loop: the nodes that are shown, from top to bottom. */
import {
  type Component,
  type Cursor,
  cursorAtItem,
  readProperty,
  remember,
  toList,
  toText,
} from '../../library/index.js';
import {
  attributeOf,
  dataOf,
  endOf,
  filtersOf,
  isOn,
  matcherFor,
  modelOf,
  type PageOf,
  passesFilters,
  positionIn,
  sortPlaces,
  stateOf,
  textOf,
  Wrapped,
} from '../data/index.js';
import type { TreeNode } from './types.js';

/** A node at its place. Children are read only when they are needed, since reading them may load them. */
export class Branch extends Wrapped {
  #children: readonly Branch[] | undefined;

  /** `key` is the place of each ancestor and of the node itself, as in `0_2`. */
  constructor(
    readonly node: TreeNode,
    readonly parent: Branch | null = null,
    readonly key = '',
    readonly level = 0,
  ) {
    super(readProperty(node, 'data'));
  }

  get children(): readonly Branch[] {
    this.#children ??= toList(this.node.children).map(
      (child, place) =>
        new Branch(child as TreeNode, this, this.parent ? `${this.key}_${place}` : `${place}`, this.level + 1),
    );
    return this.#children;
  }

  get type(): string {
    return toText(this.node.type) || 'default';
  }

  get isLeaf(): boolean {
    return this.node.leaf ?? this.children.length === 0;
  }

  get isSelectable(): boolean {
    return this.node.selectable !== false;
  }

  *descendants(): Generator<Branch> {
    for (const child of this.children) {
      yield child;
      yield* child.descendants();
    }
  }

  find(key: string): Branch | undefined {
    if (!/^\d+(_\d+)*$/.test(key)) return undefined;
    return key.split('_').reduce<Branch | undefined>((branch, place) => branch?.children[Number(place)], this);
  }
}

export const rootOf = (tree: Component, cursor: Cursor): Branch =>
  remember(tree, cursor, 'root', () => new Branch((modelOf(tree, cursor) ?? {}) as TreeNode));

export const branchAt = (tree: Component, cursor: Cursor): Branch => cursor.handleOf(tree).rowData as Branch;

export const VARIABLES = {
  var: ({ item }: Cursor) => dataOf(item),
  nodeVar: ({ item }: Cursor) => (item as Branch).node,
};

/** Only a plain p:tree has its closed nodes' children in the page. */
export const isDynamic = (tree: Component, cursor: Cursor): boolean =>
  tree.family === 'table' || isOn(tree, 'dynamic', cursor);

export const FILTER = 'filter';

export const filterTextOf = (tree: Component, cursor: Cursor): string =>
  toText(stateOf(tree, cursor).filters?.find(([key]) => key === FILTER)?.[1]);

function filterOf(tree: Component, cursor: Cursor): ((branch: Branch) => boolean) | undefined {
  if (tree.family === 'table') {
    const passes = passesFilters(tree, cursor);
    return filtersOf(tree, cursor).length > 0 ? (branch) => passes(branch, 0) : undefined;
  }
  const text = filterTextOf(tree, cursor);
  const matches = text.trim() && matcherFor(textOf(tree, 'filterMatchMode', cursor) || 'startsWith', text);
  return matches ? (branch) => matches(attributeOf(tree, 'filterBy', cursorAtItem(tree, cursor, branch))) : undefined;
}

interface Outline {
  /** Those that are shown with their children. */
  readonly open: Set<Branch>;
  readonly top: readonly Branch[];
  childrenOf(branch: Branch): readonly Branch[];
}

/** A filter keeps the nodes that match, all that they hold, and the way to them, which it opens. */
function outlineOf(tree: Component, cursor: Cursor): Outline {
  const matches = filterOf(tree, cursor);
  const [kept, open] = [new Set<Branch>(), new Set<Branch>()];
  const closed = new Set(stateOf(tree, cursor).expanded?.map(([key]) => key));
  const search = (branch: Branch, isInMatch: boolean): boolean => {
    const isMatch = branch.parent !== null && matches?.(branch) === true;
    const leadsToMatch = branch.children.filter((child) => search(child, isInMatch || isMatch)).length > 0;
    if (isInMatch || isMatch || leadsToMatch) kept.add(branch);
    if (leadsToMatch && !closed.has(branch.key)) open.add(branch);
    return isMatch || leadsToMatch;
  };
  if (matches) search(rootOf(tree, cursor), false);
  const childrenOf = ({ children }: Branch): readonly Branch[] => {
    const shown = matches ? children.filter((child) => kept.has(child)) : children;
    if (tree.family !== 'table' || shown.length < 2) return shown;
    return sortPlaces(tree, cursor, shown, [...shown.keys()]).map((place) => shown[place] as Branch);
  };
  return { open, childrenOf, top: childrenOf(rootOf(tree, cursor)) };
}

const outline = (tree: Component, cursor: Cursor): Outline =>
  remember(tree, cursor, 'outline', () => outlineOf(tree, cursor));

export const isOpen = (tree: Component, cursor: Cursor, branch: Branch): boolean =>
  branch.node.expanded === true || outline(tree, cursor).open.has(branch);

/** Pages count the nodes at the top. */
export const pageOfTree: PageOf = (tree, cursor) =>
  remember(tree, cursor, 'page', () => {
    const { top, childrenOf } = outline(tree, cursor);
    const hasAll = !isDynamic(tree, cursor);
    const position = positionIn(tree, cursor, top.length);
    const items: Branch[] = [];
    const add = (branch: Branch): void => {
      items.push(branch);
      if (hasAll || isOpen(tree, cursor, branch)) childrenOf(branch).forEach(add);
    };
    top.slice(position.first, endOf(position)).forEach(add);
    return { ...position, items, begin: 0, end: items.length, step: 1, keyOf: (item) => (item as Branch).key };
  });
