import type { FacesContext, FilterMeta, LazyDataModel, SortMeta } from 'postback';
import { type Book, countBooks, findBooks, sellBook } from '../database/books.js';

type Filters = ReadonlyMap<string, FilterMeta>;

const wanted = (filters: Filters, field: string): string => String(filters.get(field)?.filterValue ?? '');

/** The table asks it for one page at a time, and keeps the page, the order and the filters by itself. */
export default class Catalog implements LazyDataModel<Book> {
  constructor(private readonly context: FacesContext) {}

  count(filters: Filters): Promise<number> {
    return countBooks(wanted(filters, 'title'), wanted(filters, 'author'));
  }

  load(first: number, size: number, sortBy: ReadonlyMap<string, SortMeta>, filters: Filters): Promise<Book[]> {
    const order = [...sortBy.values()].map(({ field, order }) => ({ field, isDescending: order === 'DESCENDING' }));
    return findBooks(wanted(filters, 'title'), wanted(filters, 'author'), order, first, size);
  }

  /** A button then keeps meaning its book, even if the rows have shifted since the page was shown. */
  getRowKey(book: Book): unknown {
    return book.id;
  }

  async sell({ id, title }: Book): Promise<void> {
    const { name } = this.context.user as { name: string };
    if (await sellBook(id as number, name)) this.context.addMessage(null, { summary: `Sold ${title}.` });
    else this.context.addMessage(null, { severity: 'warn', summary: `${title} is sold out.` });
  }
}
