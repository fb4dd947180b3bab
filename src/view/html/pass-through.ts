import { toList, toText } from '../../el/index.js';
import type { Cursor } from '../state/cursor.js';
import type { Component } from '../tree/component.js';

/** Before the name of a pass-through attribute that is set at run time, as it is in a page. */
export const SET_PASS_THROUGH = 'pt:';

/** Those that were set at run time. */
export function setPassThrough(component: Component, cursor: Cursor): Map<string, unknown> {
  const changed = [...(cursor.exchange.viewState.changes?.get(component.stateKey(cursor)) ?? [])];
  const own = changed.filter(([name]) => name.startsWith(SET_PASS_THROUGH));
  return new Map(own.map(([name, value]) => [name.slice(SET_PASS_THROUGH.length), value]));
}

/** All of a component's pass-through attributes, evaluated. */
export function passThroughOf(component: Component, cursor: Cursor): Map<string, unknown> {
  const { passThrough = [], passThroughMaps = [] } = component.attached;
  const entries = passThroughMaps.flatMap((map) => toList(map.get(cursor)) as { key: unknown; value: unknown }[]);
  return new Map([
    ...[...passThrough].map(([name, value]) => [name, value.get(cursor)] as const),
    ...entries.map(({ key, value }) => [toText(key), value] as const),
    ...setPassThrough(component, cursor),
  ]);
}
