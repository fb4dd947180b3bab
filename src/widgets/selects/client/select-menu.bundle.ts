/** The drop-down menu is the browser's own `select`. Only a filter, columns or other text need a panel of ours. */
import { define, OptionList, Popup } from '../../core/client/index.js';
import { afterReset, announceChange } from '../../inputs/client/field.js';
import { limitHeight } from './filter.js';
import { SelectField } from './select-field.js';

class SelectOneMenu extends SelectField<{ height?: string }, HTMLInputElement> {
  readonly #panel = this.root.querySelector<HTMLElement>('.ui-selectonemenu-panel');
  /** Holds the value of an editable menu. */
  readonly #hidden = this.root.querySelector<HTMLInputElement>(':scope > [type=hidden]');
  #popup: Popup | undefined;
  #list: OptionList | undefined;
  /** Has the focus while the panel is open. */
  #keyboard: HTMLElement = this.control;

  override start(): void {
    this.on(
      this.root,
      'change',
      ({ target }) => target === this.control && this.fire(this.getSelectedValue() ? 'itemSelect' : 'clear'),
    );
    if (this.#panel) this.#startPanel(this.#panel);
    if (!this.#hidden) return;
    // A choice from the panel is not looked up again, since two options may have the same label.
    this.on(this.control, 'input', ({ isTrusted }) => isTrusted && this.#takeTyped());
    afterReset(this, () => this.#takeTyped());
    if (this.control.value !== this.control.defaultValue) this.#takeTyped();
  }

  #startPanel(panel: HTMLElement): void {
    const { root, control, filterField, signal } = this;
    const listbox = panel.querySelector('[role=listbox]') as HTMLElement;
    const onHide = (): void => {
      control.ariaExpanded = 'false';
      list.activate(undefined);
    };
    this.#keyboard = filterField ?? (this.#hidden ? control : listbox);
    const list = new OptionList(listbox, this.#keyboard, signal, (item) => {
      this.hide();
      this.selectValue(this.choiceOf(item).value, false);
    });
    const popup = new Popup(panel, signal, { fillsWidth: true, focusAfter: control, onHide });
    [this.#list, this.#popup] = [list, popup];
    if (this.#keyboard === listbox) listbox.tabIndex = 0;
    limitHeight(listbox, this.options.height);
    root.classList.add('ui-selectonemenu-custom');
    for (const [name, value] of Object.entries({
      role: 'combobox',
      'aria-expanded': 'true',
      'aria-controls': listbox.id,
    }))
      filterField?.setAttribute(name, value);

    this.on(root, 'click', (event) => {
      const isElsewhere = panel.contains(event.target as Node) || (this.#hidden && event.target === control);
      if (!isElsewhere) popup.isOpen ? this.hide() : this.show();
    });
    this.on<KeyboardEvent>(root, 'keydown', (event) =>
      popup.isOpen ? this.#keyWhileOpen(event) : this.#keyWhileClosed(event),
    );
    this.on<FocusEvent>(
      root,
      'focusout',
      ({ relatedTarget }) => relatedTarget && !root.contains(relatedTarget as Node) && popup.hide(),
    );
    this.on(filterField, 'input', () => {
      this.filter(filterField?.value ?? '');
      list.activate(list.options[0]);
    });
  }

  #keyWhileOpen(event: KeyboardEvent): void {
    const list = this.#list as OptionList;
    if (event.key === 'Tab') this.hide();
    else if (!list.handleKey(event) && event.key === 'Enter') event.preventDefault();
  }

  /** The keys that would open the browser's own list open ours. A letter goes on into the filter. */
  #keyWhileClosed(event: KeyboardEvent): void {
    const { key, altKey, ctrlKey, metaKey } = event;
    const isArrow = /^Arrow(Up|Down)$/.test(key);
    const opens = this.#hidden ? isArrow : /^( |Enter|F4)$/.test(key) || (isArrow && altKey);
    const isTyped = this.filterField && !this.#hidden && key.length === 1 && !ctrlKey && !metaKey;
    if (opens) event.preventDefault();
    if (opens || isTyped) this.show();
  }

  #takeTyped(): void {
    const { value } = this.control;
    const known = this.choices.find(({ text, disabled }) => text === value && !disabled);
    this.select.selectedIndex = known?.index ?? -1;
    (this.#hidden as HTMLInputElement).value = known?.value ?? value;
  }

  show(): void {
    if (this.isLocked) return;
    if (!this.#popup) return this.select.showPicker();
    if (this.filterField) this.filterField.value = '';
    this.filter('');
    this.#popup.show(this.root);
    this.control.ariaExpanded = 'true';
    this.#keyboard.focus();
    this.#list?.activate(this.showChoice());
  }

  hide(): void {
    this.#popup?.hide();
  }

  triggerChange(): void {
    announceChange(this.control);
  }

  selectValue(value: unknown, silent = true): void {
    this.changing(() => {
      this.select.value = String(value ?? '');
      if (!this.#hidden) return;
      this.#hidden.value = this.select.value;
      this.control.value = this.getSelectedLabel();
    }, silent);
  }

  override getSelectedValue(): string {
    return (this.#hidden ?? this.select).value;
  }
}

define('selectOneMenu', SelectOneMenu);
