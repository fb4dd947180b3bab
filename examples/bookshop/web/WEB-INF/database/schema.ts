import { database } from './connection.js';
import { hashPassword } from './passwords.js';

const TABLES = `
  create table account (name text primary key, full_name text not null, roles text[] not null, password_hash text not null);
  create table book (
    id serial primary key,
    title text not null,
    author text not null,
    price numeric(8, 2) not null check (price >= 0),
    stock integer not null check (stock >= 0),
    version integer not null default 0
  );
  create table sale (
    id serial primary key,
    book integer not null references book,
    seller text not null references account,
    price numeric(8, 2) not null,
    sold_at timestamptz not null default now()
  )`;

/** These passwords are public. Replace them before anyone else can reach the application. */
const SAMPLE_ACCOUNTS = [
  { name: 'clerk', fullName: 'Counter', roles: ['clerk'], password: 'paperback' },
  { name: 'manager', fullName: 'Back office', roles: ['manager'], password: 'hardcover' },
];

const SAMPLE_BOOKS = {
  'Jane Austen': ['Emma', 'Mansfield Park', 'Northanger Abbey', 'Persuasion', 'Pride and Prejudice'],
  'Charles Dickens': ['Bleak House', 'David Copperfield', 'Great Expectations', 'Hard Times', 'Oliver Twist'],
  'George Eliot': ['Adam Bede', 'Daniel Deronda', 'Middlemarch', 'Silas Marner'],
  'Jules Verne': ['Five Weeks in a Balloon', 'Michael Strogoff', 'The Mysterious Island'],
  'H. G. Wells': ['Kipps', 'The Invisible Man', 'The Time Machine'],
  'Edith Wharton': ['Ethan Frome', 'Summer', 'The Age of Innocence', 'The House of Mirth'],
};

/** Makes the tables and their sample data, if the database is empty. */
export function createSchema(): Promise<void> {
  return database().transaction(async (transaction) => {
    const { rows } = await transaction.query("select from pg_tables where tablename = 'book'");
    if (rows.length > 0) return;
    await transaction.exec(TABLES);
    for (const { name, fullName, roles, password } of SAMPLE_ACCOUNTS) {
      const hash = await hashPassword(password);
      await transaction.query('insert into account values ($1, $2, $3, $4)', [name, fullName, roles, hash]);
    }
    for (const [author, titles] of Object.entries(SAMPLE_BOOKS)) {
      for (const title of titles) {
        const fields = [title, author, `${5 + (title.length % 9)}.50`, 1 + (title.length % 4)];
        await transaction.query('insert into book (title, author, price, stock) values ($1, $2, $3, $4)', fields);
      }
    }
  });
}
