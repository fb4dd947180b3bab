export interface Address {
  /** As it was sent. */
  readonly rawPath: string;
  /** Decoded, and without the base path. */
  readonly path: string;
  readonly query: string;
}

export function addressOf(url: string, basePath: string): Address {
  const mark = url.indexOf('?');
  const rawPath = mark < 0 ? url : url.slice(0, mark);
  // A router may accept other spellings of the base path, to which the browser would send none of our cookies.
  const path = rawPath.startsWith(basePath) ? rawPath.slice(basePath.length) : '//';
  return { rawPath, path: /[%;]/.test(path) ? decodePath(path) : path, query: mark < 0 ? '' : url.slice(mark + 1) };
}

/** Bookmarks from a Java server may hold `;jsessionid=`. Text that cannot be decoded names nothing. */
function decodePath(path: string): string {
  try {
    return decodeURIComponent(path.replace(/;jsessionid=[^/]*$/i, '')).normalize();
  } catch {
    return '//';
  }
}
