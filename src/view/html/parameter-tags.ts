import { toBoolean, toText } from '../../el/index.js';
import type { Component } from '../tree/component.js';
import { combine, computed, fixed, type Value } from '../tree/value.js';

/** The f:param children, as `[name, value]` pairs. A value that is disabled is not evaluated. */
export function parameterPairs(component: Component): Value {
  const pairs = component.childComponents
    .filter((child) => child.type.isParameter)
    .map((param) => {
      const pair = combine([param.attribute('name'), param.attribute('value')], (...both) => both);
      const disabled = param.flag('disable');
      if (disabled.constant) return disabled.constant.value ? fixed(null) : pair;
      return computed((cursor) => (toBoolean(disabled.get(cursor)) ? null : pair.get(cursor)));
    });
  return combine(pairs, (...all) => all.filter((pair) => pair !== null));
}

/** The f:param children that have a name and a value, as QueryParams. With `keepsNull`, null is empty text. */
export function parametersOf(component: Component, keepsNull = false): Value {
  return combine([parameterPairs(component)], (pairs) =>
    (pairs as [unknown, unknown][])
      .filter(([name, value]) => toText(name) !== '' && (keepsNull || value !== null))
      .map(([name, value]) => [toText(name), toText(value)]),
  );
}
