import type { ComponentHandle, FacesContext } from 'postback';

export default class Spinner {
  readonly #tag: ComponentHandle;

  constructor(_context: FacesContext, tag: ComponentHandle) {
    this.#tag = tag;
  }

  step(by: number): void {
    const read = (name: string): number => Number(this.#tag.getAttribute(name));
    const next = read('value') + by;
    if (next >= read('min') && next <= read('max')) {
      this.#tag.writeThrough('value', next);
    }
  }
}
