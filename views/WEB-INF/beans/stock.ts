import type { FacesContext } from 'postback';
import { BOOKS, type Book } from '../lib/books.ts';

// Exported, so that its instances can be stored with the session.
export class Line {
  static types = { copies: 'integer' };

  readonly id: number;
  readonly title: string;
  copies = 3;

  constructor(book: Book) {
    this.id = book.id;
    this.title = book.title;
  }
}

export default class Stock {
  static scope = 'session';

  lines: Line[] = [];
  readonly #context: FacesContext;

  constructor(context: FacesContext) {
    this.#context = context;
  }

  init(): void {
    this.reset();
  }

  get total(): number {
    return this.lines.reduce((sum, line) => sum + line.copies, 0);
  }

  save(): void {
    this.#report('Saved.');
  }

  remove(line: Line): void {
    this.lines = this.lines.filter((other) => other !== line);
    this.#report(`Removed ${line.title}.`);
  }

  reverse(): void {
    this.lines = this.lines.toReversed();
  }

  reset(): void {
    this.lines = BOOKS.slice(0, 4).map((book) => new Line(book));
  }

  #report(summary: string): void {
    this.#context.addMessage(null, { severity: 'success', summary });
  }
}
