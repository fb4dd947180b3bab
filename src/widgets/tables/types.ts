/** What the listeners of a table are told. */
import type { FilterMeta, SortMeta } from '../data/types.js';

/** For selecting, editing and opening a row, and for its context menu. */
export interface RowEvent<Row = unknown> {
  readonly object: Row;
  /** Counted across pages, after sorting and filtering. */
  readonly rowIndex: number;
  readonly rowKey: string;
}

export interface RowToggleEvent<Row = unknown> extends RowEvent<Row> {
  readonly data: Row;
  readonly visibility: 'VISIBLE' | 'HIDDEN';
}

export interface CellEditEvent<Row = unknown, Value = unknown> extends RowEvent<Row> {
  readonly rowData: Row;
  /** A list, if the cell has several inputs. */
  readonly oldValue: Value;
  readonly newValue: Value;
}

export interface ToggleSelectEvent {
  readonly selected: boolean;
}

export interface ReorderEvent {
  readonly fromIndex: number;
  readonly toIndex: number;
}

export interface SortEvent {
  readonly sortBy: ReadonlyMap<string, SortMeta>;
}

export interface FilterEvent {
  readonly filterBy: ReadonlyMap<string, FilterMeta>;
}
