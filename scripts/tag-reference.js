/** Writes docs/reference/tags.md from the tag definitions in dist/. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { standardNamespaces, standardPrefix } from '../dist/compiler/parse/namespaces.js';
import { LibraryModules } from '../dist/load/libraries.js';
import { STANDARD_LIBRARIES } from '../dist/tags/index.js';
import { widgetLibraries } from '../dist/widgets/index.js';

export const TAG_REFERENCE = fileURLToPath(new URL('../docs/reference/tags.md', import.meta.url));
export const WIDGET_REFERENCE = fileURLToPath(new URL('../docs/widgets/tags.md', import.meta.url));

const INTRODUCTION = `# Tags

<!-- Written by \`npm run docs\` from the definitions in src/tags/. -->

An attribute in bold is required. "HTML" lists the attributes that go to the element as they are; \`styleClass\` becomes
\`class\`. A component that writes an element also takes any \`on*\` attribute, and any pass-through attribute. Each
namespace can also be written in its \`xmlns.jcp.org\` and \`java.sun.com\` form.`;

const WIDGET_INTRODUCTION = `# Widget tags

<!-- Written by \`npm run docs\` from the definitions in src/widgets/. -->

[Widgets](../widgets.md) is the guide. An attribute in bold is required. "HTML" lists the attributes that go to the
element as they are. Those under "No effect" are accepted, so that existing pages need no change, and \`check\` names them.`;

const code = (name) => `\`${name}\``;
const sorted = (entries) => [...entries].sort(([a], [b]) => (a < b ? -1 : 1));

function describeTag(name, { description, attributes, anyAttribute, facets = [], defaultEvent, events = {} }) {
  const listed = (isHtml) =>
    sorted(Object.entries(attributes))
      .filter(
        ([attribute, { html, ignored }]) =>
          !ignored && Boolean(html) === isHtml && !(html && attribute.startsWith('on')),
      )
      .map(([attribute, { required }]) => (required ? `**${code(attribute)}**` : code(attribute)));
  const facts = [
    ['Attributes', [...listed(false), ...(anyAttribute ? ['any other'] : [])]],
    ['HTML', listed(true)],
    [
      'No effect',
      sorted(Object.entries(attributes)).flatMap(([attribute, { ignored }]) => (ignored ? [code(attribute)] : [])),
    ],
    [
      'Events of its own',
      Object.keys(events)
        .filter((event) => events[event].startsWith('widget-'))
        .map(code),
    ],
    ['Facets', facets.map(code)],
    ['Default Ajax event', defaultEvent ? [code(defaultEvent)] : []],
  ];
  const lines = facts
    .filter(([, items]) => items.length > 0)
    .map(([label, items]) => `- ${label}: ${items.join(', ')}`);
  return [`### ${name}`, description, lines.join('\n')].filter(Boolean);
}

function describeLibrary([prefix, { tags, functions = [] }, ownNamespace]) {
  const namespace = ownNamespace ?? [...standardNamespaces()].find((uri) => standardPrefix(uri) === prefix);
  return [
    `## ${prefix}: ${code(namespace)}`,
    ...sorted(tags).flatMap(([name, tag]) => describeTag(`${prefix}:${name}`, tag)),
    sorted(functions)
      .map(([name]) => code(name))
      .join(', '),
  ].filter(Boolean);
}

export function tagReference() {
  return `${[INTRODUCTION, ...[...STANDARD_LIBRARIES].flatMap(describeLibrary)].join('\n\n')}\n`;
}

export function widgetReference() {
  const modules = new LibraryModules({ own: [], all: [] });
  const libraries = widgetLibraries({ files: new Set(), hasPackage: () => true }).map((library, index) => {
    const [namespace] = library.namespaces;
    modules.add(library);
    return [['p', 'o', 'sec'][index], modules.byNamespace.get(namespace), namespace];
  });
  return `${[WIDGET_INTRODUCTION, ...libraries.flatMap(describeLibrary)].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(TAG_REFERENCE, tagReference());
  writeFileSync(WIDGET_REFERENCE, widgetReference());
}
