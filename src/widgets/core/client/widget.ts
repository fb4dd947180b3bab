import { type Answer, type Firing, type RequestData, requestOptions } from './ajax.js';
import { all, byId } from './dom.js';

export interface RequestDetails extends Pick<Firing, 'params' | 'prepare' | 'progress'>, Pick<RequestData, 'quiet'> {
  /** The event whose behaviours send the request, if the page gave any. */
  event?: string;
}

/**
 * The object behind one element with `data-widget`, which `PF(name)` gives to pages. It lives as long as that element:
 * an update makes a new one. Subclasses set up in `start`, since their fields do not exist before.
 */
export class Widget<Options = object> {
  readonly id: string;
  readonly options: Options;
  readonly #life = new AbortController();
  #loading: Promise<unknown> | undefined;

  constructor(readonly root: HTMLElement) {
    this.id = root.getAttribute('id') ?? '';
    this.options = JSON.parse(root.dataset.options ?? '{}');
  }

  start(): void {}

  /** Its element has left the page. */
  destroy(): void {
    this.#life.abort();
  }

  /** Aborts when the widget is destroyed. */
  get signal(): AbortSignal {
    return this.#life.signal;
  }

  /** Listens for as long as the widget lives. */
  on<E extends Event = Event>(
    target: EventTarget | null | undefined,
    type: string,
    listener: (event: E) => unknown,
    capture = false,
  ): void {
    target?.addEventListener(type, listener as (event: Event) => unknown, { signal: this.signal, capture });
  }

  /** Listens for an event at any element of this widget that matches, now or later, but not in a widget of its kind inside it. */
  delegate<E extends Event = MouseEvent>(
    type: string,
    selector: string,
    listener: (element: HTMLElement, event: E) => unknown,
  ): void {
    this.on<E>(this.root, type, (event) => {
      const element = (event.target as Element).closest<HTMLElement>(selector);
      if (element && this.owns(element)) listener(element, event);
    });
  }

  owns(element: Element): boolean {
    return element.closest(`[data-widget="${this.root.dataset.widget}"]`) === this.root;
  }

  findAll<E extends HTMLElement = HTMLElement>(selector: string): E[] {
    return all<E>(selector, this.root).filter((element) => this.owns(element));
  }

  find<E extends HTMLElement = HTMLElement>(selector: string): E | undefined {
    return this.findAll<E>(selector)[0];
  }

  /** The element on which the server wrote its behaviours. */
  get behaviorElement(): HTMLElement {
    return this.root;
  }

  /** Whether the page gave it an Ajax behaviour for one of its `widgetEvents`. */
  hasBehavior(event: string): boolean {
    return this.behaviorElement.dataset.facesAjax?.includes(`"on":"widget-${event}"`) ?? false;
  }

  /** Fires the behaviours for one of its `widgetEvents`, if there are any. Their requests carry `params`. */
  fire(event: string, params?: object): void {
    this.behaviorElement.dispatchEvent(new CustomEvent(`widget-${event}`, { detail: { params } }));
  }

  /**
   * Asks the server for something, which the tag's `decodeAjax` answers. The behaviours for `event` send that request if
   * there are any, so that one request serves both. Resolves after the update; to undefined if `onstart` refused.
   */
  request({ event = '', quiet, ...given }: RequestDetails = {}): Promise<Answer | undefined> {
    return new Promise((answered) => {
      if (!this.hasBehavior(event)) {
        const options = requestOptions(this.root, { quiet }, { ...given, answered });
        return faces.ajax.request(this.root, null, { ...options, params: given.params });
      }
      const isStandard = !this.behaviorElement.dataset.facesAjax?.includes('"handler":"widgets"');
      // An f:ajax has no handler to tell of the answer, so only its end is known.
      const done = (): void => answered({ args: {}, isAnswered: true });
      const detail: Firing & { done?: () => void } = { ...given, answered, done };
      this.behaviorElement.dispatchEvent(new CustomEvent(`widget-${event}`, { detail }));
      if (!detail.sent && !isStandard) answered(undefined);
    });
  }

  /**
   * Tells the server of a change that the person has made, with the next request: see `changeProcessor`. Returns the same
   * as parameters, for a request of its own, since a widget outside a form submits no field.
   */
  report(name: string, value: unknown): Record<string, string> {
    const field = this.findAll<HTMLInputElement>('input[type=hidden]').find(
      (input) => input.name === `${this.id}_${name}`,
    );
    if (field) field.value = String(value);
    return { [`${this.id}_${name}`]: String(value) };
  }

  /** Fetches content that `lateContent` has left out. Undefined when there is none to fetch. */
  loadContent(event?: string): Promise<unknown> | undefined {
    const box = byId(`${this.id}_content`);
    if (!box?.hasAttribute('data-late')) return undefined;
    this.#loading ??= this.request({ event, params: { [`${this.id}_load`]: true } }).finally(() => {
      this.#loading = undefined;
    });
    return this.#loading;
  }

  // The rest is for pages' scripts.

  get cfg(): Options {
    return this.options;
  }

  /** Its element as a jQuery object, in a page that has jQuery. */
  get jq(): unknown {
    return (window as { jQuery?: (element: Element) => unknown }).jQuery?.(this.root);
  }

  getJQ(): unknown {
    return this.jq;
  }

  callBehavior(event: string): void {
    this.fire(event);
  }

  disable(): void {
    this.setDisabled(true);
  }

  enable(): void {
    this.setDisabled(false);
  }

  setDisabled(disabled: boolean): void {
    this.root.classList.toggle('ui-state-disabled', disabled);
    const controls = 'button,input:not([type=hidden]),select,textarea';
    for (const control of this.root.matches(controls) ? [this.root] : all(controls, this.root))
      control.toggleAttribute('disabled', disabled);
  }
}
