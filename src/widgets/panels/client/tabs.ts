import { byId, itemAfterKey, runAuthorCode, Widget } from '../../core/client/index.js';

interface Options {
  /** A dynamic tab is fetched each time that it opens. */
  reloads?: boolean;
  multiple?: boolean;
  scrollIntoView?: string;
  onTabChange?: string;
  onTabShow?: string;
  onTabClose?: string;
}

/** What a tab view and an accordion share. */
abstract class Tabs extends Widget<Options> {
  protected abstract readonly headerSelector: string;
  /** The attribute with which a header says that its tab is open. */
  protected abstract readonly openAttribute: string;

  get headers(): HTMLElement[] {
    return this.findAll(this.headerSelector);
  }

  protected get usable(): HTMLElement[] {
    return this.headers.filter((header) => !header.hidden && header.ariaDisabled !== 'true');
  }

  protected get openIndexes(): number[] {
    return this.headers.flatMap((header, index) => (header.getAttribute(this.openAttribute) === 'true' ? [index] : []));
  }

  protected panelOf(header: HTMLElement): HTMLElement {
    return byId(header.getAttribute('aria-controls') as string) as HTMLElement;
  }

  protected setOpen(header: HTMLElement, isOpen: boolean): void {
    header.setAttribute(this.openAttribute, String(isOpen));
    this.panelOf(header).hidden = !isOpen;
  }

  protected paramsFor(index: number): object {
    return { ...this.report('activeIndex', this.openIndexes.join() || -1), [`${this.id}_tab`]: index };
  }

  /** Fetches the content if that is needed, and tells the page and the server. */
  protected async announceOpening(index: number, silent: boolean): Promise<void> {
    const params = this.paramsFor(index);
    const panel = this.panelOf(this.headers[index] as HTMLElement);
    if (this.options.reloads || panel.querySelector(':scope>[data-late]'))
      await this.request({ event: silent ? undefined : 'tabChange', params: { ...params, [`${this.id}_load`]: true } });
    else if (!silent) this.fire('tabChange', params);
    if (!silent) runAuthorCode(this.options.onTabShow, this, { index });
  }

  /** Clicks, Enter and Space `press` a header, and the arrows of `axis` move between them. */
  protected listen(press: (index: number, event: Event) => void, axis: 'x' | 'y'): void {
    const pressIfUsable = (header: HTMLElement, event: Event): unknown =>
      this.usable.includes(header) && press(this.headers.indexOf(header), event);
    this.delegate(
      'click',
      this.headerSelector,
      (header, event) => (event.target as Element).closest('a,button,input,select') ?? pressIfUsable(header, event),
    );
    this.delegate<KeyboardEvent>('keydown', this.headerSelector, (header, event) => {
      if (event.target !== header) return;
      const next = itemAfterKey(event.key, this.usable, header, axis);
      if (next) next.focus();
      else if (/^(Enter| |Delete)$/.test(event.key)) pressIfUsable(header, event);
      else return;
      event.preventDefault();
    });
  }

  getLength(): number {
    return this.headers.filter((header) => !header.hidden).length;
  }
}

export class TabView extends Tabs {
  protected readonly headerSelector = '.ui-tabs-header';
  protected readonly openAttribute = 'aria-selected';

  override start(): void {
    this.listen(
      (index, event) => {
        const closes =
          (event as KeyboardEvent).key === 'Delete' || (event.target as Element).matches('.ui-tabs-closer');
        if (!closes) this.select(index);
        else if (this.headers[index]?.hasAttribute('data-closable')) this.remove(index);
      },
      this.find('[aria-orientation=vertical]') ? 'y' : 'x',
    );
  }

  getActiveIndex(): number {
    return this.openIndexes[0] ?? -1;
  }

  select(index: number, silent = false): void {
    const chosen = this.headers[index];
    if (!chosen || index === this.getActiveIndex()) return;
    if (!silent && !runAuthorCode(this.options.onTabChange, this, { index })) return;
    for (const header of this.headers) {
      this.setOpen(header, header === chosen);
      header.tabIndex = header === chosen ? 0 : -1;
    }
    this.announceOpening(index, silent);
  }

  /** The header stays in its place, hidden, because the server counts it until the bean has dropped it. */
  remove(index: number): void {
    const header = this.headers[index];
    if (!header || !runAuthorCode(this.options.onTabClose, this, { index })) return;
    const wasOpen = index === this.getActiveIndex();
    header.hidden = true;
    this.setOpen(header, false);
    const next = this.usable.find((other) => this.headers.indexOf(other) > index) ?? this.usable.at(-1);
    if (wasOpen && next) {
      this.select(this.headers.indexOf(next), true);
      next.focus();
    }
    this.fire('tabClose', this.paramsFor(index));
  }

  override disable(index = -1): void {
    this.#mark(index, true);
  }

  override enable(index = -1): void {
    this.#mark(index, false);
  }

  #mark(index: number, disabled: boolean): void {
    this.headers[index]?.classList.toggle('ui-state-disabled', disabled);
    this.headers[index]?.setAttribute('aria-disabled', String(disabled));
  }
}

export class AccordionPanel extends Tabs {
  protected readonly headerSelector = '.ui-accordion-header';
  protected readonly openAttribute = 'aria-expanded';

  override start(): void {
    this.listen((index, event) => {
      if ((event as KeyboardEvent).key === 'Delete') return;
      if (this.openIndexes.includes(index)) this.unselect(index);
      else this.select(index);
    }, 'y');
  }

  select(index: number): void {
    const chosen = this.headers[index];
    if (!chosen || this.openIndexes.includes(index) || !runAuthorCode(this.options.onTabChange, this, { index }))
      return;
    for (const header of this.options.multiple ? [chosen] : this.headers) this.setOpen(header, header === chosen);
    if (this.options.scrollIntoView) chosen.scrollIntoView({ block: 'nearest' });
    this.announceOpening(index, false);
  }

  unselect(index: number): void {
    if (!this.openIndexes.includes(index)) return;
    this.setOpen(this.headers[index] as HTMLElement, false);
    runAuthorCode(this.options.onTabClose, this, { index });
    this.fire('tabClose', this.paramsFor(index));
  }

  selectAll(): void {
    for (const header of this.usable) this.select(this.headers.indexOf(header));
  }

  unselectAll(): void {
    for (const index of this.openIndexes) this.unselect(index);
  }
}
