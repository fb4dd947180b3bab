import { BOOKS, type Book } from '../lib/books.ts';

const { compare } = new Intl.Collator('en', { numeric: true });

export default class Catalogue {
  static scope = 'view';

  column: keyof Book = 'title';
  ascending = true;

  get books(): Book[] {
    const text = (book: Book): string => String(book[this.column]);
    const sorted = BOOKS.toSorted((a, b) => compare(text(a), text(b)));
    return this.ascending ? sorted : sorted.reverse();
  }

  sortBy(column: keyof Book): void {
    this.ascending = column !== this.column || !this.ascending;
    this.column = column;
  }

  directionOf(column: keyof Book): string | null {
    if (column !== this.column) return null;
    return this.ascending ? 'ascending' : 'descending';
  }
}
