import { Manifest } from '../../dist/files/manifest.js';
import { RESOURCE_PREFIX, Resources } from '../../dist/resources/resources.js';
import { makeFolder } from './folder.js';

export const PLAIN = { localePrefix: null, contracts: [] };

const BUILT_IN = new Map([['jakarta.faces/faces.js', Buffer.from('the client')]]);
const evaluate = (text, _file, urlOf) => text.replace(/#\{(.*?)\}/g, (_, id) => urlOf(id));

/** Resources over `files`. In these stylesheets `#{library:name}` stands for a resource expression. */
export function openResources(t, files, configuration = {}) {
  const root = makeFolder(t, files);
  const defaults = { initParams: new Map(), mimeTypes: new Map(), viewSuffixes: ['.xhtml'] };
  const resources = new Resources(
    Manifest.scan(root),
    { ...defaults, viewMappings: [], servletMappings: [], contractMappings: [], ...configuration },
    BUILT_IN,
    evaluate,
  );
  /** Follows an address as a browser would, from the address `from`. */
  const follow = (address, from = '/') => {
    const url = new URL(address, `http://localhost${from}`);
    return resources.serve(decodeURIComponent(url.pathname.slice(RESOURCE_PREFIX.length)), url.searchParams);
  };
  return { root, resources, follow, textAt: (address, from) => follow(address, from)?.content.data.toString() };
}

/** Files whose content is their own path. */
export const filesNamed = (...paths) => Object.fromEntries(paths.map((path) => [path, path]));
