/** The events that f:event and application-wide listeners can name. */

import type { Component } from './component.js';
import { addListener } from './listeners.js';
import type { ListenerKind } from './tag.js';

export const VIEW_EVENTS = ['postConstructViewMap', 'preDestroyViewMap', 'preRenderView', 'postRenderView'] as const;

export const SYSTEM_EVENTS: readonly ListenerKind[] = [
  'postAddToView',
  'preRemoveFromView',
  'postRestoreState',
  'preValidate',
  'postValidate',
  'preRenderComponent',
  ...VIEW_EVENTS,
];

/** By its short name or by its Java class. */
export function systemEventNamed(type: string): ListenerKind | undefined {
  const name = type.replace(/^.*\.|Event$/g, '').toLowerCase();
  return SYSTEM_EVENTS.find((known) => known.toLowerCase() === name);
}

const ROLES: Readonly<Record<string, string>> = {
  UIViewRoot: 'root',
  UIForm: 'form',
  UIInput: 'input',
  UIOutput: 'output',
  UICommand: 'command',
  UIColumn: 'column',
};

/** `HtmlInputText` is the class of h:inputText. */
function isOfClass({ type, tagName }: Component, className: string): boolean {
  if (Object.hasOwn(ROLES, className)) return ROLES[className] === type.role;
  return className.replace(/^Html/, '').toLowerCase() === tagName.replace(/^.*:/, '').toLowerCase();
}

/** While the view is built: gives a component the application's listeners that concern it. */
export function subscribeHooks(component: Component): void {
  for (const { kind, source, listener } of component.view.services.hooks.subscriptions) {
    const wanted = VIEW_EVENTS.some((event) => event === kind) ? 'UIViewRoot' : source;
    if (wanted === undefined || isOfClass(component, wanted)) addListener(component, kind, listener);
  }
}
