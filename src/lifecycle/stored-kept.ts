/** The stored form of what tags keep: one map, in which the spelling of a key says what kind of thing it holds. */
import type { Exchange } from '../view/state/exchange.js';
import { storedFields } from '../view/state/instances.js';
import type { Kept, ShownKeys } from '../view/state/kept.js';

export type StoredKept = Map<string, unknown>;

const PUSH_TAG = '/push';
/** Before the name of a view parameter. */
const PARAMETER = '?';
/** After the client id of an instance, and inside the key of a c:forEach. A bare client id holds row keys. */
const MARK = '#';

/** Null when there is nothing. Component state is not in it, but is a part of the stored view by itself. */
export function storedKept({ viewState: { keptIfAny: kept }, context }: Exchange): StoredKept | null {
  if (!kept) return null;
  const stored: StoredKept = new Map<string, unknown>([...kept.rowKeys, ...kept.forEachItems]);
  for (const [clientId, instance] of kept.instances) {
    const fields = storedFields(instance, context);
    if (fields) stored.set(clientId + MARK, fields);
  }
  for (const [name, text] of kept.viewParameters) stored.set(PARAMETER + name, text);
  if (kept.pushTag !== undefined) stored.set(PUSH_TAG, kept.pushTag);
  return stored.size > 0 ? stored : null;
}

export function restoreKept(kept: Kept, stored: StoredKept): void {
  for (const [key, value] of stored) {
    if (key === PUSH_TAG) kept.pushTag = value as string;
    else if (key.startsWith(PARAMETER)) kept.viewParameters.set(key.slice(1), value as string);
    else if (key.endsWith(MARK)) kept.instances.set(key.slice(0, -1), value as object);
    else if (key.includes(MARK)) kept.forEachItems.set(key, value as unknown[]);
    else kept.rowKeys.set(key, value as ShownKeys);
  }
}
