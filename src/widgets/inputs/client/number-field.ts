import { decorated, isPlainNumber, type NumberStyle, rounded, undecorated, writeNumber } from '../number-text.js';
import { Commits } from './commits.js';
import { afterReset, Field } from './field.js';

export interface NumberOptions extends NumberStyle {
  min?: string;
  max?: string;
  /** A further character that types the point. */
  otherPoint?: string;
  /** The value of an empty field. */
  empty?: string;
}

/** The control shows the number, and the hidden field beside it submits it. */
export class NumberField<Options = object> extends Field<NumberOptions & Options> {
  readonly #hidden = this.root.querySelector('[type=hidden]') as HTMLInputElement;
  readonly #commits = new Commits(this, this.#hidden.value, () => this.#tidy());
  /** The text before the edit that is under way, and its selection. */
  #before: readonly [text: string, start: number | null, end: number | null] = ['', 0, 0];
  /** The text for which the hidden field is final. While it stands, a value with more decimals than are shown is kept. */
  #settled: string | undefined = this.control.defaultValue;

  override start(): void {
    const { control } = this;
    this.on(control, 'beforeinput', () => {
      this.#before = [control.value, control.selectionStart, control.selectionEnd];
    });
    this.on<InputEvent>(control, 'input', (event) => this.#onInput(event), true);
    const first = this.plain;
    afterReset(this, () => this.setValue(first));
    // An update has kept what was typed meanwhile.
    if (control.value !== this.#settled) this.#store(undecorated(control.value, this.options));
  }

  /** Whether typing may lead to this. More digits can still bring a number into its range from the side of zero. */
  allows(typed: string): boolean {
    const { min, max } = this.options;
    const number = Number(typed);
    return typed[0] === '-' ? !(Number(min) >= 0 || number < Number(min)) : !(number > Math.max(0, Number(max)));
  }

  #onInput({ inputType = '', data }: InputEvent): void {
    const { control, options } = this;
    const caret = control.selectionStart ?? 0;
    const isPoint = data === options.point || data === options.otherPoint;
    const head = isPoint ? control.value.slice(0, caret - 1) + options.point : control.value.slice(0, caret);
    const typed = undecorated(head + control.value.slice(caret), options);
    const [, fraction, further] = typed.split('.');
    const hasRoom =
      fraction === undefined || inputType !== 'insertText' || (options.places > 0 && fraction.length <= options.places);
    if (inputType.startsWith('delete') || (hasRoom && further === undefined && this.allows(typed))) {
      this.#showTyped(typed, undecorated(head, options).length);
      return this.#store(typed);
    }
    const [text, start, end] = this.#before;
    const skips = Number(isPoint && text[start ?? 0] === options.point);
    control.value = text;
    control.setSelectionRange((start ?? 0) + skips, (end ?? 0) + skips);
  }

  /** The caret goes after `count` of the typed characters. */
  #showTyped(typed: string, count: number): void {
    const { control, options } = this;
    const text = decorated(typed, options);
    let caret = text.length - (text && options.suffix).length;
    for (let left = typed.length - count; left > 0; caret--) if (text[caret - 1] !== options.group) left--;
    if (count > 0 && text[caret - 1] === options.group) caret--;
    control.value = text;
    control.setSelectionRange(caret, caret);
  }

  #store(typed: string): void {
    this.#settled = undefined;
    this.#hidden.value = isPlainNumber(typed) ? rounded(typed, this.options.places) : '';
  }

  /** The nearest number that the field may hold. */
  nearest(plain: string): string {
    const { min, max } = this.options;
    return (Number(plain) < Number(min) ? min : Number(plain) > Number(max) ? max : plain) as string;
  }

  #tidy(): string {
    const { control, options } = this;
    if (control.value === this.#settled) return this.#hidden.value;
    const typed = undecorated(control.value, options);
    this.showValue(isPlainNumber(typed) ? this.nearest(typed) : options.empty);
    return this.#hidden.value;
  }

  /** Changes the value, and leaves the `change` event for later. */
  showValue(value: unknown): void {
    this.#store(String(value ?? ''));
    this.#settled = this.control.value = writeNumber(this.#hidden.value, this.options);
  }

  get plain(): string {
    return this.#hidden.value;
  }

  getValue(): unknown {
    return this.plain;
  }

  setValue(value: unknown, silent = true): void {
    this.showValue(value);
    this.#commits.commit(silent);
  }
}
