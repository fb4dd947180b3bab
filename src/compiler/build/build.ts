import { PostbackError } from '../../errors/error.js';
import { Component } from '../../view/component.js';
import type { Edits } from '../../view/edits.js';
import { escapeHtml } from '../../view/escape.js';
import { includeFacesScript } from '../../view/faces-script.js';
import { subscribeHooks } from '../../view/system-events.js';
import type { ComponentTag } from '../../view/tag.js';
import { located } from '../../view/value.js';
import { View } from '../../view/view.js';
import { Deliveries } from '../composite/deliveries.js';
import type { Sources } from '../sources.js';
import { findTag, type SourceFile, type Tag } from '../tree.js';
import { Choices, type Oracle } from './choices.js';
import { Editor } from './editor.js';
import { EMPTY_ENVIRONMENT } from './environment.js';
import { Expansion } from './expansion.js';
import { Fingerprint } from './fingerprint.js';
import type { ComponentItem } from './items.js';
import { fill } from './mount.js';

export interface BuildRequest {
  readonly page: SourceFile;
  /** Only f:metadata is built: what a GET needs before its view actions have run. */
  readonly metadataOnly: boolean;
  readonly isOpen: boolean;
  readonly oracle: Oracle;
  readonly edits?: Edits | null;
  /** With this, the build reports a mistake and goes on to find the next. */
  readonly report?: ((error: PostbackError) => void) | undefined;
}

const ROOT: ComponentTag = {
  kind: 'component',
  description: 'The root of a view.',
  attributes: {},
  role: 'root',
  namingContainer: true,
  render: (root, out) => {
    out.markup(root.view.prologue).nodes(root.children);
    // With no h:head or h:body to go to, scripts and stylesheets still reach the browser.
    if (!root.view.hasBody && !root.view.hasHead) out.relocated(root.view, 'head');
    if (!root.view.hasBody) out.relocated(root.view, 'body');
  },
};

/** One run of the compiler for a page and one set of answers: expand, mount, then finish. */
export class Build {
  readonly view: View;
  readonly choices: Choices;
  readonly editor: Editor | undefined;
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
  readonly #duplicates: { component: Component; message: string }[] = [];

  constructor(
    readonly sources: Sources,
    private readonly request: BuildRequest,
  ) {
    this.view = new View(request.page.path, sources.services, request.isOpen);
    this.view.contracts = sources.services.resources.contractsFor(request.page.path);
    this.choices = new Choices(request.oracle);
    this.metadata = findTag(request.page.nodes, 'f:metadata');
    this.editor = request.edits?.key ? new Editor(this, request.edits) : undefined;
    this.outerFiles = [request.page];
    this.doctype = request.page.doctype;
  }

  run(): View {
    const { view, request } = this;
    const place = {
      view,
      parent: null,
      container: null,
      form: null,
      loop: null,
      idLoop: null,
      prefix: '',
      staticPrefix: '',
    };
    const origin = { location: { file: view.id, line: 1, column: 1 } };
    const source = {
      type: ROOT,
      tagName: 'f:view',
      origin,
      id: 'j_id1',
      hasOwnId: false,
      attributes: new Map(),
      escape: escapeHtml,
    };
    const root = new Component(source, place);
    root.members = new Map();
    view.components.push(root);

    const expansion = new Expansion(this, EMPTY_ENVIRONMENT);
    const items = expansion.collect(() => {
      const viewTag = request.metadataOnly ? findTag(request.page.nodes, 'f:view') : undefined;
      if (viewTag) expansion.nodes([{ ...viewTag, children: [] }]);
      if (this.metadata) expansion.nodes([{ ...this.metadata }]);
      if (!request.metadataOnly) expansion.nodes(request.page.nodes);
    });
    fill(this, root, items, { place, path: '', wrappers: [] });
    this.#finish();
    return view;
  }

  fail(thrown: unknown): void {
    const isEndless =
      thrown instanceof PostbackError && /^(too-deep|endless-recursion|view-too-large)$/.test(thrown.code);
    if (!this.request.report || !(thrown instanceof PostbackError) || isEndless) throw thrown;
    this.request.report(thrown);
  }

  /** Whether a second use of an id is an error is known only once the view stands. */
  duplicate(component: Component, message: string): void {
    if (this.sources.isCheck) throw new PostbackError('duplicate-id', message);
    this.#duplicates.push({ component, message });
  }

  /** As in Mojarra, a page that cannot be posted is served in spite of them. */
  #reportDuplicates(): void {
    const { components, warnings } = this.view;
    const isFatal = components.some(({ type }) => type.role === 'form');
    for (const {
      component: { origin },
      message,
    } of this.#duplicates) {
      if (isFatal) this.fail(located(new PostbackError('duplicate-id', message), origin));
      else warnings.push({ code: 'duplicate-id', message, location: origin.location });
    }
  }

  #finish(): void {
    const { view } = this;
    this.#reportDuplicates();
    for (const component of view.components) this.#guard(component, () => this.#setUp(component));
    for (const work of view.whenBuilt.splice(0)) this.#guard(view.root, work);
    if (view.needsScript) includeFacesScript(view);
    for (const component of view.components.toReversed()) {
      const inside = [...component.facets.values(), component.children].flat();
      const active = inside.filter((node): node is Component => node instanceof Component && node.isActive);
      if (active.length > 0) component.active = active;
    }
    const declaration = this.outerFiles.find((file) => file.declaration)?.declaration;
    view.prologue = [declaration, !view.hasDoctype && this.doctype].map((line) => (line ? `${line}\n` : '')).join('');
    view.fingerprint = this.fingerprint.of(view.components);
    view.edits = this.editor?.result();
    view.answers = this.choices.recorded();
    if (!this.request.metadataOnly) this.#guard(view.root, () => view.rendererOf(view.root));
  }

  #setUp(component: Component): void {
    const { view } = this;
    subscribeHooks(component);
    component.type.setUp?.(component);
    component.processor = component.type.process?.(component);
    if (component.attached.listeners) view.listening.push(component);
    if (!component.has('binding')) return;
    const target = component.declared('binding');
    if (target.name !== undefined) view.named.set(target.name, component);
    else if (target.set) view.bindings.push({ component, target });
  }

  #guard(component: Component, work: () => void): void {
    try {
      work();
    } catch (thrown) {
      this.fail(located(thrown, component.origin));
    }
  }
}
