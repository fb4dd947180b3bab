/** Adding, moving and removing components. Each edit is tried at once, so a wrong one fails where it is made and is not kept. */

import { PostbackError } from '../../errors/error.js';
import { Suspension } from '../../values/suspension.js';
import type { Position } from '../public/component-handle.js';
import type { Blueprint } from '../public/new-component.js';
import type { Component } from '../tree/component.js';
import { type Addition, type Edit, Edits, idOf } from '../tree/edits.js';
import type { View } from '../tree/view.js';
import type { Cursor } from './cursor.js';
import type { Exchange } from './exchange.js';
import type { Target } from './locate.js';
import { locate } from './locate.js';

const refusal = (message: string): PostbackError => new PostbackError('bad-edit', message);
const isAddition = (edit: Edit): edit is Addition => 'adds' in edit;

export const childrenOf = (component: Component): readonly Component[] =>
  component.composite?.pageChildren() ?? component.childComponents;

/** The build in use lacks an edit. */
export const isBehindEdits = ({ view, viewState: { edits } }: Exchange): boolean =>
  edits !== null && view !== null && edits.key !== (view.edits?.key ?? '');

/** The same component in the build that has this request's edits. The phases go on with the one that they began with. */
export function latest(component: Component, cursor: Cursor): Target {
  const { exchange } = cursor;
  const view = isBehindEdits(exchange) ? exchange.viewState.edits?.build : exchange.viewState.edits && exchange.view;
  if (!view || view === component.view) return { component, cursor };
  return counterpart(view, component, cursor) ?? { component, cursor };
}

function counterpart(view: View, component: Component, cursor: Cursor): Target | null {
  const { root } = cursor.exchange;
  const same = component.parent ? view.byStaticId.get(component.staticId) : view.root;
  return same ? (locate(view, component.clientId(cursor), root, false) ?? { component: same, cursor: root }) : null;
}

export function addComponent(parent: Component, cursor: Cursor, adds: Blueprint, position: Position): Target {
  const { exchange } = cursor;
  const list = exchange.viewState.edits?.list ?? [];
  const earlier = repeated(exchange, parent, adds);
  const serial = earlier?.serial ?? nextSerial(list);
  const addition = earlier
    ? { ...earlier, adds }
    : { parent: parent.staticId, serial, before: idAt(parent, position), facet: position.facet ?? null, adds };
  const edited = earlier ? list.map((edit) => (edit === earlier ? addition : edit)) : [...list, addition];
  return applyAddition(parent, cursor, edited, serial);
}

const nextSerial = (list: readonly Edit[]): number =>
  Math.max(0, ...list.filter(isAddition).map((edit) => edit.serial)) + 1;

function applyAddition(parent: Component, cursor: Cursor, list: readonly Edit[], serial: number): Target {
  const { exchange } = cursor;
  const view = apply(exchange, parent, list, (build) => {
    if (build.edits?.added.has(serial)) return;
    throw refusal(`${parent.tagName} ${parent.staticId} has no place for it, or is no longer in the view.`);
  });
  const component = view.edits?.added.get(serial) as Component;
  return { component, cursor: counterpart(view, parent, cursor)?.cursor ?? exchange.root };
}

/** What was entered into the component, and what was set on it, go with it. */
export function moveComponent(component: Component, parent: Component, cursor: Cursor, position: Position): Target {
  const { view, id } = component;
  if (!component.parent || parent === component || parent.isInside(component))
    throw refusal(`${component.tagName} ${component.staticId} cannot be moved into itself.`);
  if (view !== parent.view) throw refusal(`${component.tagName} ${component.staticId} is no longer in the view.`);
  const { viewState } = cursor.exchange;
  const list = viewState.edits?.list ?? [];
  const earlier = additionOf(component, list);
  const arrival: Addition = {
    parent: parent.staticId,
    serial: earlier?.serial ?? nextSerial(list),
    before: idAt(parent, position, component),
    facet: position.facet ?? null,
    adds: earlier?.adds ?? { moves: component.key },
  };
  const left = earlier ? undone(list, earlier, id) : [...list, { parent: writtenIn(component).staticId, removes: id }];
  const moved = staticIdsFrom(component);
  const prefix = prefixInside(parent, cursor);
  const renamed = (name: string): string =>
    moved.has(name) ? prefix + name.slice(component.place.staticPrefix.length) : name;
  const edited = [...left.map((edit) => ({ ...edit, parent: renamed(edit.parent) })), arrival];
  const target = applyAddition(parent, cursor, edited, arrival.serial);
  viewState.renameComponents(renamed);
  cursor.exchange.messages.rename(renamed);
  return target;
}

function prefixInside(parent: Component, cursor: Cursor): string {
  const { type, staticId, separator, place } = parent;
  const prepends = type.role === 'form' ? parent.phaseFlag('prependId', true)(cursor) : type.role !== 'root';
  return type.namingContainer && prepends ? staticId + separator : place.staticPrefix;
}

const additionOf = (component: Component, list: readonly Edit[]): Addition | undefined =>
  list.filter(isAddition).find(({ serial }) => component.view.edits?.added.get(serial) === component);

/** Of the component and all that it holds. */
const staticIdsFrom = (component: Component): Set<string> =>
  new Set(component.view.components.filter((c) => c === component || c.isInside(component)).map((c) => c.staticId));

/** Listeners of these two phases run in every request, so what they add takes the place of what they added before. */
function repeated(
  { progress: { phase }, viewState: { edits } }: Exchange,
  parent: Component,
  adds: Blueprint,
): Addition | undefined {
  if (phase !== 'RESTORE_VIEW' && phase !== 'RENDER_RESPONSE') return undefined;
  const id = idOf(adds);
  if (typeof id !== 'string')
    throw refusal(`What is added in ${phase} needs an id, or each request would add another ${adds.tag}.`);
  return edits?.list.filter(isAddition).find((edit) => edit.parent === parent.staticId && idOf(edit.adds) === id);
}

function idAt(parent: Component, { index, facet }: Position, moved?: Component): string | null {
  if (index === undefined) return null;
  if (facet !== undefined) throw refusal('A component goes to an index or to a facet, not to both.');
  const children = childrenOf(parent).filter((child) => child !== moved);
  if (Number.isInteger(index) && index >= 0 && index <= children.length) return children[index]?.id ?? null;
  throw refusal(`The index must be from 0 to ${children.length}, not ${index}.`);
}

export function removeComponent(component: Component, { exchange }: Cursor): void {
  const { view, staticId } = component;
  if (!component.parent) throw refusal('The root of a view cannot be removed.');
  const current = latest(view.root, exchange.root).component.view;
  if (!current.byStaticId.has(staticId)) return;
  const gone = staticIdsFrom(component);
  const list = (exchange.viewState.edits?.list ?? []).filter((edit) => !gone.has(edit.parent));
  const addition = additionOf(component, list);
  const edited = addition
    ? undone(list, addition, component.id)
    : [...list, { parent: writtenIn(component).staticId, removes: component.id }];
  apply(exchange, component, edited);
  forget(exchange, gone);
}

/** What was put before the component takes its place in the list, and so in the view. */
function undone(list: readonly Edit[], addition: Addition, id: string): Edit[] {
  const later = list.slice(list.indexOf(addition) + 1).filter(isAddition);
  const leaning: Edit[] = later.filter(({ parent, before }) => parent === addition.parent && before === id);
  return list.flatMap((edit) => {
    if (edit === addition) return leaning.map((other) => ({ ...other, before: addition.before }));
    return leaning.includes(edit) ? [] : [edit];
  });
}

/** A composite's children stand where it inserts them, but belong to it. */
function writtenIn(component: Component): Component {
  let owner = component.parent as Component;
  for (let outer: Component | null = owner; outer; outer = outer.parent) {
    const { composite } = outer;
    if (composite && [...composite.pageChildren(), ...composite.pageFacets().values()].includes(component))
      owner = outer;
  }
  return owner;
}

/** Another component with one of these ids must not inherit anything. */
function forget(exchange: Exchange, staticIds: ReadonlySet<string>): void {
  const { separator } = exchange.services.configuration;
  const staticIdOf = (clientId: string): string =>
    clientId
      .split(separator)
      .filter((part) => !/^\d+$/.test(part))
      .join(separator);
  exchange.viewState.renameComponents((clientId) => (staticIds.has(staticIdOf(clientId)) ? null : clientId));
}

function apply(exchange: Exchange, { view }: Component, list: readonly Edit[], check?: (build: View) => void): View {
  const { maxEdits } = exchange.services.settings;
  if (!view.withLatestEdits || view.id !== exchange.view?.id)
    throw refusal('The view has been left, or only its metadata is built yet. Change it in a preRenderView listener.');
  if (list.length > maxEdits)
    throw new PostbackError('too-many-edits', `The view has more than ${maxEdits} edits (POSTBACK_MAX_EDITS).`);
  const before = exchange.viewState.edits;
  const edits = new Edits(list);
  exchange.viewState.useEdits(edits);
  try {
    edits.build = view.withLatestEdits(exchange.root);
    check?.(edits.build);
    return edits.build;
  } catch (thrown) {
    exchange.viewState.useEdits(before);
    // Passing it on would start the caller again, which may have done much already.
    if (thrown instanceof Suspension)
      throw refusal('Building the view needs a bean whose init() is under way. Await context.bean(name) first.');
    throw thrown;
  }
}
