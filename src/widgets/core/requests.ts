/** The Ajax requests of widgets. They are client behaviours, whose handler is in client/ajax.ts. */
import {
  addBehavior,
  addListener,
  type ClientBehavior,
  type Component,
  combine,
  derive,
  evaluate,
  fixed,
  noteRequestTargets,
  own,
  requestOptions,
  toBoolean,
  toList,
  toText,
  type Value,
} from '../../library/index.js';
import { optionsOf, orElse } from './markup.js';
import { ignored } from './tag.js';

const CALLBACKS = ['onstart', 'onsuccess', 'onerror', 'oncomplete'];

/** The attributes of every tag that sends a request. Requests always wait their turn, so `async` changes nothing. */
export const REQUEST = {
  ...own(`process update delay global partialSubmit resetValues ignoreAutoUpdate ${CALLBACKS.join(' ')}`),
  ...ignored('async timeout form partialSubmitFilter ignoreComponentNotFound'),
};

interface Targets {
  readonly ids: readonly string[];
  /** What stood in `@(…)`. Only the browser can resolve these. */
  readonly selectors: readonly string[];
}

/** Splits at the spaces and commas that are not inside brackets. */
export function targetsIn(list: unknown): Targets {
  const expressions: string[] = [];
  let [expression, depth] = ['', 0];
  for (const character of `${toList(list).map(toText).join(' ')} `) {
    if (character === '(') depth++;
    else if (character === ')') depth--;
    if (depth > 0 || !/[\s,]/.test(character)) expression += character;
    else if (expression !== '') {
      expressions.push(expression);
      expression = '';
    }
  }
  const isSelector = (found: string): boolean => found.startsWith('@(');
  return {
    ids: expressions.filter((found) => !isSelector(found)),
    selectors: expressions.filter(isSelector).map((found) => found.slice(2, found.lastIndexOf(')'))),
  };
}

const idsIn = (list: Value): Value => derive(list, (found) => targetsIn(found).ids);

/** For `setUp`: gives ids to the components that these attributes name, and warns of those that do not exist. */
export function noteTargets(component: Component, ...attributes: string[]): void {
  for (const name of attributes)
    if (component.has(name)) noteRequestTargets(component, { render: idsIn(component.attribute(name)) });
}

/** What an attribute such as `for` names, as `elementsNamed` reads it in the browser: client ids, or a selector. */
export function targetIds(component: Component, attribute: string): Value<string | null> {
  const written = component.attribute(attribute);
  return combine([written, requestOptions(component, { render: idsIn(written) })], (list, options) => {
    const { selectors } = targetsIn(list);
    return selectors.length > 0 ? `@(${selectors})` : ((options as { render?: string }).render ?? null);
  });
}

/** The path to the p:fragment around the component, unless that has turned this part of its work off. */
function fragmentFor({ parent }: Component, work: 'process' | 'update'): string | undefined {
  if (!parent) return undefined;
  if (parent.family === 'fragment') return parent.flag(work, true).constant?.value === false ? undefined : '@parent';
  const further = fragmentFor(parent, work);
  return further && `@parent:${further}`;
}

/**
 * The behaviour that the attributes in REQUEST describe. `attribute` reads them, and `usualProcess` applies when the
 * page names nothing to process.
 */
export function requestBehavior(
  component: Component,
  attribute: (name: string) => Value,
  usualProcess: string,
): ClientBehavior {
  const processed = derive(orElse(attribute('process'), fragmentFor(component, 'process') ?? usualProcess), targetsIn);
  const updated = derive(orElse(attribute('update'), fragmentFor(component, 'update') ?? ''), targetsIn);
  const selectorsOf = (targets: Value): Value =>
    derive(targets, (found) => (found as Targets).selectors.join() || null);
  const flag = (name: string): Value => derive(attribute(name), toBoolean);
  const data = optionsOf({
    ...Object.fromEntries(CALLBACKS.map((name) => [name, derive(attribute(name), (code) => toText(code) || null)])),
    process: selectorsOf(processed),
    update: selectorsOf(updated),
    // faces.js always executes the source, which here the page must ask for.
    withoutSource: derive(processed, (found) => !(found as Targets).ids.some((id) => /^@(this|form|all)$/.test(id))),
    withChildren: derive(attribute('skipChildren'), (skips) => skips !== null && !toBoolean(skips)),
    partialSubmit: flag('partialSubmit'),
    ignoreAutoUpdate: flag('ignoreAutoUpdate'),
    quiet: derive(attribute('global'), (global) => global !== null && !toBoolean(global)),
  });
  return {
    handler: 'widgets',
    data,
    ajax: {
      execute: derive(processed, (found) => (found as Targets).ids.filter((id) => id !== '@this')),
      render: derive(updated, (found) => (found as Targets).ids),
      delay: attribute('delay'),
      resetValues: attribute('resetValues'),
      listener: attribute('listener'),
      immediate: attribute('immediate'),
    },
  };
}

/** For `setUp`: the component itself sends the request that its attributes describe, on this event. */
export function addOwnRequest(component: Component, event: string, usualProcess: string, disabled?: Value): void {
  addBehavior(component, event, {
    ...requestBehavior(component, (name) => component.attribute(name), usualProcess),
    disabled,
  });
}

/** Has every Ajax request update the component, unless `disabled` is true or the request says `ignoreAutoUpdate`. */
export function updateAlways(component: Component, disabled: Value): void {
  if (disabled.constant && toBoolean(disabled.constant.value)) return;
  noteRequestTargets(component, { render: fixed('@this') });
  addListener(component, 'preRenderView', (_event, cursor) => {
    const { context } = cursor;
    if (!context.ajax || context.paramValues('primefaces.ignoreautoupdate').length > 0) return;
    if (!toBoolean(evaluate(disabled, cursor))) context.render(component.clientId(cursor));
  });
}

/** For the `setUp` of a tag that has the older attribute `autoUpdate`. */
export function setUpAutoUpdate(component: Component): void {
  updateAlways(
    component,
    derive(component.writtenAttribute('autoUpdate'), (on) => !toBoolean(on)),
  );
}
