/** Symbols, because a stored instance comes back without private fields, and these must not be stored. */
const CURRENT_ROW = Symbol('current row');
const MODEL = Symbol('model');

interface Row {
  readonly index: number;
  readonly item: unknown;
}

/** Java's ListDataModel: a list that knows which of its rows a table is at, also in the action of a row's button. */
export class DataModel<T = unknown> implements Iterable<T> {
  wrappedData: Iterable<T> | null;
  /** @internal */
  declare [CURRENT_ROW]?: () => Row | undefined;

  constructor(wrappedData: Iterable<T> | null = null) {
    this.wrappedData = wrappedData;
  }

  /** -1 without data. */
  get rowCount(): number {
    return this.wrappedData ? rowsOf(this).length : -1;
  }

  /** -1 outside the rows of a loop over this model. */
  get rowIndex(): number {
    return this[CURRENT_ROW]?.()?.index ?? -1;
  }

  get rowAvailable(): boolean {
    return this.rowIndex >= 0;
  }

  /** Null outside the rows of a loop over this model. */
  get rowData(): T | null {
    return (this[CURRENT_ROW]?.()?.item ?? null) as T | null;
  }

  [Symbol.iterator](): Iterator<T> {
    return (this.wrappedData ?? [])[Symbol.iterator]();
  }
}

/** The rows, in a list that leads back to the model. */
export const rowsOf = (model: DataModel): unknown[] => Object.defineProperty([...model], MODEL, { value: model });

export const modelBehind = (rows: readonly unknown[]): DataModel | undefined =>
  (rows as { [MODEL]?: DataModel })[MODEL];

export function followRows(model: DataModel, currentRow: () => Row | undefined): void {
  Object.defineProperty(model, CURRENT_ROW, { value: currentRow, configurable: true });
}
