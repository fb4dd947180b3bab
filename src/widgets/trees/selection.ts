/** Selecting nodes. The browser holds their keys, and the bean gets the nodes. */
import { areEqual, assign, type Component, type Cursor, remember, toList } from '../../library/index.js';
import { attributeOf, changeState, isOn, listIn, parameter, stateOf, textOf } from '../data/index.js';
import { type Branch, pageOfTree, rootOf } from './nodes.js';

export const modeOf = (tree: Component, cursor: Cursor): string => textOf(tree, 'selectionMode', cursor).toLowerCase();

function branchesOf(root: Branch, nodes: readonly unknown[]): Branch[] {
  const found = new Map<unknown, Branch>();
  const wanted = new Set(nodes);
  const comparable = nodes.filter((node) => typeof (node as { equals?: unknown } | null)?.equals === 'function');
  for (const branch of wanted.size > 0 ? root.descendants() : []) {
    const node = wanted.has(branch.node) ? branch.node : comparable.find((each) => areEqual(each, branch.node));
    if (node && found.set(node, branch).size === wanted.size) break;
  }
  return nodes.flatMap((node) => found.get(node) ?? []);
}

/** The nodes in `selection`, and those that the bean has marked as `selected`. */
export function selectedKeys(tree: Component, cursor: Cursor): ReadonlySet<string> {
  return remember(tree, cursor, 'selected', () => {
    const selection = attributeOf(tree, 'selection', cursor);
    const nodes =
      Array.isArray(selection) || selection instanceof Set ? toList(selection) : selection ? [selection] : [];
    // A mark that the tree has set itself must not outlast the bean's emptying of `selection`.
    const ownMarks = new Set(tree.has('selection') ? stateOf(tree, cursor).selected : []);
    const shown = pageOfTree(tree, cursor).items as Branch[];
    const marked = shown.filter(({ node, key }) => node.selected && !ownMarks.has(key)).map(({ key }) => key);
    const kept = tree.has('selection') ? [] : (stateOf(tree, cursor).selected ?? []);
    const stillMarked = kept.filter((key) => rootOf(tree, cursor).find(key)?.node.selected);
    return new Set([...branchesOf(rootOf(tree, cursor), nodes).map(({ key }) => key), ...stillMarked, ...marked]);
  });
}

/** The browser cannot tick the descendants that it has not been sent yet. */
function withDescendants(branches: readonly Branch[]): Branch[] {
  const parents = new Set(branches.map(({ parent }) => parent));
  return branches.flatMap((branch) =>
    parents.has(branch) ? [branch] : [branch, ...[...branch.descendants()].filter(({ isSelectable }) => isSelectable)],
  );
}

export function decodeSelection(tree: Component, cursor: Cursor): void {
  const sent = listIn(parameter(cursor, `${tree.clientId(cursor)}_selection`));
  const mode = modeOf(tree, cursor);
  if (!sent || !mode || isOn(tree, 'disabled', cursor)) return;
  const root = rootOf(tree, cursor);
  const before = selectedKeys(tree, cursor);
  let branches = [...new Set(sent)]
    .flatMap((key) => (typeof key === 'string' && root.find(key)) || [])
    .filter(({ isSelectable, key }) => isSelectable || before.has(key))
    .slice(0, mode === 'single' ? 1 : undefined);
  if (mode === 'checkbox' && isOn(tree, 'propagateSelectionDown', cursor, true))
    branches = [...new Set(withDescendants(branches))];
  for (const key of [...before, ...(stateOf(tree, cursor).selected ?? [])]) mark(root.find(key), false);
  for (const branch of branches) mark(branch, true);
  const nodes = branches.map(({ node }) => node);
  if (tree.has('selection'))
    assign(tree.writtenAttribute('selection'), cursor, mode === 'single' ? (nodes[0] ?? null) : nodes);
  changeState(tree, cursor, { selected: branches.map(({ key }) => key) });
}

function mark(branch: Branch | undefined, isSelected: boolean): void {
  if (branch && Boolean(branch.node.selected) !== isSelected) branch.node.selected = isSelected;
}
