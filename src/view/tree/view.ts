import type { SourceLocation, Warning } from '../../errors/error.js';
import type { Component } from './component.js';
import type { AppliedEdits } from './edits.js';
import type { Cursor } from './request-types.js';
import type { Render } from './sequence.js';
import type { Services } from './services.js';
import type { Value } from './value.js';
import { type Write, Writer } from './writer.js';

export type ResourceTarget = 'head' | 'body' | 'form';

export interface Relocated {
  readonly component: Component;
  readonly write: Write;
  /** Names a file that tags have asked for, so that a view lists it once. */
  readonly key?: string;
  /** In the head, it comes before what the page wrote there. */
  readonly isFirst?: boolean;
}

/** What a build-time tag chose. */
export type Answer = string | number | boolean | null;

/** Fitted to the heap that the views of real applications take. */
const BYTES = { view: 5000, component: 1200, attribute: 500, child: 300 };

/** One build of a page: the tree for one set of answers to its build-time tags. */
export class View {
  /** Every component, in page order. The first is the root. */
  readonly components: Component[] = [];
  readonly byStaticId = new Map<string, Component>();
  /** The components that `binding="#{name}"` gives a name. */
  readonly named = new Map<string, Component>();
  /** The components that are written to a property. */
  readonly bindings: { readonly component: Component; readonly target: Value }[] = [];
  /** Scripts and stylesheets that are written elsewhere than where they stand. */
  readonly relocated: Record<ResourceTarget, Relocated[]> = { head: [], body: [], form: [] };
  /** The first h:outputLabel and h:message for each input. */
  readonly labels = new Map<Component, Component>();
  readonly messageTags = new Map<Component, Component>();
  /** Components that an Ajax tag may ask to render. */
  readonly ajaxTargets = new Set<Component>();
  /** Components that a keyword in a computed render list could reach. */
  readonly possibleTargets = new Set<Component>();
  /** Composites whose markup has an element with their client id. */
  readonly withOwnElement = new Set<Component>();
  /** Those that listen for an event that concerns the whole view. */
  readonly listening: Component[] = [];
  /** Work that needs the whole tree. It runs after every tag's `setUp`. */
  readonly whenBuilt: (() => void)[] = [];
  readonly warnings: Warning[] = [];
  /** The templates, included files, tag files and composites that it was built from. */
  readonly files = new Set<string>();
  readonly separator: string;

  /** The parent of the view parameters and view actions. */
  metadata: Component | null = null;
  /** The XML declaration and the doctype. */
  prologue = '';
  contracts: readonly string[] = [];
  hasDoctype = false;
  hasHead = false;
  hasBody = false;
  hasForm = false;
  needsScript = false;
  /** Some Ajax targets are only known at run time. */
  hasComputedTargets = false;
  /** Changes whenever a client id might come to mean another input or action. */
  fingerprint = 0;
  answers: readonly Answer[] = [];
  edits: AppliedEdits | undefined;
  /** During a survey: the tags that have looked for other components, and so may fare otherwise in another view. */
  searches: SourceLocation[] | undefined;
  /** The page's build with a request's latest edits. Absent when only the metadata is built. */
  withLatestEdits: ((root: Cursor) => View) | undefined;

  readonly #renderers = new Map<Component, Render>();
  #partRenderers: Map<string, Render> | undefined;
  #byId: Map<string, Component[]> | undefined;

  constructor(
    readonly id: string,
    readonly services: Services,
    /** Its renderers look for attributes that were set at run time. */
    readonly looksForChanges: boolean,
  ) {
    this.separator = services.configuration.separator;
  }

  get root(): Component {
    return this.components[0] as Component;
  }

  /** The components with this id, in any naming container. Only for a view that has been built. */
  withId(id: string): readonly Component[] {
    if (!this.#byId) {
      this.#byId = new Map();
      for (const component of this.components) {
        const twins = this.#byId.get(component.id);
        if (twins) twins.push(component);
        else this.#byId.set(component.id, [component]);
      }
    }
    return this.#byId.get(id) ?? [];
  }

  /** Roughly how much memory it holds. */
  get bytes(): number {
    let bytes = BYTES.view;
    for (const { attributes, children } of this.components)
      bytes += BYTES.component + attributes.size * BYTES.attribute + children.length * BYTES.child;
    return bytes;
  }

  /** All its markup has been described without a mistake. */
  get hasRenderer(): boolean {
    return this.#renderers.has(this.root);
  }

  /** The page's function is made when the view is built, and that of an Ajax target on first use. */
  rendererOf(component: Component): Render {
    let render = this.#renderers.get(component);
    if (!render) {
      render = Writer.compile(this, (out) => out.component(component));
      this.#renderers.set(component, render);
    }
    return render;
  }

  render(component: Component, cursor: Cursor): string {
    cursor.exchange.cursor = cursor;
    return this.rendererOf(component)(cursor);
  }

  /** One of the `parts` of the component's tag. */
  renderPart(component: Component, name: string, cursor: Cursor): string {
    const key = `${component.order} ${name}`;
    this.#partRenderers ??= new Map();
    let render = this.#partRenderers.get(key);
    if (!render) {
      render = Writer.compile(this, (out) => out.part(component, name));
      this.#partRenderers.set(key, render);
    }
    cursor.exchange.cursor = cursor;
    return render(cursor);
  }
}
