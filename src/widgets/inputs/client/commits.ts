import { type Field, onLeaving } from './field.js';

/**
 * The end of an edit, for a field whose script rewrites its text. Browsers disagree on whether `change` follows such an
 * edit, and would send it before the text has been tidied, so this sends it in their place.
 */
export class Commits {
  #last: string;
  #isAnnouncing = false;

  /** `tidy` gives the text its final form, and returns the value by which a change is known. */
  constructor(
    private readonly field: Field,
    first: string,
    private readonly tidy: () => string,
  ) {
    const { control } = field;
    this.#last = first;
    onLeaving(field, () => this.commit());
    field.on<KeyboardEvent>(control, 'keydown', ({ key }) => key === 'Enter' && this.commit(), true);
    const replace = (event: Event): void => {
      if (this.#isAnnouncing) return;
      event.stopImmediatePropagation();
      if (!event.isTrusted) this.commit();
    };
    field.on(control, 'change', replace, true);
  }

  commit(silent = false): void {
    const [before, now] = [this.#last, this.tidy()];
    this.#last = now;
    if (now === before || silent) return;
    this.#isAnnouncing = true;
    this.field.control.dispatchEvent(new Event('change', { bubbles: true }));
    this.#isAnnouncing = false;
  }
}
