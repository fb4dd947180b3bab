/** `faces.ajax.request`: turns a source and options into the standard parameters. */
import { resolveFunction } from './author-code.js';
import { edits } from './continuity.js';
import { byId, current, idOf, isSubmitButton } from './dom.js';
import { formOf, newSubmissionKey, PREFIX, SUBMISSION, setFields } from './forms.js';
import type { Listener } from './listeners.js';
import { enqueue } from './queue.js';

export interface RequestOptions {
  execute?: string;
  render?: string;
  /** Milliseconds, or `none`. */
  delay?: number | string;
  resetValues?: boolean;
  onevent?: Listener | string;
  onerror?: Listener | string;
  params?: object;
  /** Beyond the standard: may change the fields, once they have been read. */
  prepare?: (fields: FormData) => void;
  /** Beyond the standard: is told how far the request has been sent. With it, any form can send files. */
  progress?: (event: ProgressEvent) => void;
  /** Beyond the standard: called last, whatever came of the request. */
  done?: () => void;
}

export interface Origin {
  /** The component's client id. */
  id: string;
  element?: Element;
  command?: boolean;
  /** The Faces event, when a behaviour sends the request. */
  behavior?: string;
}

/** The timers of delayed requests. A newer request for the same source and event replaces the older. */
const delayed = new Map<string, number>();

export function cancelDelayed(): void {
  for (const timer of delayed.values()) clearTimeout(timer);
  delayed.clear();
}

function resolveIds(list: string, sourceId: string, form: Element): string[] {
  const ids: string[] = list.match(/\S+/g) ?? [];
  const keyword = ['@none', '@all'].find((word) => ids.includes(word));
  if (keyword) return [keyword];
  return [...new Set(ids.map((id) => (id === '@this' ? sourceId : id === '@form' ? idOf(form) : id)))];
}

export function send({ id, element, command, behavior }: Origin, event?: Event | null, options?: RequestOptions): void {
  const { execute, render, delay, resetValues, onevent, onerror, params, prepare, progress, done, ...extra } =
    options ?? {};
  // A custom event may bring these options for whichever behaviour it fires.
  const brought: RequestOptions | undefined = (event as CustomEvent | undefined)?.detail;
  const owner = formOf(element);
  if (!owner) throw new Error(`faces.ajax.request: "${id}" needs an h:form in the page`);

  const start = (): void => {
    const form = current(owner);
    const fields = new FormData(form);
    const rendered = resolveIds(render ?? '', id, form).join(' ');
    if (isSubmitButton(element) && element.name && (command || !event)) fields.set(element.name, element.value);
    setFields(fields, {
      [`${PREFIX}behavior.event`]: behavior,
      ...extra,
      ...params,
      ...brought?.params,
      [`${PREFIX}source`]: id,
      [`${PREFIX}partial.ajax`]: true,
      [`${PREFIX}partial.event`]: event?.type,
      [`${PREFIX}partial.execute`]: resolveIds(`@this ${execute ?? ''}`, id, form).join(' '),
      [`${PREFIX}partial.render`]: rendered && rendered !== '@none' ? rendered : null,
      [`${PREFIX}partial.resetValues`]: resetValues || null,
      [SUBMISSION]: newSubmissionKey(),
    });
    prepare?.(fields);
    enqueue({
      done: [done, brought?.done],
      form,
      fields,
      progress,
      command,
      edits,
      source: element,
      onevent: resolveFunction(onevent, element),
      onerror: resolveFunction(onerror, element),
    });
  };

  if (!(Number(delay) > 0)) return void start();
  // The targets are part of the key, so that two behaviours for one event both fire.
  const key = [id, event?.type, execute, render].join();
  clearTimeout(delayed.get(key));
  const timer = setTimeout(() => {
    delayed.delete(key);
    start();
  }, Number(delay));
  delayed.set(key, timer);
}

export function request(source: Element | string, event?: Event | null, options?: RequestOptions): void {
  const isId = typeof source === 'string';
  if (!source || !(isId || source instanceof Element)) {
    throw new TypeError('faces.ajax.request: the source must be an element or its id');
  }
  const element = isId ? (byId(source) ?? undefined) : source;
  const id = isId ? source : idOf(source) || (source.getAttribute('name') ?? '');
  const isPressable = element?.matches('a,button,[type=button],[type=submit],[type=image]');
  send({ id, element, command: isPressable && (!event || event.type === 'click') }, event, options);
}
