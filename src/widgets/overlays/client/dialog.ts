import {
  bringWithinReach,
  byId,
  elementsNamed,
  followPointer,
  MODAL_EVENT,
  noteModal,
  putBack,
  runAuthorCode,
  tabbables,
  Widget,
} from '../../core/client/index.js';

interface Options {
  modal?: boolean;
  closeOnEscape?: boolean;
  /** A click on the backdrop closes it. */
  dismissable?: boolean;
  draggable?: boolean;
  visible?: boolean;
  /** The client id of the component that gets the focus. */
  focus?: string;
  position?: string;
  onShow?: string;
  onHide?: string;
}

/** The latest last. Escape concerns only that one. */
const shown: Dialog[] = [];

document.addEventListener('keydown', (event) => {
  const top = shown.at(-1);
  if (event.key !== 'Escape' || !top || event.defaultPrevented) return;
  // The browser would close any modal dialog.
  event.preventDefault();
  if (top.options.closeOnEscape) top.hide();
});

export class Dialog extends Widget<Options> {
  declare readonly root: HTMLDialogElement;
  #opener: Element | null = null;

  override start(): void {
    const { root, options } = this;
    this.delegate('click', '.ui-dialog-titlebar-close,.ui-sidebar-close', () => this.hide());
    this.delegate('click', '.ui-dialog-titlebar-maximize', () => this.toggleMaximize());
    this.delegate('click', '.ui-dialog-titlebar-minimize', () => this.toggleMinimize());
    if (options.draggable)
      this.delegate<PointerEvent>('pointerdown', '.ui-dialog-titlebar', (bar, event) => this.#drag(bar, event));
    this.on(root, 'cancel', (event) => event.target === root && !options.closeOnEscape && event.preventDefault());
    this.on(root, 'close', () => root.open || this.hide());
    this.on<MouseEvent>(root, 'click', (event) => options.dismissable && this.#isOnBackdrop(event) && this.hide());
    this.#position();
    if (options.visible) this.show();
  }

  override destroy(): void {
    if (this.isVisible()) shown.splice(shown.indexOf(this), 1);
    super.destroy();
  }

  isVisible(): boolean {
    return shown.includes(this);
  }

  show(): void {
    if (this.isVisible()) return;
    const { root, options } = this;
    shown.push(this);
    this.#opener = document.activeElement;
    bringWithinReach(root, options.modal);
    if (options.modal) {
      root.showModal();
      noteModal(root);
    } else {
      // As a popover it is above everything without making the page inert.
      root.popover = 'manual';
      root.showPopover();
    }
    const finish = (): void => {
      if (!this.isVisible()) return;
      this.applyFocus();
      runAuthorCode(options.onShow, this);
      this.fire('open');
    };
    const loading = this.loadContent('loadContent');
    if (loading) loading.then(finish);
    else finish();
  }

  hide(): void {
    if (!this.isVisible()) return;
    const { root, options } = this;
    shown.splice(shown.indexOf(this), 1);
    const hadFocus = root.contains(document.activeElement) || document.activeElement === document.body;
    if (options.modal) root.close();
    else root.hidePopover();
    putBack(root);
    document.dispatchEvent(new Event(MODAL_EVENT));
    // An update may have replaced the button that opened it.
    const opener = this.#opener?.isConnected ? this.#opener : byId(this.#opener?.id ?? '');
    if (hadFocus) (opener as HTMLElement | null)?.focus({ preventScroll: true });
    runAuthorCode(options.onHide, this);
    this.fire('close');
  }

  toggle(): void {
    if (this.isVisible()) this.hide();
    else this.show();
  }

  /** The component that `focus` names, or else the first field, or else the first control. */
  applyFocus(): void {
    const [named] = elementsNamed(this.options.focus);
    const controls = tabbables(named ?? this.root).filter((control) => !control.closest('.ui-dialog-titlebar'));
    const field = controls.find((control) =>
      control.matches('input:not([type=button],[type=submit]),select,textarea,[role=combobox]'),
    );
    (field ?? controls[0] ?? named ?? tabbables(this.root)[0])?.focus();
  }

  toggleMaximize(): void {
    this.fire(this.#toggleSize('maximize') ? 'maximize' : 'restoreMaximize');
  }

  toggleMinimize(): void {
    this.fire(this.#toggleSize('minimize') ? 'minimize' : 'restoreMinimize');
  }

  #toggleSize(size: string): boolean {
    const isOn = this.root.classList.toggle(`ui-dialog-${size}d`);
    this.find(`.ui-dialog-titlebar-${size}`)?.setAttribute('aria-pressed', String(isOn));
    return isOn;
  }

  /** The browser keeps a dialog centred as its content changes, so pages' calls only have a drag to undo. */
  initPosition(): void {
    this.root.style.translate = '';
  }

  resetPosition(): void {
    this.initPosition();
  }

  /** `position` is words such as `right top`, or pixels such as `100,50`. */
  #position(): void {
    const { position = '' } = this.options;
    const [, left, top] = /^\s*(\d+)\s*,\s*(\d+)/.exec(position) ?? [];
    if (left) Object.assign(this.root.style, { marginLeft: `${left}px`, marginTop: `${top}px` });
    for (const side of position.match(/top|bottom|left|right/g) ?? [])
      this.root.style.setProperty(`margin-${side}`, '1rem');
  }

  #isOnBackdrop({ target, clientX: x, clientY: y }: MouseEvent): boolean {
    const { left, right, top, bottom } = this.root.getBoundingClientRect();
    return target === this.root && (x < left || x > right || y < top || y > bottom);
  }

  #drag(bar: HTMLElement, down: PointerEvent): void {
    if (down.button !== 0 || (down.target as Element).closest('a,button,input,select')) return;
    const [x = 0, y = 0] = this.root.style.translate.split(' ').map((length) => Number.parseFloat(length) || 0);
    let hasMoved = false;
    const move = ({ clientX, clientY }: PointerEvent): void => {
      // The title bar cannot be lost outside the window.
      const [toX, toY] = [Math.max(0, Math.min(clientX, innerWidth)), Math.max(0, Math.min(clientY, innerHeight))];
      this.root.style.translate = `${x + toX - down.clientX}px ${y + toY - down.clientY}px`;
      hasMoved = true;
    };
    followPointer(bar, down, move, () => hasMoved && this.fire('move'));
  }
}
