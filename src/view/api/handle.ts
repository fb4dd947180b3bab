import { CALL, READ, readProperty, toBoolean, WRITE, writeProperty } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import type * as Public from '../public/component-handle.js';
import type { Position } from '../public/component-handle.js';
import type { NewComponent } from '../public/new-component.js';
import { blueprintOf } from '../public/new-component.js';
import type { Cursor } from '../state/cursor.js';
import { addComponent, childrenOf, latest, moveComponent, removeComponent } from '../state/editing.js';
import type { Exchange } from '../state/exchange.js';
import type { InputState } from '../state/input-state.js';
import { hasMember, instanceOf, instanceWhenReady } from '../state/instances.js';
import type { Target } from '../state/locate.js';
import { findTarget } from '../state/locate.js';
import { Component, type ViewNode } from '../tree/component.js';
import { closestComposite, componentNamed } from '../tree/search.js';
import { assign, evaluate } from '../tree/value.js';
import { AttributeMap } from './attribute-map.js';
import { expressionOf, isValueAlias, javaMember } from './java-component.js';

const TRUE_WHEN_ABSENT = new Set(['rendered', 'escape', 'prependId']);
const FLAGS = new Set([
  ...TRUE_WHEN_ABSENT,
  'disabled',
  'readonly',
  'required',
  'immediate',
  'redisplay',
  'globalOnly',
]);

/** Its members are documented in ../public/component-handle.ts. */
export class ComponentHandle implements Public.ComponentHandle {
  #component: Component;
  #at: Cursor;
  readonly #followsRows: boolean;
  /** That of its own view, which navigation may have left since. */
  #viewState: Exchange['viewState'];

  /** With `followsRows`, it is in whichever row is being processed, as a bound component is in Java. */
  constructor(component: Component, cursor: Cursor, followsRows = false) {
    this.#component = component;
    this.#at = cursor;
    this.#followsRows = followsRows;
    this.#viewState = cursor.exchange.viewState;
  }

  static move(handle: ComponentHandle, component: Component, cursor: Cursor): void {
    handle.#component = component;
    handle.#at = cursor;
    handle.#viewState = cursor.exchange.viewState;
  }

  get instance(): unknown {
    return this.#component.type.backing ? instanceWhenReady(this.#component, this.#cursor) : null;
  }

  get id(): string {
    return this.#component.id;
  }

  get clientId(): string {
    const clientId = this.#component.clientId(this.#cursor);
    const cursor = this.#ownRow;
    return cursor ? clientId + this.#component.view.separator + cursor.index : clientId;
  }

  get parent(): ComponentHandle | null {
    const { composite, parent } = this.#component;
    return this.#handleOf(composite ? closestComposite(parent) : parent);
  }

  get namingContainer(): ComponentHandle | null {
    const component = this.#component;
    return this.#handleOf(component.type.namingContainer ? component : component.place.container);
  }

  get children(): ComponentHandle[] {
    const { component, cursor } = this.#latest;
    const handleOf = (child: Component): ComponentHandle =>
      component === this.#component ? (this.#handleOf(child) as ComponentHandle) : new ComponentHandle(child, cursor);
    return childrenOf(component).map(handleOf);
  }

  get childCount(): number {
    const { component } = this.#latest;
    return component.composite?.childCount ?? component.children.length;
  }

  get facets(): Map<string, ComponentHandle> {
    const first = (nodes: readonly ViewNode[]): Component =>
      nodes.find((n) => n instanceof Component) ?? this.#component;
    const { component: owner, cursor } = this.#latest;
    const { composite, facets } = owner;
    const found = composite?.pageFacets() ?? [...facets].map(([name, nodes]) => [name, first(nodes)] as const);
    const handleOf = (name: string, component: Component): ComponentHandle => {
      const content = composite?.facetContent(name);
      const isGroup = content && (content.length !== 1 || content[0] !== component);
      return isGroup ? new FacetGroup(component, cursor, content) : new ComponentHandle(component, cursor);
    };
    return new Map([...found].map(([name, component]) => [name, handleOf(name, component)]));
  }

  get facetCount(): number {
    return this.facets.size;
  }

  get resourceBundleMap(): ReadonlyMap<string, string> {
    const file = this.#component.composite?.file;
    return (file && this.#exchange.services.bundles.beside(file, this.#exchange.locale)) || new Map();
  }

  findComponent(expression: string): ComponentHandle | null {
    const { component, cursor } = this.#latest;
    return this.#waiting(() => {
      const found = findTarget(component, expression, cursor);
      return found && new ComponentHandle(found.component, found.cursor);
    });
  }

  add(child: NewComponent | Public.ComponentHandle, position: Position = {}): ComponentHandle {
    const parent = this.#latest;
    if (child instanceof ComponentHandle) {
      const moved = moveComponent(child.#latest.component, parent.component, parent.cursor, position);
      ComponentHandle.move(child, moved.component, moved.cursor);
      return child;
    }
    const blueprint = blueprintOf(child as NewComponent);
    const { component, cursor } = addComponent(parent.component, parent.cursor, blueprint, position);
    return new ComponentHandle(component, cursor);
  }

  remove(): void {
    const { component, cursor } = this.#latest;
    removeComponent(component, cursor);
  }

  getAttribute(name: string): unknown {
    return this.#waiting(() => this.#attribute(name));
  }

  /** In an action or a listener, what has to wait for a promise is a promise. */
  #waiting<T>(read: () => T): T {
    return this.#exchange.awaited.forCaller(read) as T;
  }

  #attribute(name: string): unknown {
    if (name === 'id' || name === 'clientId') return this[name];
    if (this.#component.composite) return evaluate(this.#component.composite.attribute(name), this.#cursor);
    const changed = this.#changes;
    const value = changed?.has(name)
      ? changed.get(name)
      : evaluate(this.#component.writtenAttribute(name), this.#cursor);
    if (!FLAGS.has(name) && !this.#component.type.attributes[name]?.boolean) return value;
    return value === null && !this.#component.has(name) ? TRUE_WHEN_ABSENT.has(name) : toBoolean(value);
  }

  setAttribute(name: string, value: unknown): void {
    if (name === 'id') throw new PostbackError('not-writable', "A component's id cannot be changed.");
    this.#viewState.setAttribute(this.#component, this.#cursor, name, value);
  }

  get attributes(): object {
    return this.#attributeMap((name, value) => this.setAttribute(name, value));
  }

  get attrs(): object {
    return this.#attributeMap((name, value) => this.writeThrough(name, value));
  }

  getValueExpression(name: string): string | null {
    const attribute = this.#component.attributes.get(name);
    return attribute && attribute.literal === undefined ? (attribute.origin.text ?? null) : null;
  }

  writeThrough(name: string, value: unknown): void {
    const component = this.#component;
    const target = component.composite?.attribute(name) ?? component.writtenAttribute(name);
    return this.#waiting(() => assign(target, this.#cursor, value)) as undefined;
  }

  get rendered(): boolean {
    return this.#waiting(() => this.#component.isRendered(this.#cursor));
  }

  set rendered(rendered: boolean) {
    this.setAttribute('rendered', rendered);
  }

  get value(): unknown {
    const state = this.#stateIfAny;
    return state?.hasValue ? state.value : this.getAttribute('value');
  }

  set value(value: unknown) {
    if (this.#component.type.role !== 'input') this.setAttribute('value', value);
    else Object.assign(this.#state, { value: value ?? null, hasValue: true, isLeftOver: false });
  }

  get localValue(): unknown {
    return this.#stateIfAny?.value ?? null;
  }

  get localValueSet(): boolean {
    return this.#stateIfAny?.hasValue ?? false;
  }

  get submittedValue(): unknown {
    return this.#stateIfAny?.submitted ?? null;
  }

  set submittedValue(submitted: unknown) {
    this.#state.submitted = submitted ?? undefined;
  }

  get valid(): boolean {
    return this.#stateIfAny?.valid ?? true;
  }

  set valid(valid: boolean) {
    this.#state.valid = toBoolean(valid);
    this.#state.failed = !this.#state.valid;
  }

  resetValue(): void {
    const { view, place } = this.#component;
    const rowPrefix = (place.idLoop && this.#cursor.of(place.idLoop)?.prefix) ?? '';
    for (const [clientId, state] of this.#viewState.inputs) {
      const input = clientId.startsWith(rowPrefix) ? componentNamed(view, clientId) : undefined;
      if (input === this.#component || input?.isInside(this.#component)) state.reset();
    }
  }

  get rowIndex(): number {
    return this.#ownRow?.index ?? -1;
  }

  get rowData(): unknown {
    return this.#ownRow?.item ?? null;
  }

  get rowCount(): number {
    return this.#waiting(() => this.#component.type.rows?.(this.#component)(this.#cursor).items.length ?? 0);
  }

  equals(other: unknown): boolean {
    if (other === this.#exchange.context.viewRoot) return this.#component.parent === null;
    return other instanceof ComponentHandle && other.clientId === this.clientId;
  }

  toString(): string {
    return this.clientId;
  }

  [READ](name: string): unknown {
    const { type, attributes } = this.#component;
    const instance = type.backing && instanceOf(this.#component, this.#cursor);
    if (instance && hasMember(instance, name)) {
      const member = instance[name];
      return typeof member === 'function' ? member.bind(instance) : readProperty(instance, name);
    }
    const member =
      type.anyAttribute && attributes.has(name) ? undefined : javaMember(name, this, this.#component, this.#cursor);
    if (member !== undefined) return member;
    return Object.hasOwn(type.attributes, name) || attributes.has(name) || this.#changes?.has(name)
      ? this.getAttribute(name)
      : undefined;
  }

  [WRITE](name: string, value: unknown): void {
    const instance = this.#component.type.backing && instanceOf(this.#component, this.#cursor);
    if (instance && hasMember(instance, name)) writeProperty(instance, name, value);
    else if (isValueAlias(this.#component, name)) this.value = value;
    else this.setAttribute(name, value);
  }

  /** The methods of Java's UIComponent that pages call, where they differ from those above. */
  [CALL](_base: unknown, name: string, [argument]: readonly unknown[]): unknown {
    if (name === 'getFacet') return this.facets.get(String(argument)) ?? null;
    if (name === 'getParent') return this.#handleOf(this.#component.parent);
    if (name === 'getCompositeComponentParent' && argument instanceof ComponentHandle)
      return argument.#handleOf(closestComposite(argument.#component.parent));
    if (name === 'isCompositeComponent') return argument instanceof ComponentHandle && !!argument.#component.composite;
    return name === 'getValueExpression' ? expressionOf(this.getValueExpression(String(argument))) : undefined;
  }

  #attributeMap(write: (name: string, value: unknown) => void): AttributeMap {
    const component = this.#component;
    const names = (): string[] => [
      ...(component.composite?.givenNames() ?? component.attributes.keys()),
      ...(this.#changes?.keys() ?? []),
    ];
    return new AttributeMap({ names, read: (name) => this.getAttribute(name), write });
  }

  get #changes(): ReadonlyMap<string, unknown> | undefined {
    return this.#viewState.changes?.get(this.#component.stateKey(this.#cursor));
  }

  get #cursor(): Cursor {
    return this.#followsRows ? this.#at.exchange.cursor : this.#at;
  }

  get #latest(): Target {
    return latest(this.#component, this.#cursor);
  }

  get #exchange(): Exchange {
    return this.#at.exchange;
  }

  get #ownRow(): Cursor | null {
    return this.#component.ownLoop && this.#cursor.of(this.#component.ownLoop);
  }

  get #state(): InputState {
    return this.#viewState.inputState(this.#component, this.#cursor);
  }

  get #stateIfAny(): InputState | undefined {
    return this.#viewState.inputs.get(this.clientId);
  }

  #handleOf(component: Component | null): ComponentHandle | null {
    return component && new ComponentHandle(component, this.#at, this.#followsRows);
  }
}

/** A composite's facet that is not just one component. Java wraps several parts in a panel, whose children pages count. */
class FacetGroup extends ComponentHandle {
  readonly #content: readonly (ComponentHandle | null)[];

  constructor(first: Component, cursor: Cursor, content: readonly (Component | null)[]) {
    super(first, cursor);
    this.#content = content.map((part) => part && new ComponentHandle(part, cursor));
  }

  override get children(): ComponentHandle[] {
    return this.#content.filter((part) => part !== null);
  }

  override get childCount(): number {
    return this.#content.length > 1 ? this.#content.length : 0;
  }

  override get rendered(): boolean {
    return this.#content.some((part) => part?.rendered ?? true);
  }

  override set rendered(rendered: boolean) {
    for (const child of this.children) child.rendered = rendered;
  }

  override remove(): void {
    for (const child of this.children) child.remove();
  }
}
