import { all, elementsNamed, runAuthorCode, Widget, widgetOf } from '../../core/client/index.js';
import { afterReset } from './field.js';
import { NumberField } from './number-field.js';

type Options = Partial<
  Record<'for' | 'display' | 'displayTemplate' | 'onSlide' | 'onSlideEnd' | 'onSlideStart', string>
>;

/** The field behind a handle: a widget for numbers, or any input. */
function fieldAt(element: HTMLElement): NumberField | HTMLInputElement {
  const widget = element.dataset.widget ? widgetOf(element) : undefined;
  return widget instanceof NumberField ? widget : (element as HTMLInputElement);
}

export class Slider extends Widget<Options> {
  readonly #handles = all<HTMLInputElement>('input', this.root);
  #isSliding = false;

  override start(): void {
    const follow = ({ target }: Event): unknown =>
      elementsNamed(this.options.for).some((field) => field.contains(target as Node)) && this.#follow();
    for (const type of ['input', 'change']) this.on(document, type, follow);
    this.on(document, 'faces:updated', () => this.#isSliding || this.#follow(false));
    afterReset(this, () => this.#follow());
    this.#follow(false);
    this.#handles.forEach((handle, index) => {
      this.on(handle, 'input', (event) => this.#slide(index, event));
      this.on(handle, 'change', (event) => this.#end(index, event));
    });
  }

  /** An update may have replaced it, so it is looked for each time. */
  #field(index: number): NumberField | HTMLInputElement | undefined {
    const element = elementsNamed(this.options.for)[index];
    return element && fieldAt(element);
  }

  #follow(showsValue = true): void {
    this.#handles.forEach((handle, index) => {
      const field = this.#field(index);
      handle.value = String((field instanceof NumberField ? field.plain : field?.value) || (field && 0));
    });
    if (showsValue) this.#display();
  }

  #display(): void {
    const [min = '', max] = this.#handles.map(({ value }) => value);
    const { display, displayTemplate = max ? '{min} - {max}' : '{value}' } = this.options;
    const text = displayTemplate.replace(/\{(value|min|max)\}/g, (_, name) => (name === 'max' ? (max ?? '') : min));
    for (const element of elementsNamed(display)) element.textContent = text;
  }

  #run(code: string | undefined, index: number, event: Event): void {
    const values = this.getValues();
    runAuthorCode(code, this, { event, ui: { value: values[index], values } });
  }

  #slide(index: number, event: Event): void {
    const [low = 0, high = low] = this.getValues();
    if (!this.#isSliding) this.#run(this.options.onSlideStart, index, event);
    this.#isSliding = true;
    // The handles of a range cannot pass each other.
    this.#write(index, low > high ? (index === 0 ? high : low) : index === 0 ? low : high);
    this.#run(this.options.onSlide, index, event);
  }

  #write(index: number, value: number): void {
    const [field, handle] = [this.#field(index), this.#handles[index] as HTMLInputElement];
    handle.value = String(value);
    if (field instanceof NumberField) field.showValue(handle.value);
    else if (field) field.value = handle.value;
    this.#display();
  }

  #end(index: number, event: Event): void {
    const field = this.#field(index);
    this.#isSliding = false;
    (field instanceof NumberField ? field.control : field)?.dispatchEvent(new Event('change', { bubbles: true }));
    this.#run(this.options.onSlideEnd, index, event);
    this.fire('slideEnd', { [`${this.id}_value`]: this.getValues()[index] });
  }

  getValues(): number[] {
    return this.#handles.map(({ valueAsNumber }) => valueAsNumber);
  }

  getValue(): number | undefined {
    return this.getValues()[0];
  }

  setValues(values: readonly number[]): void {
    for (const [index, value] of values.slice(0, this.#handles.length).entries()) this.#write(index, value);
  }

  setValue(value: number): void {
    this.#write(0, value);
  }
}
