import { Decimal } from 'postback';
import { query } from '../database/connection.js';

interface Sale {
  title: string;
  seller: string;
  price: number;
  soldAt: Date;
}

/** As in Java, the getters query the database. A request asks each once, however often the page reads it. */
export default class Sales {
  get latest(): Promise<Sale[]> {
    return query(`select title, seller, sale.price::float, sold_at as "soldAt"
                  from sale join book on book.id = sale.book order by sale.id desc limit 50`);
  }

  async getTotal(): Promise<Decimal> {
    const [found] = await query<{ sum: string | null }>('select sum(price) from sale');
    return Decimal.from(found?.sum ?? 0);
  }
}
