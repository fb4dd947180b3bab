import type { FacesContext } from 'postback';
import { BOOKS } from '../lib/books.ts';

export default class Wizard {
  static scope = 'view';
  static types = { day: 'localDate' };

  position = 0;
  title: string | null = null;
  day: string | null = null;
  readonly #context: FacesContext;

  constructor(context: FacesContext) {
    this.#context = context;
  }

  get steps(): string[] {
    return ['Book', 'Day', 'Confirm'];
  }

  get step(): string | undefined {
    return this.steps[this.position];
  }

  get first(): boolean {
    return this.position === 0;
  }

  get last(): boolean {
    return this.position === this.steps.length - 1;
  }

  get titles(): string[] {
    return BOOKS.slice(0, 3).map(({ title }) => title);
  }

  back(): void {
    this.position--;
  }

  next(): string | null {
    if (!this.last) {
      this.position++;
      return null;
    }
    const summary = `${this.title} is reserved for ${this.day}.`;
    this.#context.addMessage(null, { severity: 'success', summary });
    this.#context.flash.keepMessages = true;
    return 'wizard?faces-redirect=true';
  }
}
