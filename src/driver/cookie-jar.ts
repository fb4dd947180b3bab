import { parseCookies } from '../request/cookies.js';

export type StoredCookie = readonly [name: string, value: string, path: string, expiresAt: number | null];

/** Keeps cookies as a browser would, for a client that has none. */
export class CookieJar {
  constructor(readonly cookies: readonly StoredCookie[] = []) {}

  /** A Cookie header does not say where its cookies apply, so any later one of the same name replaces them. */
  static fromHeader(header: string | undefined): CookieJar {
    return new CookieJar([...parseCookies(header)].map(([name, value]) => [name, value, '', null]));
  }

  /** The Cookie header for a path. */
  header(path: string): string {
    return this.#fresh()
      .filter(([, , scope]) => `${path}/`.startsWith(scope.endsWith('/') ? scope : `${scope}/`))
      .sort((a, b) => b[2].length - a[2].length)
      .map(([name, value]) => `${name}=${value}`)
      .join('; ');
  }

  /** The jar after a response with these Set-Cookie headers. */
  after(headers: readonly string[]): CookieJar {
    let { cookies } = this;
    for (const cookie of headers.flatMap(readSetCookie)) {
      const isReplaced = ([name, , path]: StoredCookie): boolean =>
        name === cookie[0] && [cookie[2], ''].includes(path);
      cookies = [...cookies.filter((old) => !isReplaced(old)), cookie];
    }
    return new CookieJar(new CookieJar(cookies).#fresh());
  }

  #fresh(): StoredCookie[] {
    return this.cookies.filter(([, , , expiresAt]) => expiresAt === null || expiresAt > Date.now());
  }
}

function readSetCookie(header: string): StoredCookie[] {
  const [first = '', ...rest] = header.split(';');
  const attributes = new Map([...parseCookies(rest.join(';'))].map(([name, value]) => [name.toLowerCase(), value]));
  const maxAge = attributes.get('max-age');
  const time = maxAge ? Date.now() + Number(maxAge) * 1000 : Date.parse(attributes.get('expires') ?? '');
  const expiresAt = Number.isFinite(time) ? time : null;
  return [...parseCookies(first)].map(([name, value]) => [name, value, attributes.get('path') ?? '/', expiresAt]);
}
