import { query } from './connection.js';

export interface Account {
  name: string;
  fullName: string;
  roles: string[];
  passwordHash: string;
}

export async function findAccount(name: string): Promise<Account | undefined> {
  // PostgreSQL refuses this character in text.
  if (name.includes('\0')) return undefined;
  const sql =
    'select name, full_name as "fullName", roles, password_hash as "passwordHash" from account where name = $1';
  return (await query<Account>(sql, name))[0];
}
