import { all, define, Widget } from '../../core/client/index.js';

class Highlight extends Widget<{ className: string; focus?: boolean }> {
  readonly #seen = new WeakSet<Element>();

  override start(): void {
    const names = this.options.className.split(/\s+/);
    const mark = (): void => {
      const refused = all(':is(input,select,textarea)[aria-invalid=true]').filter((field) => !this.#seen.has(field));
      for (const field of refused) {
        this.#seen.add(field);
        const marked = [field, ...((field as HTMLInputElement).labels ?? [])];
        for (const element of marked) element.classList.add(...names);
        const unmark = (): void => {
          for (const element of marked) element.classList.remove(...names);
        };
        field.addEventListener('input', unmark, { once: true });
      }
      if (this.options.focus) refused[0]?.focus();
    };
    mark();
    this.on(document, 'faces:updated', mark);
  }
}

define('highlight', Highlight);
