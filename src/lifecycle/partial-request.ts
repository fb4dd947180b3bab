/** What an Ajax request asks for. */
import { PostbackError } from '../errors/error.js';
import type { Exchange, PartialRequest } from '../view/exchange.js';
import type { PageRequest } from '../view/request.js';
import type { Row } from '../view/row.js';
import { locate, search, type Target, withoutLeadingSeparator } from '../view/search.js';
import type { View } from '../view/view.js';

export function isAjax({ method, headers, params }: Pick<PageRequest, 'method' | 'headers' | 'params'>): boolean {
  return (
    headers['faces-request'] === 'partial/ajax' || (method === 'POST' && params.standard('partial.ajax') === 'true')
  );
}

export function readPartialRequest({ params, services }: Exchange): PartialRequest {
  const { maxIds } = services.settings;
  const ids = (name: string): string[] => {
    const list = params.standard(`partial.${name}`)?.split(' ').filter(Boolean) ?? [];
    if (list.length > maxIds)
      throw new PostbackError('too-many-ids', `${name} names more than ${maxIds} ids (POSTBACK_MAX_IDS).`);
    return list;
  };
  return {
    execute: ids('execute'),
    render: ids('render'),
    resetValues: params.standard('partial.resetValues') === 'true',
    scripts: [],
  };
}

/** The rendered components that the ids name, in page order, without any that is inside another. */
export function findTargets(exchange: Exchange, ids: readonly string[]): Target[] {
  const targets = ids.flatMap((id) => targetsNamed(exchange, id));
  if (targets.length < 2) return targets;
  const byClientId = new Map(targets.map((target) => [target.component.clientId(target.row), target]));
  const isNested = ({ component, row }: Target): boolean => {
    for (let outer = component.parent; outer; outer = outer.parent)
      if (byClientId.has(outer.clientId(row))) return true;
    return false;
  };
  return [...byClientId.values()]
    .filter((target) => !isNested(target))
    .sort((a, b) => compare(positionOf(a), positionOf(b)));
}

function targetsNamed({ view, root, source }: Exchange, id: string): Target[] {
  const find = (clientId: string): Target[] => {
    const target = locate(view as View, withoutLeadingSeparator(view as View, clientId), root, true);
    return target ? [target] : [];
  };
  if (!id.includes('@')) return find(id);
  // Our own pages send client ids, but a request made by hand may hold a search expression.
  const [from] = source === undefined || id === '@none' || id === '@all' ? [] : find(source);
  try {
    return from ? search(from.component, id).flatMap((component) => find(component.clientId(from.row))) : [];
  } catch (cause) {
    if (!(cause instanceof PostbackError) || cause.code !== 'bad-search-expression') throw cause;
    throw new PostbackError('bad-request', 'The request names a search keyword that does not exist.');
  }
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
