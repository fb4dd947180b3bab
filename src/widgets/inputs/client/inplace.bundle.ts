import { byId, define, tabbables, Widget } from '../../core/client/index.js';

const EXECUTE = 'jakarta.faces.partial.execute';

class Inplace extends Widget<{ event?: string }> {
  readonly #display = this.find('.ui-inplace-display') as HTMLElement;
  /** A disabled one has none. */
  readonly #content = this.find('.ui-inplace-content');

  override start(): void {
    if (this.#display.role === 'button') this.#startDisplay();
    if (this.find('.ui-inplace-save')) this.#startEditor();
  }

  #startDisplay(): void {
    this.on(this.#display, this.options.event ?? 'click', () => this.show());
    this.on<KeyboardEvent>(this.#display, 'keydown', (pressed) => {
      if (pressed.key !== 'Enter' && pressed.key !== ' ') return;
      pressed.preventDefault();
      this.show();
    });
  }

  #startEditor(): void {
    this.delegate('click', '.ui-inplace-save', () => this.save());
    this.delegate('click', '.ui-inplace-cancel', () => this.cancel());
    this.on<KeyboardEvent>(this.#content, 'keydown', (pressed) => {
      const saves = pressed.key === 'Enter' && (pressed.target as Element).matches('input');
      if (pressed.defaultPrevented || !(saves || pressed.key === 'Escape')) return;
      pressed.preventDefault();
      void (saves ? this.save() : this.cancel());
    });
  }

  #setOpen(isOpen: boolean): void {
    if (!this.#content) return;
    this.#content.hidden = !isOpen;
    this.#display.hidden = isOpen;
  }

  show(): void {
    this.#setOpen(true);
    const [first] = tabbables(this.root);
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
  }

  hide(): void {
    this.#setOpen(false);
  }

  toggle(): void {
    if (this.#display.hidden) this.hide();
    else this.show();
  }

  save(): Promise<void> {
    return this.#send('save');
  }

  cancel(): Promise<void> {
    return this.#send('cancel');
  }

  /** The answer replaces this widget, and the focus goes to its successor unless it has moved on. */
  async #send(event: string): Promise<void> {
    // The editor is processed whatever the page's own p:ajax names.
    const prepare = (fields: FormData): void => {
      const executed = String(fields.get(EXECUTE))
        .split(' ')
        .filter((id) => id !== '@none');
      fields.set(EXECUTE, [...new Set([this.id, ...executed])].join(' '));
    };
    await this.request({ event, prepare, params: { [`${this.id}_action`]: event } });
    const successor = byId(this.id);
    if (successor && document.activeElement === document.body) tabbables(successor)[0]?.focus();
  }
}

define('inplace', Inplace);
