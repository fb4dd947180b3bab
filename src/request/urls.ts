import type { PageRequest } from './request.js';

/** The address of a view, in the style in which this request named its own. */
export function viewUrl({ basePath, mapping: own }: PageRequest, viewId: string): string {
  const mapping = own.only && !own.only.viewIds.includes(viewId) ? own.only.otherwise : own;
  const path = mapping.suffix === null ? viewId : viewId.replace(/(\.view)?\.\w+$/, '') + mapping.suffix;
  return (
    basePath + mapping.prefix + (/^[\w/.-]*$/.test(path) ? path : path.split('/').map(encodeURIComponent).join('/'))
  );
}

/** A path that starts with one slash is relative to the application. */
export function applicationUrl({ basePath }: PageRequest, url: string): string {
  const isRooted = url.startsWith('/') && !url.startsWith('//');
  return basePath && isRooted && !url.startsWith(`${basePath}/`) ? basePath + url : url;
}

/** Adds to the query, which comes before the fragment. */
export function withParams(url: string, params: QueryParams): string {
  if (params.length === 0) return url;
  const hash = url.indexOf('#');
  const base = hash < 0 ? url : url.slice(0, hash);
  const query = new URLSearchParams(params as [string, string][]).toString();
  return `${base}${base.includes('?') ? '&' : '?'}${query}${hash < 0 ? '' : url.slice(hash)}`;
}

/** Percent-encodes what may not stand in an address, and leaves the rest as the author wrote it. */
export function encodeLoosely(url: string): string {
  return url.replace(/[^\x21-\x7e]+/g, (text) => encodeURIComponent(Buffer.from(text).toString()));
}

/** Behind a proxy the scheme may not be the one that we see, and `http:other.example` is relative only under http. */
export function staysOnOrigin({ secure, host }: PageRequest, url: string): boolean {
  const [seen, other] = (secure ? ['https', 'http'] : ['http', 'https']).map((scheme) => `${scheme}://${host}`);
  const target = URL.parse(url, seen);
  return (
    target !== null &&
    target.origin === URL.parse(seen as string)?.origin &&
    URL.parse(url, other)?.hostname === target.hostname
  );
}

export type QueryParams = readonly (readonly [name: string, value: string])[];
