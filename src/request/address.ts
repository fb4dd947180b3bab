export interface Address {
  /** As it was sent. */
  readonly rawPath: string;
  /** Decoded, and without the base path. */
  readonly path: string;
  readonly query: string;
  /**
   * How `rawPath` differs from the plain way to write `path`: `respelt` by a session id or by escapes that nothing needs,
   * and `decomposed` by other Unicode characters that mean the same.
   */
  readonly spelling: 'plain' | 'respelt' | 'decomposed';
}

/** What a request's target starts with when it is a whole URL. */
export const ORIGIN = /^https?:\/\/([^/?#@\\]+)(?=[/?]|$)/i;

/** The path of an address that cannot be trusted. No view or file has it. */
export const NOWHERE = '//';
/** Bookmarks from a Java server may end like this. */
const SESSION_ID = /;jsessionid=[\w.!:+*~=-]*$/i;
/** Proxies disagree on whether these divide a path, or end it. */
const AMBIGUOUS_TEXT = /%2f|%5c|%00|[\\#]/i;
/** A proxy resolves `..` and joins `//`, and a Java one also drops what follows a semicolon. */
const AMBIGUOUS_SEGMENT = /\/(?:\.\.?(?:[/;]|$)|\/)/;
const NEEDLESS_ESCAPE = /%(?:2[de]|3\d|[46][1-9a-f]|[57][\da]|5f|7e)/i;
const UNUSUAL = /[%;\\#]|\/[./]/;

/** An address that a proxy in front could take for another names nothing. */
export function addressOf(target: string, basePath: string): Address {
  const url = target[0] === '/' ? target : target.replace(ORIGIN, '');
  const mark = url.indexOf('?');
  const rawPath = mark < 0 ? url : url.slice(0, mark);
  const query = mark < 0 ? '' : url.slice(mark + 1);
  // A router may accept other spellings of the base path, to which the browser would send none of our cookies.
  const path = rawPath.startsWith(basePath) ? rawPath.slice(basePath.length) : NOWHERE;
  if (!UNUSUAL.test(path)) return { rawPath, path, query, spelling: 'plain' };
  const bare = path.replace(SESSION_ID, '');
  const decoded = AMBIGUOUS_TEXT.test(bare) ? NOWHERE : decode(bare);
  const composed = decoded.normalize();
  if (AMBIGUOUS_SEGMENT.test(composed)) return { rawPath, path: NOWHERE, query, spelling: 'plain' };
  const isRespelt = bare !== path || NEEDLESS_ESCAPE.test(bare);
  const spelling = composed !== decoded ? 'decomposed' : isRespelt ? 'respelt' : 'plain';
  return { rawPath, path: composed, query, spelling };
}

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return NOWHERE;
  }
}

/** The plain way to write a path. */
export const encodePath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');
