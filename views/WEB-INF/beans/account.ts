import type { FacesContext } from 'postback';

export default class Account {
  name = '';
  password = '';
  readonly #context: FacesContext;

  constructor(context: FacesContext) {
    this.#context = context;
  }

  register(): string {
    const summary = `Welcome, ${this.name}.`;
    this.#context.addMessage(null, { severity: 'success', summary });
    this.#context.flash.keepMessages = true;
    return 'registration?faces-redirect=true';
  }
}
