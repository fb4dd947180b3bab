import { PGlite } from '@electric-sql/pglite';

let connection: PGlite | undefined;

/** BOOKSHOP_DATA names the folder that keeps the data. Without it, the data lasts as long as the process. */
export function database(): PGlite {
  connection ??= new PGlite(process.env.BOOKSHOP_DATA);
  return connection;
}

export async function closeDatabase(): Promise<void> {
  await connection?.close();
  connection = undefined;
}

export async function query<Row>(sql: string, ...parameters: unknown[]): Promise<Row[]> {
  return (await database().query<Row>(sql, parameters)).rows;
}
