import { all, type Widget } from '../../core/client/index.js';

/** The tokens in a widget, which stand before the template that the server wrote for them. */
export class TokenList {
  readonly #template: HTMLTemplateElement;

  /** `remove` is told when the button of a token has been pressed. */
  constructor(widget: Widget, remove: (token: HTMLElement) => void) {
    this.#template = widget.root.querySelector('template') as HTMLTemplateElement;
    widget.delegate('click', '.ui-token button', (button) => remove(button.parentElement as HTMLElement));
  }

  get tokens(): HTMLElement[] {
    return all('.ui-token', this.#template.parentElement as HTMLElement);
  }

  /** What each submits. */
  get values(): string[] {
    return this.tokens.map(tokenValue);
  }

  add(value: string, label: string): void {
    const token = this.#template.content.firstElementChild?.cloneNode(true) as HTMLElement;
    token.dataset.value = value;
    token.firstElementChild?.append(label);
    for (const button of all('button', token)) button.ariaLabel += label;
    all<HTMLInputElement>('input', token).forEach((input, index) => {
      input.value = index === 0 ? value : label;
    });
    this.#template.before(token);
  }
}

export const tokenValue = (token: HTMLElement): string =>
  token.dataset.value ?? token.querySelector('input')?.value ?? '';
