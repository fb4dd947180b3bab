import { CALL, READ, readProperty, toBoolean, toNumber, WRITE, writeProperty } from '../el/index.js';
import { PostbackError } from '../errors/error.js';
import { AttributeMap } from './attribute-map.js';
import { Component, type ViewNode } from './component.js';
import { addComponent, childrenOf, latest, type Position, removeComponent } from './editing.js';
import { blueprintOf, type NewComponent } from './edits.js';
import type { Exchange } from './exchange.js';
import { hasMember, instanceOf, instanceWhenReady } from './instances.js';
import type { InputState } from './participant.js';
import type { Row } from './row.js';
import { closestComposite, componentNamed, findTarget, type Target } from './search.js';
import { assign, evaluate } from './value.js';

const TRUE_WHEN_ABSENT = new Set(['rendered', 'escape', 'prependId']);
const FLAGS = new Set([...TRUE_WHEN_ABSENT, 'disabled', 'readonly', 'required', 'immediate']);

/**
 * A component as application code and pages see it, in one row of one request.
 * What is set through it changes this view for this person, never the shared tree.
 */
export class ComponentHandle {
  #component: Component;
  #at: Row;
  readonly #followsRows: boolean;

  /** @internal With `followsRows`, it is in whichever row is being processed, as a bound component is in Java. */
  constructor(component: Component, row: Row, followsRows = false) {
    this.#component = component;
    this.#at = row;
    this.#followsRows = followsRows;
  }

  /** @internal */
  static unwrap(handle: ComponentHandle): { component: Component; row: Row } {
    return { component: handle.#component, row: handle.#row };
  }

  /** @internal */
  static move(handle: ComponentHandle, component: Component, row: Row): void {
    handle.#component = component;
    handle.#at = row;
  }

  /** The object of its class, or null when it has none. While an asynchronous `init()` is under way, a promise of that. */
  get instance(): unknown {
    return this.#component.type.backing ? instanceWhenReady(this.#component, this.#row) : null;
  }

  get id(): string {
    return this.#component.id;
  }

  /** Within its own rows, a table's or a ui:repeat's ends in the row's index, as in Java. */
  get clientId(): string {
    const clientId = this.#component.clientId(this.#row);
    const row = this.#ownRow;
    return row ? clientId + this.#component.view.separator + row.index : clientId;
  }

  /** For a composite, the closest composite around it. */
  get parent(): ComponentHandle | null {
    const { composite, parent } = this.#component;
    return this.#handleOf(composite ? closestComposite(parent) : parent);
  }

  get namingContainer(): ComponentHandle | null {
    const component = this.#component;
    return this.#handleOf(component.type.namingContainer ? component : component.place.container);
  }

  get children(): ComponentHandle[] {
    const { component, row } = this.#latest;
    const handleOf = (child: Component): ComponentHandle =>
      component === this.#component ? (this.#handleOf(child) as ComponentHandle) : new ComponentHandle(child, row);
    return childrenOf(component).map(handleOf);
  }

  get childCount(): number {
    const { component } = this.#latest;
    return component.composite?.childCount ?? component.children.length;
  }

  /** The first component of each facet. */
  get facets(): Map<string, ComponentHandle> {
    const first = (nodes: readonly ViewNode[]): Component =>
      nodes.find((n) => n instanceof Component) ?? this.#component;
    const { component: owner, row } = this.#latest;
    const { composite, facets } = owner;
    const found = composite?.pageFacets() ?? [...facets].map(([name, nodes]) => [name, first(nodes)] as const);
    const handleOf = (name: string, component: Component): ComponentHandle => {
      const content = composite?.facetContent(name);
      const isGroup = content && (content.length !== 1 || content[0] !== component);
      return isGroup ? new FacetGroup(component, row, content) : new ComponentHandle(component, row);
    };
    return new Map([...found].map(([name, component]) => [name, handleOf(name, component)]));
  }

  get facetCount(): number {
    return this.facets.size;
  }

  /** The texts in the properties file beside a composite. */
  get resourceBundleMap(): ReadonlyMap<string, string> {
    const file = this.#component.composite?.file;
    return (file && this.#exchange.services.bundles.beside(file, this.#exchange.locale)) || new Map();
  }

  /** An id, a path of ids or a search expression, from this component. */
  findComponent(expression: string): ComponentHandle | null {
    const { component, row } = this.#latest;
    const found = findTarget(component, expression, row);
    return found && new ComponentHandle(found.component, found.row);
  }

  /** Returns the new component; for a converter, a validator or f:ajax, this one. Lasts as long as the view. */
  add(created: NewComponent, position: Position = {}): ComponentHandle {
    const parent = this.#latest;
    const { component, row } = addComponent(parent.component, parent.row, blueprintOf(created), position);
    return new ComponentHandle(component, row);
  }

  /** Takes it out of the view, with all that it holds. */
  remove(): void {
    const { component, row } = this.#latest;
    removeComponent(component, row);
  }

  getAttribute(name: string): unknown {
    if (name === 'id' || name === 'clientId') return this[name];
    if (this.#component.composite) return evaluate(this.#component.composite.attribute(name), this.#row);
    const value = evaluate(this.#component.live(name), this.#row);
    if (!FLAGS.has(name)) return value;
    return value === null && !this.#component.has(name) ? TRUE_WHEN_ABSENT.has(name) : toBoolean(value);
  }

  /** Lasts as long as the view. The value is data, never an expression. */
  setAttribute(name: string, value: unknown): void {
    if (name === 'id') throw new PostbackError('not-writable', "A component's id cannot be changed.");
    this.#exchange.setAttribute(this.#component, this.#row, name, value);
  }

  /** For pages: `component.attributes.name`. */
  get attributes(): object {
    return this.#attributeMap((name, value) => this.setAttribute(name, value));
  }

  /** For pages: as `attributes`, but a write goes to the attribute's expression where it has one. */
  get attrs(): object {
    return this.#attributeMap((name, value) => this.writeThrough(name, value));
  }

  /** The text of the attribute's expression, or null when it has none. */
  getValueExpression(name: string): string | null {
    const attribute = this.#component.attributes.get(name);
    return attribute && attribute.literal === undefined ? (attribute.origin.text ?? null) : null;
  }

  /** Writes to the property that the attribute's expression names. */
  writeThrough(name: string, value: unknown): void {
    const component = this.#component;
    assign(component.composite?.attribute(name) ?? component.declared(name), this.#row, value);
  }

  get rendered(): boolean {
    return this.#component.isRendered(this.#row);
  }

  set rendered(rendered: boolean) {
    this.setAttribute('rendered', rendered);
  }

  /** An input's local value, or else its `value` attribute. */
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

  /** Forgets what was entered, here and in every input inside, so that the model's values show again. */
  resetValue(): void {
    const { view, place } = this.#component;
    const rowPrefix = (place.idLoop && this.#row.of(place.idLoop)?.prefix) ?? '';
    for (const [clientId, state] of this.#exchange.inputs) {
      const input = clientId.startsWith(rowPrefix) ? componentNamed(view, clientId) : undefined;
      if (input === this.#component || input?.isInside(this.#component)) state.reset();
    }
  }

  /** Of a table or a ui:repeat: the current row's index, or -1. */
  get rowIndex(): number {
    return this.#ownRow?.index ?? -1;
  }

  get rowData(): unknown {
    return this.#ownRow?.item ?? null;
  }

  get rowCount(): number {
    return this.#component.type.rows?.(this.#component)(this.#row).items.length ?? 0;
  }

  equals(other: unknown): boolean {
    return other instanceof ComponentHandle && other.clientId === this.clientId;
  }

  toString(): string {
    return this.clientId;
  }

  /** @internal */
  [READ](name: string): unknown {
    const { type, attributes } = this.#component;
    const instance = type.backing && instanceOf(this.#component, this.#row);
    if (instance && hasMember(instance, name)) {
      const member = instance[name];
      return typeof member === 'function' ? member.bind(instance) : readProperty(instance, name);
    }
    if (type.rows && name === 'rowAvailable') return this.#ownRow !== null;
    if (type.rows && (name === 'first' || name === 'rows')) return toNumber(this.getAttribute(name));
    return Object.hasOwn(type.attributes, name) || attributes.has(name) ? this.getAttribute(name) : undefined;
  }

  /** @internal */
  [WRITE](name: string, value: unknown): void {
    const instance = this.#component.type.backing && instanceOf(this.#component, this.#row);
    if (instance && hasMember(instance, name)) writeProperty(instance, name, value);
    else this.setAttribute(name, value);
  }

  /** @internal The methods of Java's UIComponent that pages call, where they differ from those above. */
  [CALL](_base: unknown, name: string, [argument]: readonly unknown[]): unknown {
    if (name === 'getFacet') return this.facets.get(String(argument)) ?? null;
    if (name === 'getParent') return this.#handleOf(this.#component.parent);
    if (name === 'getCompositeComponentParent' && argument instanceof ComponentHandle)
      return argument.#handleOf(closestComposite(argument.#component.parent));
    if (name !== 'getValueExpression') return undefined;
    const text = this.getValueExpression(String(argument));
    return text === null ? null : new ValueExpression(text);
  }

  #attributeMap(write: (name: string, value: unknown) => void): AttributeMap {
    const component = this.#component;
    const names = (): string[] => [
      ...(component.composite?.givenNames() ?? component.attributes.keys()),
      ...(this.#exchange.changes?.get(component.stateKey(this.#row))?.keys() ?? []),
    ];
    return new AttributeMap({ names, read: (name) => this.getAttribute(name), write });
  }

  get #row(): Row {
    return this.#followsRows ? this.#at.exchange.currentRow : this.#at;
  }

  get #latest(): Target {
    return latest(this.#component, this.#row);
  }

  get #exchange(): Exchange {
    return this.#at.exchange;
  }

  get #ownRow(): Row | null {
    return this.#component.ownLoop && this.#row.of(this.#component.ownLoop);
  }

  get #state(): InputState {
    return this.#exchange.inputState(this.#component, this.#row);
  }

  get #stateIfAny(): InputState | undefined {
    return this.#exchange.inputs.get(this.clientId);
  }

  #handleOf(component: Component | null): ComponentHandle | null {
    return component && new ComponentHandle(component, this.#at, this.#followsRows);
  }
}

class ValueExpression {
  constructor(readonly expressionString: string) {}

  toString(): string {
    return this.expressionString;
  }
}

/** A composite's facet that is not just one component. Java wraps several parts in a panel, whose children pages count. */
class FacetGroup extends ComponentHandle {
  readonly #content: readonly (ComponentHandle | null)[];

  constructor(first: Component, row: Row, content: readonly (Component | null)[]) {
    super(first, row);
    this.#content = content.map((part) => part && new ComponentHandle(part, row));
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
