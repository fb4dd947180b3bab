/** A user comes from a login, or from an embedding server, which may give it any shape. */
import { PostbackError } from '../errors/error.js';
import type { User } from '../view/public/context.js';

const PASSWORD_FIELD = /^(?:hashed_?)?passw(?:or)?d(?:_?hash)?$/i;

export function hasRole(user: unknown, role: string): boolean {
  if (!user) return false;
  const { roles } = user as { roles?: unknown };
  if (role === '**') return true;
  return roles instanceof Set ? roles.has(role) : Array.isArray(roles) && roles.includes(role);
}

/** What is kept of a user. A row from a database may come with its password, which must not reach the session. */
export function userToKeep(given: unknown, source: string): User {
  const { name, roles = [] } = (given ?? {}) as Partial<Record<keyof User, unknown>>;
  const list = roles instanceof Set || Array.isArray(roles) ? [...roles] : null;
  if (typeof name !== 'string' || name === '' || !list?.every((role) => typeof role === 'string'))
    throw new PostbackError('bad-argument', `${source} must be a user such as { name: 'ada', roles: ['clerk'] }.`);
  const data = Object.entries(given as object).filter(([key]) => !PASSWORD_FIELD.test(key));
  return { ...Object.fromEntries(data), name, roles: list };
}
