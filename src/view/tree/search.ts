/** Finding components in the tree: by a relative path of ids, and by search expression. */

import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { Component } from './component.js';
import type { SearchKeyword } from './services.js';
import type { View } from './view.js';

/** The component that a client id names, whatever its rows. Their indexes are added to `indexes`. */
export function componentNamed(view: View, clientId: string, indexes: number[] = []): Component | undefined {
  const component = view.byStaticId.get(clientId);
  if (component) return component;
  const ids: string[] = [];
  for (const part of clientId.split(view.separator)) {
    if (/^\d{1,9}$/.test(part)) indexes.push(Number(part));
    else ids.push(part);
  }
  return view.byStaticId.get(ids.join(view.separator));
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
  if (view.searches && expression !== '@this' && expression !== '@form') view.searches.push(from.origin.location);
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

const KEYWORDS: Readonly<Record<string, SearchKeyword>> = {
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

function take(step: string, from: Component): ReturnType<SearchKeyword> {
  if (!step.startsWith('@')) return containerOf(from)?.members?.get(step);
  const [, name = '', argument = ''] = /^@(\w+)(?:\((.*)\))?$/.exec(step) ?? [];
  const { searchKeywords } = from.view.services;
  const keyword = Object.hasOwn(KEYWORDS, name) ? KEYWORDS[name] : searchKeywords.get(name);
  if (keyword) return keyword(from, argument.trim());
  const suggestion = nearSpelling(
    step,
    [...Object.keys(KEYWORDS), ...searchKeywords.keys(), 'all', 'none'].map((known) => `@${known}`),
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
