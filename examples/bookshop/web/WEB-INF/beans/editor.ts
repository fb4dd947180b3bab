import type { FacesContext } from 'postback';
import { Book, findBook, saveBook } from '../database/books.js';

/** Holds a copy of one book while the dialog is open, so nothing reaches the database until it is saved. */
export default class Editor {
  static scope = 'view';

  book = new Book();
  readonly #context: FacesContext;

  constructor(context: FacesContext) {
    this.#context = context;
  }

  get isAllowed(): boolean {
    return this.#context.isUserInRole('manager');
  }

  add(): void {
    this.book = new Book();
  }

  edit(book: Book): void {
    this.book = book;
  }

  async save(): Promise<void> {
    const context = this.#context;
    // Clerks share the page, so its constraint is not enough.
    if (!this.isAllowed) throw new Error('Only a manager may change a book.');
    if (await saveBook(this.book)) {
      context.addMessage(null, { summary: `Saved ${this.book.title}.` });
      context.executeScript("PF('editor').hide()");
      return;
    }
    this.book = (await findBook(this.book.id as number)) ?? new Book();
    const summary = 'This book was sold or changed meanwhile. The form now shows it as it is. Make your change again.';
    context.addMessage('editor:title', { severity: 'warn', summary });
  }
}
