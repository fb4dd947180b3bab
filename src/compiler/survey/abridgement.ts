import { formatLocation, type SourceLocation } from '../../errors/error.js';
import type { Component } from '../../view/tree/component.js';
import type { Value } from '../../view/tree/value.js';
import type { ComponentItem, MarkupItem } from '../expand/items.js';
import type { Environment } from '../link/environment.js';
import type { MountPoint } from '../mount/places.js';
import type { Part, Parts } from './parts.js';

/** A part that reads a parameter may meet another value in every view. */
const MAX_SURROUNDINGS = 16;

interface Mounted {
  readonly part: Part;
  readonly surroundings: string;
  readonly parent: Component;
}

/** Leaves out of one survey the parts of other files that an earlier survey has found sound in the same surroundings. */
export class Abridgement {
  hasLeftOut = false;
  readonly #mounted: Mounted[] = [];
  readonly #byParent = new Map<Component, string>();
  readonly #byComposite = new Map<Component, string>();

  constructor(
    private readonly parts: Parts,
    private readonly pagePath: string,
    /** Surveys of different kinds find different things, and so cannot stand in for each other. */
    private readonly kind: string,
    private readonly mayLeaveOut: boolean,
  ) {}

  leavesOut(item: ComponentItem | MarkupItem, point: MountPoint): boolean {
    const file = item.kind === 'component' ? item.tag.location.file : fileOfExpressions(item);
    if (file === undefined || file === this.pagePath || point.wrappers.length > 0) return false;
    const part = this.parts.of(item.kind === 'component' ? item.tag : item.run);
    if (!part) return false;
    const parent = point.place.parent as Component;
    let surroundings = this.#around(parent, point);
    for (const name of part.names) surroundings += this.#meaningOf(name, item.environment, point);
    if (!part.soundIn.includes(surroundings)) this.#mounted.push({ part, surroundings, parent });
    else if (this.mayLeaveOut) {
      this.hasLeftOut = true;
      return true;
    }
    return false;
  }

  /** After a survey that got to its end: notes as sound every part that holds none of the `doubts`. */
  approve(doubts: readonly SourceLocation[]): void {
    if (this.#mounted.length === 0) return;
    const places = new Set(doubts.map(formatLocation));
    const lines = new Map<string, number[]>();
    for (const { file, line } of doubts) if (!lines.get(file)?.push(line)) lines.set(file, [line]);
    const parents = [...new Set(this.#mounted.map(({ parent }) => parent))];
    // What is said of a parent may be about its children.
    const doubted = new Set(
      parents.filter((one) => places.has(formatLocation(one.origin.location)) || isHiddenHere(one)),
    );
    for (const { part, surroundings, parent } of this.#mounted) {
      const { file, firstLine, lastLine, soundIn } = part;
      if (doubted.has(parent) || lines.get(file)?.some((line) => line >= firstLine && line <= lastLine)) continue;
      if (soundIn.length < MAX_SURROUNDINGS && !soundIn.includes(surroundings)) soundIn.push(surroundings);
    }
  }

  /** A view that is kept holds on to its build, and so to this. */
  end(): void {
    this.#mounted.length = 0;
    this.#byParent.clear();
    this.#byComposite.clear();
  }

  /** Whatever a tag may be judged by, besides itself: its parent, its form, and without a form all that is around it. */
  #around(parent: Component, { place: { form, view } }: MountPoint): string {
    let around = this.#byParent.get(parent);
    if (around === undefined) {
      const words = [
        this.kind,
        view.contracts,
        parent.tagName,
        form && `form ${form.attributes.get('enctype')?.origin.text}`,
      ];
      if (!form) for (let outer = parent.parent; outer; outer = outer.parent) words.push(outer.tagName);
      around = this.parts.interned([...new Set(words)].join());
      this.#byParent.set(parent, around);
    }
    return around;
  }

  /** Empty for a name that means the same in all views. */
  #meaningOf(name: string, { names, composite }: Environment, { place }: MountPoint): string {
    for (let entry = names; entry; entry = entry.outer) {
      const { alias } = entry;
      if (entry.name === name && alias)
        return ` ${name}${known(() => alias.link({ component: place.parent as Component, loop: place.loop }))}`;
    }
    if (!composite || (name !== 'cc' && name !== 'compositeComponent')) return '';
    const { component } = composite;
    let given = this.#byComposite.get(component);
    if (given === undefined) {
      const attributes = [...component.attributes].map(([key, written]) => key + known(() => written.link(component)));
      given = ` ${attributes} ${component.composite?.childCount}`;
      this.#byComposite.set(component, given);
    }
    return given;
  }
}

function fileOfExpressions({ run }: MarkupItem): string | undefined {
  return run.segments.find((segment) => typeof segment !== 'string')?.expression.location.file;
}

/** All that a build can know of a value. */
function known(link: () => Value): string {
  try {
    const { constant, signature } = link();
    return constant ? `=${signature ?? String(constant.value)}` : '?';
  } catch {
    return '!';
  }
}

/** Its markup has not been described in this view, though it may be in another. */
function isHiddenHere(component: Component): boolean {
  for (let outer: Component | null = component; outer; outer = outer.parent) {
    const rendered = outer.attributes.get('rendered');
    const hidden = outer;
    if (rendered && rendered.literal === undefined && known(() => hidden.writtenAttribute('rendered')) !== '?')
      return true;
  }
  return false;
}
