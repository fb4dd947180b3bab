/** What the developer and the visitor are told when a request's state cannot be kept. */

import type { PostbackError } from '../errors/error.js';
import type { Exchange } from '../view/state/exchange.js';
import { storedKept } from './stored-kept.js';

const NAMED_AT_MOST = 3;

type Part = readonly [name: string, value: unknown];

export function explainUnsaved(exchange: Exchange, error: PostbackError): void {
  error.isAfterAction = exchange.progress.actionRan;
  if (error.code !== 'cannot-store' && error.code !== 'state-too-large') return;
  // The usual advice, to try again, would have the action run twice.
  if (exchange.progress.actionRan) error.toldAs = 'state-not-saved';
  if (error.code === 'state-too-large') error.message += largestParts(exchange);
}

function largestParts(exchange: Exchange): string {
  const { scopes } = exchange;
  const kept = [storedKept(exchange), exchange.viewState.keptIfAny?.componentState].flatMap((map) => [...(map ?? [])]);
  const parts: Part[] = [...partsOf(exchange, 'view'), ...(scopes.usesSession ? partsOf(exchange, 'session') : [])];
  if (kept.length > 0) parts.push(['what components keep, such as row keys', new Map(kept)]);
  const sizes = parts.map(([name, value]) => [name, sizeOf(exchange, value)] as const).sort((a, b) => b[1] - a[1]);
  const named = sizes.slice(0, NAMED_AT_MOST).map(([name, size]) => `${name} (${size} bytes)`);
  return named.length > 0 ? ` The largest parts of the view and the session: ${named.join(', ')}.` : '';
}

function partsOf({ scopes }: Exchange, scope: 'view' | 'session'): Part[] {
  const [beans, values] = scopes.named(scope).contents();
  const inside = (holder: string, entries: Iterable<Part>): Part[] =>
    Array.from(entries, ([name, value]) => [`${holder}.${name}`, value]);
  return [
    ...Object.entries(beans).flatMap(([bean, fields]) => inside(bean, Object.entries(fields))),
    ...inside(`${scope}Scope`, values ?? []),
  ];
}

function sizeOf({ scopes }: Exchange, value: unknown): number {
  try {
    return scopes.encode(value, String).length;
  } catch {
    // It was never part of the state that was too large.
    return 0;
  }
}
