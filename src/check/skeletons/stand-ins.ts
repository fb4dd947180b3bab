/** Skeletons for the other modules that pages and configuration files name. */
import { literalOf, type Tag } from '../../compiler/parse/parsed.js';
import { simpleName } from '../../config/java-classes.js';
import { STANDARD_CONVERTERS, STANDARD_VALIDATORS } from '../../convert/index.js';
import { STATIC_CLASSES } from '../../el/index.js';
import { textOf } from '../../files/excerpt.js';
import { keyOf, quote } from '../../values/identifiers.js';
import { chainsIn } from '../chains.js';
import type { Project } from '../project.js';
import { Shape } from '../shapes.js';
import { backingClassOf, moduleOf } from './bean.js';

const OF_INPUT = '_context: FacesContext, _component: ComponentHandle';

const objectOf = (members: readonly string[]): string =>
  `export default {\n${members.map((member) => `  ${member},\n`).join('')}};`;

const CONVERTER = moduleOf(
  objectOf([
    `getAsObject: (${OF_INPUT}, text: string): unknown => (text === '' ? null : text)`,
    `getAsString: (${OF_INPUT}, value: unknown): string => String(value ?? '')`,
  ]),
  'It passes text on unchanged.',
);
const VALIDATOR = moduleOf(objectOf([`validate(${OF_INPUT}, _value: unknown): void {}`]), 'It accepts every value.');

const LISTENING: Readonly<Record<string, readonly string[]>> = {
  'f:actionListener': ['processAction'],
  'f:valueChangeListener': ['processValueChange'],
  'f:phaseListener': ['beforePhase', 'afterPhase'],
  system: ['processEvent'],
};

/** The members that every component has, which a backing class must not hide. */
const OF_EVERY_COMPONENT =
  /^(attrs|attributes|id|clientId|parent|facets|facetCount|children|childCount|resourceBundleMap|namingContainer|rendered|value|valid|findComponent|getValueExpression|getAttribute)$/;

/** The text of each module that is named and not there, by its path from WEB-INF without an ending. */
export function standIns(project: Project): Map<string, string> {
  const { configuration, converters, validators, listeners } = project.compiled.services;
  const modules = new Map<string, string>();
  const listening = new Map<string, Set<string>>();
  const listens = (className: string | undefined, kind: string): void => {
    if (!className || listeners.has(className) || listeners.has(simpleName(className))) return;
    const name = simpleName(className);
    listening.set(name, new Set([...(listening.get(name) ?? []), ...(LISTENING[kind] ?? [])]));
  };
  const lacks = (
    registry: typeof converters | typeof validators,
    standard: ReadonlyMap<string, unknown>,
    id: string,
    file: string,
  ): boolean => !registry.has(registry.idIn(file, id)) && !standard.has(id.replace(/^javax\./, 'jakarta.'));

  for (const outline of project.outlines) {
    for (const { tag } of outline.tags) {
      const [converter, validator] = idsOf(tag, project);
      if (converter && lacks(converters, STANDARD_CONVERTERS, converter, outline.path))
        modules.set(`converters/${converter}`, CONVERTER);
      if (validator && lacks(validators, STANDARD_VALIDATORS, validator, outline.path))
        modules.set(`validators/${validator}`, VALIDATOR);
      if (tag.standardName in LISTENING) listens(literalOf(tag, 'type'), tag.standardName);
      const component = tag.standardName === 'cc:interface' ? literalOf(tag, 'componentType') : undefined;
      if (component && !/^(javax|jakarta)\.faces\./.test(component)) {
        const shape = new Shape();
        for (const { root, steps, placed } of outline.texts.flatMap(chainsIn)) {
          const [{ name = null, args = undefined } = {}] = root === 'cc' ? steps : [];
          if (!name || OF_EVERY_COMPONENT.test(name)) continue;
          const isMethod =
            args !== undefined ||
            (steps.length === 1 && /^action$|[lL]istener$|Method$/.test(placed.owner?.attribute ?? ''));
          (isMethod ? shape.method(name, undefined, args?.length) : shape.property(name)).kinds.add('model');
        }
        const className = configuration.componentsByType.get(component)?.className;
        modules.set(`components/${simpleName(className ?? component)}`, backingClassOf(simpleName(component), shape));
      }
    }
  }
  for (const { className } of configuration.phaseListeners) listens(className, 'f:phaseListener');
  for (const { listener } of configuration.systemListeners) listens(listener.className, 'system');
  for (const [name, methods] of listening) {
    const members = [...methods].map((method) => `${method}(_event: unknown, _context: FacesContext): void {}`);
    modules.set(
      `listeners/${name}`,
      moduleOf(objectOf(members), 'It does nothing: if the Java class guarded pages, they are open.'),
    );
  }
  return new Map([...modules, ...functionsOf(project), ...constantsOf(project)]);
}

/** The converter and the validator that a tag names. */
function idsOf(tag: Tag, { compiled }: Project): (string | undefined)[] {
  const { standardName, type } = tag;
  const colon = standardName.lastIndexOf(':');
  const declared = compiled.services.configuration.tagLibraries
    .get(standardName.slice(0, colon))
    ?.tags.get(standardName.slice(colon + 1));
  if (declared?.kind === 'converter') return [declared.id];
  if (declared?.kind === 'validator') return [undefined, declared.id];
  // A composite or a tag file mostly hands its `converter` on to an input.
  const converter = type.kind === 'attached' ? literalOf(tag, 'converterId') : literalOf(tag, 'converter');
  return [converter ?? literalOf(tag, 'converterId'), literalOf(tag, 'validatorId')];
}

/** What pages call of the classes that `o:importFunctions` names. Such calls could not be parsed, so they are found in the text. */
function importedFunctions({ outlines, compiled }: Project): { className: string; method: string }[] {
  const imports = outlines
    .flatMap(({ tags }) => tags)
    .filter(({ tag }) => tag.standardName.endsWith(':importFunctions'));
  const classes = new Map(
    imports.map(({ tag }) => {
      const className = literalOf(tag, 'type') ?? '';
      return [literalOf(tag, 'var') ?? simpleName(className), className];
    }),
  );
  return (classes.size > 0 ? outlines : []).flatMap(({ path }) =>
    [...textOf(compiled.sources.manifest, path).matchAll(/(\w+):(\w+)\s*\(/g)].flatMap(
      ([, prefix = '', method = '']) => {
        const className = classes.get(prefix);
        return className ? { className, method } : [];
      },
    ),
  );
}

function functionsOf(project: Project): [string, string][] {
  const { compiled } = project;
  const listed = [...compiled.services.configuration.tagLibraries.values()].flatMap(({ functions }) => [
    ...functions.values(),
  ]);
  const declared = [...listed, ...importedFunctions(project)];
  return [...new Set(declared.map(({ className }) => simpleName(className)))].map((name) => {
    const methods = new Set(
      declared.filter(({ className }) => simpleName(className) === name).map(({ method }) => method),
    );
    const members = [...methods].map((method) => `${keyOf(method)}: (..._arguments: unknown[]): unknown => null`);
    return [`functions/${name}`, moduleOf(objectOf(members), 'Each function gives null.')];
  });
}

function constantsOf({ outlines, compiled }: Project): [string, string][] {
  const variables = new Map<string, Set<string>>();
  for (const { tag } of outlines.flatMap(({ tags }) => tags)) {
    const type = /:import(Constants|Enum)$/.test(tag.standardName) ? literalOf(tag, 'type') : undefined;
    if (!type || STATIC_CLASSES.has(simpleName(type)) || isFound(() => compiled.services.constants(type))) continue;
    const name = simpleName(type);
    variables.set(name, (variables.get(name) ?? new Set()).add(literalOf(tag, 'var') ?? name));
  }
  const chains = variables.size > 0 ? outlines.flatMap(({ texts }) => texts.flatMap(chainsIn)) : [];
  return [...variables].map(([name, roots]) => {
    const used = chains.filter(({ root, steps }) => roots.has(root) && steps[0]?.name && !steps[0].args);
    // What has members of its own is no plain name.
    const literalFor = (key: string): string =>
      used.some(({ steps }) => steps[0]?.name === key && steps[1] && steps[1].name !== 'name') ? 'null' : quote(key);
    const members = [...new Set(used.map(({ steps }) => steps[0]?.name as string))].map(
      (key) => `${keyOf(key)}: ${literalFor(key)}`,
    );
    return [`constants/${name}`, moduleOf(objectOf(members), 'Each constant is its own name.')];
  });
}

function isFound(find: () => unknown): boolean {
  try {
    return find() !== undefined;
  } catch {
    return false;
  }
}
