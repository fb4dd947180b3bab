/** Puts work off until its first use. Intl is slow to start, and most converters are made at boot. */
export function lazy<T>(make: () => T): () => T {
  let made: { readonly value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
