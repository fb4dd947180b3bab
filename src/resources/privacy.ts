import type { Configuration } from '../config/configuration.js';
import type { Manifest } from '../files/manifest.js';
import { isBackingScript } from './backing-script.js';
import { withoutFileVersion } from './shelf.js';

const PRIVATE_FOLDER_OR_DOT_FILE = /(?:^|\/)(?:\.|(?:web-inf|meta-inf|node_modules)\/)/;
const PRIVATE_FILE =
  /(?:^|\/)(?:package(?:-lock)?\.json|npm-shrinkwrap\.json|yarn\.lock|pnpm-lock\.yaml|bun\.lockb?|deno\.lock|tsconfig\.json)$/;
const EDITOR_BACKUP = /(?:~|\.(?:bak|old|orig))$/;
const SOURCE_ENDINGS = [
  ...['.xhtml', '.view.xml', '.jsp', '.jspx', '.jspf', '.properties', '.class', '.java', '.groovy'],
  ...['.ts', '.mts', '.cts', '.tsx', '.taglib.xml', 'faces-config.xml', '-flow.xml', '.faces.contract.xml'],
];

/** Says which files of the manifest a browser may have. */
export class Privacy {
  readonly #manifest: Manifest;
  readonly #endings: readonly string[];
  readonly #viewFolders: readonly string[];
  /** By manifest path. Deciding can mean reading the file. */
  readonly #backingScripts = new Map<string, boolean>();

  constructor(manifest: Manifest, { initParams, viewSuffixes, viewMappings }: Configuration) {
    this.#manifest = manifest;
    const excluded = initParams.get('jakarta.faces.RESOURCE_EXCLUDES')?.match(/\S+/g) ?? [];
    const mapped = viewMappings.filter((pattern) => pattern.startsWith('*.')).map((pattern) => pattern.slice(1));
    this.#endings = [...SOURCE_ENDINGS, ...viewSuffixes, ...mapped, ...excluded].map((ending) => ending.toLowerCase());
    this.#viewFolders = viewMappings.filter((pattern) => pattern.endsWith('/*')).map((pattern) => pattern.slice(0, -1));
  }

  /** Judged by its `key` inside its shelf, since the resources folder itself may be in WEB-INF. */
  allowsResource(path: string, key: string): boolean {
    return !this.#hasPrivateName(key) && !this.#hasPrivateName(withoutFileVersion(key)) && !this.#isBackingScript(path);
  }

  allowsStatic(path: string): boolean {
    return !this.#viewFolders.some((folder) => path.startsWith(folder)) && this.allowsResource(path, path);
  }

  #hasPrivateName(key: string): boolean {
    const name = key.toLowerCase();
    return (
      PRIVATE_FOLDER_OR_DOT_FILE.test(name) ||
      PRIVATE_FILE.test(name) ||
      EDITOR_BACKUP.test(name) ||
      this.#endings.some((ending) => name.endsWith(ending))
    );
  }

  #isBackingScript(path: string): boolean {
    const answer = this.#backingScripts.get(path) ?? isBackingScript(this.#manifest, path);
    this.#backingScripts.set(path, answer);
    return answer;
  }
}
