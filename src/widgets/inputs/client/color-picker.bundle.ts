import { define } from '../../core/client/index.js';
import { afterReset, TextField } from './field.js';

const WITHOUT_HASH = /^[\da-f]{3,8}$/i;

class ColorPicker extends TextField {
  readonly #swatch = this.root.querySelector('[type=color]') as HTMLInputElement;

  override start(): void {
    const [{ control }, swatch] = [this, this.#swatch];
    this.#follow();
    afterReset(this, () => this.#follow());
    this.on(control, 'input', () => this.#follow());
    this.on(swatch, 'input', () => {
      control.value = swatch.value.slice(Number(WITHOUT_HASH.test(control.value)));
      swatch.classList.remove('ui-colorpicker-empty');
    });
    this.on(swatch, 'change', () => control.dispatchEvent(new Event('change', { bubbles: true })));
  }

  /** The swatch takes only six hexadecimal digits, and a canvas writes any opaque colour so. */
  #follow(): void {
    const { value } = this.control;
    const canvas = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
    canvas.fillStyle = WITHOUT_HASH.test(value) ? `#${value}` : value;
    if (canvas.fillStyle.startsWith('#')) this.#swatch.value = canvas.fillStyle;
    this.#swatch.classList.toggle('ui-colorpicker-empty', value === '');
  }

  getColor(): unknown {
    return this.getValue();
  }

  setColor(color: string): void {
    this.setValue(color);
    this.#follow();
  }
}

define('colorPicker', ColorPicker);
