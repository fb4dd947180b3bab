/** Gathers, from all their uses, what the beans that do not exist yet must look like. */

import type { Sources } from '../compiler/sources/sources.js';
import { accessorOf } from '../el/members.js';
import type { Chain, Step } from './chains.js';
import type { Origin, Origins } from './origins.js';
import { type MethodKind, methodKindOf, type ValueKind, valueKindOf } from './usage.js';

/** A bean, one of its members, or the item of a list. For a method, all but `calls` describes its result. */
export class Shape {
  readonly properties = new Map<string, Shape>();
  readonly methods = new Map<string, Shape>();
  item: Shape | undefined;
  /** What its uses take it for. They may disagree. */
  readonly kinds = new Set<ValueKind>();
  /** `arity` is absent when the page names the method without calling it. */
  readonly calls: { readonly kind: MethodKind | undefined; readonly arity: number | undefined }[] = [];
  /** It is indexed by something computed. */
  isMap = false;
  /** For a bean: some page submits to it or calls it. */
  isPosted = false;
  readonly bean: Shape;

  constructor(bean?: Shape) {
    this.bean = bean ?? this;
  }

  get hasMembers(): boolean {
    return this.properties.size + this.methods.size > 0;
  }

  property(name: string): Shape {
    return entry(this.properties, name, this.bean);
  }

  method(name: string, kind: MethodKind | undefined, arity: number | undefined): Shape {
    const result = entry(this.methods, name, this.bean);
    if (!result.calls.some((call) => call.kind === kind && call.arity === arity)) result.calls.push({ kind, arity });
    return result;
  }

  itemShape(): Shape {
    this.item ??= new Shape(this.bean);
    return this.item;
  }
}

const OF_LISTS = /^(size|stream|add)$/;
const OF_TEXTS = /^(length|toUpperCase|toLowerCase|trim|substring|startsWith|endsWith|concat)$/;
/** Files that hand a value on to one another, or to themselves, are followed this far. */
const MAX_DEPTH = 8;

export class Shapes {
  readonly #beans = new Map<string, Shape>();
  /** For each bean that exists, the members that it lacks. */
  readonly members = new Map<string, Shape>();
  /** The chains that start at something missing, with the shapes to which that belongs. */
  readonly #starts = new Map<Chain, Map<string, Shape>>();
  readonly #reached = new Map<readonly Origin[], readonly Shape[]>();

  constructor(
    private readonly origins: Origins,
    private readonly sources: Sources,
  ) {}

  /** A name that is only ever read whole may be anything, and is no bean. */
  get beans(): Map<string, Shape> {
    return new Map([...this.#beans].filter(([, shape]) => shape.hasMembers));
  }

  lacksBean(chain: Chain): void {
    this.#starts.set(chain, this.#beans);
  }

  lacksMember(chain: Chain): void {
    this.#starts.set(chain, this.members);
  }

  /** Once all that is lacking is known. */
  note(chain: Chain): void {
    const { owner } = chain.placed;
    const methodKind = methodKindOf(chain, this.sources);
    const isInput =
      owner?.attribute === 'value' && owner.tag.type.kind === 'component' && owner.tag.type.role === 'input';
    const calledAttribute = chain.root === 'cc' && chain.steps.length === 2 ? chain.steps[1]?.args : undefined;
    for (const shape of this.#endsOf(chain, 0, methodKind ?? (calledAttribute && 'action'))) {
      shape.bean.isPosted ||= isInput || methodKind !== undefined;
      const kind = methodKind ? undefined : valueKindOf(chain, this.sources);
      if (kind) shape.kinds.add(kind);
    }
  }

  /** With `kind`, the chain names a method. */
  #endsOf(chain: Chain, depth: number, kind?: MethodKind): readonly Shape[] {
    const start = this.#starts.get(chain);
    const trace = start ? undefined : this.origins.trace(chain);
    const steps = trace?.steps ?? chain.steps;
    if (trace && steps.length === 0 && kind) return this.#endsOfAll(trace.origins, depth, kind);
    let shapes = start ? [entry(start, chain.root)] : trace ? this.#cached(trace.origins, depth) : [];
    for (const [index, step] of steps.entries()) {
      if (shapes.length === 0) break;
      const named = step.name === null && !step.isIndex ? this.#namesIn(step, chain) : [];
      const ways = named.length > 0 ? named.map((name) => ({ ...step, name })) : [step];
      const last = index === steps.length - 1 ? kind : undefined;
      shapes = shapes.flatMap((shape) => ways.flatMap((way) => follow(shape, way, last) ?? []));
    }
    return shapes;
  }

  #cached(origins: readonly Origin[], depth: number): readonly Shape[] {
    let shapes = this.#reached.get(origins);
    if (shapes) return shapes;
    this.#reached.set(origins, []);
    shapes = this.#endsOfAll(origins, depth);
    this.#reached.set(origins, shapes);
    return shapes;
  }

  #endsOfAll(origins: readonly Origin[], depth: number, kind?: MethodKind): Shape[] {
    // A method is handed on only a few times, and nothing is remembered of it.
    if (depth >= (kind ? MAX_DEPTH / 2 : MAX_DEPTH)) return [];
    const found = origins.flatMap(({ text, isItem }) => {
      const ends = this.origins
        .chainsOf(text)
        .filter(isResult)
        .flatMap((chain) => this.#endsOf(chain, depth + 1, kind));
      return isItem ? ends.map((list) => list.itemShape()) : ends;
    });
    return [...new Set(found)];
  }

  /** For `bean[name]`, the texts that tags give as `name`. */
  #namesIn({ key }: Step, { placed }: Chain): string[] {
    const chain = this.origins.chainsOf(placed.text).find(({ syntax }) => syntax === key);
    const trace = chain && this.origins.trace(chain);
    return trace?.steps.length === 0 ? [...new Set(trace.origins.flatMap(({ text }) => text.literal || []))] : [];
  }
}

/** The value of its attribute may be the value of this chain. */
function isResult({ parent, syntax, placed }: Chain): boolean {
  return (
    placed.text.template.parts.length === 1 && (!parent || (parent.kind === 'conditional' && parent.test !== syntax))
  );
}

function entry(shapes: Map<string, Shape>, name: string, bean?: Shape): Shape {
  const shape = shapes.get(name) ?? new Shape(bean);
  shapes.set(name, shape);
  return shape;
}

/** Undefined when the step leads into what Java's own types offer. */
function follow(shape: Shape, { name, args, isIndex }: Step, kind: MethodKind | undefined): Shape | undefined {
  if (name === null) {
    if (isIndex) shape.kinds.add('list');
    else shape.isMap = true;
    return shape.itemShape();
  }
  if (args && shape !== shape.bean && !kind) {
    if (OF_LISTS.test(name)) shape.kinds.add('list');
    else if (OF_TEXTS.test(name)) shape.kinds.add('text');
    if (OF_LISTS.test(name) || OF_TEXTS.test(name)) return undefined;
  }
  if (args && /^(toString|equals|hashCode|getClass)$/.test(name)) return undefined;
  const getter = args?.length === 0 && !kind ? accessorOf(name) : undefined;
  if (getter && !getter.writes) return shape.property(getter.property);
  return args || kind ? shape.method(name, kind, args?.length) : shape.property(name);
}
