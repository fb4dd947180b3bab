/** Puts work off until its first use. Intl is slow to start, and most converters are made at boot. */
export function lazy<T extends object>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
