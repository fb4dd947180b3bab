/** Writing markup afresh for each request, as a Java renderer does. */

import { PostbackError } from '../../errors/error.js';
import type { Component, Cursor, Value, Writer } from '../../library/index.js';
import { escapeHtml } from '../../markup/escape.js';
import { checkAttributeName, VOID_ELEMENTS } from '../../view/html/element.js';
import type { Cursor as InnerCursor } from '../../view/state/cursor.js';
import type { Readings } from './interface.js';
import { checkElementName, TOOLKIT as tools } from './toolkit.js';

/** Null, undefined and false leave an attribute out, and true writes it with its name as the value. */
export type HtmlAttributes = Readonly<Record<string, unknown>>;
/** Text, which is escaped, or a function that writes. */
export type Content = string | number | null | (() => unknown);

export interface ResponseWriter extends Readings {
  /** The component's own element, with its client id, the page's HTML and pass-through attributes, and f:ajax. */
  root(name: string, attributes?: HtmlAttributes, content?: Content): this;
  element(name: string, attributes?: HtmlAttributes, content?: Content): this;
  /** Escaped. */
  text(value: unknown): this;
  /** Not escaped. */
  markup(html: string): this;
  children(): this;
  /** The child at this index of `component.children`. */
  child(index: number): this;
  facet(name: string): this;
  /** What the tag writes without this renderer, with these attributes of the tag in place of the page's. */
  usual(attributes?: Readonly<Record<string, unknown>>): this;
}

type Render = (cursor: Cursor) => string;
type Describe = (component: Component, out: Writer) => void;

/** The arguments of one run of a compiled part. */
interface Given {
  readonly values: readonly unknown[];
  readonly content: () => string;
}

/** What `encode` writes may depend on the request, so the compiled forms of it need a bound. */
const MAX_PARTS = 256;
/** Escaping for HTML does not make text safe in these. */
const CODE = /^(script|style)$/i;

/** The parts of one component that are compiled, each on first use. */
export class CompiledParts {
  readonly children: Render;
  readonly #parts = new Map<string, Render>();
  readonly #readers: { [Name in keyof Readings]?: Value } = {};

  constructor(
    readonly component: Component,
    private readonly out: Writer,
    readonly usual: Describe,
  ) {
    this.children = out.fragment((part) => part.nodes(component.children));
  }

  read<Name extends keyof Readings>(name: Name, cursor: Cursor): Readings[Name] {
    const reader: Value = this.#readers[name] ?? tools[name](this.component);
    this.#readers[name] = reader;
    return reader.get(cursor) as Readings[Name];
  }

  /** Runs what `describe` says. It is compiled once for each name and set of attribute names. */
  run(
    cursor: Cursor,
    name: string,
    describe: (out: Writer, attributes: Record<string, Value>, content: (out: Writer) => void) => void,
    attributes: HtmlAttributes = {},
    content: () => string = () => '',
  ): string {
    const names = Object.keys(attributes);
    const key = JSON.stringify([name, names]);
    let render = this.#parts.get(key);
    if (!render) {
      const slots = names.map((slot, index) => [slot, tools.computed((at) => this.#given(at).values[index] ?? null)]);
      const hole = (out: Writer): unknown => out.dynamic((at) => this.#given(at).content());
      render = this.out.fragment((out) => describe(out, Object.fromEntries(slots), hole));
      if (this.#parts.size < MAX_PARTS) this.#parts.set(key, render);
    }
    const given: Given = { values: Object.values(attributes), content };
    return render((cursor as InnerCursor).holding(this, given));
  }

  #given(cursor: Cursor): Given {
    return (cursor as InnerCursor).held(this) as Given;
  }
}

function htmlValues(attributes: HtmlAttributes): [name: string, value: string | null][] {
  return Object.entries(attributes).map(([name, value]) => [
    name,
    value === true ? name : (value ?? false) === false ? null : tools.toText(value),
  ]);
}

export class BufferedWriter implements ResponseWriter {
  readonly #parts: CompiledParts;
  readonly #cursor: Cursor;
  #html = '';

  constructor(parts: CompiledParts, cursor: Cursor) {
    this.#parts = parts;
    this.#cursor = cursor;
  }

  toString(): string {
    return this.#html;
  }

  get shownValue() {
    return this.#parts.read('shownValue', this.#cursor);
  }
  get options() {
    return this.#parts.read('options', this.#cursor);
  }
  get params() {
    return this.#parts.read('params', this.#cursor);
  }
  get messages() {
    return this.#parts.read('messages', this.#cursor);
  }
  get forClientId() {
    return this.#parts.read('forClientId', this.#cursor);
  }
  get outcomeUrl() {
    return this.#parts.read('outcomeUrl', this.#cursor);
  }
  get sourceUrl() {
    return this.#parts.read('sourceUrl', this.#cursor);
  }

  root(name: string, attributes: HtmlAttributes = {}, content: Content = null): this {
    const { component } = this.#parts;
    const html = this.#parts.run(
      this.#cursor,
      `<${name}`,
      (out, own, inside) => tools.element(out, component, name, { id: component.clientIdValue, ...own }, inside),
      Object.fromEntries(htmlValues(attributes)),
      () => this.#capture(name, content),
    );
    return this.markup(html);
  }

  element(name: string, attributes: HtmlAttributes = {}, content: Content = null): this {
    this.markup(`<${checkElementName(name)}`);
    for (const [attribute, value] of htmlValues(attributes)) {
      if (value !== null) this.markup(` ${checkAttributeName(attribute)}="${escapeHtml(value)}"`);
    }
    const inside = this.#capture(name, content);
    return this.markup(VOID_ELEMENTS.has(name) ? ` />${inside}` : `>${inside}</${name}>`);
  }

  text(value: unknown): this {
    return this.markup(escapeHtml(tools.toText(value)));
  }

  markup(html: string): this {
    this.#html += html;
    return this;
  }

  children(): this {
    return this.markup(this.#parts.children(this.#cursor));
  }

  child(index: number): this {
    const child = this.#parts.component.childComponents[index];
    return child ? this.markup(this.#parts.run(this.#cursor, `child ${index}`, (out) => out.nodes([child]))) : this;
  }

  facet(name: string): this {
    const nodes = this.#parts.component.facets.get(name);
    return nodes ? this.markup(this.#parts.run(this.#cursor, `facet ${name}`, (out) => out.nodes(nodes))) : this;
  }

  usual(attributes: Readonly<Record<string, unknown>> = {}): this {
    const { component, usual } = this.#parts;
    const describe = (out: Writer, given: Record<string, Value>): void =>
      tools.withAttributes(component, given, () => usual(component, out));
    return this.markup(this.#parts.run(this.#cursor, 'usual', describe, attributes));
  }

  #capture(name: string, content: Content): string {
    const before = this.#html;
    this.#html = '';
    if (typeof content === 'function') content();
    else if (content !== null && CODE.test(name))
      throw new PostbackError('bad-argument', `Text cannot be made safe in a ${name} element. Use writer.markup.`);
    else this.text(content);
    const inside = this.#html;
    this.#html = before;
    return inside;
  }
}
