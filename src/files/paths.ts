/**
 * The manifest path that `reference` names when it is written in `fromFile`. A reference that starts with a slash
 * counts from the web root. Null when it leaves the root.
 */
export function resolvePath(fromFile: string, reference: string): string | null {
  const written = reference.normalize('NFC').replaceAll('\\', '/');
  const joined = written.startsWith('/') ? written : folderOf(fromFile) + written;
  const segments: string[] = [];
  for (const segment of joined.split('/')) {
    if (segment === '..') {
      if (segments.pop() === undefined) return null;
    } else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return `/${segments.join('/')}`;
}

/** With its closing slash. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}
