/** What f:ajax and other client behaviours tell the browser. The format is described in src/client/protocol.ts. */

import { toBoolean, toList, toText } from '../../el/index.js';
import { jsonAttribute } from '../../markup/escape.js';
import type { Component } from '../tree/component.js';
import { search, suggestPath, withoutLeadingSeparator } from '../tree/search.js';
import type { Behavior } from '../tree/tag.js';
import { combine, computed, fixed, isAbsent, located, NULL, type Origin, type Value } from '../tree/value.js';
import type { Writer } from '../tree/writer.js';
import { parametersOf } from './parameter-tags.js';

export type AjaxOptions = Pick<
  Behavior,
  'anchor' | 'location' | 'execute' | 'render' | 'delay' | 'resetValues' | 'onevent' | 'onerror'
>;

/** An id list may be text, or a collection of texts. */
export function splitIds(value: unknown): string[] {
  return toList(value).flatMap((ids) =>
    toText(ids)
      .split(/[\s,]+/)
      .filter(Boolean),
  );
}

/** On a composite, `@this` is every component that the tag was passed on to. */
function fellowTargets(component: Component, { anchor, location }: AjaxOptions): Component[] {
  return anchor !== component
    ? descendants(anchor).filter(({ attached }) =>
        attached.behaviors?.some((other) => other.anchor === anchor && other.location === location),
      )
    : [component];
}

function descendants(component: Component): Component[] {
  const { components } = component.view;
  let end = component.order + 1;
  while (components[end]?.isInside(component)) end++;
  return components.slice(component.order + 1, end);
}

/** For a tag on a composite, a relative id starts in the page around it. A keyword, or an id not found so, starts at the target. */
function resolve(component: Component, options: AjaxOptions, expression: string): Component[] {
  const { anchor } = options;
  if (expression === '@this') return fellowTargets(component, options);
  if (anchor === component || expression.startsWith('@')) return search(component, expression);
  const found = search(anchor, expression, anchor.place.container ?? anchor);
  return found.length > 0 ? found : search(component, expression);
}

/** It has a client id for each row of a loop that `from` is not in. */
function isInOtherRows({ place: { idLoop } }: Component, from: Component): boolean {
  let loop = from.place.idLoop;
  while (loop && loop !== idLoop) loop = loop.component.place.idLoop;
  return loop !== idLoop;
}

/** The client ids, separated by spaces. An id that names no component is sent as written: it may name a row. */
function clientIdList(component: Component, options: AjaxOptions, ids: Value): Value {
  const targets = (value: unknown): Value[] =>
    splitIds(value).flatMap((expression) => {
      if (expression === '@all' || expression === '@none') return [fixed(expression)];
      const found = resolveWritten(component, options, expression, ids.origin);
      if (found.length === 0)
        return expression.includes('@') ? [] : [fixed(withoutLeadingSeparator(component.view, expression))];
      // The rows may have changed by the time of the request, so the server looks for them then.
      if (expression.includes('@id(') && found.some((target) => isInOtherRows(target, component)))
        return [fixed(expression)];
      return found.map((target) => (target.type.role === 'root' ? fixed('@all') : target.clientIdValue));
    });
  if (ids.constant) return combine(targets(ids.constant.value), (...clientIds) => clientIds.join(' '));
  return {
    get: (cursor) =>
      targets(ids.get(cursor))
        .map((target) => target.get(cursor))
        .join(' '),
    origin: ids.origin,
  };
}

/** Once the view stands: notes what may be rendered by Ajax, and warns of ids that name nothing. */
export function noteTargets(component: Component, options: AjaxOptions, origin: Origin): void {
  const { view } = component;
  const { execute, render } = options;
  view.needsScript = true;
  if (!render.constant) noteRelatives(component);
  for (const ids of [execute, render]) {
    for (const expression of splitIds(ids.constant?.value ?? null)) {
      if (expression === '@all' || expression === '@none') continue;
      const found = resolveWritten(component, options, expression, ids.origin ?? origin);
      if (ids === render) for (const target of found) view.ajaxTargets.add(target);
      const namesRow = expression.split(view.separator).some((part) => /^\d+$/.test(part));
      if (found.length === 0 && !namesRow) warnOfMissingTarget(component, expression, ids.origin ?? origin);
    }
  }
}

function resolveWritten(component: Component, options: AjaxOptions, expression: string, origin?: Origin): Component[] {
  try {
    return resolve(component, options, expression);
  } catch (thrown) {
    throw located(thrown, origin);
  }
}

/** A computed list reaches a component without an id only by a keyword, so these must be findable in the page. */
function noteRelatives(anchor: Component): void {
  const { view } = anchor;
  view.hasComputedTargets = true;
  const relatives = ['@parent', '@next', '@previous', '@namingcontainer'].flatMap((keyword) => search(anchor, keyword));
  for (const relative of [...relatives, ...anchor.childComponents]) {
    if (!/^(root|head|body|form)$/.test(relative.type.role ?? '')) view.possibleTargets.add(relative);
  }
}

export function warnOfMissingTarget({ view }: Component, expression: string, { location }: Origin): void {
  const path = suggestPath(view, expression);
  const message = `No component is found by "${expression}" from here.${path ? ` Did you mean ${path}?` : ''}`;
  view.warnings.push({ code: 'missing-target', message, location });
}

/** The options of one request, without those that have their default. */
export function ajaxOptions(component: Component, options: AjaxOptions): Value {
  const { anchor, render, delay, resetValues, onevent, onerror } = options;
  // faces.js executes the source by itself, but knows nothing of the composite around it.
  const execute = anchor !== component && isAbsent(options.execute) ? fixed('@this') : options.execute;
  const lists = [execute, render].map((ids) => clientIdList(component, options, ids));
  return combine([...lists, delay, resetValues, onevent, onerror, parametersOf(component, true)], (...values) => {
    const [executed, rendered, wait, resets, eventHandler, errorHandler, params] = values;
    return {
      execute: executed || undefined,
      render: rendered || undefined,
      delay: Number(wait) || undefined,
      resetValues: toBoolean(resets) || undefined,
      onevent: toText(eventHandler) || undefined,
      onerror: toText(errorHandler) || undefined,
      params: (params as unknown[]).length > 0 ? Object.fromEntries(params as [string, string][]) : undefined,
    };
  });
}

/** What the browser is told of one behaviour. Null while it is disabled. */
function entryFor(component: Component, behavior: Behavior, source: Value): Value {
  const { type } = component;
  const { kind, handler, disabled } = behavior;
  const on = type.events?.[behavior.event] ?? behavior.event;
  const event = on === behavior.event ? undefined : behavior.event;
  const command = (kind === 'ajax' && type.role === 'command' && on === 'click') || undefined;
  const request = kind === 'ajax' ? ajaxOptions(component, behavior) : fixed({ silent: true });
  const entry = combine([request, source, behavior.data, behavior.script], (options, id, data, script) => ({
    on,
    event,
    source: id ?? undefined,
    command,
    handler,
    data: data ?? undefined,
    script: toText(script) || undefined,
    ...(options as object),
  }));
  if (disabled.constant) return toBoolean(disabled.constant.value) ? fixed(null) : entry;
  return computed((cursor) => (toBoolean(disabled.get(cursor)) ? null : entry.get(cursor)));
}

/**
 * Writes ` data-faces-ajax='…'`, or nothing while every behaviour is disabled.
 * With `namesSource`, it is for an element whose id is not the component's, such as one radio button of a group.
 */
export function writeBehaviors(out: Writer, component: Component, namesSource = false): void {
  const { behaviors } = component.attached;
  if (!behaviors) return;
  const source = namesSource || component.passThrough('id') ? component.clientIdValue : NULL;
  const entries = behaviors.map((behavior) => entryFor(component, behavior, source));
  out.html(
    combine(entries, (...all) => {
      const enabled = all.filter((entry) => entry !== null);
      return enabled.length > 0 ? jsonAttribute('data-faces-ajax', enabled) : '';
    }),
  );
}
