import { all } from './dom.js';

export const PREFIX = 'jakarta.faces.';
export const SUBMISSION = 'faces.submission';
export const OUR_FORM = 'form[data-faces-form]';
/** The hidden fields that each response may renew. */
const STATE_FIELDS = [`${PREFIX}ViewState`, `${PREFIX}ClientWindow`];

/** The form of ours that an element belongs to, or else the first one in the page. */
export function formOf(element?: Element): HTMLFormElement | undefined {
  const owner = (element as HTMLInputElement | undefined)?.form;
  return owner?.matches(OUR_FORM) ? owner : (element?.closest(OUR_FORM) ?? all<HTMLFormElement>(OUR_FORM)[0]);
}

export const fieldNamed = (root: ParentNode, name: string): HTMLInputElement | undefined =>
  all<HTMLInputElement>(`input[name="${name}"]`, root)[0];

export function writeState(name: string, value: string): void {
  for (const form of all(OUR_FORM)) {
    const field =
      fieldNamed(form, name) ??
      form.appendChild(Object.assign(document.createElement('input'), { type: 'hidden', name }));
    field.value = value;
  }
}

export const actionOf = (form?: Element): string => form?.getAttribute('action') ?? '';

/** Tells views apart by where their forms post. */
export const viewOf = (form?: Element): string | undefined => actionOf(form).split('?')[0];

/** Brings the state in fields that were read earlier up to date, unless the page has gone on to another view. */
export function renewState(form: HTMLFormElement, fields: FormData): void {
  const holder = form.isConnected ? form : all(OUR_FORM).find((other) => viewOf(other) === viewOf(form));
  for (const name of STATE_FIELDS) {
    const field = fieldNamed(holder ?? form, name);
    if (field) fields.set(name, field.value);
  }
}

export function setFields(fields: FormData, values: object = {}): void {
  for (const [name, value] of Object.entries(values)) if (value != null) fields.set(name, value);
}

/** Leaves out files, which have no URL-encoded form. */
export const urlEncoded = (fields: FormData): URLSearchParams =>
  new URLSearchParams([...fields].filter((field): field is [string, string] => typeof field[1] === 'string'));

/** `randomUUID` would need a secure context. */
export const newSubmissionKey = (): string =>
  [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(16).padStart(8, '0')).join('');

export function getViewState(form: HTMLFormElement): string {
  const fields = new FormData(form);
  fields.delete(SUBMISSION);
  return String(urlEncoded(fields));
}

export function getClientWindow(node?: ParentNode | string): string | null {
  const root = typeof node === 'string' ? document.getElementById(node) : node;
  return fieldNamed(root ?? document, `${PREFIX}ClientWindow`)?.value ?? null;
}
