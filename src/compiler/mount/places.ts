/** Where a component goes, and where its content goes. */

import { toBoolean } from '../../el/index.js';
import { hashText, inBase36 } from '../../values/hash.js';
import { tableOf } from '../../view/tree/columns.js';
import type { Place } from '../../view/tree/component.js';
import { Component } from '../../view/tree/component.js';
import type { Attachment, ComponentTag } from '../../view/tree/tag.js';
import { fixed } from '../../view/tree/value.js';
import { attributesOf } from '../expand/expansion.js';
import type { ComponentItem } from '../expand/items.js';
import { idHash } from '../expand/items.js';
import type { Questions } from '../expand/questions.js';

/** A place, with what mounting needs besides. */
export interface MountPoint {
  readonly place: Place;
  /** The ids of the naming containers around it, as `targets` would name them. */
  readonly path: string;
  /** The attached tags that are wrapped round it. */
  readonly wrappers: readonly Attachment[];
}

/** Makes the component without entering it in the view. */
export function createComponent(item: ComponentItem, place: Place, origin: ComponentItem = item): Component {
  const { tag, environment } = item;
  const source = {
    type: tag.type.kind === 'composite' ? COMPOSITE : (tag.type as ComponentTag),
    tagName: tag.name,
    origin: { location: tag.location, trail: environment.trail },
    id: item.id ?? generatedId(item, place),
    hasOwnId: item.id !== null,
    key: idHash(item),
    attributes: attributesOf(tag.attributes, environment),
    escape: tag.escape,
  };
  const component = new Component(source, source.type.outsideRows ? outsideRows(place) : place);
  if (source.type.iterates) {
    component.ownLoop = {
      component,
      outer: place.loop,
      variable: item.variable,
      statusVariable: item.statusVariable,
      otherVariables: item.otherVariables,
      origin,
    };
  }
  return component;
}

/** The variables stay in force, and are null until the tag enters a row itself. */
function outsideRows(place: Place): Place {
  const owner = place.idLoop?.component;
  if (!owner) return place;
  const { idLoop, prefix } = owner.place;
  return { ...place, idLoop, prefix: prefix + owner.id + place.view.separator + place.prefix };
}

/** It depends on the tag and the way to it, so neither other tags nor other branches can shift it. */
function generatedId(item: ComponentItem, { view, staticPrefix }: Place): string {
  for (let hash = idHash(item); ; hash = hashText('again', hash)) {
    const id = `j_id${inBase36(hash)}`;
    if (!view.byStaticId.has(staticPrefix + id)) return id;
  }
}

/** Facets stand outside the rows of a table, and so do those of its columns. */
export function mountPointsInside(
  build: { readonly questions: Questions },
  component: Component,
  outer: MountPoint,
): { children: MountPoint; facets: MountPoint } {
  const { type, id, ownLoop, view } = component;
  const { container, loop, idLoop, prefix, staticPrefix } = type.outsideRows ? component.place : outer.place;
  const form = type.role === 'form' ? component : outer.place.form;
  // Written out, because spreading is several times slower, and this runs for every component.
  let place: Place = { view, parent: component, container, form, loop, idLoop, prefix, staticPrefix };
  let { path } = outer;
  if (type.namingContainer) {
    const prepends =
      type.role !== 'form' ||
      build.questions.ask(component.writtenAttribute('prependId', fixed(true)), toBoolean, null) !== false;
    const step = prepends && type.role !== 'root' ? id + view.separator : '';
    place = { ...place, container: component, prefix: prefix + step, staticPrefix: staticPrefix + step };
    if (type.role !== 'root') path += id + view.separator;
  }
  const point = (at: Place): MountPoint => ({ place: at, path, wrappers: outer.wrappers });
  const table = type.role === 'column' && !ownLoop ? tableOf(component) : null;
  if (table) {
    const { loop, idLoop, prefix } = table.place;
    return {
      children: point(place),
      facets: point({ ...place, loop, idLoop, prefix: prefix + table.id + view.separator + place.prefix }),
    };
  }
  if (!ownLoop) return { children: point(place), facets: point(place) };
  const inRows = type.rows ? { ...place, loop: ownLoop, idLoop: ownLoop, prefix: '' } : { ...place, loop: ownLoop };
  return { children: point(inRows), facets: point(place) };
}

/**
 * What cc:renderFacet shows is still the composite's own facet, so a form or a table around the tag adds nothing to its
 * ids. Rows and other composites do add to them, because there Mojarra's way does not work.
 */
export function asOwnFacet(composite: Component, point: MountPoint): MountPoint {
  const { place } = point;
  let { path } = point;
  for (let around = place.container; around !== composite; around = around.place.container) {
    if (!around || around.composite) return point;
    path = path.slice(0, -(around.id + place.view.separator).length);
  }
  if (place.idLoop !== composite.place.idLoop) return point;
  const step = composite.id + place.view.separator;
  const [prefix, staticPrefix] = [composite.place.prefix + step, composite.place.staticPrefix + step];
  return { ...point, path, place: { ...place, container: composite, prefix, staticPrefix } };
}

export const COMPOSITE: ComponentTag = {
  kind: 'component',
  description: 'A composite component.',
  attributes: { id: {}, rendered: {}, binding: {} },
  anyAttribute: true,
  role: 'composite',
  namingContainer: true,
  elementless: true,
  render: (component, out) => void out.nodes(component.children),
};
