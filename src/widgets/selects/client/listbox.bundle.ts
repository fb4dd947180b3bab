import { define, OptionList } from '../../core/client/index.js';
import { afterReset } from '../../inputs/client/field.js';
import { limitHeight } from './filter.js';
import { SelectField } from './select-field.js';

class Listbox extends SelectField<{ scrollHeight?: string; metaKeySelection?: boolean }> {
  readonly #box = this.root.querySelector('[role=listbox]') as HTMLElement;
  readonly #list = new OptionList(this.#box, this.#box, this.signal, (item, event) => this.#choose(item, event));
  /** Where a range that is chosen with Shift begins. */
  #anchor: HTMLElement | undefined;

  override start(): void {
    const [box, list] = [this.#box, this.#list];
    limitHeight(box, this.options.scrollHeight);
    afterReset(this, () => this.showChoice());
    const first = this.showChoice();
    if (first) box.scrollTop = first.offsetTop - box.clientHeight / 2;
    this.on<KeyboardEvent>(box, 'keydown', (event) => this.#onKey(event));
    this.on(box, 'focus', () => box.matches(':focus-visible') && list.activate(this.showChoice() ?? list.options[0]));
    this.on(box, 'blur', () => list.activate(undefined));
    this.on(box, 'dblclick', () => this.isLocked || this.fire('itemDblselect'));
    // The page's handlers and behaviours are on the hidden select.
    for (const type of ['click', 'dblclick', 'focus', 'blur'])
      this.on(box, type, () => this.select.dispatchEvent(new Event(type)));
    this.on(this.filterField, 'input', () => this.filter(this.filterField?.value ?? ''));
    this.on<KeyboardEvent>(this.filterField, 'keydown', (event) => {
      if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
      event.preventDefault();
      box.focus();
      list.activate(list.options[0]);
    });
  }

  /** With one choice, that follows the active option. With several, Space turns it on and off. */
  #onKey(event: KeyboardEvent): void {
    const [list, { multiple }] = [this.#list, this.select];
    if (multiple && event.key === 'a' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      this.selectAll();
    } else if (list.handleKey(event)) {
      if (list.active && event.key !== 'Enter' && (!multiple || event.shiftKey)) this.#choose(list.active, event);
    } else if (event.key === ' ' && list.active) {
      event.preventDefault();
      this.#choose(list.active, event);
    }
  }

  #choose(item: HTMLElement, event: MouseEvent | KeyboardEvent): void {
    if (this.isLocked) return;
    const choice = this.choiceOf(item);
    const wasChosen = choice.selected;
    const adds =
      !this.options.metaKeySelection ||
      event.ctrlKey ||
      event.metaKey ||
      event instanceof KeyboardEvent ||
      (event as PointerEvent).pointerType === 'touch' ||
      (event.target as Element).closest('.ui-chkbox');
    const { multiple } = this.select;
    if (multiple && event.shiftKey && this.#anchor) this.#chooseRange(this.#anchor, item);
    else {
      this.#anchor = item;
      if (multiple && adds) this.changing(() => Object.assign(choice, { selected: !wasChosen }));
      else this.#chooseOnly([item]);
    }
    if (choice.selected !== wasChosen)
      this.fire(wasChosen ? 'itemUnselect' : 'itemSelect', { [`${this.id}_item`]: choice.value });
  }

  #chooseRange(from: HTMLElement, to: HTMLElement): void {
    const { options } = this.#list;
    const ends = [options.indexOf(from), options.indexOf(to)];
    this.#chooseOnly(options.slice(Math.max(0, Math.min(...ends)), Math.max(...ends) + 1));
  }

  #chooseOnly(items: readonly HTMLElement[]): void {
    if (this.isLocked) return;
    this.changing(() => {
      this.select.selectedIndex = -1;
      for (const item of items) this.choiceOf(item).selected = true;
    });
  }

  override focus(): void {
    this.#box.focus();
  }

  selectValue(value: unknown): void {
    this.#chooseOnly(this.items.filter((item) => this.choiceOf(item).value === String(value)));
  }

  selectAll(): void {
    this.#chooseOnly(this.#list.options);
  }

  unselectAll(): void {
    this.#chooseOnly([]);
    this.fire('clear');
  }
}

define('listbox', Listbox);
