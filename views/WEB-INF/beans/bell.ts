import type { FacesContext } from 'postback';

export default class Bell {
  readonly #context: FacesContext;

  constructor(context: FacesContext) {
    this.#context = context;
  }

  ring(): void {
    this.#context.push('bell').send({ at: new Date(), process: process.pid });
  }
}
