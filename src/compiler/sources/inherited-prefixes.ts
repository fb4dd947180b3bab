/**
 * In Facelets a file can call functions by a prefix that only the page around it declares. Here a file is parsed once
 * for all its uses, so such a prefix means what the application's other files declare it to mean.
 */
import type { Warning } from '../../errors/error.js';
import type { Manifest } from '../../files/manifest.js';
import type { XmlDocument } from '../../files/xml-tree.js';
import { UndeclaredPrefix } from '../parse/expressions.js';
import type { Libraries } from '../parse/libraries.js';
import { standardPrefix } from '../parse/namespaces.js';
import type { SourceFile } from '../parse/parsed.js';

const DECLARATION = /\sxmlns:([\w.-]+)\s*=\s*["']([^"']*)/g;

export class InheritedPrefixes {
  /** By prefix and then by namespace, the files that declare it. Made when a file first lacks one. */
  #declaredIn: Map<string, Map<string, string[]>> | undefined;

  constructor(
    private readonly manifest: Manifest,
    private readonly libraries: Libraries,
  ) {}

  /** Parses the document, and again with the prefixes that it turns out to inherit. */
  parse(document: XmlDocument, parse: (document: XmlDocument) => SourceFile): SourceFile {
    const file = parse(document);
    const inherited = new Map<string, string>();
    const warnings: Warning[] = [];
    for (const { prefix, location } of file.errors.filter((error) => error instanceof UndeclaredPrefix)) {
      const namespace = inherited.has(prefix) ? undefined : this.#meaningOf(prefix, file.path);
      if (namespace === undefined) continue;
      inherited.set(prefix, namespace);
      const message = `The prefix ${prefix} is taken from other files. Add xmlns:${prefix}="${namespace}" to this one.`;
      warnings.push({ code: 'unknown-function', message, location });
    }
    if (inherited.size === 0) return file;
    const root = { ...document.root, declarations: new Map([...inherited, ...document.root.declarations]) };
    const again = parse({
      ...document,
      root,
      children: document.children.map((node) => (node === document.root ? root : node)),
    });
    return { ...again, warnings: [...again.warnings, ...warnings] };
  }

  /** Where files disagree, those that name this file decide. Undefined when they disagree too. */
  #meaningOf(prefix: string, path: string): string | undefined {
    this.#declaredIn ??= this.#readDeclarations();
    const all = [...(this.#declaredIn.get(prefix) ?? [])].filter(([namespace]) => this.libraries.library(namespace));
    const name = path.replace(/^.*\/|\.\w+$/g, '');
    const namesIt = (user: string): boolean => user !== path && this.manifest.read(user).includes(name);
    const only = (found: typeof all): string | undefined =>
      new Set(found.map(([namespace]) => standardPrefix(namespace) ?? namespace)).size === 1
        ? found[0]?.[0]
        : undefined;
    return only(all) ?? only(all.filter(([, users]) => users.some(namesIt)));
  }

  #readDeclarations(): Map<string, Map<string, string[]>> {
    const found = new Map<string, Map<string, string[]>>();
    for (const path of this.manifest.paths()) {
      if (!/\.(xhtml|view\.xml|jspx|jsf)$/.test(path)) continue;
      for (const [, prefix = '', namespace = ''] of this.manifest.read(path).toString('latin1').matchAll(DECLARATION)) {
        const namespaces = found.get(prefix) ?? new Map<string, string[]>();
        found.set(prefix, namespaces);
        if (!namespaces.get(namespace)?.push(path)) namespaces.set(namespace, [path]);
      }
    }
    return found;
  }
}
