import { define, runAuthorCode, Widget } from '../../core/client/index.js';

import { afterReset } from '../../inputs/client/field.js';

class Rating extends Widget<{ onRate?: string }> {
  readonly #stars = this.findAll<HTMLInputElement>('input');

  override start(): void {
    this.on(this.root, 'change', () => this.#announce());
    afterReset(this, () => this.#show());
    this.delegate('click', '.ui-rating-cancel', () => this.cancel());
    if (this.#stars.some((star) => star.checked !== star.defaultChecked)) this.#show();
  }

  getValue(): number | null {
    return this.#stars.findIndex(({ checked }) => checked) + 1 || null;
  }

  setValue(value: number | null): void {
    for (const star of this.#stars) star.checked = Number(star.value) === Number(value);
    this.root.dispatchEvent(new Event('change', { bubbles: true }));
  }

  cancel(): void {
    this.setValue(null);
  }

  #show(): void {
    const value = this.getValue() ?? 0;
    for (const star of this.#stars)
      star.parentElement?.classList.toggle('ui-rating-star-on', Number(star.value) <= value);
  }

  #announce(): void {
    const value = this.getValue();
    this.#show();
    if (value) runAuthorCode(this.options.onRate, this, { value });
    this.fire(value ? 'rate' : 'cancel');
  }
}

define('rating', Rating);
