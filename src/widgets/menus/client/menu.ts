/** All menus: flyouts, the keyboard, opening by a trigger, and the commands of a model. */
import {
  all,
  elementsNamed,
  itemAfterKey,
  Popup,
  placementOf,
  type RequestData,
  sendBehavior,
  Widget,
} from '../../core/client/index.js';

export interface MenuOptions {
  trigger?: string;
  triggerEvent?: string;
  toggleEvent?: string;
  my?: string;
  at?: string;
  waitsForClick?: boolean;
}

const ITEM = '.ui-menuitem-link';
const LIST = '[role=menu],[role=menubar]';

export class Menu<Options extends MenuOptions = MenuOptions> extends Widget<Options> {
  /** Undefined for a menu that stands in the page. */
  protected popup: Popup | undefined;
  readonly #flyouts = new Map<HTMLElement, Popup>();
  #opener: HTMLElement | undefined;
  /** The pointer has just opened it, so the click that follows must not close it. */
  #hovered: HTMLElement | undefined;

  override start(): void {
    const panel = this.root.popover ? this.root : this.find(':scope > .ui-menu[popover]');
    if (panel) this.#float(panel);
    else this.#items(this.root.querySelector(LIST))[0]?.setAttribute('tabindex', '0');
    // The lists are listened to one by one, since a popup may move while a modal dialog is open.
    for (const list of this.findAll('.ui-menu-list[popover],:is(.ui-menu,[data-widget]) > .ui-menu-list')) {
      const atItem = <E extends Event>(type: string, listener: (item: HTMLElement, event: E) => void): void =>
        this.on<E>(list, type, (event) => {
          const item = (event.target as Element).closest<HTMLElement>(`${ITEM},summary`);
          if (item && (item.closest('.ui-menu-child') ?? list) === list) listener(item, event);
        });
      atItem('click', (item, event) => this.#click(item, event));
      atItem<KeyboardEvent>('keydown', (item, event) => this.#key(item, list, event));
      atItem<PointerEvent>('pointerover', (item, event) => event.pointerType === 'mouse' && this.#hover(item, list));
      this.on<PointerEvent>(list, 'pointerleave', (event) => event.pointerType === 'mouse' && this.#leave());
    }
  }

  #float(panel: HTMLElement): void {
    const { trigger, triggerEvent = 'click', my, at } = this.options;
    const onHide = (): void => {
      this.#closeFlyouts();
      if (this.#opener?.hasAttribute('aria-haspopup')) this.#opener.ariaExpanded = 'false';
    };
    this.popup = new Popup(panel, this.signal, { ...placementOf(my, at), onHide });
    const ownButton = this.find(':scope > button[aria-haspopup]');
    const openerAt = ({ target }: Event): HTMLElement | undefined =>
      (ownButton ? [ownButton] : elementsNamed(trigger)).find((element) => element.contains(target as Node));
    if (this.root.matches('.ui-contextmenu')) return;
    for (const element of elementsNamed(trigger)) element.ariaHasPopup = 'menu';
    this.on(
      document,
      triggerEvent,
      (event) => {
        const opener = openerAt(event);
        if (!opener) return;
        event.preventDefault();
        if (this.popup?.isOpen && event.type === 'click') this.hide();
        else this.show(opener);
      },
      true,
    );
    this.on<KeyboardEvent>(ownButton, 'keydown', (event) => {
      if (event.key !== 'ArrowDown') return;
      event.preventDefault();
      this.show(ownButton);
    });
  }

  show(anchor?: HTMLElement | DOMRect): void {
    const at = anchor instanceof HTMLElement || anchor instanceof DOMRect ? anchor : undefined;
    const place =
      at ?? this.find(':scope > button[aria-haspopup]') ?? elementsNamed(this.options.trigger)[0] ?? document.body;
    this.#opener = place instanceof HTMLElement ? place : undefined;
    if (this.#opener?.hasAttribute('aria-haspopup')) this.#opener.ariaExpanded = 'true';
    this.popup?.show(place);
    this.#items(this.popup?.panel.querySelector('.ui-menu-list'))[0]?.focus({ preventScroll: true });
  }

  hide(): void {
    this.#closeFlyouts();
    this.popup?.hide();
  }

  /** Those that the arrow keys reach in this list. */
  #items(list: Element | null | undefined): HTMLElement[] {
    return list
      ? all(`${ITEM}:not([aria-disabled=true]),summary`, list).filter(
          (item) => (item.closest(LIST) ?? list) === list && (!item.closest('details') || item.checkVisibility()),
        )
      : [];
  }

  #click(item: HTMLElement, event: Event): void {
    if (item.ariaDisabled === 'true' || item.localName === 'summary') return;
    if (item.ariaHasPopup) {
      if (item.ariaExpanded === 'true' && this.#hovered !== item) this.#flyouts.get(item)?.hide();
      else this.#open(item);
      this.#hovered = undefined;
      return;
    }
    const { request, facesAjax, facesSubmit } = item.dataset;
    if (request && !event.defaultPrevented) this.#send(item, event, JSON.parse(request));
    // faces.js takes a prevented click for a refusal, and prevents those that it handles itself.
    if (item.getAttribute('href') === '#' && !facesSubmit && !facesAjax?.includes('"handler":"widgets"'))
      event.preventDefault();
    this.hide();
  }

  #send(item: HTMLElement, event: Event, { data, options }: { data?: RequestData; options: object }): void {
    sendBehavior(item, event, data ?? {}, (changes) => faces.ajax.request(this.root, null, { ...options, ...changes }));
  }

  #hover(item: HTMLElement, list: HTMLElement): void {
    const { waitsForClick, toggleEvent } = this.options;
    const isInUse = [...this.#flyouts.values()].some((flyout) => flyout.isOpen);
    if (((waitsForClick || toggleEvent === 'click') && !isInUse) || item.ariaExpanded === 'true') return;
    if (!item.ariaHasPopup || item.ariaDisabled === 'true') return this.#closeFlyouts(list);
    this.#open(item);
    this.#hovered = item;
  }

  /** The wait lets the pointer cross the gap to a flyout. */
  #leave(): void {
    if (!this.#hovered) return;
    setTimeout(() => this.#hovered && !this.root.querySelector('.ui-menu-list:hover') && this.#closeFlyouts(), 300);
  }

  #open(item: HTMLElement): Popup {
    const list = item.closest(LIST);
    let flyout = this.#flyouts.get(item);
    if (!flyout) {
      const dropsDown = list?.role === 'menubar' || innerWidth < 480;
      const onHide = (): void => {
        this.#closeFlyouts(flyout?.panel);
        item.ariaExpanded = 'false';
      };
      flyout = new Popup(item.nextElementSibling as HTMLElement, this.signal, {
        side: dropsDown ? 'bottom' : 'right',
        onHide,
      });
      this.#flyouts.set(item, flyout);
    }
    if (!flyout.isOpen) this.#closeFlyouts(list);
    item.ariaExpanded = 'true';
    flyout.show(item);
    return flyout;
  }

  #closeFlyouts(within?: Element | null): void {
    for (const [item, flyout] of this.#flyouts) if (!within || within.contains(item)) flyout.hide();
  }

  #key(item: HTMLElement, list: HTMLElement, event: KeyboardEvent): void {
    const { key } = event;
    if (key === 'Tab') return this.hide();
    if (!list.role && !this.root.matches('.ui-menu')) return;
    const isBar = list.role === 'menubar';
    const items = this.#items(list);
    const bar = list.closest('[role=menubar]');
    const parent = list.matches('.ui-menu-child') ? (list.previousElementSibling as HTMLElement) : undefined;
    const isLetter = /^\S$/.test(key) && !event.ctrlKey && !event.metaKey && !event.altKey;
    const after = items.indexOf(item) + 1;
    let next = itemAfterKey(key, items, item, isBar ? 'x' : 'y');
    if (item.ariaHasPopup && ['Enter', ' ', isBar ? 'ArrowDown' : 'ArrowRight'].includes(key))
      next = this.#items(this.#open(item).panel)[0];
    else if (key === ' ' && item.localName === 'a') {
      event.preventDefault();
      item.click();
    } else if (key === 'ArrowLeft' && parent && parent.closest(LIST) !== bar) next = parent;
    else if (bar && !isBar && (key === 'ArrowLeft' || key === 'ArrowRight')) {
      const tops = this.#items(bar);
      next = itemAfterKey(
        key,
        tops,
        tops.find((top) => top.ariaExpanded === 'true'),
        'x',
      );
    } else if (isLetter)
      next = [...items.slice(after), ...items.slice(0, after)].find((each) =>
        each.textContent?.trim().toLowerCase().startsWith(key.toLowerCase()),
      );
    if (!next) return;
    event.preventDefault();
    this.#closeFlyouts(next.closest(LIST));
    next.focus();
  }
}
