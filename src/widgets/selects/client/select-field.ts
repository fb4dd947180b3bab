import { all } from '../../core/client/index.js';
import { announceChange, Field } from '../../inputs/client/field.js';
import { type FilterOptions, filterItems } from './filter.js';

/** A field whose `select` element holds the choice. A list of its own, if it has one, shows the same options in order. */
export class SelectField<Options, Control extends HTMLElement = HTMLSelectElement> extends Field<
  Options & FilterOptions,
  Control
> {
  readonly select = this.root.querySelector('select') as HTMLSelectElement;
  readonly filterField = this.root.querySelector<HTMLInputElement>('.ui-option-filter');
  readonly items = all('[role=option]', this.root);
  /** Without the placeholder. */
  readonly choices = [...this.select.options].filter((option) => !option.hidden);

  choiceOf(item: HTMLElement): HTMLOptionElement {
    return this.choices[this.items.indexOf(item)] as HTMLOptionElement;
  }

  /** Marks the list's items as the `select` has them, and gives the first that is chosen. */
  showChoice(): HTMLElement | undefined {
    this.items.forEach((item, index) => {
      item.ariaSelected = String(this.choices[index]?.selected);
    });
    return this.items.find((item) => item.ariaSelected === 'true');
  }

  filter(text: string): void {
    filterItems(
      this.root,
      this.items,
      this.choices.map((choice) => choice.text),
      text,
      this.options,
    );
  }

  /** Runs `change`, and announces it if the choice is another afterwards. */
  changing(change: () => void, silent = false): void {
    const state = (): string => this.choices.map(({ selected }) => Number(selected)).join('');
    const before = state();
    change();
    this.showChoice();
    if (!silent && state() !== before) announceChange(this.control);
  }

  getSelectedValue(): string {
    return this.select.value;
  }

  getSelectedLabel(): string {
    return this.select.selectedOptions[0]?.text ?? '';
  }
}
