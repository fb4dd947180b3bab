/** Components and the view, as application code sees them. ../api/ implements them. */

import type { Locale } from '../../values/locale.js';
import type { Literal, NamedExpression, NewAttributes, NewComponent } from './new-component.js';

export interface Position {
  /** Among `children`. Defaults to the end. */
  readonly index?: number;
  /** Adds to this facet, not to the children. */
  readonly facet?: string;
}

/**
 * A component as application code and pages see it, in one row of one request.
 * What is set through it changes this view for this person, never the shared tree.
 */
export interface ComponentHandle {
  /** The object of its class, or null when it has none. While an asynchronous `init()` is under way, a promise of that. */
  readonly instance: unknown;
  readonly id: string;
  /** Within its own rows, a table's or a ui:repeat's ends in the row's index, as in Java. */
  readonly clientId: string;
  /** For a composite, the closest composite around it. */
  readonly parent: ComponentHandle | null;
  readonly namingContainer: ComponentHandle | null;
  readonly children: ComponentHandle[];
  readonly childCount: number;
  /** The first component of each facet. */
  readonly facets: Map<string, ComponentHandle>;
  readonly facetCount: number;
  /** The texts in the properties file beside a composite. */
  readonly resourceBundleMap: ReadonlyMap<string, string>;
  /** An id, a path of ids or a search expression, from this component. */
  findComponent(expression: string): ComponentHandle | null;
  /**
   * Returns the new component; for a converter, a validator or f:ajax, this one. A component of the view is moved here.
   * Lasts as long as the view.
   */
  add(child: NewComponent | ComponentHandle, position?: Position): ComponentHandle;
  /** Takes it out of the view, with all that it holds. */
  remove(): void;
  getAttribute(name: string): unknown;
  /** Lasts as long as the view. The value is data, never an expression. */
  setAttribute(name: string, value: unknown): void;
  /** For pages: `component.attributes.name`. */
  readonly attributes: object;
  /** For pages: as `attributes`, but a write goes to the attribute's expression where it has one. */
  readonly attrs: object;
  /** The text of the attribute's expression, or null when it has none. */
  getValueExpression(name: string): string | null;
  /** Writes to the property that the attribute's expression names. */
  writeThrough(name: string, value: unknown): void;
  rendered: boolean;
  /** An input's local value, or else its `value` attribute. */
  value: unknown;
  readonly localValue: unknown;
  readonly localValueSet: boolean;
  submittedValue: unknown;
  valid: boolean;
  /** Forgets what was entered, here and in every input inside, so that the model's values show again. */
  resetValue(): void;
  /** Of a table or a ui:repeat: the current row's index, or -1. */
  readonly rowIndex: number;
  readonly rowData: unknown;
  readonly rowCount: number;
  equals(other: unknown): boolean;
  toString(): string;
}

/** The current view. Pages know it as `view`. Until the tree is built for rendering, a GET sees only the metadata. */
export interface ViewHandle {
  readonly viewId: string;
  get locale(): Locale;
  set locale(locale: Locale | string);
  readonly viewMap: Map<string, unknown>;
  readonly transient: boolean;
  readonly children: ComponentHandle[];
  findComponent(expression: string): ComponentHandle | null;
  /** Describes a tag for `ComponentHandle.add`. Text in `attributes` is literal, whatever it holds. */
  createComponent(
    namespace: string,
    tag: string,
    attributes?: NewAttributes,
    ...children: NewComponent[]
  ): NewComponent;
  /** An expression of WEB-INF/expressions.xml, for `createComponent`. It sees `variables` under their names. */
  expression(name: string, variables?: Readonly<Record<string, Literal | null>>): NamedExpression;
}
