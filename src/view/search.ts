/** Finding components: by client id, by a relative path of ids, and by search expression. */

import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { allRendered, pathToTable, tableOf } from './columns.js';
import type { Component } from './component.js';
import type { Row } from './row.js';
import { rowAt } from './rows.js';
import type { View } from './view.js';

export interface Target {
  readonly component: Component;
  readonly row: Row;
}

/**
 * The component that a client id names, with its rows. It costs the depth of the component, not the size of the page.
 * With `renderedOnly`, null also when a component around it is not rendered.
 */
export function locate(view: View, clientId: string, root: Row, renderedOnly: boolean): Target | null {
  const indexes: number[] = [];
  const component = componentNamed(view, clientId, indexes);
  const row = component && descend(component, root, indexes, renderedOnly);
  if (!component || !row) return null;
  // Within a loop's rows, its own client id ends in the row's index.
  const ending = component.ownLoop && indexes.length === 1 ? view.separator + indexes[0] : '';
  return component.clientId(row) + ending === clientId ? { component, row } : null;
}

/** Whatever its rows. Their indexes are added to `indexes`. */
export function componentNamed(view: View, clientId: string, indexes: number[] = []): Component | undefined {
  const component = view.byStaticId.get(clientId);
  if (component) return component;
  const ids = clientId.split(view.separator).filter((part) => !/^\d{1,9}$/.test(part) || !indexes.push(Number(part)));
  return view.byStaticId.get(ids.join(view.separator));
}

function descend(component: Component, root: Row, indexes: number[], renderedOnly: boolean): Row | null {
  const { parent, place } = component;
  if (!parent) return root;
  // A column stands in the rows of its table, but its facets do not.
  const table = parent.type.role === 'column' && place.idLoop !== parent.place.idLoop ? tableOf(parent) : null;
  let row = descend(table ?? parent, root, indexes, renderedOnly);
  const around = table ? [table, ...pathToTable(parent)] : [parent];
  if (!row || (renderedOnly && !allRendered(around, row))) return null;
  if (table) return row;
  if (place.idLoop && place.idLoop !== parent.place.idLoop) {
    const index = indexes.shift();
    row = index === undefined ? null : rowAt(place.idLoop, row, index);
  }
  return row;
}

/** As `search`, but a client id with row indexes is understood too. */
export function findTarget(from: Component, expression: string, row: Row): Target | null {
  const [component] = search(from, expression);
  if (component) return { component, row };
  return locate(from.view, withoutLeadingSeparator(from.view, expression), row.exchange.root, false);
}

export function withoutLeadingSeparator({ separator }: View, expression: string): string {
  return expression.startsWith(separator) || expression.startsWith(':') ? expression.slice(1) : expression;
}

/**
 * Resolves one expression, such as `name`, `:form:name` or `@form:@id(name)`. A path that the closest naming
 * container lacks is taken for a client id, as in Mojarra, and failing that is looked for further out.
 * `base` is where a relative id starts, if not at `from`.
 */
export function search(from: Component, expression: string, base: Component = from): Component[] {
  const { view } = from;
  const path = withoutLeadingSeparator(view, expression);
  const steps = path.split(view.separator).flatMap((part) => part.split(':'));
  if (path !== expression) return orByClientId(follow([view.root], steps), view, path);
  if (path.startsWith('@')) return follow([from], steps);
  for (let container = containerOf(base); container; container = container.place.container) {
    let found = follow([container], steps);
    if (found.length === 0 && container.id === steps[0]) found = follow([container], steps.slice(1));
    found = orByClientId(found, view, path);
    if (found.length > 0) return found;
  }
  return [];
}

/** Inside a form without `prependId`, a component's path and its client id differ. */
function orByClientId(found: Component[], view: View, clientId: string): Component[] {
  const named = found.length === 0 ? view.byStaticId.get(clientId) : undefined;
  return named ? [named] : found;
}

const containerOf = (component: Component): Component | null =>
  component.type.namingContainer ? component : component.place.container;

function follow(start: Component[], steps: readonly string[]): Component[] {
  return steps.reduce((found, step) => [...new Set(found.flatMap((component) => take(step, component) ?? []))], start);
}

type Keyword = (from: Component, argument: string) => Component | Component[] | null | undefined;

const KEYWORDS: Readonly<Record<string, Keyword>> = {
  this: (from) => from,
  root: (from) => from.view.root,
  parent: (from) => from.parent,
  form: (from) => (from.type.role === 'form' ? from : from.place.form),
  namingcontainer: (from) => from.place.container,
  composite: (from) => closestComposite(from.parent),
  child: (from, index) => from.childComponents[Number(index)],
  next: (from) => sibling(from, +1),
  previous: (from) => sibling(from, -1),
  id: (from, id) => from.view.withId(id).filter((other) => other === from || other.isInside(from)),
};

function take(step: string, from: Component): ReturnType<Keyword> {
  if (!step.startsWith('@')) return containerOf(from)?.members?.get(step);
  const [, name = '', argument = ''] = /^@(\w+)(?:\((.*)\))?$/.exec(step) ?? [];
  if (Object.hasOwn(KEYWORDS, name)) return KEYWORDS[name]?.(from, argument.trim());
  const suggestion = nearSpelling(
    step,
    [...Object.keys(KEYWORDS), 'all', 'none'].map((keyword) => `@${keyword}`),
  );
  throw new PostbackError('bad-search-expression', `${step} is not a search keyword.`, { suggestion });
}

export function closestComposite(from: Component | null): Component | null {
  let component = from;
  while (component && !component.composite) component = component.parent;
  return component;
}

function sibling(component: Component, offset: number): Component | undefined {
  const siblings = component.parent?.childComponents ?? [];
  const index = siblings.indexOf(component);
  return index < 0 ? undefined : siblings[index + offset];
}

/** The path that would reach a component with the id that `expression` ends in. */
export function suggestPath(view: View, expression: string): string | undefined {
  const id = expression.split(view.separator).at(-1) as string;
  const named = view.components.filter((component) => component.hasOwnId);
  const wanted = named.some((c) => c.id === id) ? id : nearSpelling(id, new Set(named.map((c) => c.id)));
  const meant = named.find((component) => component.id === wanted);
  return meant && view.separator + meant.staticId;
}
