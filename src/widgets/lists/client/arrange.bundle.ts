/** p:pickList and p:orderList. Each list is a listbox in which several items can be marked. */
import { all, define, itemAfterKey, runAuthorCode } from '../../core/client/index.js';
import { DataWidget } from '../../data/client/data-widget.js';
import { follow } from '../../data/client/drag.js';

interface Options {
  disabled?: boolean;
  showCheckbox?: boolean;
  filterMatchMode?: 'startsWith' | 'contains' | 'endsWith';
  onTransfer?: string;
}

const MOVABLE = '[role=option]:not([aria-disabled],[hidden])';
const isMarked = (item: Element): boolean => item.ariaSelected === 'true';
const valuesOf = (items: readonly HTMLElement[]): unknown[] => items.map(({ dataset }) => dataset.value);

class Arrange extends DataWidget<Options> {
  /** The item that the keys start from. */
  #current: HTMLElement | undefined;

  get #lists(): HTMLElement[] {
    return this.findAll('[role=listbox]');
  }

  override start(): void {
    this.root.classList.toggle('ui-arrange-checks', this.options.showCheckbox === true);
    if (this.options.disabled) return;
    this.delegate('click', MOVABLE, (item, event) => this.#mark(item, event.ctrlKey || event.metaKey, event.shiftKey));
    this.delegate('dblclick', MOVABLE, (item) => {
      this.tell('dblSelect', { items: valuesOf([item]) });
      this.#transfer([item]);
    });
    this.delegate('click', '[data-does]', ({ dataset, parentElement }) =>
      this.#act(dataset.does as string, Number(parentElement?.dataset.side)),
    );
    this.delegate('input', 'input[data-side]', () => this.#filter());
    this.delegate<KeyboardEvent>(
      'keydown',
      'input[data-side]',
      (_, event) => event.key === 'Enter' && event.preventDefault(),
    );
    this.delegate<KeyboardEvent>('keydown', '[role=listbox]', (list, event) => this.#onKey(list, event));
    this.delegate<PointerEvent>(
      'pointerdown',
      MOVABLE,
      (item, event) => event.pointerType !== 'touch' && this.#drag(item, event),
    );
  }

  #focus(item: HTMLElement): void {
    this.#current?.classList.remove('ui-state-focus');
    this.#current?.removeAttribute('id');
    this.#current = item;
    item.id = `${this.id}_current`;
    item.classList.add('ui-state-focus');
    for (const list of this.#lists) list.removeAttribute('aria-activedescendant');
    item.parentElement?.setAttribute('aria-activedescendant', item.id);
    item.scrollIntoView({ block: 'nearest' });
  }

  #mark(item: HTMLElement, toggles: boolean, extendsRange: boolean): void {
    const items = all(MOVABLE, item.parentElement as HTMLElement);
    const keepsOthers = toggles || this.options.showCheckbox;
    const marks = !(keepsOthers && isMarked(item));
    const [here, anchor] = [items.indexOf(item), items.indexOf(this.#current as HTMLElement)];
    const from = extendsRange && anchor >= 0 ? anchor : here;
    for (const [place, each] of items.entries()) {
      if (place >= Math.min(from, here) && place <= Math.max(from, here)) each.ariaSelected = String(marks);
      else if (!keepsOthers && !extendsRange) each.ariaSelected = 'false';
    }
    this.#focus(item);
    this.tell(marks ? 'select' : 'unselect', { items: valuesOf([item]) });
  }

  #onKey(list: HTMLElement, event: KeyboardEvent): void {
    const current = this.#current?.parentElement === list ? this.#current : undefined;
    const next = itemAfterKey(event.key, all(MOVABLE, list), current, 'y');
    if (next && (event.ctrlKey || this.options.showCheckbox)) this.#focus(next);
    else if (next) this.#mark(next, false, event.shiftKey);
    else if (event.key === ' ' && current) this.#mark(current, true, false);
    else if (event.key === 'Enter') this.#transfer(all(MOVABLE, list).filter(isMarked));
    else return;
    event.preventDefault();
  }

  #act(name: string, side: number): void {
    const [verb, how] = name.split('-');
    const list = this.#lists[verb === 'move' ? side : Number(verb === 'remove')] as HTMLElement;
    const items = all(MOVABLE, list).filter((item) => how === 'all' || isMarked(item));
    if (verb !== 'move') return this.#transfer(items);
    if (items.length === 0) return;
    if (how === 'top') list.prepend(...items);
    if (how === 'bottom') list.append(...items);
    const shown = all('[role=option]:not([hidden])', list);
    if (how === 'down') shown.reverse();
    // Each marked item changes places with the unmarked one before it, so a run of them moves as one.
    let passed: HTMLElement | undefined;
    for (const item of how === 'up' || how === 'down' ? shown : []) {
      if (items.includes(item)) passed?.[how === 'up' ? 'before' : 'after'](item);
      else passed = item;
    }
    items[0]?.scrollIntoView({ block: 'nearest' });
    this.#changed('reorder', items);
  }

  #transfer(items: readonly HTMLElement[], before: Element | null = null): void {
    const from = items[0]?.parentElement;
    const to = this.#lists.find((list) => list !== from);
    if (!from || !to) return;
    from.removeAttribute('aria-activedescendant');
    for (const item of items) to.insertBefore(item, before).ariaSelected = 'false';
    const add = to === this.#lists[1];
    this.#filter();
    this.#changed('transfer', items, add);
    runAuthorCode(this.options.onTransfer, this, { e: { items, from, to, type: 'command' } });
  }

  #drag(item: HTMLElement, start: PointerEvent): void {
    let place: { list: HTMLElement; before: HTMLElement | null } | undefined;
    const show = (on: boolean): unknown =>
      (place?.before ?? place?.list.lastElementChild)?.classList.toggle(
        place?.before ? 'ui-drop-before' : 'ui-drop-after',
        on,
      );
    follow(start, this.signal, {
      move: ({ clientX, clientY }) => {
        show(false);
        const list = this.#lists.find((each) => each.contains(document.elementFromPoint(clientX, clientY)));
        const isBelow = (each: Element): boolean => {
          const { top, height } = each.getBoundingClientRect();
          return top + height / 2 > clientY;
        };
        place = list && { list, before: all('[role=option]', list).find(isBelow) ?? null };
        show(true);
      },
      end: (_, isDropped) => {
        show(false);
        if (!place || !isDropped || place.before === item) return;
        if (place.list !== item.parentElement) return this.#transfer([item], place.before);
        place.list.insertBefore(item, place.before);
        this.#changed('reorder', [item]);
      },
    });
  }

  #filter(): void {
    const { filterMatchMode = 'startsWith' } = this.options;
    const method = filterMatchMode === 'startsWith' || filterMatchMode === 'endsWith' ? filterMatchMode : 'includes';
    for (const [side, list] of this.#lists.entries()) {
      const wanted = this.find<HTMLInputElement>(`input[data-side="${side}"]`)?.value.trim().toLowerCase() ?? '';
      for (const item of all('[role=option]', list))
        item.hidden = !item.textContent?.trim().toLowerCase()[method](wanted);
    }
  }

  #changed(event: string, items: readonly HTMLElement[], add?: boolean): void {
    const field = this.root.querySelector(':scope>[type=hidden]') as HTMLInputElement;
    field.value = JSON.stringify(this.#lists.map((list) => valuesOf(all('[role=option]', list))));
    this.tell(event, { items: valuesOf(items), add });
  }
}

define('arrange', Arrange);
