import { toBoolean } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { Component } from '../../view/tree/component.js';
import type { Attachment } from '../../view/tree/tag.js';
import { Composite } from '../composite/composite.js';
import { declaredFor } from '../composite/declarations.js';
import { Expansion } from '../expand/expansion.js';
import { type ComponentItem, type FacetItem, type Item, isBlank, isReplaced, isWrapping } from '../expand/items.js';
import type { CompositeTag, SourceFile } from '../parse/parsed.js';
import { applyBacking, takesItself } from './backing.js';
import type { Build } from './build.js';
import type { MountPoint } from './places.js';
import { createComponent, mountPointsInside } from './places.js';
import { Retargeting } from './retarget.js';

export interface PreparedComposite {
  readonly implementation: readonly Item[];
  /** The tags wrapped round the composite that it has not taken itself. */
  readonly wrappers: readonly Attachment[];
  /** To be called once the implementation has been mounted. */
  checkTargets(): void;
}

/** Expands a composite's implementation, to be mounted in place. `delivered` is what outer composites have retargeted to it. */
export function prepareComposite(
  build: Build,
  component: Component,
  item: ComponentItem,
  outer: MountPoint,
  delivered: readonly Attachment[],
): PreparedComposite {
  const inside = mountPointsInside(build, component, outer).children;
  const { composite, file, children, facets } = makeComposite(build, component, item, inside);
  applyBacking(composite);
  const retargeting = new Retargeting(build, composite, inside.path);

  const body = (build.editor?.body(component, item.body) ?? item.body).filter((child) => {
    const isOwn =
      child.kind === 'attached' &&
      !isWrapping(child) &&
      (!child.attachment.type.holder || takesItself(component, child.attachment));
    if (isOwn) build.attach(component, child.attachment);
    return !isOwn;
  });
  retargeting.sendMethods();
  for (const child of body) {
    if (child.kind === 'facet') {
      if (!isReplaced(child, body)) addFacet(facets, child);
    } else if (child.kind !== 'attached' || isWrapping(child)) children.push(child);
    else if (!retargeting.sendAttachment(child.attachment) && isForInsertion(build, composite, child.attachment))
      children.push(child);
  }
  for (const attachment of delivered) {
    if (takesItself(component, attachment)) build.attach(component, attachment);
    else if (!retargeting.sendAttachment(attachment)) isForInsertion(build, composite, attachment);
  }
  const wrappers = outer.wrappers.filter(
    (wrapper) => !wrapper.attributes.has('event') || !retargeting.sendAttachment(wrapper),
  );
  checkUse(build, composite);

  const expansion = new Expansion(build, composite.environment);
  let isWhole = true;
  const implementation = expansion.collect(() => {
    isWhole = expansion.include(file, item.tag, composite.use.declared.implementation.children);
  });
  return { implementation, wrappers, checkTargets: () => isWhole && retargeting.checkArrival() };
}

interface Made {
  readonly composite: Composite;
  readonly file: SourceFile;
  /** For the caller to fill. */
  readonly children: Item[];
  readonly facets: Map<string, readonly Item[]>;
}

function makeComposite(build: Build, component: Component, item: ComponentItem, inside: MountPoint): Made {
  const { library, resource } = item.tag.type as CompositeTag;
  const { file, declared: written } = build.sources.composite(resource, library, component.view.contracts);
  const { declared, namesAt } = declaredFor(written, build, {
    ...item.environment,
    path: component.key,
    catcher: null,
  });
  const children: Item[] = [];
  const facets = new Map<string, readonly Item[]>();
  const components = new Map<ComponentItem, Component>();
  const componentOf = (child: ComponentItem): Component => {
    const found = build.componentOf.get(child) ?? components.get(child) ?? unmounted(build, child, inside);
    components.set(child, found);
    return found;
  };
  const use = { component, file: file.path, library, declared, namesAt, children, facets, componentOf };
  const composite = new Composite(use, { ...item.environment, names: item.namesAfterBody ?? item.environment.names });
  component.composite = composite;
  return { composite, file, children, facets };
}

/** For a child that is not inserted, or not yet. If it is a composite, it has its defaults, children and facets. */
function unmounted(build: Build, item: ComponentItem, point: MountPoint): Component {
  const component = createComponent(item, point.place);
  if (item.tag.type.kind !== 'composite') return component;
  const { children, facets } = makeComposite(
    build,
    component,
    item,
    mountPointsInside(build, component, point).children,
  );
  for (const child of item.body) {
    if (child.kind === 'facet') addFacet(facets, child);
    else children.push(child);
  }
  return component;
}

function addFacet(facets: Made['facets'], { name, body }: FacetItem): void {
  if (!body.every(isBlank)) facets.set(name, [...(facets.get(name) ?? []), ...body]);
}

/** An attached tag that no holder takes goes wherever the children are inserted, unless it names a holder. */
function isForInsertion(build: Build, { component, use }: Composite, attachment: Attachment): boolean {
  const isBehavior = attachment.type.holder === 'clientBehavior';
  const name = attachment.text(isBehavior ? 'event' : 'for');
  if (name === null && !isBehavior) return true;
  const names = use.declared.holders
    .filter(({ kind }) => (kind === 'clientBehavior') === isBehavior)
    .map((h) => h.name);
  const known = names.length > 0 ? ` It declares ${names.join(', ')}.` : '';
  const { location } = attachment.origin;
  if (!isBehavior) {
    const message = `${attachment.tagName} is for ${name}, which ${component.tagName} does not declare.${known}`;
    component.view.warnings.push({ code: 'missing-target', message, location });
  } else if (!build.questions.isSurvey || name !== null) {
    const message = `${component.tagName} has no ${name === null ? 'default event' : `event ${name}`}.${known}`;
    build.fail(new PostbackError('unknown-event', message, { location }));
  }
  return false;
}

function checkUse(build: Build, composite: Composite): void {
  const { component, use } = composite;
  const { location } = component.origin;
  const declarations = new Expansion(build, composite.environment);
  const isRequired = (tag: Parameters<Expansion['value']>[0]): boolean =>
    declarations.ask(declarations.value(tag, 'required'), toBoolean) === true;

  for (const [name, { tag }] of use.declared.attributes) {
    // Linking coerces a literal to its type, which may fail.
    if (component.attributes.get(name)?.literal !== undefined) composite.attribute(name);
    if (component.has(name) || tag.attributes.has('default') || !isRequired(tag)) continue;
    build.fail(
      new PostbackError('missing-attribute', `${component.tagName} needs the attribute ${name}.`, { location }),
    );
  }
  for (const [name, tag] of use.declared.facets) {
    if (use.facets.has(name) || !isRequired(tag)) continue;
    build.fail(new PostbackError('missing-facet', `${component.tagName} needs the facet ${name}.`, { location }));
  }
  for (const [name, { origin }] of component.attributes) {
    const isKnown = use.declared.attributes.has(name) || Object.hasOwn(component.type.attributes, name);
    const near = isKnown ? undefined : nearSpelling(name, use.declared.attributes.keys());
    const message = `${component.tagName} does not declare the attribute ${name}. Did you mean ${near}?`;
    if (near) component.view.warnings.push({ code: 'unknown-attribute', message, location: origin.location });
  }
}
