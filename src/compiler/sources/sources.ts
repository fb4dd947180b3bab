import { PostbackError, toPostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { Manifest } from '../../files/manifest.js';
import { resolvePath } from '../../files/paths.js';
import { parseXml } from '../../files/xml.js';
import type { Services } from '../../view/tree/services.js';
import type { Libraries } from '../parse/libraries.js';
import { type ParseOptions, parseFile } from '../parse/parse.js';
import type { SourceFile } from '../parse/parsed.js';
import { type CompositeInterface, readInterface } from './composite-interface.js';
import { InheritedPrefixes } from './inherited-prefixes.js';
import { NamedExpressions } from './named-expressions.js';
import { OpenedStubs } from './opened-stubs.js';

export interface CompositeFile {
  readonly file: SourceFile;
  readonly declared: CompositeInterface;
}

interface Entry {
  /** As they were at boot, because the file may be replaced on the disk before a view is built from it. */
  readonly bytes: Buffer;
  file: SourceFile;
  isReleased: boolean;
  /** Another file has named it, so it stays parsed for all the views that it is part of. */
  isShared: boolean;
}

const BYTES_FOR_A_PARSED_BYTE = 8;

/** The application's Facelets files. Only files of the manifest can be named. */
export class Sources {
  readonly expressions: NamedExpressions;
  readonly openedStubs: OpenedStubs = new OpenedStubs();
  readonly #entries = new Map<string, Entry>();
  readonly #composites = new Map<string, CompositeFile>();
  readonly #inInterfaces = new Set<string>();
  readonly #prefixes: InheritedPrefixes;

  constructor(
    readonly manifest: Manifest,
    readonly services: Services,
    readonly libraries: Libraries,
    /** Nothing will be served, so builds go on through files that have mistakes, and through third-party tags. */
    readonly isCheck = false,
  ) {
    this.#prefixes = new InheritedPrefixes(manifest, libraries);
    this.expressions = new NamedExpressions(manifest, libraries);
  }

  /** Every file parsed so far. */
  parsed(): SourceFile[] {
    return Array.from(this.#entries.values(), ({ file }) => file);
  }

  /** The file with its mistakes listed, not raised. */
  read(path: string): SourceFile {
    let entry = this.#entries.get(path);
    if (!entry || entry.isReleased) {
      entry = this.#parse(path, entry?.bytes);
      this.#entries.set(path, entry);
    }
    return entry.file;
  }

  /** Lets go of the nodes of a page, which are many times the size of its file. They are parsed again when they are read. */
  release(path: string): void {
    const entry = this.#entries.get(path);
    if (!entry || entry.isShared || entry.isReleased) return;
    entry.file = withNodesOnDemand(entry.file, () => this.read(path).nodes);
    entry.isReleased = true;
  }

  bytesWhenParsed(path: string): number {
    return (this.#entries.get(path)?.bytes.length ?? 0) * BYTES_FOR_A_PARSED_BYTE;
  }

  /** False when a file that has been read certainly lacks this ASCII word, which spares parsing it again. */
  mayMention(path: string, word: string): boolean {
    const bytes = this.#entries.get(path)?.bytes;
    return !bytes || bytes.includes(word) || bytes.includes(0);
  }

  /** As they were when the file was first read. */
  bytesOf(path: string): Buffer | undefined {
    return this.#entries.get(path)?.bytes;
  }

  /** The interface of some composite includes it. */
  isInInterface(path: string): boolean {
    return this.#inInterfaces.has(path);
  }

  /** Reads these files from the disk again. */
  forget(paths: readonly string[]): void {
    for (const path of paths) if (this.#entries.delete(path)) this.read(path);
    for (const path of paths) this.#composites.delete(path);
  }

  /** Raises the file's first mistake. */
  file(path: string): SourceFile {
    const file = this.read(path);
    if (file.errors[0] && !(this.isCheck && file.nodes.length > 0)) throw file.errors[0];
    return file;
  }

  /** The path of a view's file, which its contracts may have their own version of. */
  pathOfView(viewId: string): string {
    const { resources } = this.services;
    return resources.resolveInContracts(viewId, resources.contractsFor(viewId)) ?? viewId;
  }

  /** A view's file, with its mistakes listed. */
  readView(viewId: string): SourceFile {
    const file = this.read(this.pathOfView(viewId));
    return file.path === viewId ? file : { ...file, viewId };
  }

  /** A template or an included file, named in the file `from`. */
  referenced(reference: string, from: string, contracts: readonly string[]): SourceFile {
    const wanted = resolvePath(from, reference.trim().replace(/\?.*/s, ''));
    const inContract = /^\/contracts\/[^/]+(\/.*)$/.exec(wanted ?? '')?.[1];
    const resolve = (path: string | null | undefined): string | null =>
      path ? this.services.resources.resolveInContracts(path, contracts) : null;
    const path = resolve(inContract) ?? resolve(wanted);
    // The name may come from a request, so it must not be able to show configuration or code.
    if (path !== null && isFacelet(path)) return this.#shared(path);
    const suggestion = wanted === null ? undefined : nearSpelling(wanted, this.manifest.paths());
    throw new PostbackError('missing-file', `There is no Facelets file ${wanted ?? reference}.`, { suggestion });
  }

  composite(resource: string, library: string | null, contracts: readonly string[]): CompositeFile {
    const path = this.services.resources.findSource(resource, library, { localePrefix: null, contracts });
    if (path !== null) return this.compositeAt(path);
    throw new PostbackError(
      'unknown-tag',
      `There is no composite resources/${library ? `${library}/` : ''}${resource}.`,
    );
  }

  compositeAt(path: string): CompositeFile {
    let composite = this.#composites.get(path);
    if (!composite) {
      const file = this.#shared(path);
      const include = (reference: string, from: string): SourceFile => {
        const included = this.referenced(reference, from, []);
        this.#inInterfaces.add(included.path);
        return included;
      };
      composite = { file, declared: readInterface(file, include) };
      this.#composites.set(path, composite);
    }
    return composite;
  }

  #shared(path: string): SourceFile {
    const file = this.file(path);
    (this.#entries.get(path) as Entry).isShared = true;
    return file;
  }

  #parse(path: string, known: Buffer | undefined): Entry {
    const { skipComments, processing } = this.services.configuration;
    const configured = [...processing].find(([ending]) => path.endsWith(ending))?.[1];
    const mode: ParseOptions['mode'] = configured ?? (path.endsWith('.view.xml') ? 'xml' : 'html5');
    let bytes = known;
    let file: SourceFile;
    try {
      bytes ??= this.manifest.read(path);
      const options = { libraries: this.libraries, skipComments, mode, foreignAsTags: this.isCheck };
      const document = parseXml(bytes, path);
      file = this.#prefixes.parse(document, (whole) => parseFile(whole, options));
    } catch (thrown) {
      const error = toPostbackError(thrown, { file: path, line: 1, column: 1 });
      file = { path, declaration: null, doctype: null, nodes: [], errors: [error], warnings: [] };
    }
    return { bytes: bytes ?? Buffer.alloc(0), file, isReleased: false, isShared: false };
  }
}

function withNodesOnDemand({ nodes: _, ...rest }: SourceFile, parse: () => SourceFile['nodes']): SourceFile {
  return {
    ...rest,
    get nodes() {
      return parse();
    },
  };
}

function isFacelet(path: string): boolean {
  if (path.endsWith('.view.xml')) return true;
  if (/^\/(WEB|META)-INF\/.*\.xml$/i.test(path)) return false;
  return !/\.(properties|json|[cm]?[jt]s|env|pem|key)$/i.test(path);
}
