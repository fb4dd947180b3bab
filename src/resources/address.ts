import type { Lookup } from './shelves.js';

export const RESOURCE_PREFIX = '/jakarta.faces.resource/';
const OWN_LIBRARY = 'jakarta.faces';

export interface Identity {
  readonly name: string;
  readonly library: string | null;
}

/** A resource as a page names it. `tail` is the author's own `?query` and `#fragment`. */
export interface Reference extends Identity {
  readonly tail: string;
}

export function parseReference(written: string, library: string | null): Reference {
  const end = written.search(/[?#]|$/);
  return { ...identify(written.slice(0, end).replace(/^\//, ''), library), tail: written.slice(end) };
}

/** Reads `library:name` or `name`. The library `this` stands for `ownLibrary`. */
export function parseResourceId(id: string, ownLibrary: string | null): Identity {
  const [prefix = '', library = null] = /^([^:?#]*):/.exec(id) ?? [];
  return { name: id.slice(prefix.length), library: library === 'this' ? ownLibrary : library };
}

/** Gives a resource one spelling: accents composed as in the manifest, and today's name for the browser client. */
export function identify(name: string, library: string | null): Identity {
  const standard = /^(?:jakarta|javax)\.faces\/(.*)/.exec(library ? `${library}/${name}` : name)?.[1];
  if (standard === undefined) return { name: name.normalize(), library: library?.normalize() || null };
  return { name: standard.replace(/^(?:jsf|faces)(?:-uncompressed)?\.js$/, 'faces.js'), library: OWN_LIBRARY };
}

/** The address after RESOURCE_PREFIX. */
export function formatAddress({ name, library, tail }: Reference, needs: Lookup, hash: string | null): string {
  const [, ownQuery, fragment] = /^\??([^#]*)(.*)$/s.exec(tail) as unknown as [string, string, string];
  const query = [
    library && `ln=${encode(library)}`,
    hash && `v=${hash}`,
    needs.localePrefix && `loc=${encode(needs.localePrefix)}`,
    needs.contracts.length > 0 && `con=${needs.contracts.map(encode).join(',')}`,
    ownQuery,
  ].filter(Boolean);
  return `${encode(name)}.xhtml${query.length > 0 ? '?' : ''}${query.join('&')}${fragment}`;
}

/** Quotes and brackets are encoded too, so that the result is safe in a stylesheet's `url()`. */
function encode(path: string): string {
  return encodeURIComponent(path)
    .replaceAll('%2F', '/')
    .replace(/['()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}
