import { type Finding, finding } from './finding.js';
import type { Outline } from './outline.js';

/** Attributes that a tag accepts for the sake of existing pages. A server would only repeat these at each start. */
export function ignoredAttributeFindings({ tags }: Outline): Finding[] {
  return tags.flatMap(({ tag: { name, type, attributes } }) =>
    [...attributes]
      .filter(([attribute]) => type.attributes[attribute]?.ignored)
      .map(([attribute, { location }]) =>
        finding('warning', { code: 'ignored-attribute', message: `${attribute} has no effect on ${name}.`, location }),
      ),
  );
}
