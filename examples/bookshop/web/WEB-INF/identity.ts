import type { Identity } from 'postback';
import { findAccount } from './database/accounts.js';
import { passwordMatches } from './database/passwords.js';

export default {
  async validate(name, password) {
    const account = await findAccount(name);
    // An unknown name takes as long as a wrong password, so the time does not say which names exist.
    const matches = await passwordMatches(password, account?.passwordHash);
    return account && matches ? { name: account.name, roles: account.roles, fullName: account.fullName } : null;
  },
} satisfies Identity;
