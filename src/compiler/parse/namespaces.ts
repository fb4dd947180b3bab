/** The three generations of namespaces. Inside the compiler a standard library goes by its usual prefix. */

function generations(prefix: string, current: string, path: string): [string, string][] {
  return [current, `http://xmlns.jcp.org/${path}`, `http://java.sun.com/${path}`].map((uri) => [uri, prefix]);
}

const STANDARD: ReadonlyMap<string, string> = new Map([
  ...generations('h', 'jakarta.faces.html', 'jsf/html'),
  ...generations('f', 'jakarta.faces.core', 'jsf/core'),
  ...generations('ui', 'jakarta.faces.facelets', 'jsf/facelets'),
  ...generations('cc', 'jakarta.faces.composite', 'jsf/composite'),
  ...generations('pt', 'jakarta.faces.passthrough', 'jsf/passthrough'),
  ...generations('faces', 'jakarta.faces', 'jsf'),
  ...generations('c', 'jakarta.tags.core', 'jsp/jstl/core'),
  ...generations('fn', 'jakarta.tags.functions', 'jsp/jstl/functions'),
  ['http://java.sun.com/jstl/core', 'c'],
]);

const COMPOSITE_LIBRARY =
  /^(?:jakarta\.faces\.|http:\/\/(?:xmlns\.jcp\.org|java\.sun\.com)\/jsf\/)composite\/(.+?)\/?$/;

export const standardPrefix = (namespace: string): string | undefined => STANDARD.get(namespace);
export const standardNamespaces = (): Iterable<string> => STANDARD.keys();
export const compositeLibraryOf = (namespace: string): string | undefined => COMPOSITE_LIBRARY.exec(namespace)?.[1];

export const isXhtml = (namespace: string): boolean => namespace === '' || namespace === 'http://www.w3.org/1999/xhtml';

const FOR_COMPONENTS = new Map(generations('component', 'jakarta.faces.component', 'jsf/component'));

/** The library that serves a namespace unless the application declares its own: that of components with no tag library. */
export const fallbackLibrary = (namespace: string): string | undefined => FOR_COMPONENTS.get(namespace);
