/** What an Ajax request asks for. */
import { PostbackError } from '../errors/error.js';
import type { Component } from '../view/component.js';
import type { Exchange, PartialRequest } from '../view/exchange.js';
import type { PageRequest } from '../view/request.js';
import type { Row } from '../view/row.js';
import { eachShownRow } from '../view/rows.js';
import { locate, search, type Target, withoutLeadingSeparator } from '../view/search.js';
import type { View } from '../view/view.js';

/** Unlike a client id, one keyword can cost as much as the page is large. */
const MAX_KEYWORDS = 32;
const SPACE = 32;

export function isAjax({ method, headers, params }: Pick<PageRequest, 'method' | 'headers' | 'params'>): boolean {
  return (
    headers['faces-request'] === 'partial/ajax' || (method === 'POST' && params.standard('partial.ajax') === 'true')
  );
}

function wordsOf(text: string): string[] {
  const words: string[] = [];
  for (let from = 0, index = 0; index <= text.length; index++) {
    if (index < text.length && text.charCodeAt(index) > SPACE) continue;
    if (index > from) words.push(text.slice(from, index));
    from = index + 1;
  }
  return words;
}

export function readPartialRequest({ params, services }: Exchange): PartialRequest {
  const { maxIds } = services.settings;
  const ids = (name: string, text = ''): string[] => {
    const list = wordsOf(text);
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
    scripts: [],
  };
}

/** The rendered components that the ids name, in page order, without any that is inside another. */
export function findTargets(exchange: Exchange, ids: readonly string[]): Target[] {
  const targets: Target[] = [];
  for (const id of ids) for (const target of targetsNamed(exchange, id)) targets.push(target);
  if (targets.length < 2) return targets;
  // `sort` has a large fixed cost, and the usual request executes just its source and one field.
  if (targets.length > 2) targets.sort(inPageOrder);
  else if (inPageOrder(...(targets as [Target, Target])) > 0) targets.reverse();
  // A target follows the one that it is in, or repeats, with nothing between them that is not in it too.
  let kept: Target | undefined;
  return targets.filter((target) => {
    if (kept && covers(kept, target)) return false;
    kept = target;
    return true;
  });
}

function covers(outer: Target, { component, row }: Target): boolean {
  if (component !== outer.component && !component.isInside(outer.component)) return false;
  return outer.component.clientId(row) === outer.component.clientId(outer.row);
}

function inPageOrder(a: Target, b: Target): number {
  return a.row === b.row ? a.component.order - b.component.order : compare(positionOf(a), positionOf(b));
}

function targetsNamed(exchange: Exchange, id: string): Target[] {
  if (!id.includes('@')) return rendered(exchange, id);
  // Our own pages send client ids where they can, but a request made by hand may hold any search expression.
  const { source } = exchange;
  const [from] = source === undefined || id === '@none' || id === '@all' ? [] : rendered(exchange, source);
  try {
    return from ? search(from.component, id).flatMap((component) => inEachRow(component, from.row)) : [];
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
function inEachRow(component: Component, from: Row): Target[] {
  const { idLoop } = component.place;
  if (!idLoop || from.of(idLoop)) return rendered(from.exchange, component.clientId(from));
  const targets: Target[] = [];
  for (const outer of inEachRow(idLoop.component, from)) {
    if (!outer.component.isRendered(outer.row)) continue;
    eachShownRow(idLoop, outer.row, (row) => targets.push(...rendered(from.exchange, component.clientId(row))));
  }
  return targets;
}

function positionOf({ component, row }: Target): number[] {
  const position = [component.order];
  for (let at: Row | null = row; at?.loop; at = at.parent) position.unshift(at.loop.component.order, at.index);
  return position;
}

function compare(a: readonly number[], b: readonly number[]): number {
  const index = a.findIndex((step, place) => step !== b[place]);
  return index < 0 ? a.length - b.length : (a[index] as number) - (b[index] ?? -1);
}
