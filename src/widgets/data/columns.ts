/** The columns of a table as sorting, filtering and exporting see them: p:columns counts once for each of its items. */
import {
  type Component,
  type Cursor,
  cursorAtItem,
  evaluate,
  isComponent,
  readProperty,
  toList,
  type ViewNode,
} from '../../library/index.js';
import { attributeOf, textOf } from './state.js';

export interface Column {
  readonly component: Component;
  /** Names it in the view state and in requests. */
  readonly key: string;
  /** The same cursor, with the variable of a p:columns in force. */
  at(cursor: Cursor): Cursor;
}

/** The children of a family, also those that composites and the families in `through` hold. */
export function childrenOf(parent: Component, family: string, ...through: string[]): Component[] {
  return parent.childComponents.flatMap((child) => {
    if (child.family === family) return [child];
    const isOpen = child.role === 'composite' || through.includes(child.family ?? '');
    return isOpen ? childrenOf(child, family, ...through) : [];
  });
}

/** The components among these nodes and inside them, in page order, without what nested tables hold. */
export function componentsIn(nodes: readonly ViewNode[] | undefined): Component[] {
  return (nodes ?? []).filter(isComponent).flatMap((component) => {
    const inside = component.family === 'table' ? [] : [...component.facets.values(), component.children].flat();
    return [component, ...componentsIn(inside)];
  });
}

export function closest({ parent }: Component, ...families: string[]): Component | null {
  return !parent || families.includes(parent.family ?? '') ? parent : closest(parent, ...families);
}

export const isRepeating = (column: Component): boolean => column.role === 'column' && column.has('value');

/** Its client id from the table on, without the index that p:columns adds. */
export function columnName(column: Component): string {
  let name = column.id;
  for (let outer = column.parent; outer && outer.family !== 'table'; outer = outer.parent)
    if (outer.role === 'composite') name = outer.id + column.separator + name;
  return name;
}

function isShown(component: Component | null, cursor: Cursor): boolean {
  return (
    !component || component.family === 'table' || (component.isRendered(cursor) && isShown(component.parent, cursor))
  );
}

/** Those that are rendered. */
export function columnsAt(components: readonly Component[], cursor: Cursor): Column[] {
  return components
    .flatMap((component): Column[] => {
      const name = columnName(component);
      if (!isRepeating(component)) return [{ component, key: name, at: (outer) => outer }];
      return toList(attributeOf(component, 'value', cursor)).map((item, index) => ({
        component,
        key: name + component.separator + index,
        at: (outer) => cursorAtItem(component, outer, item, index),
      }));
    })
    .filter((column) => isShown(column.component, column.at(cursor)));
}

/** The columns that may sort or filter: those with cells, and the headings of a p:columnGroup. */
export const declaredColumns = (table: Component): Component[] => childrenOf(table, 'column', 'columnGroup', 'row');

export const readField = (row: unknown, field: string): unknown => field.split('.').reduce(readProperty, row);

/** Gives what an attribute such as `sortBy` says in a row, or else the column's `field`. */
export function rowReader({ component, at }: Column, name: string, cursor: Cursor): (row: Cursor) => unknown {
  const expression = component.writtenAttribute(name);
  if (!expression.constant) return (row) => evaluate(expression, at(row));
  const field = fieldWritten(component, name, at(cursor));
  return (row) => (field ? readField(dataOf(row.item), field) : null);
}

/** Older pages write the name of a property in place of an expression. */
const fieldWritten = (column: Component, name: string, cursor: Cursor): string =>
  textOf(column, 'field', cursor) || (column.writtenAttribute(name).constant ? textOf(column, name, cursor) : '');

/** An item of a loop whose variable is something else than the item, as in a tree. */
export class Wrapped {
  constructor(readonly data: unknown) {}
}

export const dataOf = (item: unknown): unknown => (item instanceof Wrapped ? item.data : item);

/** Stands in for a row, and notes which properties an expression reads from it. */
class PropertyPath extends Map<string, unknown> {
  constructor(readonly names: readonly string[] = []) {
    super();
  }

  override get(name: string): PropertyPath {
    return new PropertyPath([...this.names, name]);
  }
}

/** The name by which a lazy model knows a column. It follows aliases and brackets, as in `#{item[property]}`. */
export function fieldOf(table: Component, column: Column, name: string, cursor: Cursor): string {
  const written = column.component === table ? '' : fieldWritten(column.component, name, column.at(cursor));
  if (written) return written;
  const row = column.at(cursorAtItem(table, cursor, new PropertyPath()));
  try {
    const path = evaluate(column.component.writtenAttribute(name), row);
    if (path instanceof PropertyPath && path.names.length > 0) return path.names.join('.');
  } catch {
    // It does more than read properties, so its text has to serve as its name.
  }
  const text = cursor.handleOf(column.component).getValueExpression(name) ?? column.key;
  return text.replace(/^[#$]\{\s*\w+\.([^}]*)\}$/, '$1');
}
