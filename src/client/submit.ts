/** Full-page submissions. Extra fields are added in the `formdata` event, so none is ever left in the page. */
import { capture, idOf, readData } from './dom.js';
import { formOf, newSubmissionKey, OUR_FORM, PREFIX, renewState, SUBMISSION, setFields, writeState } from './forms.js';
import { isBusy, whenIdle } from './queue.js';
import { cancelDelayed } from './request.js';
import { timeoutMs } from './settings.js';

const DOWNLOAD_POLL_MS = 100;

/** The forms, by id, whose submission is under way, each with the function that frees it. */
const locks = new Map<string, () => void>();
/** The fields that a copy of a form is to post. */
const held = new WeakMap<Element, FormData>();
let lastSubmit: SubmitEvent | undefined;

function submitWith(form: HTMLFormElement, button: HTMLElement): void {
  button.hidden = true;
  button.removeAttribute('disabled');
  form.append(button);
  form.requestSubmit(button);
  button.remove();
}

/** Submits for a link as a button would, so that `onsubmit` and the browser's validation apply. */
export function submitFor(link: Element): void {
  const button = document.createElement('button');
  const target = link.getAttribute('target') ?? link.getAttribute('data-faces-target');
  if (target) button.formTarget = target;
  button.dataset.facesSubmit = (link as HTMLElement).dataset.facesSubmit;
  const form = formOf(link);
  if (form) submitWith(form, button);
}

/** Holds the form until the page comes back, the answer proves to be a download, or it is too late to expect one. */
function lock(id: string, key: string): void {
  const unlock = (): void => {
    clearInterval(poll);
    clearTimeout(fallback);
    locks.delete(id);
  };
  const poll = setInterval(() => {
    const state = document.cookie.split(`faces.download=${key}`)[1]?.split(';')[0];
    if (state) writeState(`${PREFIX}ViewState`, decodeURIComponent(state));
    if (state !== undefined) unlock();
  }, DOWNLOAD_POLL_MS);
  const fallback = setTimeout(unlock, timeoutMs);
  locks.set(id, unlock);
}

function onSubmit(event: SubmitEvent): void {
  const form = event.target as HTMLFormElement;
  if (!form.matches(OUR_FORM)) return;
  const isRepeat = locks.has(idOf(form));
  if (isRepeat) event.preventDefault();
  else lastSubmit = event;
  // The author's handlers have seen this submission once already.
  if (isRepeat || held.has(form)) event.stopImmediatePropagation();
}

/**
 * Makes a submission wait for the state that queued requests will bring. Their updates may replace the form, so an
 * empty copy of it posts the fields as they are now.
 */
function holdForQueue(event: SubmitEvent): void {
  if (event !== lastSubmit || event.defaultPrevented || !isBusy()) return;
  const form = event.target as HTMLFormElement;
  const fields = new FormData(form, event.submitter);
  const copy = form.cloneNode() as HTMLFormElement;
  const button = (event.submitter?.cloneNode() ?? document.createElement('button')) as HTMLElement;
  button.removeAttribute('name');
  button.removeAttribute('form');
  event.preventDefault();
  held.set(copy, fields);
  locks.set(idOf(form), () => {});
  whenIdle((redirected) => {
    locks.delete(idOf(form));
    if (redirected) return;
    renewState(form, fields);
    submitWith(document.body.appendChild(copy), button);
    copy.remove();
  });
}

function onFormData({ target, formData }: FormDataEvent): void {
  const form = target as HTMLFormElement;
  if (!form.matches(OUR_FORM)) return;
  for (const [name, value] of held.get(form) ?? []) formData.append(name, value);
  const key = newSubmissionKey();
  formData.set(SUBMISSION, key);
  if (lastSubmit?.target !== form || lastSubmit.defaultPrevented) return;
  const { submitter, eventPhase } = lastSubmit;
  setFields(formData, readData(submitter, 'submit'));
  // While the event is still travelling, it is an author's handler that reads or submits the form.
  if (eventPhase) return;
  lastSubmit = undefined;
  const destination = submitter?.getAttribute('formtarget') ?? form.getAttribute('target');
  if (destination && destination !== '_self') return;
  cancelDelayed();
  lock(idOf(form), key);
}

export function watchSubmissions(): void {
  capture('submit', onSubmit);
  addEventListener('submit', holdForQueue);
  capture('formdata', onFormData);
  addEventListener('pagehide', () => {
    for (const unlock of locks.values()) unlock();
  });
}
