/** `render` and `postback`: a browser without a screen. It sends the lifecycle only what a browser could. */

import type { IncomingHttpHeaders } from 'node:http';
import type { FastifyRequest } from 'fastify';
import { type OpenPage, valuesIn } from '../driver/open-page.js';
import { completeSubmission } from '../driver/restored-view.js';
import { addParams, listOf, submissionOf } from '../driver/submission.js';
import { messagesOf, repeatOf, resume } from '../driver/unfinished.js';
import { PostbackError, toPostbackError } from '../errors/error.js';
import type { UploadFolder } from '../http/upload-folder.js';
import type { Failure, Success } from '../lifecycle/lifecycle.js';
import { withViewState } from '../lifecycle/respond.js';
import type { Model } from '../request/model.js';
import { Parameters } from '../request/parameters.js';
import type { Application } from '../serve/application.js';
import { LOGIN } from '../serve/targets.js';
import { findView } from './find-view.js';
import type { Handles } from './handles.js';
import { hasKey } from './keys.js';
import { type JsonObject, readModel } from './model-json.js';
import { FailedCall } from './problem.js';
import type { LoginBody, PostbackBody, RenderBody } from './requests.js';
import { type Plan, refuseExpired, toBase64, Visit } from './visit.js';

export interface Call {
  readonly application: Application;
  readonly request: FastifyRequest;
  readonly handles: Handles;
  /** For the files that the call carries. */
  readonly folder: UploadFolder;
}

export function render(call: Call, body: RenderBody): Promise<object> {
  const { application, request, handles } = call;
  const jar = handles.openSession(body.session);
  const model = modelOf(call, body.model);
  const language = body.locale?.replaceAll('_', '-');
  if (body.viewState !== undefined && model) {
    const page = handles.openPage(body.viewState);
    return run(call, {
      ...planFor(call, page),
      ...repeatOf(page),
      jar,
      model,
      entered: () => valuesIn(page.forms),
      prepare: (exchange) => {
        refuseExpired(exchange);
        return resume(exchange, model, body, page.unfinished);
      },
    });
  }
  const { address, query: own } = findView(application, body.view as string, request);
  const params = new Parameters(application.services.settings.maxFields).addEncoded(own);
  addParams(params, body.params);
  const pairs = Object.entries(body.params ?? {}).flatMap(([name, value]) =>
    listOf(value).map((one): [string, string] => [name, String(one)]),
  );
  return run(call, {
    address,
    method: 'GET',
    query: [own, new URLSearchParams(pairs).toString()].filter(Boolean).join('&'),
    params,
    headers: headersOf(call, language ?? request.headers['accept-language']),
    jar,
    model,
    entered: () => new Map(),
    prepare: model && ((exchange) => resume(exchange, model, body)),
  });
}

export async function postback(call: Call, body: PostbackBody): Promise<object> {
  const { application, handles, folder } = call;
  const jar = handles.openSession(body.session);
  const page = handles.openPage(body.viewState);
  if (page.unfinished && !body.model)
    throw new PostbackError('bad-request', 'This page was rendered with a model, so its postback needs one too.');
  const submission = submissionOf(page, body, application.services.settings.maxFields);
  for (const [name, files] of submission.files) {
    for (const { name: filename, type = 'application/octet-stream', content } of files)
      await folder.add({
        name,
        filename: filename.replace(/.*[/\\]/s, ''),
        type,
        content: [Buffer.from(content, 'base64')],
      });
  }
  return run(call, {
    ...planFor(call, page),
    method: 'POST',
    uploads: folder.uploads,
    params: submission.params,
    jar,
    model: modelOf(call, body.model),
    entered: () => new Map([...valuesIn(page.forms), ...submission.entered]),
    prepare: (exchange) => {
      refuseExpired(exchange);
      return completeSubmission(exchange, submission);
    },
  });
}

/** Posts the login form, which is no Faces form and so is not among a page's `forms`. */
export function login(call: Call, { name, password, session }: LoginBody): Promise<object> {
  if (call.application.services.guards.login?.method !== 'FORM')
    throw new PostbackError('not-found', 'The application has no FORM login.');
  return run(call, {
    address: LOGIN,
    method: 'POST',
    query: '',
    params: new Parameters().add('j_username', name).add('j_password', password),
    headers: headersOf(call, undefined),
    jar: call.handles.openSession(session),
    model: undefined,
  });
}

const modelOf = ({ application }: Call, given: JsonObject | undefined): Model | undefined =>
  given && readModel(given, application.services);

function planFor(call: Call, page: OpenPage): Pick<Plan, 'address' | 'query' | 'headers'> {
  return { address: page, query: page.field === undefined ? page.query : '', headers: headersOf(call, page.language) };
}

/** The call's own headers, without those that are about the API. A page could show the key through `#{header}`. */
function headersOf({ application, request }: Call, language: string | undefined): IncomingHttpHeaders {
  const hidden = ['faces-request', 'content-type', 'content-length', 'accept-language'];
  if (hasKey(request.headers.authorization, application.services.settings.apiKeys)) hidden.push('authorization');
  const headers = Object.fromEntries(Object.entries(request.headers).filter(([name]) => !hidden.includes(name)));
  return language === undefined ? headers : { ...headers, 'accept-language': language };
}

async function run({ application, request, handles }: Call, plan: Plan): Promise<object> {
  const visit = new Visit(application, request, plan);
  const fail = ({ error, exchange, cookies }: Failure): FailedCall => {
    const context = { view: exchange?.viewId ?? plan.address.viewId, phase: exchange?.progress.phase };
    const session = cookies.length > 0 ? handles.sealSession(plan.jar.after(cookies)) : undefined;
    return new FailedCall(error, context, visit.request.log, session);
  };
  const result = await application.run(visit.request);
  if (result.error) return fail(result);
  const { exchange } = result;
  const { redirect, download, status, cookies } = exchange.response;
  let content: string | undefined;
  try {
    content = download && (await toBase64(download.content, application.services.settings.maxUploadBytes));
  } catch (thrown) {
    return fail({ ...result, error: toPostbackError(thrown) });
  }
  const page = visit.openPage(result);
  return {
    valid: !exchange.progress.validationFailed,
    messages: messagesOf(exchange),
    viewState: page ? handles.sealPage(page) : null,
    session: handles.sealSession(plan.jar.after([...result.cookies, ...cookies])),
    view: exchange.viewId,
    redirect,
    status: status === 200 || redirect !== undefined ? undefined : status,
    download: download && {
      name: download.name ?? null,
      type: download.type ?? 'application/octet-stream',
      content,
    },
    forms: visit.forms.described,
    ...markupOf(result),
    ...visit.extras(result),
  };
}

function markupOf(result: Success): object | undefined {
  const { rendering } = result;
  if (!rendering) return undefined;
  if (!rendering.updates) return { html: withViewState(result, rendering.html) };
  return { updates: Object.fromEntries(rendering.updates.map(([id, html]) => [id, withViewState(result, html)])) };
}
