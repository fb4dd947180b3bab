/** A table may have a tooltip in every row, so a few listeners on the document serve them all. */
import { all, elementsNamed, Popup, runAuthorCode, type Side, Widget, widgetOf } from '../../core/client/index.js';

interface Options {
  position?: Side;
  showEvent?: string;
  hideEvent?: string;
  showDelay?: string;
  hideDelay?: string;
  trackMouse?: boolean;
  beforeShow?: string;
  onShow?: string;
  onHide?: string;
}

const USUAL_DELAY_MS = 150;
/** Long enough for the pointer to cross over to the tooltip, which then stays. */
const CROSSING_MS = 100;

const watched = new Set<string>();
let current: Tooltip | undefined;

export class Tooltip extends Widget<Options> {
  #target: HTMLElement | undefined;
  #timer: number | undefined;
  #popup: Popup | undefined;
  /** Without content of its own, it shows its target's title. */
  readonly #isEmpty = !this.root.firstElementChild && !this.root.textContent?.trim();

  override start(): void {
    for (const type of [
      ...this.#eventsFor('showEvent'),
      ...this.#eventsFor('hideEvent'),
      ...(this.options.trackMouse ? ['mousemove'] : []),
    ]) {
      if (!watched.has(type)) document.addEventListener(type, dispatch, true);
      watched.add(type);
    }
  }

  /** Whatever the pointer does, the keyboard can do too. */
  #eventsFor(option: 'showEvent' | 'hideEvent'): string[] {
    const given = this.options[option]?.split(/\s+/);
    return given ?? (option === 'showEvent' ? ['mouseover', 'focusin'] : ['mouseout', 'focusout']);
  }

  handle(event: Event, target: HTMLElement): void {
    const { showDelay, hideDelay, trackMouse } = this.options;
    const isInside = (node: EventTarget | null): boolean =>
      node instanceof Node && (target.contains(node) || this.root.contains(node));
    const hides = this.#eventsFor('hideEvent').includes(event.type);
    const shows = this.#eventsFor('showEvent').includes(event.type) && !(hides && this.isVisible());
    if (event instanceof MouseEvent && event.type === 'mousemove' && trackMouse && this.isVisible())
      this.#popup?.show(new DOMRect(event.clientX, event.clientY, 12, 12));
    else if (shows) {
      this.#takeTitle(target);
      this.#after(Number(showDelay ?? USUAL_DELAY_MS), () => this.show(target));
    } else if (hides && !isInside((event as MouseEvent).relatedTarget))
      this.#after(Number(hideDelay ?? CROSSING_MS), () => this.hide());
  }

  get target(): HTMLElement | undefined {
    return this.#target;
  }

  #after(delay: number, work: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(work, delay);
  }

  /** The browser would show the title too. It may be the only name that the target has. */
  #takeTitle(target: HTMLElement): void {
    if (!this.#isEmpty || !target.title) return;
    target.dataset.title = target.title;
    if (!target.textContent?.trim() && !target.ariaLabel) target.ariaLabel = target.title;
    target.removeAttribute('title');
  }

  isVisible(): boolean {
    return this.#popup?.isOpen ?? false;
  }

  show(target = elementsNamed(this.root.dataset.for)[0]): void {
    if (!target?.isConnected || this.signal.aborted || (this.isVisible() && target === this.#target)) return;
    if (this.#isEmpty) this.root.textContent = target.dataset.title ?? target.title;
    if (!this.root.hasChildNodes() || !runAuthorCode(this.options.beforeShow, this)) return;
    current?.hide();
    current = this;
    this.#target = target;
    const onHide = (): unknown => runAuthorCode(this.options.onHide, this);
    this.#popup ??= new Popup(this.root, this.signal, {
      side: this.options.position ?? 'right',
      align: 'center',
      onHide,
    });
    this.#popup.show(target);
    if (!target.hasAttribute('aria-describedby')) target.setAttribute('aria-describedby', this.id);
    runAuthorCode(this.options.onShow, this);
  }

  hide(): void {
    if (this.#target?.getAttribute('aria-describedby') === this.id) this.#target.removeAttribute('aria-describedby');
    this.#popup?.hide();
  }
}

function dispatch(event: Event): void {
  if (!(event.target instanceof Element)) return;
  if (current?.target && current.root.contains(event.target)) return current.handle(event, current.target);
  const bySelector = all('.ui-tooltip[data-for^="@"]').map((root) => [root, elementsNamed(root.dataset.for)] as const);
  for (let target = event.target as HTMLElement | null; target; target = target.parentElement) {
    const id = target.getAttribute('id');
    const named = id && document.querySelector<HTMLElement>(`.ui-tooltip[data-for~="${CSS.escape(id)}"]`);
    const root = named || bySelector.find(([, targets]) => targets.includes(target as HTMLElement))?.[0];
    if (root) return widgetOf<Tooltip>(root).handle(event, target);
  }
}

// Its target may have been replaced while the pointer was on it.
document.addEventListener('faces:updated', () => current?.target?.isConnected || current?.hide());
