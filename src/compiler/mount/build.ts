import { PostbackError, type SourceLocation } from '../../errors/error.js';
import type { Component } from '../../view/tree/component.js';
import type { Edits } from '../../view/tree/edits.js';
import type { Attachment } from '../../view/tree/tag.js';
import { located } from '../../view/tree/value.js';
import { View } from '../../view/tree/view.js';
import type { BuildContext } from '../expand/expansion.js';
import type { ComponentItem, Item, MarkupItem } from '../expand/items.js';
import { type Oracle, Questions } from '../expand/questions.js';
import { holds } from '../parse/foreign.js';
import { findTag, type SourceFile, type Tag } from '../parse/parsed.js';
import type { Sources } from '../sources/sources.js';
import { Deliveries } from './deliveries.js';
import { Fingerprint } from './fingerprint.js';
import { createComponent, type MountPoint, mountPointsInside } from './places.js';

export interface BuildRequest {
  readonly page: SourceFile;
  /** Only f:metadata is built: what a GET needs before its view actions have run. */
  readonly metadataOnly: boolean;
  readonly looksForChanges: boolean;
  readonly oracle: Oracle;
  readonly edits?: Edits | null;
  /** With this, the build reports a mistake and goes on to find the next. */
  readonly report?: ((error: PostbackError) => void) | undefined;
  /** For a survey, which need not mount what earlier ones have checked. */
  readonly abridgement?: { leavesOut(item: ComponentItem | MarkupItem, point: MountPoint): boolean };
}

export interface ItemEditor {
  body(component: Component, items: readonly Item[]): Item[];
  implementation(component: Component, items: readonly Item[]): readonly Item[];
}

/** What the steps of the compiler share while they build a page for one set of answers. */
export class Build implements BuildContext {
  readonly view: View;
  readonly questions: Questions;
  /** Changes each component's items before they are mounted, if the view has edits. */
  editor: ItemEditor | undefined;
  readonly deliveries: Deliveries = new Deliveries();
  readonly fingerprint: Fingerprint = new Fingerprint();
  readonly itemOf = new Map<Component, ComponentItem>();
  readonly componentOf = new Map<ComponentItem, Component>();
  /** The page's own f:metadata. It is built first, wherever it stands. */
  readonly metadata: Tag | undefined;
  /** The page and the templates that it is composed with. The first XML declaration among them is the view's. */
  readonly outerFiles: SourceFile[];
  /** That of the first file that has one, whether it is the page or a file that the page uses. */
  doctype: string | null;
  #hasFailed = false;
  readonly #duplicates: { component: Component; message: string }[] = [];

  constructor(
    readonly sources: Sources,
    readonly request: BuildRequest,
  ) {
    const viewId = request.page.viewId ?? request.page.path;
    this.view = new View(viewId, sources.services, request.looksForChanges);
    this.view.contracts = sources.services.resources.contractsFor(viewId);
    this.questions = new Questions(request.oracle);
    this.metadata = findTag(request.page.nodes, 'f:metadata');
    this.outerFiles = [request.page];
    this.doctype = request.page.doctype;
  }

  fail(thrown: unknown): void {
    const isEndless =
      thrown instanceof PostbackError && /^(too-deep|endless-recursion|view-too-large)$/.test(thrown.code);
    if (!this.request.report || !(thrown instanceof PostbackError) || isEndless) throw thrown;
    // A component that could not be set up then trips the code that describes its markup.
    if (this.#hasFailed && thrown.cause instanceof TypeError) return;
    this.#hasFailed = true;
    this.request.report(thrown);
  }

  foresee(parent: Component, items: readonly ComponentItem[]): Component {
    return items.reduce((outer, item) => {
      const { place } = mountPointsInside(this, outer, { place: outer.place, path: '', wrappers: [] }).children;
      return createComponent(item, place);
    }, parent);
  }

  attach(component: Component, attachment: Attachment): void {
    try {
      attachment.type.attach(component, attachment);
      this.fingerprint.noteAttachment(component, attachment);
    } catch (thrown) {
      this.fail(located(thrown, attachment.origin));
    }
  }

  /** Whether a second use of an id is an error is known only once the view stands. */
  duplicate(component: Component, message: string): void {
    this.#duplicates.push({ component, message });
  }

  /** As in Mojarra, a page that cannot be posted is served in spite of them. */
  reportDuplicates(): void {
    const { components, warnings } = this.view;
    const isFatal = components.some(({ type }) => type.role === 'form');
    for (const { component, message } of this.#duplicates) {
      const { origin } = component;
      if (isFatal && !this.#isExcused(component))
        this.fail(located(new PostbackError('duplicate-id', message), origin));
      else warnings.push({ code: 'duplicate-id', message, location: origin.location });
    }
  }

  /** A foreign element may be a naming container in Java. Two that take part in a postback could not be told apart. */
  #isExcused(component: Component): boolean {
    const twins = [component, this.view.byStaticId.get(component.staticId) ?? component];
    const isInForeign = (place: SourceLocation): boolean =>
      this.sources.read(place.file).foreign?.some((element) => holds(element, place)) === true;
    const standsInForeign = ({ origin }: Component): boolean => {
      for (let trail = origin.trail; trail; trail = trail.outer) if (isInForeign(trail.location)) return true;
      return isInForeign(origin.location);
    };
    return !twins.every(({ type }) => type.process) && twins.some(standsInForeign);
  }
}
