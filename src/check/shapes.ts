/** Gathers, from all their uses, what the beans that do not exist yet must look like. */

import type { Tag } from '../compiler/parse/parsed.js';
import type { Sources } from '../compiler/sources/sources.js';
import { accessorOf } from '../el/members.js';
import { type Chain, isWhole, type Step } from './chains.js';
import type { Names } from './names.js';
import { type MethodKind, methodKindOf, type ValueKind, valueKindOf } from './usage.js';

/** A bean, one of its members, or the item of a list. For a method, all but `method` describes its result. */
export class Shape {
  readonly members = new Map<string, Shape>();
  item: Shape | undefined;
  kind: ValueKind | undefined;
  /** `arity` is absent when the page names the method without calling it. */
  method: { readonly kind: MethodKind | undefined; readonly arity: number | undefined } | undefined;
  /** For a bean: some page submits to it or calls it. */
  isPosted = false;
  /** It is indexed by text or by something computed. */
  isMap = false;

  member(name: string): Shape {
    const member = this.members.get(name) ?? new Shape();
    this.members.set(name, member);
    return member;
  }

  itemShape(): Shape {
    this.item ??= new Shape();
    return this.item;
  }
}

const OF_LISTS = /^(size|contains|stream|add|indexOf)$/;
const OF_TEXTS = /^(length|toUpperCase|toLowerCase|trim|substring|startsWith|endsWith|concat)$/;

export class Shapes {
  readonly beans = new Map<string, Shape>();
  /** For each bean that exists, the members that it lacks. */
  readonly members = new Map<string, Shape>();
  /** What each loop's `value` or `items` leads to. */
  readonly #lists = new Map<Tag, Shape>();

  constructor(
    private readonly names: Names,
    private readonly sources: Sources,
  ) {}

  /** A name that is only ever read whole may be anything, and is no bean. */
  noteBean(chain: Chain): void {
    if (chain.steps[0]?.name) this.#note(chain, entry(this.beans, chain.root));
  }

  noteMember(chain: Chain): void {
    this.#note(chain, entry(this.members, chain.root));
  }

  noteItem(chain: Chain): void {
    const meaning = this.names.meaningOf(chain);
    const list = meaning.kind === 'item' ? this.#lists.get(meaning.loop.tag) : undefined;
    if (list) this.#note(chain, list.itemShape());
  }

  #note(chain: Chain, root: Shape): void {
    const { owner } = chain.placed;
    const methodKind = methodKindOf(chain, this.sources);
    root.isPosted ||=
      methodKind !== undefined || (owner?.tag.type.kind === 'component' && owner.tag.type.role === 'input');
    let shape: Shape | undefined = root;
    for (const [index, step] of chain.steps.entries()) {
      shape = follow(shape, step, shape === root, index === chain.steps.length - 1 ? methodKind : undefined);
      if (!shape) return;
    }
    shape.kind ??= valueKindOf(chain);
    if (owner && isWhole(chain) && /^(value|items)$/.test(owner.attribute)) this.#lists.set(owner.tag, shape);
  }
}

function entry(shapes: Map<string, Shape>, name: string): Shape {
  const shape = shapes.get(name) ?? new Shape();
  shapes.set(name, shape);
  return shape;
}

/** Undefined when the step leads into what Java's own types offer. */
function follow(
  shape: Shape,
  { name, args, isIndex }: Step,
  isRoot: boolean,
  kind: MethodKind | undefined,
): Shape | undefined {
  if (name === null) {
    if (isIndex) shape.kind ??= 'list';
    else shape.isMap = true;
    return shape.itemShape();
  }
  if (args && !isRoot && !kind) {
    if (OF_LISTS.test(name)) shape.kind ??= 'list';
    else if (OF_TEXTS.test(name)) shape.kind ??= 'text';
    if (OF_LISTS.test(name) || OF_TEXTS.test(name) || name === 'isEmpty') return undefined;
  }
  if (args && /^(toString|equals|hashCode|getClass)$/.test(name)) return undefined;
  const getter = args?.length === 0 && !kind ? accessorOf(name) : undefined;
  if (getter && !getter.writes) return shape.member(getter.property);
  const member = shape.member(name);
  if (args || kind) member.method ??= { kind, arity: args?.length };
  return member;
}
