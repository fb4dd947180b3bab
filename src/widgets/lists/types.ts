/** What beans give to lists, and get from them. */

/** The value of a p:pickList. */
export interface DualListModel<Item = unknown> {
  source: Item[];
  target: Item[];
}

export interface TransferEvent<Item = unknown> {
  readonly items: Item[];
  /** They went to the target. */
  readonly add: boolean;
  readonly remove: boolean;
}

export interface DragDropEvent<Row = unknown> {
  /** Client ids. */
  readonly dragId: string;
  readonly dropId: string;
  /** The record that was dragged, if p:droppable has a `datasource`. */
  readonly data: Row | null;
}
