/** Makes a build with edits: each component's items are changed just before they are mounted. */
import { hashText } from '../../values/hash.js';
import type { Component } from '../../view/tree/component.js';
import type { Addition, AppliedEdits, Edit, Edits } from '../../view/tree/edits.js';
import { Expansion } from '../expand/expansion.js';
import { type ComponentItem, type Item, idHash } from '../expand/items.js';
import { EMPTY_ENVIRONMENT } from '../link/environment.js';
import { addedTag } from '../sources/blueprints.js';
import type { Build } from './build.js';

export class Editor {
  readonly #serials = new Map<Item, number>();
  readonly #added = new Map<number, Component>();
  /** What could be moved, by its key. All uses of a composite have the same keys, so the latest counts. */
  readonly #movable = new Map<number, ComponentItem>();
  readonly #removed = new Set<ComponentItem>();
  /** What each moved item is a copy of. */
  readonly #originals = new Map<Item, ComponentItem>();

  constructor(
    private readonly build: Build,
    private readonly edits: Edits,
  ) {}

  /** Notes where things are before they are mounted, because one may move to an earlier place. */
  survey(items: readonly Item[]): void {
    for (const item of items) {
      if (item.kind === 'markup') continue;
      if (item.kind === 'component' && !this.#removed.has(this.#movable.get(idHash(item)) as ComponentItem))
        this.#movable.set(idHash(item), item);
      this.survey(item.body);
    }
  }

  /** What is written inside a component's tag, with its edits. */
  body(component: Component, items: readonly Item[]): Item[] {
    let body = [...items];
    for (const edit of this.#editsOf(component)) {
      if ('removes' in edit) body = this.#without(body, edit.removes);
      else body = withAdded(body, this.#expand(component, edit), edit);
    }
    return body;
  }

  /** A composite's own content can lose components, but what is added to it goes among the page's children. */
  implementation(component: Component, items: readonly Item[]): readonly Item[] {
    this.survey(items);
    return this.#editsOf(component).reduce(
      (body, edit) => ('removes' in edit ? this.#without(body, edit.removes) : body),
      items,
    );
  }

  /** Once everything has been mounted. */
  result(): AppliedEdits {
    for (const [item, serial] of this.#serials) {
      const component = this.build.componentOf.get(item as ComponentItem);
      const original = this.#originals.get(item);
      const isFromOtherUse = original?.environment.composite && !this.#removed.has(original);
      if (component && !isFromOtherUse) this.#added.set(serial, component);
    }
    return { key: this.edits.key, added: this.#added };
  }

  #editsOf({ staticId }: Component): Edit[] {
    return this.edits.list.filter(({ parent }) => parent === staticId);
  }

  /** It sees the names that its parent's tag sees. */
  #expand(parent: Component, { serial, adds }: Addition): Item[] {
    if ('moves' in adds) return this.#arrive(serial, this.#movable.get(adds.moves));
    const { build } = this;
    const environment = build.itemOf.get(parent)?.environment ?? EMPTY_ENVIRONMENT;
    const place = { location: parent.origin.location, escape: parent.escape, key: hashText(`added ${serial}`) };
    const tag = addedTag(build.sources, adds, place);
    const expansion = new Expansion(build, { ...environment, catcher: null });
    const items = expansion.collect(() => expansion.nodes([tag]));
    if (tag.type.kind === 'attached') this.#added.set(serial, parent);
    else this.#serials.set(items[0] as Item, serial);
    this.survey(items);
    return items;
  }

  #arrive(serial: number, original: ComponentItem | undefined): Item[] {
    if (!original) return [];
    const item = { ...original };
    this.#serials.set(item, serial);
    this.#originals.set(item, original);
    return [item];
  }

  /** An added component is removed by dropping its edit, so a removal never means one of those. */
  #without(items: readonly Item[], id: string): Item[] {
    const isMeant = (item: ComponentItem): boolean => hasId(item, id) && !this.#serials.has(item);
    const take = (item: ComponentItem): Item[] => {
      this.#removed.add(item);
      this.#movable.set(idHash(item), item);
      return [];
    };
    return replaceFirst(items, isMeant, take) ?? [...items];
  }
}

const hasId = (item: ComponentItem, id: string): boolean => item.id === id || `j_id${idHash(item).toString(36)}` === id;

function withAdded(body: readonly Item[], added: Item[], { before, facet }: Addition): Item[] {
  if (facet !== null) return [...body, { kind: 'facet', name: facet, body: added }];
  const isNext = (item: ComponentItem): boolean => before !== null && hasId(item, before);
  return replaceFirst(body, isNext, (next) => [...added, next]) ?? [...body, ...added];
}

/** Also looks inside facets and wrapping tags. Null when nothing matches. */
function replaceFirst(
  items: readonly Item[],
  matches: (item: ComponentItem) => boolean,
  replace: (item: ComponentItem) => Item[],
): Item[] | null {
  for (const [index, item] of items.entries()) {
    if (item.kind === 'markup') continue;
    if (item.kind === 'component') {
      if (matches(item)) return items.toSpliced(index, 1, ...replace(item));
      continue;
    }
    const body = replaceFirst(item.body, matches, replace);
    if (!body) continue;
    // With nothing left to wrap, the tag would attach to the parent.
    const isSpent = item.kind === 'attached' && body.every((inner) => inner.kind === 'markup');
    return isSpent ? items.toSpliced(index, 1, ...body) : items.with(index, { ...item, body });
  }
  return null;
}
