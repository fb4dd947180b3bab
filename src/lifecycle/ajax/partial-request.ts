/** What an Ajax request asks for. */

import { PostbackError } from '../../errors/error.js';
import type { PageRequest } from '../../request/request.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Exchange } from '../../view/state/exchange.js';
import type { Target } from '../../view/state/locate.js';
import { locate } from '../../view/state/locate.js';
import type { PartialRequest } from '../../view/state/partial-request.js';
import { eachShownRow } from '../../view/state/rows.js';
import type { Component } from '../../view/tree/component.js';
import { search, withoutLeadingSeparator } from '../../view/tree/search.js';
import type { View } from '../../view/tree/view.js';

/** Unlike a client id, one keyword can cost as much as the page is large. */
const MAX_KEYWORDS = 32;
export function isAjax({ method, headers, params }: Pick<PageRequest, 'method' | 'headers' | 'params'>): boolean {
  return (
    headers['faces-request'] === 'partial/ajax' || (method === 'POST' && params.standard('partial.ajax') === 'true')
  );
}

export function readPartialRequest({ params, services }: Exchange): PartialRequest {
  const { maxIds } = services.settings;
  const ids = (name: string, text = ''): string[] => {
    const list = text.match(/\S+/g) ?? [];
    if (list.length > maxIds)
      throw new PostbackError('too-many-ids', `${name} names more than ${maxIds} ids (POSTBACK_MAX_IDS).`);
    if (text.includes('@') && text.split('@').length - 1 > MAX_KEYWORDS)
      throw new PostbackError('bad-request', `${name} has more than ${MAX_KEYWORDS} search keywords.`);
    return list;
  };
  const render = ids('render', params.standard('partial.render'));
  // push.js names its tags, whose `connected` and `rendered` count in every request.
  if (params.has('faces.push')) render.push(...ids('faces.push', params.get('faces.push')));
  return {
    execute: ids('execute', params.standard('partial.execute')),
    render,
    resetValues: params.standard('partial.resetValues') === 'true',
    parts: [],
  };
}

/** The rendered components that the ids name, in page order, without any that is inside another. */
export function findTargets(exchange: Exchange, ids: readonly string[]): Target[] {
  const targets: Target[] = [];
  for (const id of ids) for (const target of targetsNamed(exchange, id)) targets.push(target);
  if (targets.length < 2) return targets;
  targets.sort(inPageOrder);
  // A target follows the one that it is in, or repeats, with nothing between them that is not in it too.
  let kept: Target | undefined;
  return targets.filter((target) => {
    if (kept && covers(kept, target)) return false;
    kept = target;
    return true;
  });
}

export function covers(outer: Target, { component, cursor }: Target): boolean {
  if (component !== outer.component && !component.isInside(outer.component)) return false;
  return outer.component.clientId(cursor) === outer.component.clientId(outer.cursor);
}

function inPageOrder(a: Target, b: Target): number {
  return a.cursor === b.cursor ? a.component.order - b.component.order : compare(positionOf(a), positionOf(b));
}

function targetsNamed(exchange: Exchange, id: string): Target[] {
  if (!id.includes('@')) return rendered(exchange, id);
  // Our own pages send client ids where they can, but a request made by hand may hold any search expression.
  const { source } = exchange.progress;
  const [from] = source === undefined || id === '@none' || id === '@all' ? [] : rendered(exchange, source);
  try {
    return from ? search(from.component, id).flatMap((component) => inEachRow(component, from.cursor)) : [];
  } catch (cause) {
    if (!(cause instanceof PostbackError) || cause.code !== 'bad-search-expression') throw cause;
    throw new PostbackError('bad-request', 'The request names a search keyword that does not exist.');
  }
}

function rendered({ view, root }: Exchange, clientId: string): Target[] {
  const target = locate(view as View, withoutLeadingSeparator(view as View, clientId), root, true);
  return target ? [target] : [];
}

/** In the row of `from` for a loop that it is in, and in all rows of any other. */
function inEachRow(component: Component, from: Cursor): Target[] {
  const { idLoop } = component.place;
  if (!idLoop || from.of(idLoop)) return rendered(from.exchange, component.clientId(from));
  const targets: Target[] = [];
  for (const outer of inEachRow(idLoop.component, from)) {
    if (!outer.component.isRendered(outer.cursor)) continue;
    eachShownRow(idLoop, outer.cursor, (cursor) =>
      targets.push(...rendered(from.exchange, component.clientId(cursor))),
    );
  }
  return targets;
}

function positionOf({ component, cursor }: Target): number[] {
  const position = [component.order];
  for (let at: Cursor | null = cursor; at?.loop; at = at.parent) position.unshift(at.loop.component.order, at.index);
  return position;
}

function compare(a: readonly number[], b: readonly number[]): number {
  const index = a.findIndex((step, place) => step !== b[place]);
  return index < 0 ? a.length - b.length : (a[index] as number) - (b[index] ?? -1);
}
