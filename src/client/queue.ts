/** Sends requests one at a time, in order. */
import { guarded } from './author-code.js';
import { released } from './continuity.js';
import { current } from './dom.js';
import { actionOf, fieldNamed, PREFIX, renewState, urlEncoded } from './forms.js';
import { type Context, sendEvent } from './listeners.js';
import { response } from './response.js';
import { timeoutMs } from './settings.js';

export interface QueuedRequest extends Context {
  form: HTMLFormElement;
  /** Read when the request was made: they are what the person saw. Only the view state is read on sending. */
  fields: FormData;
  progress: ((event: ProgressEvent) => void) | undefined;
  done: ((() => void) | undefined)[];
}

/** The first is in flight. */
const queue: QueuedRequest[] = [];
const waiting: ((redirected: boolean) => void)[] = [];

export const isBusy = (): boolean => queue.length > 0;

export function whenIdle(work: (redirected: boolean) => void): void {
  waiting.push(work);
}

function post({ form, fields, progress }: QueuedRequest): Promise<XMLHttpRequest> {
  renewState(form, fields);
  const hasFiles = [...fields.values()].some((value) => (value as File).name);
  const uploads = hasFiles && (progress || form.getAttribute('enctype') === 'multipart/form-data');

  const xhr = new XMLHttpRequest();
  let timer: number | undefined;
  // The limit is on silence, so that a long upload can finish.
  const restartTimer = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => xhr.abort(), timeoutMs);
  };
  return new Promise((resolve) => {
    xhr.onprogress = restartTimer;
    xhr.upload.onprogress = (event) => {
      restartTimer();
      progress?.(event);
    };
    xhr.onloadend = () => {
      clearTimeout(timer);
      resolve(xhr);
    };
    xhr.open('POST', fieldNamed(form, `${PREFIX}encodedURL`)?.value ?? actionOf(form));
    xhr.setRequestHeader('Faces-Request', 'partial/ajax');
    xhr.send(uploads ? fields : urlEncoded(fields));
    restartTimer();
  });
}

/** Marks the sources of all queued requests, including those that an update has replaced. */
function markBusy(): void {
  for (const { source } of queue) if (source) current(source).setAttribute('aria-busy', 'true');
}

async function exchange(request: QueuedRequest): Promise<boolean> {
  // A script in the middle of a form runs before the view state at its end has been parsed.
  if (document.readyState === 'loading') await new Promise((parsed) => addEventListener('DOMContentLoaded', parsed));
  sendEvent(request, 'begin');
  const xhr = await post(request);
  await released;
  sendEvent(request, 'complete', xhr);
  return response(xhr, request);
}

async function drain(): Promise<void> {
  let redirected = false;
  while (queue[0]) {
    redirected = !!(await exchange(queue[0]).catch(reportError));
    for (const work of queue[0].done) guarded(() => work?.());
    // After a redirect the rest belong to a page that is going away.
    for (const { source } of queue.splice(0, redirected ? queue.length : 1)) {
      if (source) current(source).removeAttribute('aria-busy');
    }
    markBusy();
  }
  for (const work of waiting.splice(0)) work(redirected);
}

export function enqueue(request: QueuedRequest): void {
  queue.push(request);
  markBusy();
  if (queue.length === 1) drain();
}
