/** The first step of building a view: running the build-time tags, templates, includes and tag files. */

import { toBoolean, toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { hashNumber } from '../../values/hash.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Component, LoopVariables } from '../../view/tree/component.js';
import type { AttachedTag, Attachment } from '../../view/tree/tag.js';
import type { Trail } from '../../view/tree/value.js';
import { type Attribute, computed, evaluate, located, NULL, type Origin, type Value } from '../../view/tree/value.js';
import type { Answer, View } from '../../view/tree/view.js';
import { type Environment, withGuards } from '../link/environment.js';
import { WrittenAttribute } from '../link/link.js';
import type { BuildTagFor } from '../parse/parsed.js';
import { literalOf, type ParsedNode, type SourceFile, type Tag } from '../parse/parsed.js';
import type { Sources } from '../sources/sources.js';
import type { ComponentItem, Item } from './items.js';
import { checkDepth } from './nesting.js';
import type { Questions } from './questions.js';
import { CaughtFailure, isStale } from './questions.js';
import { isGuardedRecursion, stubTag } from './recursion.js';

/** What expanding needs of the build that it is part of. */
export interface BuildContext {
  readonly view: View;
  readonly sources: Sources;
  readonly questions: Questions;
  readonly metadata: Tag | undefined;
  readonly outerFiles: SourceFile[];
  readonly fingerprint: { noteAssignment(...parts: readonly Value[]): void };
  doctype: string | null;
  fail(thrown: unknown): void;
  /** The component that the last of `items` will become, each being inside the one before, and the first in `parent`. */
  foresee(parent: Component, items: readonly ComponentItem[]): Component;
}

/** A tag that runs while the view is built and leaves no component of its own. */
export type BuildTag = BuildTagFor<Expansion>;

const NAMES_COMPONENT = /(?<![\w.])component\b/;

/** What a build-time tag works with. */
export class Expansion {
  #items: Item[] = [];
  /** The component tags whose bodies are being expanded, outermost first. */
  readonly #open: ComponentItem[] = [];
  readonly #composite: Component | undefined;

  constructor(
    readonly build: BuildContext,
    public environment: Environment,
  ) {
    this.#composite = environment.composite?.component;
  }

  get view(): View {
    return this.build.view;
  }

  nodes(nodes: readonly ParsedNode[]): void {
    for (const node of nodes) {
      if (node.kind === 'text') {
        this.emit({ kind: 'markup', run: node, environment: this.environment });
        continue;
      }
      try {
        this.#tag(node);
      } catch (thrown) {
        if (thrown instanceof CaughtFailure) throw thrown;
        const error = located(thrown, this.originOf(node));
        if (this.environment.catcher !== null) throw error;
        this.build.fail(error);
      }
    }
  }

  emit(item: Item): void {
    this.#items.push(item);
  }

  /** Returns what `expand` emits, in place of emitting it here. */
  collect(expand: () => void, into: Item[] = []): Item[] {
    const outer = this.#items;
    this.#items = into;
    try {
      expand();
    } finally {
      this.#items = outer;
    }
    return into;
  }

  /** Changes the environment for a while. Aliases made in that time stay, unless `names` is among the changes. */
  within(changes: Partial<Environment>, expand: () => void): void {
    const outer = this.environment;
    this.environment = { ...outer, ...changes };
    try {
      expand();
    } finally {
      this.environment = 'names' in changes ? outer : { ...outer, names: this.environment.names };
    }
  }

  /** Expands a branch. An undefined `taken` is a survey's, which goes into every branch. */
  branch(taken: boolean | undefined, nodes: readonly ParsedNode[]): void {
    if (taken === undefined) this.within({ assumed: true }, () => this.nodes(nodes));
    else if (taken) this.nodes(nodes);
  }

  /** Expands what is built only because `value` gave `answer`. */
  given<T extends Answer>(tag: Tag, value: Value, convert: (found: unknown) => T, answer: T, expand: () => void): void {
    if (value.constant) return expand();
    const holds = (root: Cursor): boolean => convert(evaluate(value, root)) === answer;
    this.within({ premise: { key: this.keyOf(tag), outer: this.environment.premise, holds } }, expand);
  }

  /** Unlike `given`, what it builds takes no part in a postback once the test has become false. */
  guard(tag: Tag, test: Value): void {
    const holds = (root: Cursor): boolean => toBoolean(evaluate(test, root));
    const premise = {
      key: this.keyOf(tag),
      outer: this.environment.premise,
      holds,
      isGone: (root: Cursor) => !holds(root),
    };
    const answer = this.ask(test, toBoolean);
    this.within({ premise }, () => this.branch(answer, tag.children));
  }

  /** Expands another file, to which `tag` leads. False when a recursion has been cut short. */
  include(file: SourceFile, tag: Tag, nodes: readonly ParsedNode[] = file.nodes): boolean {
    const { trail: outer, assumed, guards } = this.environment;
    const trail = { location: tag.location, file: file.path, outer, guards };
    if (this.#defersRecursion(tag, trail) || !checkDepth(trail, this.view.services.settings.maxDepth, assumed))
      return false;
    this.build.doctype ??= file.doctype;
    this.view.files.add(file.path);
    this.within({ trail, frame: {}, path: this.pathThrough(tag.key) }, () => this.nodes(nodes));
    return true;
  }

  pathThrough(step: number): number {
    return hashNumber(step, this.environment.path);
  }

  /** Names one use of a tag in this view, the same in every build. */
  keyOf(tag: Tag): string {
    return `${this.environment.composite?.component.staticId ?? ''}#${this.pathThrough(tag.key).toString(36)}`;
  }

  alias(name: string, alias: Attribute): void {
    this.environment = { ...this.environment, names: { name, alias, outer: this.environment.names } };
  }

  /** Gives a name to a value, for what follows in this file. */
  define(tag: Tag, name: string, value: Value): void {
    this.alias(name, { origin: this.originOf(tag), literal: undefined, link: () => value });
  }

  defineUnlessGiven(tag: Tag, name: string, attribute: string): void {
    if (this.environment.clients[0]?.tag.attributes.has(name)) return;
    const usual = this.aliasFor(tag, attribute);
    if (usual) this.alias(name, usual);
    else this.define(tag, name, NULL);
  }

  /** The attribute as the definition of an alias. */
  aliasFor(tag: Tag, name: string): Attribute | undefined {
    const text = tag.attributes.get(name);
    return text && new WrittenAttribute(text, this.environment, true);
  }

  /** The attribute as build time sees it, which is outside all loops. */
  value(tag: Tag, name: string): Value {
    return this.#linkNow(this.aliasFor(tag, name), this.environment);
  }

  /** Makes the tree depend on a value. Undefined in a survey, unless the value is constant. */
  ask<T extends Answer>(value: Value, convert: (found: unknown) => T): T | undefined {
    return this.build.questions.ask(value, convert, this.environment.catcher);
  }

  /** Null when the attribute is absent or empty, and in a survey when it is not constant. */
  text(tag: Tag, name: string): string | null {
    return this.ask(this.value(tag, name), toText) || null;
  }

  /** Has `work` done whenever the view is built or restored for a request, but not under a choice that is merely replayed. */
  effect(work: (root: Cursor) => void): void {
    const { premise, catcher } = this.environment;
    this.build.questions.effect(premise ? (root) => isStale(premise, root) || work(root) : work, catcher);
  }

  /** The same for work that a replayed part of the view needs, and that changes nothing of the application's. */
  preparation(work: (root: Cursor) => void): void {
    this.build.questions.effect(work, this.environment.catcher);
  }

  originOf(tag: Tag): Origin {
    return { location: tag.location, trail: this.environment.trail };
  }

  /** True when a stub has been emitted in place of the file that `trail` leads to. See recursion.ts. */
  #defersRecursion(tag: Tag, trail: Trail): boolean {
    if (!isGuardedRecursion(trail)) return false;
    const { id } = this.view;
    const { openedStubs } = this.build.sources;
    const key = this.keyOf(tag);
    const isOpened = computed(() => openedStubs.has(id, key));
    const open = (): void => openedStubs.open(id, key);
    if (this.ask(isOpened, toBoolean)) {
      // A postback may reach an instance that has not yet gone so deep.
      this.preparation(open);
      return false;
    }
    this.component({ ...tag, type: stubTag(trail, open), attributes: new Map(), passThrough: new Map(), children: [] });
    return true;
  }

  #linkNow(attribute: Attribute | undefined, { composite }: Environment): Value {
    if (!attribute) return NULL;
    // As in Facelets, `component` is the one around the tag. That has not been mounted yet.
    const component =
      this.#open.length > 0 && attribute.literal === undefined && NAMES_COMPONENT.test(attribute.origin.text ?? '')
        ? this.build.foresee(this.#composite ?? this.view.root, this.#open)
        : (composite?.component ?? this.view.root);
    return attribute.link({ component, loop: null });
  }

  #tag(tag: Tag): void {
    const { type } = tag;
    if (type.kind === 'build') (type as BuildTag).expand(tag, this);
    else if (type.kind === 'attached') {
      const body: Item[] = [];
      this.emit({ kind: 'attached', attachment: this.#attachment(tag, type), body });
      this.collect(() => this.nodes(tag.children), body);
    } else this.component(tag);
  }

  component(tag: Tag): ComponentItem {
    const iterates = tag.type.kind === 'component' && tag.type.iterates;
    const named = (attribute: string): string | undefined => (iterates && this.text(tag, attribute)) || undefined;
    const outer = this.environment;
    if (iterates || (tag.attributes.has('rendered') && literalOf(tag, 'rendered') !== 'true'))
      this.environment = withGuards(outer, outer.guards + 1);
    const { environment } = this;
    const item: ComponentItem = {
      kind: 'component',
      tag,
      environment,
      id: this.#idOf(tag),
      variable: iterates && tag.type.variables?.var ? undefined : named('var'),
      statusVariable: named('varStatus'),
      otherVariables: this.#otherVariables(tag),
      body: [],
    };
    // It is emitted first, so that c:catch keeps what was built before an error inside it.
    this.emit(item);
    if (iterates || item.otherVariables) this.#nameVariables(item);
    if (tag.children.length > 0) this.#fill(item);
    if (this.environment.names !== environment.names) item.namesAfterBody = this.environment.names;
    if (environment !== outer)
      this.environment = this.environment === environment ? outer : withGuards(this.environment, outer.guards);
    return item;
  }

  #nameVariables(loop: ComponentItem): void {
    for (const name of [loop.variable, loop.statusVariable, ...(loop.otherVariables?.keys() ?? [])]) {
      if (name) this.environment = { ...this.environment, names: { name, loop, outer: this.environment.names } };
    }
  }

  #fill(item: ComponentItem): void {
    this.#open.push(item);
    try {
      this.collect(() => this.nodes(item.tag.children), item.body);
    } finally {
      this.#open.pop();
    }
  }

  #otherVariables(tag: Tag): LoopVariables | undefined {
    if (tag.type.kind !== 'component' || !tag.type.variables) return undefined;
    const named = Object.entries(tag.type.variables).flatMap(([attribute, get]) => {
      const name = this.text(tag, attribute);
      return name === null ? [] : [[name, get] as const];
    });
    return new Map(named);
  }

  #idOf(tag: Tag): string | null {
    const id = tag.attributes.has('id') ? this.text(tag, 'id') : null;
    if (id === null || /^[\p{L}_][\p{L}\p{N}_-]*$/u.test(id)) return id;
    const rule = 'An id starts with a letter or _, and holds only letters, digits, - and _.';
    throw new PostbackError('bad-id', `"${id}" cannot be an id. ${rule}`);
  }

  #attachment(tag: Tag, type: AttachedTag): Attachment {
    const { environment } = this;
    const attributes = attributesOf(tag.attributes, environment);
    const text = (name: string): string | null =>
      this.build.questions.ask(this.#linkNow(attributes.get(name), environment), toText, null) || null;
    return { type, tagName: tag.name, origin: this.originOf(tag), attributes, text };
  }
}

export function attributesOf(written: Tag['attributes'], environment: Environment): Map<string, Attribute> {
  const attributes = new Map<string, Attribute>();
  for (const [name, text] of written) attributes.set(name, new WrittenAttribute(text, environment));
  return attributes;
}
