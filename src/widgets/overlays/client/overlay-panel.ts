import { byId, elementsNamed, Popup, placementOf, runAuthorCode, tabbables, Widget } from '../../core/client/index.js';

interface Options {
  for?: string;
  my?: string;
  at?: string;
  dismissable?: boolean;
  showEvent?: string;
  hideEvent?: string;
  onShow?: string;
  onHide?: string;
}

export class OverlayPanel extends Widget<Options> {
  #target: HTMLElement | undefined;
  readonly #popup = new Popup(this.root, this.signal, {
    ...placementOf(this.options.my, this.options.at),
    staysOpen: !this.options.dismissable,
    onHide: () => {
      this.#markTarget(false);
      runAuthorCode(this.options.onHide, this);
    },
  });

  override start(): void {
    const { showEvent = 'click', hideEvent = 'click' } = this.options;
    this.delegate('click', '.ui-overlaypanel-close', () => this.hide());
    if (!this.options.for) return;
    // The target is looked for each time, because an update may have replaced it.
    const whenAtTarget = (type: string, act: (target: HTMLElement) => void): void =>
      this.on(
        document,
        type.split('.')[0] as string,
        (event) => {
          const target = elementsNamed(this.options.for).find((element) => element.contains(event.target as Node));
          if (target && !this.root.contains(event.target as Node)) act(target);
        },
        true,
      );
    if (showEvent === hideEvent) whenAtTarget(showEvent, (target) => this.toggle(target));
    else {
      whenAtTarget(showEvent, (target) => this.show(target));
      whenAtTarget(hideEvent, () => this.hide());
    }
  }

  isVisible(): boolean {
    return this.#popup.isOpen;
  }

  /** At an element or its id, or else at the component that `for` names. */
  show(at?: HTMLElement | string): void {
    const wasVisible = this.isVisible();
    this.#markTarget(false);
    this.#target = typeof at === 'object' ? at : elementsNamed(at ?? this.options.for)[0];
    this.#popup.show(this.#target ?? document.body);
    this.#markTarget(true);
    if (wasVisible) return;
    this.loadContent('loadContent');
    // The panel may stand far from its target in the order of Tab.
    if ((this.options.showEvent ?? 'click') === 'click')
      tabbables(byId(`${this.id}_content`) as HTMLElement)[0]?.focus();
    runAuthorCode(this.options.onShow, this);
  }

  hide(): void {
    this.#popup.hide();
  }

  toggle(at?: HTMLElement | string): void {
    if (this.isVisible()) this.hide();
    else this.show(at);
  }

  #markTarget(isExpanded: boolean): void {
    if (this.#target?.matches('button,a[href]')) this.#target.setAttribute('aria-expanded', String(isExpanded));
  }
}
