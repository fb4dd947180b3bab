/** p:carousel and p:galleria. The strip is an ordinary scrolling box, so swiping and the arrow keys are the browser's. */
import { define, glyph, make, Widget } from '../../core/client/index.js';

interface Options {
  circular?: boolean;
  visible?: number;
  step?: number;
  interval?: number | string;
}

class Slides<More = object> extends Widget<Options & More> {
  index = 0;
  #timer: number | undefined;

  get strip(): HTMLElement {
    return this.find('.ui-slides-strip') as HTMLElement;
  }

  get #slideWidth(): number {
    return this.strip.firstElementChild?.getBoundingClientRect().width || 1;
  }

  get #last(): number {
    return Math.max(0, this.strip.childElementCount - (Math.round(this.strip.clientWidth / this.#slideWidth) || 1));
  }

  override start(): void {
    this.root.style.setProperty('--visible', String(this.options.visible || 1));
    this.delegate('click', '.ui-slides-prev', () => this.prev());
    this.delegate('click', '.ui-slides-next', () => this.next());
    // Once the person has taken over, it no longer moves by itself.
    for (const type of ['pointerdown', 'focusin']) this.on(this.root, type, () => this.stopAutoplay());
    this.on(this.strip, 'scrollend', () =>
      this.#arrive(Math.round(Math.abs(this.strip.scrollLeft) / this.#slideWidth)),
    );
    const resizing = new ResizeObserver(() => this.showPlace());
    resizing.observe(this.strip);
    this.signal.addEventListener('abort', () => {
      resizing.disconnect();
      this.stopAutoplay();
    });
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) this.startAutoplay();
  }

  moveTo(wanted: number, behavior: ScrollBehavior = 'auto'): void {
    const index = Math.max(0, Math.min(wanted, this.#last));
    const direction = getComputedStyle(this.strip).direction === 'rtl' ? -1 : 1;
    this.strip.scrollTo({ left: direction * index * this.#slideWidth, behavior });
    this.#arrive(index);
  }

  #arrive(index: number): void {
    if (index === this.index) return;
    this.index = index;
    this.showPlace();
    for (const event of ['pageChange', 'change']) this.fire(event, { 'data.index': index });
  }

  showPlace(): void {
    for (const [name, end] of [
      ['prev', 0],
      ['next', this.#last],
    ] as const)
      (this.find(`.ui-slides-${name}`) as HTMLElement).ariaDisabled = String(
        !this.options.circular && this.index === end,
      );
  }

  next(wraps = this.options.circular): void {
    this.moveTo(wraps && this.index >= this.#last ? 0 : this.index + (this.options.step || 1));
  }

  prev(): void {
    this.moveTo(this.options.circular && this.index === 0 ? this.#last : this.index - (this.options.step || 1));
  }

  startAutoplay(): void {
    this.stopAutoplay();
    const interval = Number(this.options.interval);
    if (interval > 0) this.#timer = setInterval(() => this.root.matches(':hover') || this.next(true), interval);
  }

  stopAutoplay(): void {
    clearInterval(this.#timer);
  }
}

interface GalleriaOptions {
  autoPlay?: boolean;
  transitionInterval?: string;
  activeIndex?: string;
  numVisible?: string;
  showThumbnails?: boolean;
  fullScreen?: boolean;
  label: string;
  closeLabel: string;
}

class Galleria extends Slides<GalleriaOptions> {
  #dialog: HTMLDialogElement | undefined;

  override start(): void {
    const { options } = this;
    if (options.autoPlay) options.interval = options.transitionInterval ?? 4000;
    if (options.showThumbnails) this.#addThumbnails();
    if (options.fullScreen) this.#moveIntoDialog();
    super.start();
    this.index = Number(options.activeIndex ?? 0);
    if (!options.fullScreen) this.moveTo(this.index, 'instant');
  }

  #addThumbnails(): void {
    const buttons = [...this.strip.children].map((item, index) => {
      const picture = item.querySelector('img')?.cloneNode() as Element | undefined;
      picture?.removeAttribute('id');
      picture?.removeAttribute('style');
      const content = item.querySelector('.ui-galleria-thumbnail')?.childNodes ?? [picture ?? String(index + 1)];
      const button = make('button', { type: 'button', 'aria-label': `${this.options.label} ${index + 1}` }, ...content);
      this.on(button, 'click', () => this.moveTo(index));
      return button;
    });
    const row = make('div', { class: 'ui-galleria-thumbnails' }, ...buttons);
    row.style.setProperty('--thumbnails', this.options.numVisible ?? '5');
    this.strip.parentElement?.after(row);
  }

  #moveIntoDialog(): void {
    const close = make(
      'button',
      { type: 'button', class: 'ui-glyph-button', 'aria-label': this.options.closeLabel },
      glyph('close'),
    );
    this.on(close, 'click', () => this.hide());
    this.#dialog = make('dialog', { 'aria-label': this.options.label }, close, ...this.root.childNodes);
    this.root.append(this.#dialog);
  }

  override showPlace(): void {
    super.showPlace();
    for (const [index, button] of this.findAll('.ui-galleria-thumbnails>button').entries()) {
      button.ariaCurrent = String(index === this.index);
      if (index === this.index) button.parentElement?.scrollTo({ left: button.offsetLeft - button.offsetWidth });
    }
  }

  show(index = this.index): void {
    this.#dialog?.showModal();
    this.moveTo(index, 'instant');
  }

  hide(): void {
    this.#dialog?.close();
  }
}

define('slides', Slides);
define('galleria', Galleria);
