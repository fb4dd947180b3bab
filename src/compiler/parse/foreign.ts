/** Elements that are meant as tags, but that no library here has: PrimeFaces and the like, and misspellings. */

import type { SourceLocation, Warning } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { XmlElement } from '../../files/xml-tree.js';
import { escapeHtml } from '../../markup/escape.js';
import type { ComponentTag } from '../../view/tree/tag.js';
import { isXhtml, standardNamespaces } from './namespaces.js';
import type { ForeignElement } from './parsed.js';

/** Vocabularies of markup: SVG, MathML, feeds, site maps, and what mail and office programs read. */
const MARKUP = /^(https?:\/\/(www\.)?(w3|purl|sitemaps|inkscape)\.org\/|http:\/\/sodipodi\.|urn:schemas-microsoft)/;

/** For an element whose namespace is no library. */
export function isForeign({ namespace, name, local }: XmlElement): boolean {
  return name !== local && !isXhtml(namespace) && !MARKUP.test(namespace);
}

/** Takes the place of a tag that is not known, so that what is inside it is still built and checked. */
export const FOREIGN_TAG: ComponentTag = {
  kind: 'component',
  description: 'A tag that is not known.',
  attributes: {},
  anyAttribute: true,
  events: {},
  anyEvent: true,
  defaultEvent: 'action',
  render: (component, out) => void out.nodes(component.children),
};

export function byNamespace(elements: readonly ForeignElement[]): Map<string, ForeignElement[]> {
  const groups = new Map<string, ForeignElement[]>();
  for (const element of elements) {
    if (!groups.get(element.namespace)?.push(element)) groups.set(element.namespace, [element]);
  }
  return groups;
}

/** Parts of two generations, as a search and replace leaves them: `http://jakarta.ee/jsf/html`. */
const MIXED = /\b(?:jakarta|javax|jcp\.org|java\.sun\.com)\b.*?[./](html|core|facelets|composite(?:\/.+?)?)\/?$/;

export function meantNamespace(namespace: string): string | undefined {
  const library = MIXED.exec(namespace)?.[1];
  const current =
    library && `jakarta.${/jstl|tags/.test(namespace) && library === 'core' ? 'tags' : 'faces'}.${library}`;
  return nearSpelling(namespace, standardNamespaces()) ?? current;
}

/** One for each namespace, at its first element. */
export function foreignWarnings(elements: readonly ForeignElement[]): Warning[] {
  return [...byNamespace(elements)].map(([namespace, all]) => {
    const { name, location } = all[0] as ForeignElement;
    const subject = all.length === 1 ? `${name} is` : `${name} and ${all.length - 1} more of its elements are`;
    const meant = meantNamespace(namespace);
    const message = `No tag library has the namespace ${namespace}, so ${subject} sent as plain markup.`;
    return { code: 'unknown-namespace', message: meant ? `${message} Did you mean ${meant}?` : message, location };
  });
}

/** A tag that a library with the trait `isPartial` lacks. Tests and development mode can find it in the page. */
export const UNSUPPORTED_TAG: ComponentTag = {
  ...FOREIGN_TAG,
  description: 'A tag that is not built.',
  setUp({ view, tagName, origin: { location } }) {
    view.warnings.push({
      code: 'unsupported-tag',
      message: `${tagName} is not built, so only its children are shown.`,
      location,
    });
  },
  render(component, out) {
    out.markup(`<span data-faces-unsupported="${escapeHtml(component.tagName)}"`);
    if (component.needsId) out.attribute('id', component.clientIdValue);
    out.markup('>').nodes(component.children).markup('</span>');
  },
};

export function lastIn({ children, location }: XmlElement): SourceLocation {
  const last = children.findLast((child) => child.kind === 'element');
  return last ? lastIn(last) : location;
}

const isBefore = (a: SourceLocation, b: SourceLocation): boolean => (a.line - b.line || a.column - b.column) < 0;

/** For a place in the element's own file. */
export const holds = ({ location, last }: ForeignElement, place: SourceLocation): boolean =>
  isBefore(location, place) && !isBefore(last, place);
