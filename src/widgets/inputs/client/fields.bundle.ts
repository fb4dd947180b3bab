import { all, define, elementsNamed, select, tabbables, Widget } from '../../core/client/index.js';
import { TextField } from './field.js';

const FIELDS = 'input:not([type=hidden],[type=submit],[type=button],[type=reset],[type=image]),select,textarea';

class Text extends TextField<{ counter?: string; counterTemplate?: string; countBytesAsChars?: boolean }> {
  override start(): void {
    const grows = this.root.matches('.ui-inputtextarea-resizable');
    if (grows) this.on(this.root, 'input', () => this.#grow());
    if (grows) this.on(this.root, 'focus', () => this.#grow());
    // Measuring waits, so that a page with many of these is laid out once.
    if (grows && this.control.value) requestAnimationFrame(() => this.#grow());
    if (!this.options.counter) return;
    this.on(this.root, 'input', () => this.updateCounter());
    // An update may replace the counter alone.
    this.on(document, 'faces:updated', () => this.updateCounter());
    this.updateCounter();
  }

  updateCounter(): void {
    const { counter, counterTemplate = '{0}', countBytesAsChars } = this.options;
    const { value, maxLength } = this.control;
    const used = countBytesAsChars ? new Blob([value]).size : value.length;
    const numbers = maxLength < 0 ? [used, used, ''] : [Math.max(0, maxLength - used), used, maxLength];
    for (const element of elementsNamed(counter))
      element.textContent = counterTemplate.replace(/\{([012])\}/g, (_, index) => String(numbers[index]));
  }

  /** The least height is what changes, so that `rows` and the page's own height still count. */
  #grow(): void {
    const { root } = this;
    root.style.minHeight = '';
    const hidden = root.scrollHeight - root.clientHeight;
    if (hidden > 0) root.style.minHeight = `${root.offsetHeight + hidden}px`;
  }
}

class Watermark extends Widget<{ for?: string; forElement?: string; value?: string }> {
  override start(): void {
    const { forElement, value = '' } = this.options;
    const apply = (): void => {
      for (const target of forElement ? select(forElement) : elementsNamed(this.options.for))
        (target.matches(FIELDS) ? target : all(FIELDS, target)[0])?.setAttribute('placeholder', value);
    };
    this.on(document, 'faces:updated', apply);
    apply();
  }
}

class Focus extends Widget<{ for?: string; context?: string }> {
  /** It waits for `oncomplete`, which may show the dialog that it stands in. */
  override start(): void {
    setTimeout(() => this.signal.aborted || this.#choose()?.focus());
  }

  #choose(): HTMLElement | undefined {
    const [named] = elementsNamed(this.options.for);
    if (named && named.tabIndex >= 0) return named;
    const context = named ?? elementsNamed(this.options.context)[0] ?? document.body;
    const fields = tabbables(context).filter((element) =>
      element.matches(`:is(${FIELDS},[data-control],[role=listbox]):not([readonly]:not([role]))`),
    );
    const first = fields.find((field) => field.ariaInvalid === 'true') ?? fields[0];
    // A group of radio buttons is entered at its choice.
    const name = first?.matches('[type=radio]') && first.getAttribute('name');
    return (
      fields.find((field) => field.getAttribute('name') === name && field.matches(':checked')) ??
      first ??
      (named && tabbables(named)[0])
    );
  }
}

define('text', Text);
define('watermark', Watermark);
define('focus', Focus);
