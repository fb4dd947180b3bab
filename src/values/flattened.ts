/** V8 keeps a joined string as a tree of its pieces, which takes several times the memory, and is walked at each use. */
export function flattened(text: string): string {
  return [text.slice(0, 1), text.slice(1)].join('');
}
