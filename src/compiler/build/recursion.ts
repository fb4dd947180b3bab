/**
 * Recursion that ends on data. A file that uses itself inside a loop, or under a `rendered` expression, cannot be built
 * to its end, because only rendering shows where that is. So such a use is left as a stub. When rendering reaches the
 * stub, it is marked as opened and the page is built and rendered again. Whether it is opened is a build-time answer
 * like any other, and the marks stay, so a page pays for this only when it first meets deeper data.
 */
import { toBoolean } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import type { ComponentTag } from '../../view/tag.js';
import { computed, type Trail } from '../../view/value.js';
import type { Tag } from '../tree.js';
import type { Expansion } from './expansion.js';
import { checkDepth } from './nesting.js';

/** A file that uses itself twice can double its stubs with each level. */
const MAX_OPENED = 2000;

export class OpenedStubs {
  readonly #byPage = new Map<string, Set<string>>();

  has(page: string, stub: string): boolean {
    return this.#byPage.get(page)?.has(stub) ?? false;
  }

  open(page: string, stub: string): void {
    const opened = this.#byPage.get(page) ?? new Set();
    this.#byPage.set(page, opened.add(stub));
    if (opened.size <= MAX_OPENED) return;
    opened.clear();
    throw new PostbackError(
      'view-too-large',
      `Recursion needs more than ${MAX_OPENED} places. Use one recursive tag inside ui:repeat.`,
    );
  }
}

/** The file is being used inside itself, and something in between may keep that use from being rendered. */
function isGuardedRecursion({ location, guards, outer }: Trail): boolean {
  let earlier = outer;
  while (earlier && earlier.location !== location) earlier = earlier.outer;
  return earlier !== null && earlier.guards < guards;
}

/** True when a stub has been emitted in place of the file that `trail` leads to. */
export function deferRecursion(expansion: Expansion, tag: Tag, trail: Trail): boolean {
  if (!isGuardedRecursion(trail)) return false;
  const { id, services } = expansion.view;
  const { openedStubs } = expansion.build.sources;
  const key = expansion.keyOf(tag);
  if (
    expansion.ask(
      computed(() => openedStubs.has(id, key)),
      toBoolean,
    )
  ) {
    // A postback may reach an instance that has not yet gone so deep.
    expansion.effect(() => openedStubs.open(id, key));
    return false;
  }
  const stub: ComponentTag = {
    kind: 'component',
    description: 'A recursive use that has not been built.',
    attributes: {},
    render: (_component, out) =>
      void out.dynamic(({ exchange }) => {
        checkDepth(trail, services.settings.maxDepth, false);
        openedStubs.open(id, key);
        exchange.needsDeeperBuild = true;
        return '';
      }),
  };
  expansion.component({ ...tag, type: stub, attributes: new Map(), passThrough: new Map(), children: [] });
  return true;
}
