import { define, OptionList, Popup } from '../../core/client/index.js';
import { afterReset, onLeaving } from '../../inputs/client/field.js';
import { Chips, TokenField } from './chips.js';
import { limitHeight } from './filter.js';

type Options = Partial<
  Record<'dropdownMode' | 'minQueryLength' | 'queryDelay' | 'queryEvent' | 'scrollHeight' | 'selectLimit', string> &
    Record<'forceSelection' | 'inactive' | 'highlightsNone' | 'matchesNone', boolean>
>;

const USUAL_DELAY_MS = 300;

class AutoComplete extends TokenField<Options> {
  readonly #panel = this.find('.ui-autocomplete-panel') as HTMLElement;
  readonly #list = new OptionList(this.#panel, this.control, this.signal, (item) => this.#take(item));
  readonly #popup = new Popup(this.#panel, this.signal, { fillsWidth: true, onHide: () => this.#noteOpen(false) });
  /** Holds the value, when the field shows a label. */
  readonly #hidden = this.root.querySelector<HTMLInputElement>(':scope > [type=hidden]');
  /** What was last chosen, or came from the server. */
  #chosen = { label: this.control.defaultValue, value: this.#hidden?.value ?? '' };
  #isAnnounced = false;
  #timer: number | undefined;
  /** Counts what has made earlier answers useless: a later query, or the closing of the list. */
  #turn = 0;

  override start(): void {
    super.start();
    const { root, control } = this;
    this.signal.addEventListener('abort', () => clearTimeout(this.#timer));
    this.on(control, 'input', () => this.#onInput());
    this.on<KeyboardEvent>(control, 'keydown', (event) => event.isComposing || this.#onKey(event));
    // The text is settled before the page's handlers hear of the change, unless an update has caused it.
    this.on(
      root,
      'change',
      (event) => event.isTrusted && queueMicrotask(() => root.isConnected && this.#onChange(event)),
      true,
    );
    onLeaving(this, () => {
      this.#settle();
      this.close();
    });
    const dropdown = this.find('.ui-autocomplete-dropdown');
    this.on(dropdown, 'mousedown', (event) => event.preventDefault());
    this.on(dropdown, 'click', () => this.#searchAll());
    const first = this.#chosen;
    afterReset(this, () => this.#hold(first));
    if (control.value !== control.defaultValue) this.#onInput();
  }

  /** A suggestion that was taken has been announced already. */
  #onChange(event: Event): void {
    this.#settle();
    if (this.#isAnnounced) event.stopPropagation();
  }

  #searchAll(): void {
    this.control.focus();
    this.search(this.options.dropdownMode === 'current' ? this.control.value : '');
  }

  #onInput(): void {
    const { forceSelection, inactive, queryEvent, minQueryLength = 1, queryDelay = USUAL_DELAY_MS } = this.options;
    const { value } = this.control;
    if (this.#hidden)
      this.#hidden.value = value === this.#chosen.label ? this.#chosen.value : forceSelection ? '' : value;
    this.#isAnnounced = false;
    if (value === '') this.fire('clear');
    clearTimeout(this.#timer);
    // Enter must not take a suggestion for earlier text.
    this.#list.activate(undefined);
    if (inactive || queryEvent === 'enter' || value.length < Number(minQueryLength)) this.close();
    else this.#timer = setTimeout(() => this.search(value), Number(queryDelay));
  }

  #onKey(event: KeyboardEvent): void {
    const [{ key }, { value }, list] = [event, this.control, this.#list];
    if (this.#popup.isOpen && key === 'Tab' && list.active) this.#take(list.active);
    if ((this.#popup.isOpen && list.handleKey(event)) || this.isLocked) return;
    if (key === 'ArrowDown' && this.find('.ui-autocomplete-dropdown')) this.#searchAll();
    else if (key === 'ArrowDown' || (key === 'Enter' && this.options.queryEvent === 'enter')) this.search(value);
    else if (key === 'Enter' && this.tokens && value.trim()) this.options.forceSelection || this.#accept(value, value);
    else return;
    event.preventDefault();
  }

  /** Text that is the label of a suggestion becomes that. With `forceSelection`, any other is dropped. */
  #settle(): void {
    const { value } = this.control;
    const { forceSelection, matchesNone } = this.options;
    if (value === '' || value === this.#chosen.label) return;
    const match = this.#list.options.find(({ dataset }) => dataset.itemLabel?.toLowerCase() === value.toLowerCase());
    if (match && !matchesNone && (forceSelection || this.#hidden)) return this.#take(match);
    if (!forceSelection) return;
    this.control.value = '';
    this.fire('clear');
  }

  #take({ dataset: { itemValue = '', itemLabel = '' } }: HTMLElement): void {
    this.#accept(itemValue, itemLabel);
  }

  #accept(value: string, label: string): void {
    this.close();
    this.control.value = this.tokens ? '' : label;
    if (this.tokens) return void this.addToken(value, label, this.options.selectLimit);
    this.#hold({ value, label });
    this.#isAnnounced = true;
    this.announce('itemSelect', value);
  }

  #hold(chosen: { label: string; value: string }): void {
    this.#chosen = chosen;
    if (this.#hidden) this.#hidden.value = chosen.value;
  }

  #noteOpen(isOpen: boolean): void {
    const listbox = isOpen ? this.#panel.querySelector<HTMLElement>('[role=listbox]') : null;
    this.control.ariaExpanded = String(listbox !== null);
    if (listbox) this.control.setAttribute('aria-controls', listbox.id);
    else this.control.removeAttribute('aria-controls');
    limitHeight(listbox, this.options.scrollHeight);
    this.#list.activate(listbox && !this.options.highlightsNone ? this.#list.options[0] : undefined);
  }

  async search(query: string): Promise<void> {
    const turn = ++this.#turn;
    clearTimeout(this.#timer);
    await this.request({ event: 'query', params: { [`${this.id}_query`]: query } });
    if (turn !== this.#turn || this.signal.aborted) return;
    if (!this.#panel.textContent && !this.#list.options[0]) return this.close();
    this.#popup.show(this.root);
    this.#noteOpen(true);
  }

  close(): void {
    this.#turn++;
    clearTimeout(this.#timer);
    this.#popup.hide();
  }

  clear(): void {
    this.control.value = '';
    for (const token of this.tokens?.tokens ?? []) token.remove();
    this.#onInput();
  }

  addItem(value: string): void {
    this.#accept(value, value);
  }

  removeAllItems(): void {
    this.clear();
  }

  activate(): void {
    this.options.inactive = false;
  }

  deactivate(): void {
    this.options.inactive = true;
  }
}

define('autoComplete', AutoComplete);
define('chips', Chips);
