/** What an application holds, as plain data: its views, and the interface of each composite. */

import { literalOf, type Tag } from '../compiler/parse/parsed.js';
import type { CompositeInterface, DeclaredHolder } from '../compiler/sources/composite-interface.js';
import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { Source } from '../resources/shelf.js';
import type { CompiledApplication } from './compile.js';

export interface ViewEntry {
  /** Its path from the web root, with the ending. */
  readonly view: string;
  /** False when it has a mistake, which the log and `postback check` explain. */
  readonly compiles: boolean;
}

export interface ViewListing {
  readonly views: ViewEntry[];
  /** The folders whose views lie deeper than was asked for. */
  readonly folders: string[];
}

export interface AttributeDescription {
  readonly name: string;
  readonly required: boolean;
  readonly type: string | null;
  /** As written, so it may be an expression. */
  readonly default: string | null;
  readonly method: boolean;
  readonly methodSignature: string | null;
  readonly description: string | null;
}

export interface FacetDescription {
  readonly name: string;
  readonly required: boolean;
  readonly description: string | null;
}

export interface CompositeDescription {
  readonly library: string | null;
  /** The name of its tag. */
  readonly name: string;
  /** Tells apart the versions, locales and contracts of one tag. */
  readonly file: string;
  /** False when its file has a mistake. Its lists are then empty. */
  readonly compiles: boolean;
  readonly description: string | null;
  readonly attributes: AttributeDescription[];
  readonly facets: FacetDescription[];
  /** The names that `for` can take on attached tags, and that `event` can take on f:ajax. */
  readonly actionSources: string[];
  readonly valueHolders: string[];
  readonly editableValueHolders: string[];
  readonly clientBehaviors: string[];
}

/** The views that have an address, in the folder `path` and `depth - 1` levels below it. Throws `not-found`. */
export function listViews({ pages }: CompiledApplication, path = '/', depth = Infinity): ViewListing {
  const folder = `/${path.normalize()}/`.replace(/\/+/g, '/');
  const all = [...pages.all()].filter(({ id }) => pages.at(id)).sort((a, b) => byText(a.id, b.id));
  const inside = all.filter(({ id }) => id.startsWith(folder));
  if (inside.length === 0 && folder !== '/') {
    const suggestion = nearSpelling(folder, new Set(all.map(({ id }) => id.slice(0, id.lastIndexOf('/') + 1))));
    throw new PostbackError('not-found', `There are no views in ${folder}.`, { suggestion });
  }
  const views: ViewEntry[] = [];
  const folders = new Set<string>();
  for (const { id, errors } of inside) {
    const steps = id.slice(folder.length).split('/');
    if (steps.length <= depth) views.push({ view: id, compiles: errors.length === 0 });
    else folders.add(`${folder}${steps.slice(0, depth).join('/')}/`);
  }
  return { views, folders: [...folders] };
}

export function describeComposites(compiled: CompiledApplication): CompositeDescription[] {
  return compiled.services.resources
    .allSources()
    .filter(({ path }) => isComposite(compiled, path))
    .map((source) => describeComposite(compiled, source))
    .sort((a, b) => byText(a.file, b.file));
}

export function describeComposite(
  compiled: CompiledApplication,
  { library, name, path }: Source,
): CompositeDescription {
  const declared = interfaceAt(compiled, path);
  const holders = (kind: DeclaredHolder['kind']): string[] =>
    (declared?.holders ?? []).filter((holder) => holder.kind === kind).map((holder) => holder.name);
  return {
    library,
    name: name.replace(/\.\w+$/, ''),
    file: path,
    compiles: declared !== undefined,
    description: written(declared?.tag, 'shortDescription'),
    attributes: [...(declared?.attributes.values() ?? [])].map(({ name, tag, type, signature, isMethod }) => ({
      name,
      required: isRequired(tag),
      type: type ?? null,
      default: written(tag, 'default'),
      method: isMethod,
      methodSignature: signature ?? null,
      description: written(tag, 'shortDescription'),
    })),
    facets: [...(declared?.facets ?? [])].map(([name, tag]) => ({
      name,
      required: isRequired(tag),
      description: written(tag, 'shortDescription'),
    })),
    actionSources: holders('actionSource'),
    valueHolders: holders('valueHolder'),
    editableValueHolders: holders('editableValueHolder'),
    clientBehaviors: holders('clientBehavior'),
  };
}

/** Libraries and contracts also hold templates. A file that cannot be read may be either, and is listed. */
function isComposite(compiled: CompiledApplication, path: string): boolean {
  return compiled.sources.read(path).errors.length > 0 || interfaceAt(compiled, path) !== undefined;
}

function interfaceAt({ sources }: CompiledApplication, path: string): CompositeInterface | undefined {
  try {
    return sources.compositeAt(path).declared;
  } catch (thrown) {
    if (thrown instanceof PostbackError) return undefined;
    throw thrown;
  }
}

const written = (tag: Tag | undefined, name: string): string | null =>
  tag?.attributes.get(name)?.template.source ?? null;
const isRequired = (tag: Tag): boolean => literalOf(tag, 'required')?.toLowerCase() === 'true';
const byText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));
