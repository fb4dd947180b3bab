/** What is left of a file once its build-time tags have run: the input of mounting. */

import { hashNumber } from '../../values/hash.js';
import type { Component, LoopVariables } from '../../view/tree/component.js';
import type { Attachment } from '../../view/tree/tag.js';
import type { Environment, Name } from '../link/environment.js';
import type { Tag, TextRun } from '../parse/parsed.js';

export type Item = MarkupItem | ComponentItem | AttachedItem | FacetItem;

export interface MarkupItem {
  readonly kind: 'markup';
  readonly run: TextRun;
  readonly environment: Environment;
}

export interface ComponentItem {
  readonly kind: 'component';
  readonly tag: Tag;
  readonly environment: Environment;
  /** Null when the page gave none. */
  readonly id: string | null;
  readonly variable: string | undefined;
  readonly statusVariable: string | undefined;
  readonly otherVariables: LoopVariables | undefined;
  readonly body: Item[];
  /** Set when its body defines names. A composite's implementation sees them. */
  namesAfterBody?: Name | null;
  /** From cc:renderFacet: the composite whose facet its body is. */
  facetOf?: Component;
}

export interface AttachedItem {
  readonly kind: 'attached';
  readonly attachment: Attachment;
  /** The components that it is wrapped round, if any. */
  readonly body: Item[];
}

export interface FacetItem {
  readonly kind: 'facet';
  readonly name: string;
  readonly body: readonly Item[];
  /** From cc:insertFacet: where the parent renders no facet of this name, it stands in place. */
  readonly optional?: boolean;
}

/** What a generated id is made from. */
export const idHash = ({ tag, environment }: ComponentItem): number => hashNumber(tag.key, environment.path);

export const isWrapping = (item: AttachedItem): boolean => item.body.some((inner) => inner.kind !== 'markup');

/** A facet that a composite writes beside a cc:insertFacet of the same name is a default. */
export const isReplaced = (facet: FacetItem, siblings: readonly Item[]): boolean =>
  !facet.optional && siblings.some((other) => other.kind === 'facet' && other.optional && other.name === facet.name);

export function isBlank(item: Item): boolean {
  return item.kind === 'markup' && item.run.segments.every((part) => typeof part === 'string' && part.trim() === '');
}

export function someComponent(items: readonly Item[], matches: (item: ComponentItem) => boolean): boolean {
  return items.some(
    (item) =>
      item.kind !== 'markup' && ((item.kind === 'component' && matches(item)) || someComponent(item.body, matches)),
  );
}
