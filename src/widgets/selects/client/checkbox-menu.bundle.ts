import { all, define, itemAfterKey, Popup, runAuthorCode } from '../../core/client/index.js';
import { afterReset, Field } from '../../inputs/client/field.js';
import { type FilterOptions, filterItems, limitHeight } from './filter.js';
import { TokenList, tokenValue } from './token-list.js';

type Options = FilterOptions & { updateLabel?: boolean } & Partial<
    Record<'emptyLabel' | 'labelSeparator' | 'onHide' | 'onShow' | 'scrollHeight' | 'selectedLabel', string>
  >;

const itemOf = (box: Element): HTMLElement => box.parentElement as HTMLElement;
const labelOf = (box: Element): string => itemOf(box).textContent ?? '';

class CheckboxMenu extends Field<Options, HTMLButtonElement> {
  readonly #panel = this.find('.ui-selectcheckboxmenu-panel') as HTMLElement;
  readonly #boxes = all<HTMLInputElement>('.ui-selectcheckboxmenu-item input', this.#panel);
  readonly #all = this.find('[role=checkbox]');
  readonly #filter = this.find<HTMLInputElement>('.ui-option-filter');
  readonly #label = this.find('.ui-selectcheckboxmenu-label') as HTMLElement;
  readonly #usualLabel = this.#label.textContent ?? '';
  readonly #tokens = this.find('template') && new TokenList(this, (token) => this.#removeToken(token));
  readonly #popup = new Popup(this.#panel, this.signal, {
    fillsWidth: true,
    focusAfter: this.control,
    onHide: () => this.#noteOpen(false),
  });

  override start(): void {
    const [{ root }, panel, popup] = [this, this.#panel, this.#popup];
    limitHeight(this.find('.ui-options'), this.options.scrollHeight);
    this.#showChoice();
    afterReset(this, () => this.#showChoice());
    this.on(root, 'click', ({ target }) => {
      if (!(target as Element).closest('.ui-popup,.ui-token button')) this.togglePanel();
    });
    this.on(
      panel,
      'change',
      ({ target }) => this.#boxes.includes(target as never) && this.#changed(target as HTMLInputElement),
    );
    this.on(this.#all, 'click', () => this.#setAll(this.#all?.ariaChecked !== 'true'));
    this.on(this.find('.ui-selectcheckboxmenu-close'), 'click', () => this.hide());
    this.on(this.#filter, 'input', () => this.filter(this.#filter?.value ?? ''));
    this.on<KeyboardEvent>(root, 'keydown', (event) => this.#onKey(event));
    this.on<FocusEvent>(
      root,
      'focusout',
      ({ relatedTarget }) => relatedTarget && !root.contains(relatedTarget as Node) && popup.hide(),
    );
  }

  /** Those that the filter has left, and that can be changed. */
  get #offered(): HTMLInputElement[] {
    return this.#boxes.filter((box) => !box.disabled && !itemOf(box).hidden);
  }

  #onKey(event: KeyboardEvent): void {
    const target = event.target as HTMLInputElement;
    if (event.key === 'Enter' && target.matches('input')) {
      event.preventDefault();
      target.click();
    } else if (/^Arrow(Up|Down)$/.test(event.key)) {
      event.preventDefault();
      if (this.#popup.isOpen) itemAfterKey(event.key, this.#offered, target, 'y')?.focus();
      else this.show();
    }
  }

  #removeToken(token: HTMLElement): void {
    const box = this.#boxes.find(({ value }) => value === tokenValue(token));
    if (!box || box.disabled) return;
    box.checked = false;
    this.control.focus();
    this.#changed(box);
  }

  #changed(box: HTMLInputElement): void {
    const event = box.checked ? 'itemSelect' : 'itemUnselect';
    this.#showChoice();
    this.control.dispatchEvent(new Event('change'));
    this.fire(event, { [`${this.id}_item`]: box.value });
  }

  /** A page that listens for `toggleSelect` gets that in place of `change`. */
  #setAll(checked: boolean): void {
    for (const box of this.#offered) box.checked = checked;
    this.#showChoice();
    if (this.hasBehavior('toggleSelect')) this.fire('toggleSelect', { [`${this.id}_selected`]: checked });
    else this.control.dispatchEvent(new Event('change'));
  }

  #showChoice(): void {
    const { updateLabel, emptyLabel = this.#usualLabel, labelSeparator = ', ', selectedLabel } = this.options;
    const [chosen, offered, tokens] = [this.#boxes.filter(({ checked }) => checked), this.#offered, this.#tokens];
    const listed = chosen.map(labelOf).join(labelSeparator);
    (this.control.lastElementChild as Element).textContent = listed;
    if (this.#all) this.#all.ariaChecked = String(offered.length > 0 && offered.every(({ checked }) => checked));
    if (tokens || updateLabel)
      this.#label.textContent = chosen.length === 0 ? emptyLabel : tokens ? '' : (selectedLabel ?? listed);
    for (const token of tokens?.tokens ?? []) token.remove();
    for (const box of chosen) tokens?.add(box.value, labelOf(box));
    if (this.#popup.isOpen) this.#popup.place();
  }

  #noteOpen(isOpen: boolean): void {
    this.control.ariaExpanded = String(isOpen);
    runAuthorCode(isOpen ? this.options.onShow : this.options.onHide, this);
  }

  filter(text: string): void {
    filterItems(this.root, this.#boxes.map(itemOf), this.#boxes.map(labelOf), text, this.options);
    this.#showChoice();
  }

  show(): void {
    if (this.isLocked || this.#popup.isOpen) return;
    this.#popup.show(this.root);
    (this.#filter ?? this.#offered[0])?.focus();
    this.#noteOpen(true);
  }

  hide(): void {
    this.#popup.hide();
  }

  togglePanel(): void {
    if (this.#popup.isOpen) this.hide();
    else this.show();
  }

  checkAll(): void {
    this.#setAll(true);
  }

  uncheckAll(): void {
    this.#setAll(false);
  }
}

define('checkboxMenu', CheckboxMenu);
