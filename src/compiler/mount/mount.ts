/** The second step of building a view: giving each item its place, its id and what is attached to it. */

import { toText } from '../../el/index.js';
import { formatLocation, PostbackError } from '../../errors/error.js';
import { type Component, Markup, type Place, type ViewNode } from '../../view/tree/component.js';
import type { Attachment } from '../../view/tree/tag.js';
import { located } from '../../view/tree/value.js';
import { attributesOf } from '../expand/expansion.js';
import {
  type ComponentItem,
  type FacetItem,
  type Item,
  isBlank,
  isReplaced,
  isWrapping,
  type MarkupItem,
} from '../expand/items.js';
import { constantAttribute, WrittenAttribute } from '../link/link.js';
import { literalOf } from '../parse/parsed.js';
import type { Build } from './build.js';
import type { MountPoint } from './places.js';
import { asOwnFacet, createComponent, mountPointsInside } from './places.js';
import { prepareComposite } from './prepare-composite.js';

/** A build-time loop can be as long as a client says. */
const MAX_COMPONENTS = 100_000;
const OWN_CLIENT_ID = /^[#$]\{\s*(cc|compositeComponent)(\.attrs)?\.clientId\s*\}$/;

/** Fills a component from the items written inside it, and attaches `delivered` after its own. */
export function fill(
  build: Build,
  component: Component,
  written: readonly Item[],
  outer: MountPoint,
  delivered: readonly Attachment[] = [],
): void {
  const items = build.editor?.[component.composite ? 'implementation' : 'body'](component, written) ?? written;
  for (const attachment of ownAttachments(items)) build.attach(component, attachment);
  for (const attachment of delivered) build.attach(component, attachment);
  for (const wrapper of outer.wrappers) {
    if (wrapper.type.appliesTo?.(component, wrapper)) build.attach(component, wrapper);
  }
  if (items.length === 0 && !component.type.namingContainer) return;
  const { children, facets } = mountPointsInside(build, component, outer);
  component.children = mountItems(build, items, children, (facet) => {
    if (facet.optional && !component.type.facets?.includes(facet.name)) return false;
    if (isReplaced(facet, items) && component.type.facets?.includes(facet.name)) return true;
    const point = component.type.rowFacets?.includes(facet.name) ? children : facets;
    const nodes = facet.body.every(isBlank) ? [] : mountItems(build, facet.body, point, () => false);
    const merged = [...(component.facets.get(facet.name) ?? []), ...nodes];
    if (merged.length > 0) component.facets = new Map(component.facets).set(facet.name, merged);
    return true;
  });
}

/** An attached tag that stands directly in a facet, such as f:metadata, belongs to the facet's component too. */
export function ownAttachments(items: readonly Item[], found: Attachment[] = []): Attachment[] {
  for (const item of items) {
    if (item.kind === 'attached' && !isWrapping(item)) found.push(item.attachment);
    else if (item.kind === 'attached' || item.kind === 'facet') ownAttachments(item.body, found);
  }
  return found;
}

/** `takeFacet` says whether the parent has taken a facet. One that it leaves stands in place. */
export function mountItems(
  build: Build,
  items: readonly Item[],
  point: MountPoint,
  takeFacet: (facet: FacetItem) => boolean,
): ViewNode[] {
  const nodes: ViewNode[] = [];
  for (const item of items) {
    if (item.kind === 'facet') {
      if (!takeFacet(item)) for (const node of mountItems(build, item.body, point, () => false)) nodes.push(node);
    } else if (item.kind === 'attached') {
      if (!isWrapping(item)) continue;
      const wrappers = [...point.wrappers, { ...item.attachment, wrapping: true }];
      for (const node of mountItems(build, item.body, { ...point, wrappers }, takeFacet)) nodes.push(node);
    } else if (!build.request.abridgement?.leavesOut(item, point)) {
      const node = item.kind === 'markup' ? mountMarkup(item, point.place) : mountOrReport(build, item, point);
      if (node) nodes.push(node);
    }
  }
  // A copy has no room to spare, and the view keeps it.
  return nodes.slice();
}

function mountOrReport(build: Build, item: ComponentItem, point: MountPoint): Component | undefined {
  try {
    return mountComponent(build, item, point);
  } catch (thrown) {
    build.fail(located(thrown, { location: item.tag.location, trail: item.environment.trail }));
    return undefined;
  }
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

/** As in Mojarra, c:forEach gives a literal id to the first of its components, and generated ones to the rest. */
function repeatsItsId(build: Build, { tag, id, environment }: ComponentItem, { view, staticPrefix }: Place): boolean {
  const twin = environment.isRepeated && literalOf(tag, 'id') ? view.byStaticId.get(staticPrefix + id) : undefined;
  return twin !== undefined && build.itemOf.get(twin)?.tag === tag;
}

function mountComponent(build: Build, item: ComponentItem, point: MountPoint): Component {
  const component = createComponent(
    repeatsItsId(build, item, point.place) ? { ...item, id: null } : item,
    point.place,
    item,
  );
  register(build, component, item);
  for (const name of component.type.decidedWhenBuilt ?? []) {
    const text = build.questions.ask(component.writtenAttribute(name), toText, null);
    if (component.has(name)) component.replace(name, constantAttribute(text || null, component.origin));
  }
  if (item.environment.composite && item.tag.standardName.startsWith('h:') && literalOf(item.tag, 'library') === 'this')
    component.replace('library', constantAttribute(item.environment.composite.library, component.origin));
  if (item.tag.passThrough.size > 0) {
    const written = [...attributesOf(item.tag.passThrough, item.environment)];
    // A tag such as f:selectItems writes an element for each item, and none of its own.
    const site = component.ownLoop && !component.type.rows ? { component, loop: component.ownLoop } : component;
    component.attach(() => ({ passThrough: new Map(written.map(([name, text]) => [name, text.link(site)])) }));
    const { composite } = item.environment;
    const id = item.tag.passThrough.get('id')?.template.source ?? '';
    if (composite && OWN_CLIENT_ID.test(id)) component.view.withOwnElement.add(composite.component);
  }
  const delivered = build.deliveries.handOver(component, point.path + component.id);
  if (item.tag.type.kind === 'composite') {
    const { implementation, wrappers, checkTargets } = prepareComposite(build, component, item, point, delivered);
    fill(build, component, implementation, { ...point, wrappers });
    checkTargets();
  } else fill(build, component, item.body, item.facetOf ? asOwnFacet(item.facetOf, point) : point, delivered);
  const { premise } = item.environment;
  if (premise && (component.type.process || component.attached.behaviors)) component.attach(() => ({ premise }));
  return component;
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
