import {
  bringWithinReach,
  byId,
  elementsNamed,
  putBack,
  STATUS_EVENT,
  type Status,
  Widget,
} from '../../core/client/index.js';

export class BlockUI extends Widget<{ block?: string; trigger?: string; delay?: string; blocked?: boolean }> {
  #timer: number | undefined;

  override start(): void {
    const { trigger, blocked, delay } = this.options;
    this.on<CustomEvent<Status>>(document, STATUS_EVENT, ({ detail: { stage, source } }) => {
      const sender = byId(source);
      const isTrigger =
        trigger?.split(' ').includes(source) || elementsNamed(trigger).some((element) => element.contains(sender));
      if (stage === 'start' && isTrigger) this.#timer = setTimeout(() => this.show(), Number(delay ?? 0));
      // Requests go one at a time, so this is the end of the same one, even if its sender has gone.
      else if (stage === 'complete' && this.#timer !== undefined) this.hide();
    });
    // The cover stops only the pointer.
    this.on<KeyboardEvent>(
      window,
      'keydown',
      (event) => {
        if (
          event.key !== 'Tab' &&
          this.isBlocking() &&
          this.#blocked.some((element) => element.contains(event.target as Node))
        )
          event.preventDefault();
      },
      true,
    );
    if (blocked) this.show();
  }

  get #blocked(): HTMLElement[] {
    return elementsNamed(this.options.block);
  }

  isBlocking(): boolean {
    return this.root.matches(':popover-open');
  }

  show(): void {
    if (this.isBlocking() || !this.root.isConnected) return;
    bringWithinReach(this.root);
    this.root.showPopover();
    this.#follow();
  }

  hide(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.isBlocking()) this.root.hidePopover();
    putBack(this.root);
  }

  /** What it covers may scroll, grow or be replaced. */
  #follow(): void {
    if (!this.isBlocking()) return;
    const boxes = this.#blocked.map((element) => element.getBoundingClientRect());
    const edge = (side: 'left' | 'top' | 'right' | 'bottom', pick: (...all: number[]) => number): number =>
      boxes.length > 0 ? pick(...boxes.map((box) => box[side])) : 0;
    const [left, top] = [Math.max(0, edge('left', Math.min)), Math.max(0, edge('top', Math.min))];
    const [right, bottom] = [
      Math.min(innerWidth, edge('right', Math.max)),
      Math.min(innerHeight, edge('bottom', Math.max)),
    ];
    Object.assign(this.root.style, {
      left: `${left}px`,
      top: `${top}px`,
      width: `${Math.max(0, right - left)}px`,
      height: `${Math.max(0, bottom - top)}px`,
    });
    requestAnimationFrame(() => this.#follow());
  }
}
