/** Who a request's user is. A login is kept in the session, beside the beans. */
import type { BeanDefinition } from '../../beans/definitions.js';
import { PostbackError } from '../../errors/error.js';
import { takeAddress } from '../../security/return-address.js';
import { userToKeep } from '../../security/users.js';
import type { User } from '../public/context.js';
import { slot } from '../tree/slot.js';
import type { Exchange } from './exchange.js';

class StoredLogin {
  user: User | null = null;
}

/** No module can have this name, so neither pages nor `sessionScope` reach it. */
const LOGIN: BeanDefinition = { name: '/login', file: '/WEB-INF/identity', scope: 'session', type: StoredLogin };

/** What this request has done about its user. */
export const LOGIN_NOTES = slot('request', (): { isBasic?: boolean; returnAddress?: string | undefined } => ({}));

function storedUser({ scopes }: Exchange): User | null {
  const session = scopes.named('session');
  return session.holds(LOGIN.name) ? (session.bean(LOGIN) as StoredLogin).user : null;
}

export function userOf(exchange: Exchange): unknown {
  return exchange.request.user ?? storedUser(exchange);
}

/** Null also for a user whom an embedding server has authenticated, because only that knows how. */
export function authTypeOf(exchange: Exchange): 'BASIC' | 'FORM' | null {
  if (exchange.request.user) return exchange.slot(LOGIN_NOTES).isBasic ? 'BASIC' : null;
  return storedUser(exchange) ? 'FORM' : null;
}

export function logIn(exchange: Exchange, given: unknown): void {
  const { request, response, scopes, store } = exchange;
  const user = userToKeep(given, 'The argument of login');
  if (request.user) {
    const message = 'The embedding server or the Authorization header names the user, and would overrule this login.';
    throw new PostbackError('bad-argument', message);
  }
  const before = storedUser(exchange);
  // What one person has left in the session is not for the next.
  if (before && before.name !== user.name) scopes.endSession();
  (scopes.named('session').bean(LOGIN) as StoredLogin).user = user;
  store.renewSessionId();
  exchange.slot(LOGIN_NOTES).returnAddress ??= takeAddress(request, response);
  askGuardsAgain(exchange);
}

/** Java's `request.login`. */
export async function logInByPassword(exchange: Exchange, name: string, password: string): Promise<void> {
  const { guards } = exchange.services;
  if (!guards.hasIdentity)
    throw new PostbackError('bad-argument', 'A login by password needs WEB-INF/identity.ts or .js.');
  const user = await guards.validate(name, password);
  if (!user) throw new PostbackError('login-failed', 'The name or the password is wrong.');
  logIn(exchange, user);
}

export function logOut(exchange: Exchange): void {
  exchange.scopes.endSession();
  exchange.request.user = undefined;
  askGuardsAgain(exchange);
}

/** The view was entered by another user than the one to whom it is about to be shown. */
function askGuardsAgain({ services, progress }: Exchange): void {
  if (!services.guards.isEmpty) progress.admit('');
}
