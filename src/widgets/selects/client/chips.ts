import { Field, onLeaving } from '../../inputs/client/field.js';
import { TokenList, tokenValue } from './token-list.js';

/** A text field that may have tokens before it. */
export class TokenField<Options> extends Field<Options & { unique?: boolean }> {
  readonly tokens = this.find('template') && new TokenList(this, (token) => this.#remove(token));

  override start(): void {
    const { root, control, tokens } = this;
    if (!tokens) return;
    this.on(root, 'click', ({ target }) => target === root && control.focus());
    this.on<KeyboardEvent>(control, 'keydown', ({ key, repeat }) => {
      const last = tokens.tokens.at(-1);
      if (key === 'Backspace' && !repeat && control.value === '' && last) this.#remove(last);
    });
    // The text that is being typed is not the value, so its changes concern nobody.
    this.on(root, 'change', (event) => event.isTrusted && event.stopPropagation(), true);
  }

  /** False when there is no room for it. */
  addToken(value: string, label: string, limit: string | undefined): boolean {
    const { values } = this.tokens as TokenList;
    if (this.options.unique && values.includes(value)) return true;
    if (limit && values.length >= Number(limit)) return false;
    this.tokens?.add(value, label);
    this.announce('itemSelect', value);
    return true;
  }

  #remove(token: HTMLElement): void {
    if (this.isLocked) return;
    this.control.focus();
    token.remove();
    this.announce('itemUnselect', tokenValue(token));
  }

  announce(event: string, value: string): void {
    this.control.dispatchEvent(new Event('change', { bubbles: true }));
    this.fire(event, { [`${this.id}_item`]: value });
  }

  removeItem(value: string): void {
    const token = this.tokens?.tokens.find((one) => tokenValue(one) === value);
    if (token) this.#remove(token);
  }
}

export class Chips extends TokenField<{ max?: string; separator?: string; addOnBlur?: boolean; addOnPaste?: boolean }> {
  override start(): void {
    super.start();
    const { control, options } = this;
    this.on<KeyboardEvent>(control, 'keydown', (event) => {
      if (event.key !== 'Enter' || event.isComposing) return;
      event.preventDefault();
      this.addItem(control.value);
    });
    if (options.addOnBlur) onLeaving(this, () => this.addItem(control.value));
    if (options.addOnPaste)
      this.on<InputEvent>(
        control,
        'input',
        ({ inputType }) => inputType === 'insertFromPaste' && this.addItem(control.value),
      );
  }

  /** What finds no room stays in the field. */
  addItem(text: string): void {
    const { max, separator = ',' } = this.options;
    if (this.isLocked) return;
    const parts = text.split(separator).map((part) => part.trim());
    this.control.value = parts.filter((part) => part && !this.addToken(part, part, max)).join(separator);
  }
}
