import { define } from '../../core/client/index.js';
import { NumberField } from './number-field.js';
import { Slider } from './slider.js';

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 };
const [HOLD_MS, REPEAT_MS] = [500, 60];

class Spinner extends NumberField<{ step: number; rotates?: boolean; rounds?: boolean }> {
  #timer: number | undefined;

  override start(): void {
    super.start();
    const { control, options } = this;
    Object.assign(control, { ariaValueMin: options.min ?? null, ariaValueMax: options.max ?? null });
    this.#describe();
    this.on<KeyboardEvent>(control, 'keydown', (event) => {
      const steps = KEY_STEPS[event.key];
      if (!steps) return;
      event.preventDefault();
      this.spin(steps);
    });
    for (const button of this.findAll('.ui-spinner-button'))
      this.#startButton(button, button.matches('.ui-spinner-up') ? 1 : -1);
    this.signal.addEventListener('abort', () => clearTimeout(this.#timer));
  }

  /** A button that is held goes on stepping, and the change is announced once, at the end. */
  #startButton(button: HTMLElement, steps: number): void {
    let hasRepeated = false;
    const repeat = (): void => {
      hasRepeated = true;
      this.showValue(this.#after(steps));
      this.#timer = setTimeout(repeat, REPEAT_MS);
    };
    this.on<PointerEvent>(button, 'pointerdown', (event) => {
      hasRepeated = false;
      if (event.button === 0 && !this.isLocked) this.#timer = setTimeout(repeat, HOLD_MS);
    });
    for (const type of ['pointerup', 'pointerleave', 'pointercancel'])
      this.on(button, type, () => {
        clearTimeout(this.#timer);
        if (hasRepeated) this.setValue(this.plain, false);
      });
    this.on(button, 'click', () => hasRepeated || this.spin(steps));
  }

  /** Anything may be typed. It is brought within the limits afterwards. */
  override allows(): boolean {
    return true;
  }

  override nearest(plain: string): string {
    const { rounds, step } = this.options;
    return super.nearest(rounds ? String(Math.round(Number(plain) / step) * step) : plain);
  }

  override showValue(value: unknown): void {
    super.showValue(value);
    this.#describe();
  }

  #describe(): void {
    this.control.ariaValueNow = this.plain || null;
  }

  #after(steps: number): string {
    const { step, rotates, min, max } = this.options;
    const next = Number(this.plain) + steps * step;
    if (rotates && min && max && (next > Number(max) || next < Number(min))) return steps > 0 ? min : max;
    return this.nearest(String(next));
  }

  override getValue(): number | null {
    return this.plain === '' ? null : Number(this.plain);
  }

  spin(steps: number): void {
    if (!this.isLocked) this.setValue(this.#after(steps), false);
  }
}

define('inputNumber', NumberField);
define('spinner', Spinner);
define('slider', Slider);
