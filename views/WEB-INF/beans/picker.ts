import { BOOKS, type Book } from '../lib/books.ts';

export default class Picker {
  static scope = 'view';

  author: string | null = null;
  book: Book | null = null;

  get authors(): Set<string> {
    return new Set(BOOKS.map(({ author }) => author).sort());
  }

  get books(): Book[] {
    return BOOKS.filter(({ author }) => author === this.author);
  }

  get description(): string {
    if (!this.book) return 'No book is chosen.';
    return `${this.book.title} first appeared in ${this.book.year}.`;
  }

  forgetBook(): void {
    this.book = null;
  }
}
