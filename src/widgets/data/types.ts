/** What beans give to tables and lists, and get from them. */

export interface SortMeta {
  /** The column's `field`, or the properties that its `sortBy` reads from a row, such as `address.city`. */
  readonly field: string;
  readonly order: 'ASCENDING' | 'DESCENDING';
  /** Zero for the key that counts most. */
  readonly priority: number;
}

export interface FilterMeta {
  /** As for sorting. The filter across all columns is `globalFilter`. */
  readonly field: string;
  readonly filterValue: unknown;
  /** The column's `filterMatchMode`. */
  readonly matchMode: string;
}

/** A source of rows that sorts, filters and pages by itself, as a database does. The maps are by field. */
export interface LazyDataModel<Row = unknown> {
  load(
    first: number,
    pageSize: number,
    sortBy: ReadonlyMap<string, SortMeta>,
    filterBy: ReadonlyMap<string, FilterMeta>,
  ): Iterable<Row> | Promise<Iterable<Row>>;
  count?(filterBy: ReadonlyMap<string, FilterMeta>): number | Promise<number>;
  /** For a model without `count`, whose `load` sets it. */
  readonly rowCount?: number;
  getRowKey?(row: Row): unknown;
  /** Finds a selected row that is not on the page that is shown. */
  getRowData?(key: string): Row | null | undefined | Promise<Row | null | undefined>;
}

export interface PageEvent {
  /** Counted from zero. */
  readonly page: number;
  readonly rowsPerPage: number;
}
