import { formatLocation, type SourceLocation, type Warning } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { Manifest } from '../files/manifest.js';
import { packageFolder } from '../files/packages.js';
import { resolvePath } from '../files/paths.js';
import type { ConfigElement } from './config-element.js';
import type { DeclaredFunction, DeclaredLibrary, DeclaredTag } from './configuration.js';
import { yesOrNo } from './setting-values.js';

interface Library extends DeclaredLibrary {
  readonly tags: Map<string, DeclaredTag>;
  readonly functions: Map<string, DeclaredFunction>;
  compositeLibrary?: string;
}

const ATTACHED_KINDS = ['converter', 'validator', 'behavior'] as const;

/** Files that share a namespace make one library. Of two tags with one name, the later wins. */
export function readTagLibraries(
  roots: readonly ConfigElement[],
  manifest: Manifest,
  warnings: Warning[],
): Map<string, DeclaredLibrary> {
  const libraries = new Map<string, Library>();
  for (const root of roots) {
    root.accept('short-name');
    // A library that is a Java class has nothing else to read, and is reported as unread.
    if (root.has('library-class') && !root.has('namespace')) continue;
    const namespace = root.required('namespace');
    const library: Library = libraries.get(namespace) ?? { tags: new Map(), functions: new Map() };
    libraries.set(namespace, library);
    const compositeLibrary = root.optional('composite-library-name');
    if (compositeLibrary !== undefined) library.compositeLibrary = compositeLibrary;
    for (const tag of root.all('tag')) {
      declare(library.tags, tag.required('tag-name'), readTag(tag, manifest, warnings), warnings);
    }
    for (const declared of root.all('function')) {
      declare(library.functions, declared.required('function-name'), readFunction(declared), warnings);
    }
  }
  return libraries;
}

function declare<T extends { location: SourceLocation }>(
  known: Map<string, T>,
  name: string,
  value: T,
  warnings: Warning[],
): void {
  const earlier = known.get(name)?.location;
  // Replacing a package's tag is what an application does on purpose.
  if (earlier && packageFolder(earlier.file) === packageFolder(value.location.file)) {
    const message = `This declaration of ${name} is ignored: there is another at ${formatLocation(value.location)}.`;
    warnings.push({ code: 'ignored-config', message, location: earlier });
  }
  known.set(name, value);
}

function readTag(tag: ConfigElement, manifest: Manifest, warnings: Warning[]): DeclaredTag {
  const common = { attributes: tag.all('attribute').map(readAttribute), location: tag.location };
  if (tag.has('source')) return { ...common, kind: 'file', source: readSource(tag, manifest, warnings) };
  for (const kind of ATTACHED_KINDS) {
    const attached = tag.child(kind);
    if (attached?.has(`${kind}-id`)) return { ...common, kind, id: attached.required(`${kind}-id`) };
  }
  const component = tag.child('component');
  const resourceId = component?.optional('resource-id');
  if (resourceId !== undefined) return { ...common, kind: 'composite', resourceId };
  if (component?.has('component-type')) {
    const rendererType = component.optional('renderer-type');
    const componentType = component.required('component-type');
    return { ...common, kind: 'component', componentType, ...(rendererType !== undefined && { rendererType }) };
  }
  const className = (tag.all('component', ...ATTACHED_KINDS)[0] ?? tag).optional('handler-class');
  if (className !== undefined) return { ...common, kind: 'java', className };
  return tag.fail(
    `${tag.label} needs a <source>, a <component> with its type or resource-id, or a <converter>, <validator> or <behavior> with its id.`,
  );
}

function readAttribute(attribute: ConfigElement): DeclaredTag['attributes'][number] {
  attribute.accept('type', 'method-signature');
  const required = attribute.parse(yesOrNo, attribute.optional('required') ?? 'false', '<required>');
  return { name: attribute.required('name'), required };
}

/** A missing file is only reported: it stops the pages that use the tag, and no others. */
function readSource(tag: ConfigElement, manifest: Manifest, warnings: Warning[]): string {
  const { file } = tag.location;
  const written = tag.required('source');
  // In a jar, a leading slash means the jar's root.
  const reference = written.startsWith('/') ? (packageFolder(file) ?? '') + written : written;
  const source = resolvePath(file, reference) ?? tag.fail(`The source ${written} is outside the application.`);
  if (!manifest.has(source)) warnings.push(missingFile(source, tag, manifest));
  return source;
}

function readFunction(element: ConfigElement): DeclaredFunction {
  const signature = element.required('function-signature');
  const method =
    /([\p{ID_Continue}$]+)\s*\(/u.exec(signature)?.[1] ??
    element.fail(`The signature must look like "java.lang.String trim(java.lang.String)", not "${signature}".`);
  return { className: element.required('function-class'), method, location: element.location };
}

export function missingFile(path: string, namedBy: ConfigElement, manifest: Manifest): Warning {
  const near = nearSpelling(path, manifest.paths());
  const message = `${namedBy.label} names ${path}, which does not exist.${near ? ` Did you mean ${near}?` : ''}`;
  return { code: 'bad-config', message, location: namedBy.location };
}
