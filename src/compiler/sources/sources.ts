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
import { NamedExpressions } from './named-expressions.js';
import { OpenedStubs } from './opened-stubs.js';

export interface CompositeFile {
  readonly file: SourceFile;
  readonly declared: CompositeInterface;
}

/** The application's Facelets files. Each is parsed once, and only files of the manifest can be named. */
export class Sources {
  readonly expressions: NamedExpressions;
  readonly openedStubs: OpenedStubs = new OpenedStubs();
  readonly #files = new Map<string, SourceFile>();
  readonly #composites = new Map<string, CompositeFile>();

  constructor(
    readonly manifest: Manifest,
    readonly services: Services,
    readonly libraries: Libraries,
    /** Nothing will be served, so builds go on through files that have mistakes, and through third-party tags. */
    readonly isCheck = false,
  ) {
    this.expressions = new NamedExpressions(manifest, libraries);
  }

  /** Every file parsed so far. */
  parsed(): Iterable<SourceFile> {
    return this.#files.values();
  }

  /** The file with its mistakes listed, not raised. */
  read(path: string): SourceFile {
    let file = this.#files.get(path);
    if (!file) {
      file = this.#parse(path);
      this.#files.set(path, file);
    }
    return file;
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
    if (path !== null && isFacelet(path)) return this.file(path);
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
      const file = this.file(path);
      composite = { file, declared: readInterface(file, (reference, from) => this.referenced(reference, from, [])) };
      this.#composites.set(path, composite);
    }
    return composite;
  }

  #parse(path: string): SourceFile {
    const { skipComments, processing } = this.services.configuration;
    const configured = [...processing].find(([ending]) => path.endsWith(ending))?.[1];
    const mode: ParseOptions['mode'] = configured ?? (path.endsWith('.view.xml') ? 'xml' : 'html5');
    try {
      const options = { libraries: this.libraries, skipComments, mode, foreignAsTags: this.isCheck };
      const document = parseXml(this.manifest.read(path), path);
      return parseFile({ ...document, declaration: document.declaration && asUtf8(document.declaration) }, options);
    } catch (thrown) {
      const error = toPostbackError(thrown, { file: path, line: 1, column: 1 });
      return { path, declaration: null, doctype: null, nodes: [], errors: [error], warnings: [] };
    }
  }
}

/** A declaration that is sent must name the encoding of the response, not that in which its file was saved. */
const asUtf8 = (declaration: string): string =>
  declaration.replace(/(encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i, '$1UTF-8');

function isFacelet(path: string): boolean {
  if (path.endsWith('.view.xml')) return true;
  if (/^\/(WEB|META)-INF\/.*\.xml$/i.test(path)) return false;
  return !/\.(properties|json|[cm]?[jt]s|env|pem|key)$/i.test(path);
}
