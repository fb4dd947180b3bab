import { Decimal } from 'postback';
import { database, query } from './connection.js';

/** An instance can be kept in a view bean, because this module exports the class. */
export class Book {
  static types = { price: 'decimal', stock: 'integer' };

  id: number | null = null;
  title = '';
  author = '';
  price: Decimal | null = null;
  stock = 0;
  /** Counts the changes to the record, so that saving a stale copy is noticed. */
  version = 0;
}

export interface Order {
  field: string;
  isDescending: boolean;
}

type Row = Omit<Book, 'price'> & { price: string };

const toBook = (row: Row): Book => Object.assign(new Book(), row, { price: Decimal.from(row.price) });

/** A column's name cannot be a parameter, so only these ever reach the text of a statement. */
const SORTABLE = ['title', 'author', 'price', 'stock'];
const MATCHES = 'strpos(lower(title), lower($1)) > 0 and strpos(lower(author), lower($2)) > 0';

export async function countBooks(title: string, author: string): Promise<number> {
  const [found] = await query<{ count: number }>(`select count(*)::int from book where ${MATCHES}`, title, author);
  return found?.count ?? 0;
}

export async function findBooks(title: string, author: string, order: Order[], first: number, size: number) {
  const keys = order
    .filter(({ field }) => SORTABLE.includes(field))
    .map(({ field, isDescending }) => `${field} ${isDescending ? 'desc' : 'asc'}`);
  const sql = `select * from book where ${MATCHES} order by ${[...keys, 'title', 'id'].join()} offset $3 limit $4`;
  return (await query<Row>(sql, title, author, first, size)).map(toBook);
}

export async function findBook(id: number): Promise<Book | undefined> {
  return (await query<Row>('select * from book where id = $1', id)).map(toBook)[0];
}

/** False when the record has changed since this copy was read. */
export async function saveBook({ id, title, author, price, stock, version }: Book): Promise<boolean> {
  const fields = [title, author, String(price), stock];
  const saved =
    id === null
      ? await query('insert into book (title, author, price, stock) values ($1, $2, $3, $4) returning id', ...fields)
      : await query(
          `update book set title = $1, author = $2, price = $3, stock = $4, version = version + 1
           where id = $5 and version = $6 returning id`,
          ...[...fields, id, version],
        );
  return saved.length > 0;
}

/** Takes a copy from the stock and records the sale, or does neither. False when there is none left. */
export function sellBook(id: number, seller: string): Promise<boolean> {
  return database().transaction(async (transaction) => {
    const { rows } = await transaction.query<{ price: string }>(
      'update book set stock = stock - 1, version = version + 1 where id = $1 and stock > 0 returning price',
      [id],
    );
    if (!rows[0]) return false;
    await transaction.query('insert into sale (book, seller, price) values ($1, $2, $3)', [id, seller, rows[0].price]);
    return true;
  });
}
