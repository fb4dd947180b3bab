/**
 * Templates. A template client (ui:composition, ui:decorate or a tag file's use) offers definitions, and each ui:insert
 * takes the first of its name. Compositions queue up behind earlier clients, so the page wins over the templates
 * between it and the outermost; decorations go to the front, so each use has its own.
 */

import type { BuildTag, Expansion } from '../../compiler/expand/expansion.js';
import type { Environment, TemplateClient } from '../../compiler/link/environment.js';
import { childTags, type ParsedNode, type SourceFile, type Tag } from '../../compiler/parse/parsed.js';
import { own, required } from '../../components/attributes.js';
import { toText } from '../../el/index.js';

export function clientFor(tag: Tag, expansion: Expansion): TemplateClient {
  const { frame, composite } = expansion.environment;
  // Copies, because the same tag may be a client several times at once.
  const definitions = new Map<string | null, readonly ParsedNode[]>([[null, [...tag.children]]]);
  for (const definition of childTags(tag, 'ui:define')) {
    const name = expansion.text(definition, 'name');
    if (name !== null) definitions.set(name, [...definition.children]);
  }
  return { tag, definitions, frame, composite };
}

/** As in Mojarra, a template or a tag file keeps its aliases to itself only when it is given parameters. */
export function ownNames({ environment }: Expansion, parameters: number): Partial<Environment> {
  return parameters > 0 ? { names: environment.names } : {};
}

/** Has `use` expand the file that the attribute names. False when that is empty, and in a survey when it is not constant. */
function withFile(tag: Tag, attribute: string, expansion: Expansion, use: (file: SourceFile) => void): boolean {
  const value = expansion.value(tag, attribute);
  const reference = expansion.ask(value, toText);
  if (!reference) return false;
  const file = expansion.build.sources.referenced(reference, tag.location.file, expansion.view.contracts);
  expansion.given(tag, value, toText, reference, () => use(file));
  return true;
}

function applyTemplate(tag: Tag, expansion: Expansion, isComposition: boolean): void {
  const { clients } = expansion.environment;
  const client = clientFor(tag, expansion);
  const parameters = childTags(tag, 'ui:param');
  const queue = isComposition ? [...clients, client] : [client, ...clients];
  expansion.within({ ...ownNames(expansion, parameters.length), clients: queue }, () => {
    expansion.nodes(parameters);
    const hasTemplate = withFile(tag, 'template', expansion, (template) => {
      const { outerFiles } = expansion.build;
      if (isComposition && outerFiles.at(-1)?.path === tag.location.file) outerFiles.push(template);
      expansion.include(template, tag);
    });
    if (!hasTemplate) expansion.nodes(tag.children);
  });
}

export const composition: BuildTag = {
  kind: 'build',
  description: 'Drops all that is around it in its file, and fills a template if it names one.',
  attributes: own('template'),
  expand: (tag, expansion) =>
    tag.attributes.has('template') ? applyTemplate(tag, expansion, true) : expansion.nodes(tag.children),
};

export const decorate: BuildTag = {
  kind: 'build',
  description: 'Fills a template in place.',
  attributes: own('template'),
  expand: (tag, expansion) => applyTemplate(tag, expansion, false),
};

export const define: BuildTag = {
  kind: 'build',
  description: "Content for a template's ui:insert of the same name.",
  attributes: required('name'),
  // Its client has read it.
  expand() {},
};

export const insert: BuildTag = {
  kind: 'build',
  description:
    "A place for a client's definition, with a default. Without a name, for all that is outside definitions.",
  attributes: own('name'),
  expand(tag, expansion) {
    const name = expansion.text(tag, 'name');
    const { clients, frame, composite, inserting } = expansion.environment;
    const isInOwnDefinition = clients.some(
      (client) => client.frame === frame && inserting.includes(client.definitions.get(name) ?? []),
    );
    for (const client of clients) {
      const nodes = client.definitions.get(name);
      if (!nodes || client.frame === frame || inserting.includes(nodes)) continue;
      if (client.isDefault && !isInOwnDefinition) continue;
      const own = { tag, definitions: new Map([[name, [...tag.children]]]), frame, composite, isDefault: true };
      const changes = {
        clients: name === null || client.isDefault ? clients : [...clients, own],
        frame: client.frame,
        composite: client.composite,
        inserting: [...inserting, nodes],
        path: expansion.pathThrough(tag.key),
      };
      return expansion.within(changes, () => expansion.nodes(nodes));
    }
    expansion.nodes(tag.children);
  },
};

export const include: BuildTag = {
  kind: 'build',
  description: 'Another file, with parameters.',
  attributes: required('src'),
  expand(tag, expansion) {
    withFile(tag, 'src', expansion, (file) =>
      expansion.within({ names: expansion.environment.names }, () => {
        expansion.nodes(tag.children.filter((child) => child.kind === 'tag'));
        expansion.include(file, tag);
      }),
    );
  },
};

export const param: BuildTag = {
  kind: 'build',
  description: 'Gives an expression a name in a template or an included file.',
  attributes: required('name value'),
  expand(tag, expansion) {
    const [name, value] = [expansion.text(tag, 'name'), expansion.aliasFor(tag, 'value')];
    if (name !== null && value) expansion.alias(name, value);
  },
};

export const remove: BuildTag = {
  kind: 'build',
  description: 'Content that is neither built nor sent.',
  attributes: {},
  // The parser has dropped it.
  expand() {},
};
