/** The tags that give their parent an attribute, a parameter or a facet. */
import type { BuildTag } from '../../compiler/expand/expansion.js';
import { own, required } from '../../components/attributes.js';
import { renderNothing } from '../../components/group.js';
import { readProperty, toList, toText } from '../../el/index.js';
import { checkAttributeName } from '../../view/html/element.js';
import type { AttachedTag, ComponentTag } from '../../view/tree/tag.js';
import { type Attribute, derive, NULL } from '../../view/tree/value.js';

export const attribute: AttachedTag = {
  kind: 'attached',
  description: 'Gives its parent an attribute that the parent does not have already.',
  attributes: own('name value'),
  attach(component, attachment) {
    const [name, value] = [attachment.text('name'), attachment.attributes.get('value')];
    if (name !== null && value && !component.has(name)) component.attributes.set(name, value);
  },
};

export const attributes: BuildTag = {
  kind: 'build',
  description: 'Gives its parent an attribute for each entry of a map.',
  attributes: required('value'),
  expand(tag, expansion) {
    const map = expansion.value(tag, 'value');
    const keysOf = (entries: unknown): string =>
      JSON.stringify(toList(entries).map((entry) => toText(readProperty(entry, 'key'))));
    const origin = expansion.originOf(tag);
    for (const name of JSON.parse(expansion.ask(map, keysOf) ?? '[]') as string[]) {
      const value: Attribute = {
        origin,
        literal: undefined,
        link: () => derive(map, (entries) => readProperty(entries, name)),
      };
      const attachment = {
        type: attribute,
        tagName: tag.name,
        origin,
        attributes: new Map([['value', value]]),
        text: () => name,
      };
      expansion.emit({ kind: 'attached', attachment, body: [] });
    }
  },
};

export const passThroughAttribute: AttachedTag = {
  kind: 'attached',
  description: "Gives its parent's element an HTML attribute.",
  attributes: required('name value'),
  attach(component, attachment) {
    const name = attachment.text('name');
    const value = attachment.attributes.get('value')?.link(component) ?? NULL;
    if (name !== null)
      component.attach(({ passThrough }) => ({
        passThrough: new Map(passThrough).set(checkAttributeName(name), value),
      }));
  },
};

export const passThroughAttributes: AttachedTag = {
  kind: 'attached',
  description: "Gives its parent's element an HTML attribute for each entry of a map.",
  attributes: required('value'),
  attach(component, attachment) {
    const map = attachment.attributes.get('value')?.link(component) ?? NULL;
    component.attach(({ passThroughMaps = [] }) => ({ passThroughMaps: [...passThroughMaps, map] }));
  },
};

export const param: ComponentTag = {
  kind: 'component',
  description: 'A parameter for a link, a command or a message format.',
  attributes: own('binding disable id name value'),
  isParameter: true,
  render: renderNothing,
};

export const facet: BuildTag = {
  kind: 'build',
  description: 'Content with a name, which its parent places.',
  attributes: required('name'),
  expand(tag, expansion) {
    const name = expansion.text(tag, 'name') ?? '';
    expansion.emit({ kind: 'facet', name, body: expansion.collect(() => expansion.nodes(tag.children)) });
  },
};
