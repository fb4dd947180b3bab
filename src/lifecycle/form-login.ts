/** The FORM login of the Servlet specification. */
import { PostbackError } from '../errors/error.js';
import type { FormPage, Login } from '../security/guards.js';
import { LOGIN_ACTION } from '../security/guards.js';
import { hasReturnCookie, rememberAddress } from '../security/return-address.js';
import type { Exchange } from '../view/state/exchange.js';
import { LOGIN_NOTES, logIn } from '../view/state/login.js';
import { stopIfAbandoned } from './phase.js';

type FormLogin = Extract<Login, { method: 'FORM' }>;

export function sendToLogin({ request, response }: Exchange, loginPage: FormPage, address: string): void {
  const { accept = '', 'sec-fetch-dest': destination } = request.headers;
  // The login page's own icon may be guarded too, and is not what the person asked for.
  const isOpened = destination ? destination === 'document' : accept.includes('text/html') || !hasReturnCookie(request);
  if (!request.file || isOpened) rememberAddress(request, response, address);
  response.headers['cache-control'] = 'no-store';
  response.redirectTo(request.basePath + loginPage.address);
}

/** Once a bean has logged somebody in, the login page gives way to the one that was asked for. */
export function atFormPage(exchange: Exchange): void {
  const { request, response, context } = exchange;
  const { returnAddress } = exchange.slot(LOGIN_NOTES);
  if (returnAddress) response.redirectTo(returnAddress);
  else if (!context.user && !hasReturnCookie(request)) rememberAddress(request, response);
}

/** A request for j_security_check. */
export async function answerLogin(exchange: Exchange): Promise<void> {
  const { request, response, services, params, progress } = exchange;
  const { guards, settings } = services;
  const { loginPage, errorPage } = guards.login as FormLogin;
  response.headers['cache-control'] = 'no-store';
  if (request.method !== 'POST') return show(exchange, params.has('failed') ? errorPage : loginPage);
  const demands = guards.coverOf({ path: loginPage.path, kind: 'view' }, 'POST')?.demands ?? [];
  if (!request.secure && !settings.dev && demands.some(({ needsHttps }) => needsHttps))
    throw new PostbackError('forbidden', 'The login needs HTTPS, as its page does.');

  const [name, password] = [params.get('j_username'), params.get('j_password')];
  const user = name && password !== undefined ? await guards.validate(name, password) : null;
  stopIfAbandoned(exchange);
  if (user) {
    logIn(exchange, user);
    response.redirectTo(exchange.slot(LOGIN_NOTES).returnAddress ?? `${request.basePath}/`);
  } else {
    // Not even the name is logged, because people type their password into that field too.
    request.log.info({ code: 'login-failed' }, 'A login failed');
    progress.noteInvalid();
    response.redirectTo(request.basePath + errorPage.address);
  }
}

async function show({ request, response, context }: Exchange, { path, address, html }: FormPage): Promise<void> {
  if (!address.startsWith(LOGIN_ACTION)) return response.redirectTo(request.basePath + address);
  if (!hasReturnCookie(request)) rememberAddress(request, response);
  const content = html ?? (await context.renderToString(path));
  response.setDownload({ content, type: html ? 'text/html' : 'text/html; charset=utf-8', inline: true });
}
