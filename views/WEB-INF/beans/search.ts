import { BOOKS, type Book } from '../lib/books.ts';

export default class Search {
  text = '';

  get found(): Book[] {
    const wanted = this.text.trim().toLowerCase();
    return BOOKS.filter(({ title, author }) =>
      `${title} ${author}`.toLowerCase().includes(wanted),
    );
  }
}
