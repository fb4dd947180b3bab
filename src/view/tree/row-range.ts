/** The rows that a loop visits: from `begin` up to `end`, which is exclusive. */
export interface RowRange {
  readonly items: readonly unknown[];
  readonly begin: number;
  readonly end: number;
  readonly step: number;
  /** The row index of the first of `items`, when they are a window of a longer list. */
  readonly offset?: number;
  /** Names an item's record when the tag has no `rowKey`. */
  readonly keyOf?: (item: unknown) => unknown;
  /**
   * The collection, for a tag that sorts or filters it, and the place in it of each of `items` if they differ.
   * A row that was shown is looked for there, by its key or else by its place, so it is found whatever the order is now.
   */
  readonly source?: { readonly items: readonly unknown[]; readonly places?: readonly number[] } | undefined;
  /** The tag has found that its `rowKey` does not tell the rows apart, and would rather go by their places than fail. */
  readonly ignoresRowKey?: boolean;
  /** What the tag's attributes said, for `varStatus`. */
  readonly written?: Readonly<Record<'begin' | 'end' | 'step', number | undefined>>;
}

export const itemAt = ({ items, offset = 0 }: RowRange, index: number): unknown => items[index - offset] ?? null;
