/** In Java a bound component is an object that the request holds, so it outlasts navigation with all that it was given. */
import type { Exchange } from '../view/state/exchange.js';
import type { InputState } from '../view/state/input-state.js';
import type { Component } from '../view/tree/component.js';
import { slot } from '../view/tree/slot.js';
import type { View } from '../view/tree/view.js';

interface Left {
  readonly type: Component['type'];
  readonly input: InputState | undefined;
  readonly attributes: ReadonlyMap<string, unknown> | undefined;
}

/** By the signature of the binding. */
const LEFT = slot('request', () => new Map<number | undefined, Left>());

/** A view bean does not outlast its view, and so neither does what is bound to it. */
const lastingIn = ({ named, bindings }: View): Component[] => [
  ...named.values(),
  ...bindings.filter(({ target }) => !target.beans?.some(({ scope }) => scope === 'view')).map((one) => one.component),
];

const keyOf = (component: Component): number | undefined => component.writtenAttribute('binding').signature;

/** Before the view is left. */
export function leaveBound(exchange: Exchange): void {
  const { view, viewState, root, context } = exchange;
  if (!view) return;
  for (const [name, component] of view.named) context.requestScope.set(name, root.handleOf(component));
  for (const component of lastingIn(view)) {
    const { type, staticId } = component;
    const left = { type, input: viewState.inputs.get(staticId), attributes: viewState.changes?.get(staticId) };
    exchange.slot(LEFT).set(keyOf(component), left);
  }
}

/** A component of the next view that has the same binding is the same component. */
export function takeOverBound(exchange: Exchange, view: View): void {
  const { viewState, root } = exchange;
  for (const component of lastingIn(view)) {
    const left = exchange.slot(LEFT).get(keyOf(component));
    if (left?.type !== component.type) continue;
    exchange.slot(LEFT).delete(keyOf(component));
    if (left.input?.hasValue) Object.assign(viewState.inputState(component, root), left.input);
    for (const [name, value] of left.attributes ?? []) viewState.setAttribute(component, root, name, value);
  }
}
