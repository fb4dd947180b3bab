/** Names something that a request works out at most once, and gives it a type. See `Exchange.slot`. */
export interface Slot<T> {
  /**
   * How long the value holds: for the whole request, until the view is built again for rendering, or until the model
   * may have changed.
   */
  readonly lifetime: 'request' | 'build' | 'model';
  make(): T;
}

export const slot = <T>(lifetime: Slot<T>['lifetime'], make: () => T): Slot<T> => ({ lifetime, make });

/** Adds the key, and says whether it was new. */
export function isFirst<Key>(seen: Set<Key>, key: Key): boolean {
  return seen.size !== seen.add(key).size;
}
