/** What a tree and a tree table have in common: their requests about nodes, and the marks on each node's element. */
import {
  type Component,
  type Cursor,
  computed,
  derive,
  own,
  sendPart,
  type Value,
  type Writer,
} from '../../library/index.js';
import { glyph, switches, texts } from '../core/index.js';
import { asked, changeState, noteForListener, sendRows, stateOf } from '../data/index.js';
import { askedRow, eventAsked, refuse, writeSelectionField } from '../tables/shared.js';
import { type Branch, isDynamic, isOpen } from './nodes.js';
import { decodeSelection, modeOf, selectedKeys } from './selection.js';

export const NODE_EVENTS = 'expand collapse select unselect dblselect contextMenu';
export const OF_NODES = own('value var nodeVar selection selectionMode propagateSelectionUp propagateSelectionDown');

function decodeToggle(tree: Component, cursor: Cursor, branch: Branch, opens: boolean): void {
  branch.node.expanded = opens;
  // A filter opens the way to what it has found, unless the person has closed it since.
  const others = (stateOf(tree, cursor).expanded ?? []).filter(([key]) => key !== branch.key);
  const closed = !opens && isOpen(tree, cursor, branch) ? [[branch.key, false] as const] : [];
  changeState(tree, cursor, { expanded: others.length + closed.length > 0 ? [...others, ...closed] : undefined });
  if (!opens || !isDynamic(tree, cursor)) return;
  sendRows(tree, cursor);
  if (modeOf(tree, cursor) === 'checkbox') sendPart(tree, cursor, 'selection');
}

/** Gives the row that the request is about, if it is about one. */
export function decodeNodeRequest(tree: Component, cursor: Cursor): Cursor | null {
  const [name, event] = [asked(tree, cursor, 'do'), eventAsked(cursor)];
  decodeSelection(tree, cursor);
  // A later request may be waiting already when the rows are numbered anew, so the key must agree with the number.
  const isMeant = ({ key, isSelectable }: Branch): boolean =>
    (asked(tree, cursor, 'key') ?? key) === key && (isSelectable || !event.endsWith('select'));
  const row = askedRow(tree, cursor, ({ item }) => isMeant(item as Branch));
  if (!row) {
    if (NODE_EVENTS.split(' ').includes(event)) refuse(tree, cursor);
    return null;
  }
  const branch = row.item as Branch;
  noteForListener(cursor, { treeNode: branch.node, object: branch.node, rowKey: branch.key, rowIndex: row.index });
  if (name === 'expand' || name === 'collapse') decodeToggle(tree, cursor, branch, name === 'expand');
  return row;
}

export const ofBranch = <T>(get: (branch: Branch, cursor: Cursor) => T): Value<T> =>
  computed((cursor) => get(cursor.item as Branch, cursor));

export const highlight = (tree: Component): Value =>
  ofBranch(
    ({ key }, cursor) => tree.has('selectionMode') && selectedKeys(tree, cursor).has(key) && 'ui-state-highlight',
  );

export function writeNodeAttributes(out: Writer, tree: Component): void {
  out
    .attribute(
      'data-ri',
      computed(({ index }) => index),
    )
    .attribute(
      'data-rk',
      ofBranch(({ key }) => key),
    )
    .attribute(
      'data-nodetype',
      ofBranch(({ type }) => type),
    )
    .attribute(
      'aria-level',
      ofBranch(({ level }) => level),
    )
    .attribute(
      'aria-expanded',
      ofBranch((branch, cursor) => (branch.isLeaf ? null : isOpen(tree, cursor, branch))),
    )
    .attribute(
      'data-unselectable',
      ofBranch(({ isSelectable }) => (isSelectable ? null : '')),
    );
}

/** The toggler and the check box. The node's own element has their state, and takes the keys for them. */
export function writeNodeControls(out: Writer, tree: Component, prefix: string, at: (cursor: Cursor) => Branch): void {
  out.when(
    computed((cursor) => at(cursor).isLeaf),
    (leaf) => leaf.markup('<span class="ui-node-toggler-space"></span>'),
    (parent) => parent.markup(`<span class="${prefix}-toggler ui-node-toggler">${glyph('right')}</span>`),
  );
  out.when(
    computed((cursor) => modeOf(tree, cursor) === 'checkbox' && at(cursor).isSelectable),
    (part) =>
      part.markup('<input type="checkbox" class="ui-chkbox" tabindex="-1" aria-hidden="true" autocomplete="off" />'),
  );
}

export const nodeOptions = (tree: Component): Record<string, Value> => ({
  ...texts(tree, 'selectionMode'),
  ...switches(tree, 'disabled'),
  keepsParents: derive(tree.flag('propagateSelectionUp', true), (on) => !on),
  keepsChildren: derive(tree.flag('propagateSelectionDown', true), (on) => !on),
});

export function writeSelection(tree: Component, out: Writer): void {
  if (tree.has('selectionMode')) writeSelectionField(out, tree, (cursor) => selectedKeys(tree, cursor));
}
