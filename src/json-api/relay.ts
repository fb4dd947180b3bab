/** For a back end that stands between browsers and Postback: a browser's request in, and the response for it out. */
import type { IncomingHttpHeaders } from 'node:http';
import { Readable } from 'node:stream';
import { CookieJar } from '../driver/cookie-jar.js';
import { messagesOf, repeatOf, resume } from '../driver/unfinished.js';
import { viewAtUrl } from '../driver/view-names.js';
import { PostbackError, toPostbackError } from '../errors/error.js';
import { readMultipart } from '../http/uploads.js';
import type { Failure } from '../lifecycle/lifecycle.js';
import { respond } from '../lifecycle/respond.js';
import type { Model } from '../request/model.js';
import { Parameters } from '../request/parameters.js';
import type { PageResponse } from '../request/request.js';
import { publicCode } from '../serve/error-response.js';
import type { Call } from './browsing.js';
import { readModel } from './model-json.js';
import { FailedCall } from './problem.js';
import type { RelayBody } from './requests.js';
import { type Plan, toBase64, Visit } from './visit.js';

type RelayPlan = Plan & {
  /** The Set-Cookie headers of the response that this one replaces. */
  readonly owed: readonly string[];
};

export async function relay(call: Call, body: RelayBody): Promise<object> {
  const { application, request, handles } = call;
  const model = readModel(body.model, application.services);
  const headers = Object.fromEntries(Object.entries(body.headers ?? {}).map(([name, v]) => [name.toLowerCase(), v]));
  const plan = await (body.viewState === undefined ? firstPlan : secondPlan)(call, body, headers, model);
  const visit = new Visit(application, request, plan);
  const browser = { ...visit.request, secure: body.secure ?? false, host: headers.host ?? request.host };
  const pass = (response: PageResponse): Promise<object> =>
    relayed(response, plan.owed, application.services.settings.maxUploadBytes);

  const fail = async (failure: Failure): Promise<object> => {
    const { error } = failure;
    const view = failure.exchange?.viewId ?? plan.address.viewId;
    if (error.code === 'model-shadows') return new FailedCall(error, { view }, browser.log);
    const response = await application.fail({ ...browser, model: undefined, driver: undefined }, failure);
    const code = error.status < 500 ? error.code : publicCode(error);
    const nothing = { valid: false, messages: [], viewState: null, actions: [] };
    return { ...(await pass(response)), ...nothing, view, model: body.model, error: code };
  };

  const result = await application.run(browser);
  if (result.error) return fail(result);
  let response: PageResponse;
  let passed: object;
  try {
    response = respond(result);
    // A download is read here, and may fail.
    passed = await pass(response);
  } catch (thrown) {
    return fail({ ...result, error: toPostbackError(thrown) });
  }
  const { exchange } = result;
  const page = visit.openPage(result, cookiesOf(response, plan.owed));
  return {
    ...passed,
    valid: !exchange.progress.validationFailed && !exchange.progress.hasExpired,
    messages: messagesOf(exchange),
    viewState: page ? handles.sealPage(page) : null,
    view: exchange.viewId,
    ...visit.extras(result),
  };
}

async function firstPlan(
  { application, folder }: Call,
  body: RelayBody,
  headers: IncomingHttpHeaders,
  model: Model,
): Promise<RelayPlan> {
  const found = viewAtUrl(application, body.url);
  if (!found) throw new PostbackError('not-found', 'No view has this url. Resources are fetched directly.');
  const isPost = typeof body.body === 'string';
  const params = new Parameters(application.services.settings.maxFields).addEncoded(found.query);
  const bytes = Buffer.from(body.body ?? '', body.encoding);
  if (isPost && /^multipart\//i.test(headers['content-type'] ?? ''))
    await readMultipart(Object.assign(Readable.from([bytes]), { headers }), params, folder);
  else params.addEncoded(bytes.toString());
  return {
    ...found,
    method: isPost ? 'POST' : 'GET',
    params,
    uploads: folder.uploads,
    headers,
    jar: CookieJar.fromHeader(headers.cookie),
    model,
    prepare: (exchange) => resume(exchange, model, body),
    owed: [],
  };
}

/** Renders again, after the back end has performed the actions. */
function secondPlan({ handles }: Call, body: RelayBody, headers: IncomingHttpHeaders, model: Model): RelayPlan {
  const page = handles.openPage(body.viewState as string);
  const owed = page.unfinished?.cookies ?? [];
  // The first request has been judged already, and may have been a GET from another site.
  const { origin: _origin, 'sec-fetch-site': _site, ...rest } = headers;
  return {
    ...repeatOf(page),
    address: page,
    query: page.field === undefined ? page.query : '',
    headers: page.unfinished?.ajax ? { ...rest, 'faces-request': 'partial/ajax' } : rest,
    jar: CookieJar.fromHeader(headers.cookie).after(owed),
    model,
    prepare: (exchange) => resume(exchange, model, body, page.unfinished),
    owed,
  };
}

const cookiesOf = ({ headers }: PageResponse, owed: readonly string[]): string[] =>
  [...owed, headers['set-cookie'] ?? []].flat();

async function relayed(response: PageResponse, owed: readonly string[], limit: number): Promise<object> {
  const { status } = response;
  const body = Array.isArray(response.body) ? response.body.join('') : response.body;
  const all = Object.entries({ ...response.headers, 'set-cookie': cookiesOf(response, owed) });
  const headers = all.flatMap(([name, values]) => [values].flat().map((value) => [name, value]));
  return typeof body === 'string'
    ? { status, headers, body, encoding: 'utf-8' }
    : { status, headers, body: await toBase64(body, limit), encoding: 'base64' };
}
