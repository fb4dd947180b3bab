/** Tells `onevent` and `onerror` functions how a request is going. */
import { guarded } from './author-code.js';
import { current } from './dom.js';
import { showNotice } from './notice.js';

export type Listener = (data: Record<string, unknown>) => void;

export interface Context {
  source?: Element;
  onevent?: Listener;
  onerror?: Listener;
  /** Focus may move to an invalid field. */
  command?: boolean;
  /** The edit count when the fields were read: later edits are news to the server. */
  edits?: number;
  /** The callback parameters of the response. */
  args?: object;
}

type Failure = 'httpError' | 'serverError' | 'malformedXML' | 'emptyResponse';

export const eventListeners: Listener[] = [];
export const errorListeners: Listener[] = [];

function tell(
  listeners: (Listener | undefined)[],
  { source, args }: Context,
  data: object,
  xhr?: XMLHttpRequest,
): void {
  const response = xhr && { responseCode: xhr.status, responseText: xhr.responseText, responseXML: xhr.responseXML };
  for (const listener of listeners)
    guarded(() => listener?.({ source: source && current(source), args, ...response, ...data }));
}

export function sendEvent(context: Context, status: 'begin' | 'complete' | 'success', xhr?: XMLHttpRequest): void {
  tell([context.onevent, ...eventListeners], context, { type: 'event', status }, xhr);
}

export function sendError(
  context: Context,
  status: Failure,
  xhr: XMLHttpRequest,
  details: { description: string; errorName?: string; errorMessage?: string },
): void {
  tell([context.onerror, ...errorListeners], context, { type: 'error', status, ...details }, xhr);
  if (context.onerror || errorListeners.length) return;
  console.error(`faces.js: ${status}: ${details.description}`);
  showNotice(details.errorMessage);
}

export const adderTo =
  (listeners: Listener[]) =>
  (listener: Listener): void => {
    if (typeof listener !== 'function') throw new TypeError('faces.ajax: a listener must be a function');
    listeners.push(listener);
  };
