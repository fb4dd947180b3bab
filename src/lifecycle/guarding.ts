/** Holds one request to the application's constraints and filters. Whatever fails or throws here lets nothing through. */
import { PostbackError } from '../errors/error.js';
import { basicCredentials } from '../request/credentials.js';
import { HttpRefusal } from '../request/refusal.js';
import { encodeLoosely, viewUrl } from '../request/urls.js';
import type { Demand } from '../security/constraints.js';
import { type Cover, LOGIN_ACTION } from '../security/guards.js';
import { hasRole } from '../security/users.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';
import type { Exchange } from '../view/state/exchange.js';
import { LOGIN_NOTES } from '../view/state/login.js';
import { answerLogin, atFormPage, sendToLogin } from './form-login.js';
import { stopIfAbandoned } from './phase.js';

export class Guarding {
  /** A filter has ended the request with the status of an error. What it has put in the session is saved all the same. */
  refusal: HttpRefusal | undefined;

  constructor(private readonly exchange: Exchange) {}

  /** Before anything of the view or file that the request names. A complete response means that it goes no further. */
  atEntry(): MaybePromise<void> {
    const { exchange } = this;
    const { viewId, method, file, isErrorPage, query, params, path } = exchange.request;
    if (viewId === LOGIN_ACTION) return answerLogin(exchange);
    const kind = file ? (file.isResource ? 'resource' : 'file') : 'view';
    // As in a container, an error page is shown to everybody.
    const cover = isErrorPage ? null : exchange.services.guards.coverOf({ path: viewId, kind }, method);
    return andThen(readCredentials(exchange), () => {
      if (!cover) return;
      const enforced = this.#enforce(cover, withQuery(path, params.get('faces.query') ?? query));
      // A view bean that a filter has asked for would take the place of the one that is about to be restored.
      return enforced.then(() => exchange.scopes.endView());
    });
  }

  /** Before a view is rendered that navigation has led to, or whose user has changed. */
  beforeRendering(): MaybePromise<void> {
    const { exchange } = this;
    const { viewId, request, services, viewState } = exchange;
    if (request.isErrorPage && viewId === request.viewId) return;
    const cover = services.guards.coverOf({ path: viewId, kind: 'view' }, 'GET');
    if (cover) return this.#enforce(cover, withQuery(viewUrl(request, viewId), viewState.query));
  }

  /** `address` is where the browser is to come back to. */
  async #enforce({ demands, filters, isFormPage }: Cover, address: string): Promise<void> {
    const { exchange } = this;
    const { request, response, services, viewId } = exchange;
    if (services.guards.fault) throw services.guards.fault;
    if (!request.file) response.headers['cache-control'] ??= 'no-store';
    checkDemands(exchange, demands, address);
    for (const { name, filter } of filters) {
      if (response.isComplete) return;
      const before = response.status;
      await filter.filter(exchange.context);
      stopIfAbandoned(exchange);
      if (response.isComplete) return;
      if (exchange.viewId !== viewId) response.redirectTo(viewUrl(request, exchange.viewId));
      else if (response.status !== before) this.#endWithStatus(name);
    }
    if (response.isComplete) return;
    // A filter may have logged somebody in or out.
    if (filters.length > 0) checkDemands(exchange, demands, address);
    exchange.progress.admit(viewId);
    if (isFormPage && !response.isComplete) atFormPage(exchange);
  }

  #endWithStatus(filterName: string): void {
    const { response } = this.exchange;
    const { status, headers } = response;
    response.isComplete = true;
    if (status < 400) return;
    const code = status === 403 ? 'forbidden' : status === 404 ? 'not-found' : 'filter-refused';
    this.exchange.request.log.debug({ filter: filterName, status }, 'A filter ended the request');
    this.refusal = new HttpRefusal(code, `A filter answered with the status ${status}.`, headers, status);
  }
}

const withQuery = (path: string, query: string): string => encodeLoosely(query ? `${path}?${query}` : path);

/** Under BASIC, each request names its user, and no session is started. */
function readCredentials(exchange: Exchange): MaybePromise<void> {
  const { request, services } = exchange;
  if (services.guards.login?.method !== 'BASIC' || request.user) return;
  const credentials = basicCredentials(request.headers.authorization);
  if (!credentials) return;
  return services.guards.validate(...credentials).then((user) => {
    request.user = user;
    exchange.slot(LOGIN_NOTES).isBasic = true;
  });
}

function checkDemands(exchange: Exchange, demands: readonly Demand[], address: string): void {
  const { request, response, services, context, viewId } = exchange;
  const forbidden = (why: string): PostbackError => new PostbackError('forbidden', `${viewId} ${why}.`);
  if (demands.some(({ roles }) => roles?.length === 0)) throw forbidden('is closed to everybody');
  if (demands.some(({ needsHttps }) => needsHttps) && !request.secure && !services.settings.dev) {
    const secure = URL.parse(`https://${request.host.replace(/:\d+$/, '')}`);
    // What a POST carries has been exposed already, and must not be acted on.
    if (!secure || (request.method === 'POST' && viewId === request.viewId)) throw forbidden('needs HTTPS');
    response.redirectTo(secure.origin + address);
    return;
  }
  const isMet = ({ roles }: Demand): boolean => roles?.some((role) => hasRole(context.user, role)) ?? true;
  if (demands.every(isMet)) return;
  const { login } = services.guards;
  if (context.user) throw forbidden('needs a role that the user does not have');
  if (!login) throw forbidden('needs a login');
  if (login.method === 'FORM') sendToLogin(exchange, login.loginPage, address);
  else {
    const realm = login.realm.replace(/[^\x20-\x7e]|["\\]/g, '_');
    const challenge = { 'www-authenticate': `Basic realm="${realm}", charset="UTF-8"` };
    throw new HttpRefusal('login-needed', `${viewId} needs a name and a password.`, challenge);
  }
}
