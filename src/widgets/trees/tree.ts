import {
  badAttribute,
  COMPONENT,
  type Component,
  type ComponentTag,
  type Cursor,
  computed,
  derive,
  eachRow,
  own,
  type Participant,
  perRow,
  type RowRange,
  type Writer,
} from '../../library/index.js';
import {
  classes,
  ignored,
  innerId,
  onlyIf,
  orElse,
  switches,
  texts,
  widget,
  widgetEvents,
  wording,
  writeIcon,
  writeRoot,
} from '../core/index.js';
import {
  asked,
  askedNumber,
  changeState,
  childrenOf,
  closest,
  isOn,
  isSource,
  notedForListener,
  noteForListener,
  parameter,
  rowsFrom,
  sendRows,
  textOf,
  writeBar,
} from '../data/index.js';
import { refuse } from '../tables/shared.js';
import { type Branch, FILTER, filterTextOf, pageOfTree, rootOf, VARIABLES } from './nodes.js';
import {
  decodeNodeRequest,
  highlight,
  NODE_EVENTS,
  nodeOptions,
  OF_NODES,
  ofBranch,
  writeNodeAttributes,
  writeNodeControls,
  writeSelection,
} from './requests.js';
import { decodeSelection, selectedKeys } from './selection.js';

const MAX_FILTER_LENGTH = 1000;

export const treeNode: ComponentTag = {
  kind: 'component',
  description: 'What a p:tree shows for each node of one `type`.',
  attributes: { ...COMPONENT, ...own('type icon expandedIcon collapsedIcon styleClass ariaLabel') },
  family: 'treeNode',
  elementless: true,
  render: (tag, out) => void out.nodes(tag.children),
};

function tagFor(tree: Component, row: Cursor): Component {
  const { type } = row.item as Branch;
  const tag = childrenOf(tree, 'treeNode').find((each) => (textOf(each, 'type', row) || 'default') === type);
  if (tag) return tag;
  throw badAttribute(`${tree.tagName} has no p:treeNode for nodes of the type "${type}".`);
}

/** The rows are flat, so each closes the lists that end with it. */
function closing({ item, index, range }: Cursor): string {
  const { level } = item as Branch;
  const next = ((range as RowRange).items[index + 1] as Branch | undefined)?.level ?? 1;
  return next > level ? '<ul role="group" class="ui-treenode-children">' : `</li>${'</ul></li>'.repeat(level - next)}`;
}

function writeNode(out: Writer, tree: Component, tag: Component): void {
  const shape = ofBranch(({ isLeaf }) => (isLeaf ? 'ui-treenode-leaf' : 'ui-treenode-parent'));
  out.markup('<li role="treeitem"').attribute('class', classes('ui-treenode', shape, tag.attribute('styleClass')));
  writeNodeAttributes(out, tree);
  out.attribute('aria-label', tag.attribute('ariaLabel')).attribute(
    'hidden',
    derive(tag.flag('rendered', true), (isRendered) => (isRendered ? null : '')),
  );
  out
    .markup('><div')
    .attribute('class', classes('ui-treenode-content', highlight(tree)))
    .markup('>');
  writeNodeControls(out, tree, 'ui-tree', ({ item }) => item as Branch);
  writeIcon(
    out,
    orElse(tag.attribute('collapsedIcon'), tag.attribute('icon')),
    'ui-treenode-icon ui-treenode-icon-closed',
  );
  writeIcon(
    out,
    orElse(tag.attribute('expandedIcon'), tag.attribute('icon')),
    'ui-treenode-icon ui-treenode-icon-open',
  );
  out.markup('<span class="ui-treenode-label">').nodes([tag]).markup('</span></div>').dynamic(closing);
}

function writeNodes(tree: Component, out: Writer): void {
  const isMultiple = derive(tree.attribute('selectionMode'), (mode) => (mode && mode !== 'single' ? 'true' : null));
  out.markup('<ul role="tree" class="ui-tree-container"').attribute('id', innerId(tree, '_data'));
  out.attribute('aria-multiselectable', isMultiple).markup('>');
  eachRow(out, tree, (row) => {
    const written = new Map(
      childrenOf(tree, 'treeNode').map((tag) => [tag, row.fragment((part) => writeNode(part, tree, tag))]),
    );
    row.dynamic((cursor) => written.get(tagFor(tree, cursor))?.(cursor) ?? '');
  });
  out.markup('</ul>');
}

/** Moves the node among the bean's own nodes. It cannot go into itself. */
function decodeDrop(tree: Component, cursor: Cursor, dragged: Branch): void {
  const root = rootOf(tree, cursor);
  const key = asked(tree, cursor, 'parent') ?? '';
  const parent = key === '' ? root : root.find(key);
  const isAllowed = isOn(tree, 'draggable', cursor) && isOn(tree, 'droppable', cursor);
  const siblings = dragged.parent?.node.children;
  if (!isAllowed || !parent || !siblings || `${key}_`.startsWith(`${dragged.key}_`)) return refuse(tree, cursor);
  const selected = [...selectedKeys(tree, cursor)].map((each) => root.find(each)?.node);
  parent.node.children ??= [];
  const { children } = parent.node;
  const follower = children[askedNumber(tree, cursor, 'before') ?? children.length];
  if (follower === dragged.node) return refuse(tree, cursor);
  siblings.splice(siblings.indexOf(dragged.node), 1);
  const dropIndex = follower ? children.indexOf(follower) : children.length;
  children.splice(dropIndex, 0, dragged.node);
  parent.node.expanded = true;
  // Keys are places, so those that were kept now name other nodes.
  if (tree.has('selection')) for (const node of selected) if (node) node.selected = false;
  changeState(tree, cursor, { selected: undefined, expanded: undefined });
  noteForListener(cursor, { dragNode: dragged.node, dropNode: parent.node, dropIndex });
  cursor.context.render(tree.clientId(cursor));
}

function decodeAjax({ component: tree, cursor }: Participant): void {
  const row = decodeNodeRequest(tree, cursor);
  const name = asked(tree, cursor, 'do');
  if (row && name === 'drop') decodeDrop(tree, cursor, row.item as Branch);
  if (name !== 'filter' || !tree.has('filterBy')) return;
  const text = parameter(cursor, `${tree.clientId(cursor)}_filter`)?.slice(0, MAX_FILTER_LENGTH) ?? '';
  changeState(tree, cursor, { filters: [[FILTER, text]], expanded: undefined });
  sendRows(tree, cursor);
}

export const tree = widget({
  description: 'A tree of nodes that open, close and can be selected.',
  attributes: {
    ...OF_NODES,
    ...own('dynamic cache disabled draggable droppable onNodeClick filterMatchMode filterDelay filterPlaceholder'),
    ...perRow('filterBy'),
    ...ignored('animate highlight datakey orientation dragdropScope dragMode dropRestrict multipleDrag onDrop'),
    ...ignored('filterMode filterEvent filterFunction showUnselectableCheckbox required requiredMessage tabindex'),
  },
  family: 'tree',
  bundles: ['data', 'nodes', 'tree'],
  namingContainer: true,
  iterates: true,
  variables: VARIABLES,
  facets: ['header', 'footer'],
  events: widgetEvents(`${NODE_EVENTS} dragdrop filter`),
  rows: rowsFrom(pageOfTree),
  process: () => ({
    decode: ({ component, cursor }) => (isSource(component, cursor) ? undefined : decodeSelection(component, cursor)),
  }),
  decodeAjax,
  eventDetails: (_event, { cursor }) => notedForListener(cursor),
  visitsRows: (component, cursor) => !isSource(component, cursor),
  visits: (child, cursor) =>
    child.family !== 'treeNode' || child === tagFor(closest(child, 'tree') as Component, cursor),
  parts: { data: writeNodes, selection: writeSelection },
  render(component, out) {
    const options = {
      ...nodeOptions(component),
      ...texts(component, 'onNodeClick filterDelay'),
      ...switches(component, 'dynamic draggable droppable'),
    };
    const className = classes(
      'ui-tree ui-widget ui-widget-content',
      onlyIf(component.flag('disabled'), 'ui-state-disabled'),
    );
    writeRoot(out, component, 'div', { class: className, widget: 'tree', options }, () => {
      writeBar(out, component, 'header', 'ui-tree');
      if (component.has('filterBy')) {
        out
          .markup('<input type="text" class="ui-tree-filter ui-inputfield" autocomplete="off"')
          .attribute('name', innerId(component, '_filter'))
          .attribute(
            'value',
            computed((cursor) => filterTextOf(component, cursor)),
          )
          .attribute('placeholder', component.attribute('filterPlaceholder'))
          .attribute('aria-label', wording(component, 'filter', 'Filter'))
          .markup(' />');
      }
      writeNodes(component, out);
      writeBar(out, component, 'footer', 'ui-tree');
      writeSelection(component, out);
    });
  },
});
