/** Sends the requests of widgets through faces.js, and runs the page's callbacks in the order that PrimeFaces has. */
import { byId, runAuthorCode, select } from './dom.js';
import type { AjaxEvent, RequestOptions, Send } from './faces.js';

/** Written by `requestBehavior` on the server. */
export interface RequestData {
  onstart?: string;
  onsuccess?: string;
  onerror?: string;
  oncomplete?: string;
  /** Selectors. */
  process?: string;
  update?: string;
  withoutSource?: boolean;
  withChildren?: boolean;
  partialSubmit?: boolean;
  ignoreAutoUpdate?: boolean;
  /** p:ajaxStatus does not show it. */
  quiet?: boolean;
}

/** What came of a request. */
export interface Answer {
  /** The callback parameters, and `validationFailed`. */
  args: Record<string, unknown>;
  /** The server answered, if only with an error of the application. */
  isAnswered: boolean;
  /** That error. */
  error?: { name: string; message: string };
}

/** The `detail` of a custom event that fires behaviours. faces.js reads `params`. */
export interface Firing {
  params?: object;
  /** Counts the requests that p:ajax and its like have taken on. */
  sent?: number;
  /** Each of these is told once for each such request. */
  prepare?(fields: FormData): void;
  progress?(event: ProgressEvent): void;
  answered?(answer: Answer): void;
}

/** Fired on the document with the Status of each request: `start`, then `success` or `error`, then `complete`. */
export const STATUS_EVENT = 'widgets:status';
/** Fired on the document with each Answer, after the update and before `oncomplete`. */
export const ANSWER_EVENT = 'widgets:answer';

export interface Status {
  stage: 'start' | 'success' | 'error' | 'complete';
  /** The client id that sent the request. */
  source: string;
  isQuiet: boolean;
}

const EXECUTE = 'jakarta.faces.partial.execute';
const RENDER = 'jakarta.faces.partial.render';

/** The options that make faces.js send a request as `data` says. */
export function requestOptions(element: Element, data: RequestData, firing: Firing = {}): RequestOptions {
  let source = '';
  let answer: Answer = { args: {}, isAnswered: false };
  let variables = {};
  const announce = (stage: Status['stage']): unknown =>
    document.dispatchEvent(new CustomEvent(STATUS_EVENT, { detail: { stage, source, isQuiet: !!data.quiet } }));
  return {
    progress: firing.progress,
    prepare(fields) {
      source = fields.get('jakarta.faces.source') as string;
      chooseTargets(fields, source, data);
      if (data.ignoreAutoUpdate) fields.set('primefaces.ignoreautoupdate', 'true');
      if (data.withChildren) fields.set('primefaces.withchildren', 'true');
      firing.prepare?.(fields);
    },
    onevent(event) {
      if (event.status === 'begin') announce('start');
      if (event.status !== 'complete') return;
      answer = answerIn(event);
      dropHomelessUpdates(event);
      const { responseCode, responseText, responseXML } = event;
      const status = answer.isAnswered ? 'success' : 'error';
      const xhr = { status: responseCode, responseText, responseXML, pfArgs: answer.args };
      variables = { xhr, status, args: answer.args, data: responseXML, error: answer.error };
      runAuthorCode(answer.isAnswered ? data.onsuccess : data.onerror, element, variables);
      announce(status);
    },
    done() {
      firing.answered?.(answer);
      document.dispatchEvent(new CustomEvent(ANSWER_EVENT, { detail: answer }));
      runAuthorCode(data.oncomplete, element, variables);
      announce('complete');
    },
  };
}

/** The handler of the behaviours that widgets write. */
export function sendBehavior(element: Element, event: Event, data: RequestData = {}, send: Send): boolean {
  if (!runAuthorCode(data.onstart, element, { event, cfg: data })) return false;
  const { detail } = event as CustomEvent<Firing | number | null>;
  const firing = typeof detail === 'object' && detail ? detail : {};
  firing.sent = (firing.sent ?? 0) + 1;
  send(requestOptions(element, data, firing));
  return true;
}

function chooseTargets(fields: FormData, source: string, data: RequestData): void {
  const listed = (name: string, selector: string | undefined): string[] =>
    [
      ...((fields.get(name) as string | null)?.split(' ') ?? []),
      ...(selector ? select(selector).map((element) => element.getAttribute('id') ?? '') : []),
    ].filter(Boolean);
  const executed = listed(EXECUTE, data.process);
  if (data.withoutSource && executed[0] === source) executed.shift();
  fields.set(EXECUTE, executed.join(' ') || '@none');
  if (data.update) fields.set(RENDER, listed(RENDER, data.update).join(' '));
  if (data.partialSubmit && !executed.includes('@all')) keepOnly(fields, executed, source);
}

/** Leaves out the form's fields that stand outside all that is executed. */
function keepOnly(fields: FormData, executed: readonly string[], source: string): void {
  const roots = executed.map(byId);
  // A component without an element could hold any field.
  if (roots.includes(null)) return;
  for (const name of new Set(fields.keys())) {
    const [field] = document.getElementsByName(name);
    const isProtocol = /^(jakarta\.)?faces\./.test(name) || field instanceof HTMLFormElement || name === source;
    if (field && !isProtocol && !roots.some((root) => root?.contains(field))) fields.delete(name);
  }
}

/** Pages written for PrimeFaces update what may not be there, such as the content of a dialog that has not loaded yet. */
function dropHomelessUpdates({ responseXML }: AjaxEvent): void {
  const updates = [...(responseXML?.querySelectorAll('update') ?? [])];
  for (const update of updates) {
    const { id } = update;
    const isBrought = updates.some((other) =>
      other.textContent?.includes(other === update ? `<!--faces:${id}-->` : ` id="${id}"`),
    );
    if (!id.includes('.faces.') && !byId(id) && !isBrought) update.remove();
  }
}

function answerIn({ responseXML }: AjaxEvent): Answer {
  const textOf = (selector: string): string | undefined =>
    responseXML?.querySelector(selector)?.textContent ?? undefined;
  const args = JSON.parse(textOf('[id="faces.args"]') ?? '{}');
  if (textOf('[validationFailed=true]') !== undefined) args.validationFailed = true;
  const name = textOf('error-name');
  const error = name === undefined ? undefined : { name, message: textOf('error-message') ?? '' };
  return { args, isAnswered: textOf('partial-response') !== undefined, error };
}
