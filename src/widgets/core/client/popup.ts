/** A panel that floats beside an element. As a popover it is above everything, modal dialogs too, and stays in its form. */
import { bringWithinReach, putBack } from './relocation.js';

export type Side = 'top' | 'bottom' | 'left' | 'right';

export interface Placement {
  /** It goes to the other side when there is more room there. Defaults to `bottom`. */
  side?: Side;
  /** Along that side. Defaults to `start`. */
  align?: 'start' | 'center' | 'end';
  /** It is at least as wide as its anchor. */
  fillsWidth?: boolean;
}

export interface PopupOptions extends Placement {
  /** A click outside and Escape leave it open. */
  staysOpen?: boolean;
  /** Gets the focus if the panel has it when it closes. Defaults to the anchor. */
  focusAfter?: HTMLElement;
  onHide?(): void;
}

/** A point, such as that of a right click, serves too. */
export type Anchor = Element | DOMRect;

const GAP = 4;
const MARGIN = 8;
const OPPOSITE = { top: 'bottom', bottom: 'top', left: 'right', right: 'left' } as const;

/** The open ones that Escape closes, the latest last. */
const dismissible: Popup[] = [];

export class Popup {
  #anchor: Anchor | undefined;
  #whileOpen: AbortController | undefined;

  /** `signal` is that of the widget, whose end closes the popup. */
  constructor(
    readonly panel: HTMLElement,
    signal: AbortSignal,
    private readonly options: PopupOptions = {},
  ) {
    panel.popover = 'manual';
    signal.addEventListener('abort', () => this.#release());
  }

  get isOpen(): boolean {
    return this.#whileOpen !== undefined;
  }

  show(anchor: Anchor): void {
    this.#anchor = anchor;
    if (!this.isOpen) {
      bringWithinReach(this.panel);
      this.panel.showPopover();
      this.#watch();
    }
    this.place();
  }

  hide(): void {
    if (!this.isOpen) return;
    // Focus must not be lost with the panel.
    const { focusAfter = this.#anchor } = this.options;
    if (this.panel.contains(document.activeElement) && focusAfter instanceof HTMLElement) focusAfter.focus();
    this.#release();
    if (this.panel.isConnected) this.panel.hidePopover();
    putBack(this.panel);
    this.options.onHide?.();
  }

  toggle(anchor: Anchor): void {
    if (this.isOpen) this.hide();
    else this.show(anchor);
  }

  place(): void {
    const anchor = this.#anchor;
    if (anchor instanceof DOMRect || anchor?.isConnected) place(this.panel, anchor, this.options);
  }

  #watch(): void {
    this.#whileOpen = new AbortController();
    const listening = { signal: this.#whileOpen.signal, capture: true };
    for (const type of ['scroll', 'resize']) addEventListener(type, () => this.place(), listening);
    const resizing = new ResizeObserver(() => requestAnimationFrame(() => this.isOpen && this.place()));
    resizing.observe(this.panel);
    listening.signal.addEventListener('abort', () => resizing.disconnect());
    if (this.options.staysOpen) return;
    dismissible.push(this);
    addEventListener('pointerdown', (event) => this.#isOutside(event) && this.hide(), listening);
    addEventListener('keydown', (event) => this.#closeOnEscape(event), listening);
  }

  /** A popup that was opened from this one counts as inside it, wherever it stands. */
  #isOutside(event: Event): boolean {
    const path: unknown[] = event.composedPath();
    const inner = dismissible.slice(dismissible.indexOf(this));
    return !path.includes(this.#anchor) && !inner.some(({ panel }) => path.includes(panel));
  }

  /** The dialog around it stays open. */
  #closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || dismissible.at(-1) !== this) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.hide();
  }

  #release(): void {
    this.#whileOpen?.abort();
    this.#whileOpen = undefined;
    if (dismissible.includes(this)) dismissible.splice(dismissible.indexOf(this), 1);
  }
}

function place(
  panel: HTMLElement,
  anchor: Anchor,
  { side: wanted = 'bottom', align = 'start', fillsWidth }: Placement,
): void {
  const box = anchor instanceof DOMRect ? anchor : anchor.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  // In quirks mode the root element is as high as its content.
  const screenHeight = document.compatMode === 'BackCompat' ? innerHeight : clientHeight;
  if (fillsWidth) panel.style.minWidth = `${box.width}px`;
  const { offsetWidth: width, offsetHeight: height } = panel;
  const room = { top: box.top, bottom: screenHeight - box.bottom, left: box.left, right: clientWidth - box.right };
  const isVertical = wanted === 'top' || wanted === 'bottom';
  const fits = room[wanted] >= (isVertical ? height : width) + GAP;
  const side = fits || room[wanted] >= room[OPPOSITE[wanted]] ? wanted : OPPOSITE[wanted];
  const share = { start: 0, center: 0.5, end: 1 }[align];
  const beside = {
    top: box.top - height - GAP,
    bottom: box.bottom + GAP,
    left: box.left - width - GAP,
    right: box.right + GAP,
  }[side];
  const x = isVertical ? box.left + (box.width - width) * share : beside;
  const y = isVertical ? beside : box.top + (box.height - height) * share;
  const within = (start: number, size: number, limit: number): string =>
    `${Math.max(0, Math.min(start, limit - size - MARGIN))}px`;
  Object.assign(panel.style, { left: within(x, width, clientWidth), top: within(y, height, screenHeight) });
  panel.dataset.side = side;
}

/** Reads jQuery UI's `my="left top" at="left bottom"`, which pages use to place overlays. */
export function placementOf(my = 'left top', at = 'left bottom'): Placement {
  const [myX = 'left'] = my.match(/[a-z]+/g) ?? [];
  const [atX = 'left', atY = 'bottom'] = at.match(/[a-z]+/g) ?? [];
  if (myX !== atX && atX !== 'center' && myX !== 'center') return { side: atX as Side };
  return {
    side: atY === 'top' ? 'top' : 'bottom',
    align: myX === 'right' ? 'end' : myX === 'center' ? 'center' : 'start',
  };
}
