import { toBoolean, toText } from '../../el/index.js';
import { type Escape, escapeHtml, unescaped } from '../../markup/escape.js';
import { isPromise } from '../../values/maybe-promise.js';
import { Suspension } from '../../values/suspension.js';
import { Component, type Markup, type ViewNode } from './component.js';
import { notify } from './listeners.js';
import type { AttributeOverrides } from './overrides.js';
import type { Cursor } from './request-types.js';
import { type Hole, type Render, sequence } from './sequence.js';
import { isFirst, slot } from './slot.js';
import { located, type Origin, type Value } from './value.js';
import type { ResourceTarget, View } from './view.js';

export type Write = (out: Writer) => void;

/** The value of `byValue` may come from a request, so the forms that are kept have a bound. */
const MAX_FORMS = 16;
/** The client ids whose preRenderComponent listeners have run. */
const ANNOUNCED = slot('request', () => new Set<string>());

/**
 * Tags describe their markup to a Writer once, when the view is compiled. It joins all that is constant into single
 * strings and leaves holes for the rest, so a request only fills the holes.
 */
export class Writer {
  /** One more than there are holes. */
  readonly #texts: string[] = [''];
  readonly #holes: Hole[] = [];
  #origin: Origin | undefined;
  /** The tag that is describing itself is the application's own, and may read the markup of its fragments. */
  #isOwn = false;

  private constructor(private readonly overrides: AttributeOverrides) {}

  static compile(view: View, write: Write): Render {
    return new Writer(view.services.overrides).#fragment(write);
  }

  /** As `compile`, for markup that will be read, and so must hold no placeholder. */
  static compileWhole(view: View, write: Write): Render {
    return whole(withoutChunks(Writer.compile(view, write)));
  }

  /** Markup that is safe as it is. */
  markup(text: string): this {
    this.#texts[this.#texts.length - 1] += text;
    return this;
  }

  /** A value as text. Null writes nothing. */
  text(value: Value, escaping: Escape = escapeHtml): this {
    if (value.constant) return this.markup(escaping(toText(value.constant.value)));
    if (value.clientIdOf && (escaping === escapeHtml || escaping === unescaped)) return this.clientId(value.clientIdOf);
    return this.#hole({ get: value.get, escape: escaping, origin: value.origin ?? this.#origin });
  }

  /** A value that is markup already. */
  html(value: Value): this {
    return this.text(value, unescaped);
  }

  /** Markup that `render` makes for each request. It must do its own escaping. */
  dynamic(render: Render, origin?: Origin): this {
    return this.#hole({ get: render, escape: null, origin: origin ?? this.#origin });
  }

  /** ` name="value"`, or nothing when the value is null. */
  attribute(name: string, value: Value): this {
    if (value.clientIdOf) return this.requiredAttribute(name, value);
    const write = (found: unknown): string => (found === null ? '' : ` ${name}="${escapeHtml(toText(found))}"`);
    if (value.constant) return this.markup(write(value.constant.value));
    const { get } = value;
    return this.dynamic((cursor) => write(get(cursor)), value.origin);
  }

  /** ` name="value"` for a value that is always written. */
  requiredAttribute(name: string, value: Value, escaping: Escape = escapeHtml): this {
    return this.markup(` ${name}="`).text(value, escaping).markup('"');
  }

  /** Client ids hold no character that needs escaping. */
  clientId(component: Component): this {
    const { idLoop, prefix } = component.place;
    if (!idLoop) return this.markup(component.staticId);
    const { separator } = component.view;
    const step = (cursor: Cursor): string => {
      const own = cursor.loop === idLoop ? cursor : cursor.of(idLoop);
      return own ? own.index + separator : '';
    };
    return this.clientId(idLoop.component)
      .markup(separator)
      .dynamic(step)
      .markup(prefix + component.id);
  }

  when(test: Value, then: Write, otherwise?: Write): this {
    if (test.constant) {
      (toBoolean(test.constant.value) ? then : otherwise)?.(this);
      return this;
    }
    const { get } = test;
    const yes = this.#fragment(then);
    const no = otherwise && this.#fragment(otherwise);
    return this.dynamic((cursor) => (toBoolean(get(cursor)) ? yes(cursor) : no ? no(cursor) : ''), test.origin);
  }

  /** Compiles a part on its own, for a tag that decides at run time how often to write it. */
  fragment(write: Write): Render {
    return this.#isOwn ? withoutChunks(this.#fragment(write)) : this.#fragment(write);
  }

  #fragment(write: Write): Render {
    const part = new Writer(this.overrides);
    part.#origin = this.#origin;
    part.#isOwn = this.#isOwn;
    write(part);
    return sequence(part.#texts, part.#holes);
  }

  /** Writes the markup for a value. That is described once for each value, when a request first has it. */
  byValue(value: Value, write: (out: Writer, found: unknown) => void): this {
    if (value.constant) {
      write(this, value.constant.value);
      return this;
    }
    const [origin, isOwn] = [this.#origin, this.#isOwn];
    const compile = this.overrides.carriedInto((found: unknown) =>
      this.#fragment((part) => {
        part.#origin = origin;
        part.#isOwn = isOwn;
        write(part, found);
      }),
    );
    let compiled: Map<unknown, Render> | undefined;
    return this.dynamic((cursor) => {
      const found = value.get(cursor);
      let render = compiled?.get(found);
      if (!render) {
        if (!compiled || compiled.size >= MAX_FORMS) compiled = new Map();
        render = compile(found);
        compiled.set(found, render);
      }
      return render(cursor);
    }, value.origin);
  }

  /** Evaluates a value once for all that `write` describes, which reads it through `held`. */
  hold(value: Value, write: (out: Writer, held: Value) => void): this {
    if (value.constant) {
      write(this, value);
      return this;
    }
    const held: Value = { get: (cursor) => cursor.held(held), origin: value.origin };
    const render = this.#fragment((part) => write(part, held));
    return this.dynamic((cursor) => render(cursor.holding(held, value.get(cursor))), value.origin);
  }

  nodes(nodes: readonly ViewNode[] | undefined): this {
    for (const node of nodes ?? []) {
      if (node instanceof Component) this.component(node);
      else this.#markupRun(node);
    }
    return this;
  }

  /** A component, if it is rendered. */
  component(component: Component): this {
    return this.#at(component, () => {
      const anchored = needsAnchors(component);
      if (anchored) this.markup('<!--faces:').clientId(component).markup('-->');
      this.when(component.flag('rendered', true), (out) => out.unconditionally(component));
      if (anchored) this.markup('<!--faces:/').clientId(component).markup('-->');
    });
  }

  /** A component whose `rendered` the caller has tested. */
  unconditionally(component: Component): this {
    return this.#at(component, () => {
      if (!component.attached.listeners?.has('preRenderComponent')) return this.#describe(component);
      this.dynamic((cursor) => announceRendering(component, cursor));
      this.when(component.flag('rendered', true), (out) => out.#describe(component));
    });
  }

  /** One of the `parts` of the component's tag. */
  part(component: Component, name: string): this {
    return this.#at(component, () => this.#describe(component, component.type.parts?.[name] ?? (() => {})));
  }

  /** The scripts and stylesheets that have moved here: all of them, or those that do or do not come `first`. */
  relocated(view: View, target: ResourceTarget, first?: boolean): this {
    for (const { component, write, isFirst = false } of view.relocated[target]) {
      if (first !== undefined && first !== isFirst) continue;
      this.#at(component, () => this.when(component.flag('rendered', true), write));
    }
    return this;
  }

  #describe(component: Component, describe?: (component: Component, out: Writer) => void): void {
    this.#isOwn = component.type.isOwn === true;
    if (describe) describe(component, this);
    else component.type.render(component, this);
  }

  #at(component: Component, write: () => void): this {
    const [outer, wasOwn] = [this.#origin, this.#isOwn];
    this.#origin = component.origin;
    this.#isOwn = false;
    try {
      write();
    } catch (thrown) {
      throw located(thrown, component.origin);
    }
    this.#origin = outer;
    this.#isOwn = wasOwn;
    return this;
  }

  #markupRun({ segments }: Markup): void {
    for (const segment of segments) {
      if (typeof segment === 'string') this.markup(segment);
      else if (segment.attribute) this.#optionalAttribute(segment.attribute, segment.value, segment.escape);
      else this.text(segment.value, segment.escape);
    }
  }

  #optionalAttribute(name: string, value: Value, escaping: Escape): void {
    if (value.clientIdOf) this.requiredAttribute(name, value);
    else this.text(value, (text) => (text === '' ? '' : ` ${name}="${escaping(text)}"`));
  }

  #hole(hole: Hole): this {
    this.#holes.push(this.#isOwn ? { get: whole(hole.get), escape: hole.escape, origin: hole.origin } : hole);
    this.#texts.push('');
    return this;
  }
}

/** For markup that will be read: what its loops set aside is put back. */
function withoutChunks(render: Render): Render {
  return (cursor) => cursor.exchange.rendering.chunks?.joined(() => render(cursor)) ?? render(cursor);
}

function whole<T>(get: (cursor: Cursor) => T): (cursor: Cursor) => T {
  return (cursor) => cursor.exchange.rendering.flow.whole(() => get(cursor));
}

function needsAnchors(component: Component): boolean {
  const { view } = component;
  if (!view.needsScript || component.escape !== escapeHtml) return false;
  if (!component.type.elementless) return view.possibleTargets.has(component) && !component.needsId;
  if (view.withOwnElement.has(component)) return false;
  return component.hasOwnId || view.ajaxTargets.has(component) || view.hasComputedTargets;
}

/** Runs the listeners once, in page order, even though waiting for one of them starts the hole again. */
function announceRendering(component: Component, cursor: Cursor): string {
  cursor.exchange.rendering.flow.awaitTurn();
  if (!isFirst(cursor.exchange.slot(ANNOUNCED), component.clientId(cursor))) return '';
  const result = notify('preRenderComponent', component, cursor);
  if (isPromise(result)) throw new Suspension(result);
  return '';
}
