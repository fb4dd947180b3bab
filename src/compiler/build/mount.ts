/** The second step of building a view: giving each item its place, its id and what is attached to it. */

import { toBoolean, toText } from '../../el/index.js';
import { formatLocation, PostbackError } from '../../errors/error.js';
import { hashText } from '../../values/hash.js';
import { tableOf } from '../../view/columns.js';
import { Component, Markup, type Place, type ViewNode } from '../../view/component.js';
import type { Attachment, ComponentTag } from '../../view/tag.js';
import { fixed, located } from '../../view/value.js';
import { COMPOSITE, mountComposite } from '../composite/mount-composite.js';
import { literalOf } from '../tree.js';
import type { Build } from './build.js';
import { attributesOf } from './expansion.js';
import {
  type ComponentItem,
  type FacetItem,
  type Item,
  idHash,
  isBlank,
  isReplaced,
  isWrapping,
  type MarkupItem,
} from './items.js';
import { constantAttribute, WrittenAttribute } from './link.js';

/** A place, with what mounting needs besides. */
export interface Spot {
  readonly place: Place;
  /** The ids of the naming containers around it, as `targets` would name them. */
  readonly path: string;
  /** The attached tags that are wrapped round it. */
  readonly wrappers: readonly Attachment[];
}

/** A build-time loop can be as long as a client says. */
const MAX_COMPONENTS = 100_000;
const OWN_CLIENT_ID = /^[#$]\{\s*(cc|compositeComponent)(\.attrs)?\.clientId\s*\}$/;

/** Fills a component from the items written inside it, and attaches `delivered` after its own. */
export function fill(
  build: Build,
  component: Component,
  written: readonly Item[],
  outer: Spot,
  delivered: readonly Attachment[] = [],
): void {
  const items = build.editor?.[component.composite ? 'implementation' : 'body'](component, written) ?? written;
  for (const attachment of [...ownAttachments(items), ...delivered]) attach(build, component, attachment);
  for (const wrapper of outer.wrappers) {
    if (wrapper.type.appliesTo?.(component, wrapper)) attach(build, component, wrapper);
  }
  const { children, facets } = spotsInside(build, component, outer);
  component.children = mountItems(build, items, children, (facet) => {
    if (facet.optional && !component.type.facets?.includes(facet.name)) return false;
    if (isReplaced(facet, items) && component.type.facets?.includes(facet.name)) return true;
    const nodes = facet.body.every(isBlank) ? [] : mountItems(build, facet.body, facets, () => false);
    const merged = [...(component.facets.get(facet.name) ?? []), ...nodes];
    if (merged.length > 0) component.facets = new Map(component.facets).set(facet.name, merged);
    return true;
  });
}

/** An attached tag that stands directly in a facet, such as f:metadata, belongs to the facet's component too. */
export function ownAttachments(items: readonly Item[]): Attachment[] {
  return items.flatMap((item) => {
    if (item.kind === 'attached') return isWrapping(item) ? ownAttachments(item.body) : [item.attachment];
    return item.kind === 'facet' ? ownAttachments(item.body) : [];
  });
}

export function attach(build: Build, component: Component, attachment: Attachment): void {
  try {
    attachment.type.attach(component, attachment);
    build.fingerprint.noteAttachment(component, attachment);
  } catch (thrown) {
    build.fail(located(thrown, attachment.origin));
  }
}

/** `takeFacet` says whether the parent has taken a facet. One that it leaves stands in place. */
export function mountItems(
  build: Build,
  items: readonly Item[],
  spot: Spot,
  takeFacet: (facet: FacetItem) => boolean,
): ViewNode[] {
  return items.flatMap((item): ViewNode[] => {
    if (item.kind === 'markup') return [mountMarkup(item, spot.place)];
    if (item.kind === 'facet') return takeFacet(item) ? [] : mountItems(build, item.body, spot, () => false);
    if (item.kind === 'attached') {
      const wrappers = [...spot.wrappers, { ...item.attachment, wrapping: true }];
      return isWrapping(item) ? mountItems(build, item.body, { ...spot, wrappers }, takeFacet) : [];
    }
    try {
      return [mountComponent(build, item, spot)];
    } catch (thrown) {
      build.fail(located(thrown, { location: item.tag.location, trail: item.environment.trail }));
      return [];
    }
  });
}

function mountMarkup({ run, environment }: MarkupItem, { view, parent, loop }: Place): Markup {
  const site = { component: parent as Component, loop };
  return new Markup(
    run.segments.map((segment) => {
      if (typeof segment === 'string') return segment;
      const { expression, escape: escaping, attribute } = segment;
      if (attribute === 'id' && environment.composite && OWN_CLIENT_ID.test(expression.template.source)) {
        view.withOwnElement.add(environment.composite.component);
      }
      return { value: new WrittenAttribute(expression, environment).link(site), escape: escaping, attribute };
    }),
  );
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
    attributes: attributesOf(tag.attributes, environment),
    escape: tag.escape,
  };
  const component = new Component(source, place);
  if (source.type.iterates) {
    component.ownLoop = {
      component,
      outer: place.loop,
      variable: item.variable,
      statusVariable: item.statusVariable,
      origin,
    };
  }
  return component;
}

/** It depends on the tag and the way to it, so neither other tags nor other branches can shift it. */
function generatedId(item: ComponentItem, { view, staticPrefix }: Place): string {
  let hash = idHash(item);
  while (view.byStaticId.has(`${staticPrefix}j_id${hash.toString(36)}`)) hash = hashText('again', hash);
  return `j_id${hash.toString(36)}`;
}

/** As in Mojarra, c:forEach gives a literal id to the first of its components, and generated ones to the rest. */
function repeatsItsId(build: Build, { tag, id, environment }: ComponentItem, { view, staticPrefix }: Place): boolean {
  const twin = environment.isRepeated && literalOf(tag, 'id') ? view.byStaticId.get(staticPrefix + id) : undefined;
  return twin !== undefined && build.itemOf.get(twin)?.tag === tag;
}

function mountComponent(build: Build, item: ComponentItem, spot: Spot): Component {
  const component = createComponent(
    repeatsItsId(build, item, spot.place) ? { ...item, id: null } : item,
    spot.place,
    item,
  );
  register(build, component, item);
  for (const name of component.type.decidedWhenBuilt ?? []) {
    const text = build.choices.ask(component.declared(name), toText, null);
    if (component.has(name)) component.replace(name, constantAttribute(text || null, component.origin));
  }
  if (item.tag.passThrough.size > 0) {
    const written = [...attributesOf(item.tag.passThrough, item.environment)];
    // A tag such as f:selectItems writes an element for each item, and none of its own.
    const site = component.ownLoop && !component.type.rows ? { component, loop: component.ownLoop } : component;
    component.attach(() => ({ passThrough: new Map(written.map(([name, text]) => [name, text.link(site)])) }));
    const { composite } = item.environment;
    const id = item.tag.passThrough.get('id')?.template.source ?? '';
    if (composite && OWN_CLIENT_ID.test(id)) component.view.withOwnElement.add(composite.component);
  }
  const delivered = build.deliveries.handOver(component, spot.path + component.id);
  if (item.tag.type.kind === 'composite') mountComposite(build, component, item, spot, delivered);
  else fill(build, component, item.body, item.facetOf ? asOwnFacet(item.facetOf, spot) : spot, delivered);
  return component;
}

/**
 * What cc:renderFacet shows is still the composite's own facet, so a form or a table around the tag adds nothing to its
 * ids. Rows and other composites do add to them, because there Mojarra's way does not work.
 */
function asOwnFacet(composite: Component, spot: Spot): Spot {
  const { place } = spot;
  let { path } = spot;
  for (let around = place.container; around !== composite; around = around.place.container) {
    if (!around || around.composite) return spot;
    path = path.slice(0, -(around.id + place.view.separator).length);
  }
  if (place.idLoop !== composite.place.idLoop) return spot;
  const step = composite.id + place.view.separator;
  const [prefix, staticPrefix] = [composite.place.prefix + step, composite.place.staticPrefix + step];
  return { ...spot, path, place: { ...place, container: composite, prefix, staticPrefix } };
}

function register(build: Build, component: Component, item: ComponentItem): void {
  const { view, place, staticId, id } = component;
  if (view.components.push(component) > MAX_COMPONENTS) {
    throw new PostbackError(
      'view-too-large',
      `The view has more than ${MAX_COMPONENTS} components. Use ui:repeat for long lists.`,
    );
  }
  const twin = view.byStaticId.get(staticId);
  const twinItem = twin && build.itemOf.get(twin);
  build.itemOf.set(component, item);
  build.componentOf.set(item, component);
  if (!twin) {
    view.byStaticId.set(staticId, component);
    place.container?.members?.set(id, component);
  } else if (twinItem !== item && !item.environment.assumed && !twinItem?.environment.assumed) {
    // One tag may come twice, as when a facet is rendered above and below a list.
    const where = formatLocation(twin.origin.location);
    build.duplicate(component, `The id ${staticId} is already used at ${where}.`);
  }
  // In a survey, its container may be a twin too, and has members of its own.
  if (twin && twin.place.container !== place.container && !place.container?.members?.has(id))
    place.container?.members?.set(id, component);
  if (component.type.namingContainer) component.members = new Map();
}

/** Facets stand outside the rows of a table, and so do those of its columns. */
export function spotsInside(build: Build, component: Component, outer: Spot): { children: Spot; facets: Spot } {
  const { type, id, ownLoop, view } = component;
  let place: Place = { ...outer.place, parent: component, form: type.role === 'form' ? component : outer.place.form };
  let { path } = outer;
  if (type.namingContainer) {
    const prepends =
      type.role !== 'form' ||
      build.choices.ask(component.declared('prependId', fixed(true)), toBoolean, null) !== false;
    const step = prepends && type.role !== 'root' ? id + view.separator : '';
    place = { ...place, container: component, prefix: place.prefix + step, staticPrefix: place.staticPrefix + step };
    if (type.role !== 'root') path += id + view.separator;
  }
  const spot = (at: Place): Spot => ({ place: at, path, wrappers: outer.wrappers });
  const table = type.role === 'column' ? tableOf(component) : null;
  if (table) {
    const { loop, idLoop, prefix } = table.place;
    return {
      children: spot(place),
      facets: spot({ ...place, loop, idLoop, prefix: prefix + table.id + view.separator + place.prefix }),
    };
  }
  if (!ownLoop) return { children: spot(place), facets: spot(place) };
  const inRows = type.rows ? { ...place, loop: ownLoop, idLoop: ownLoop, prefix: '' } : { ...place, loop: ownLoop };
  return { children: spot(inRows), facets: spot(place) };
}
