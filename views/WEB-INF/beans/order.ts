import type { FacesContext } from 'postback';

export default class Order {
  static scope = 'view';
  static types = { copies: 'integer' };

  copies = 120;
  readonly #context: FacesContext;

  constructor(context: FacesContext) {
    this.#context = context;
  }

  get euros(): number {
    return this.copies * 12.5;
  }

  get today(): Date {
    return new Date();
  }

  speak(language: string): void {
    this.#context.locale = language;
  }
}
