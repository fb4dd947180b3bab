/** Acts on the `data-faces-*` attributes described in protocol.ts. */
import { chain, guarded } from './author-code.js';
import { quiet } from './continuity.js';
import { all, capture, current, idOf, isSubmitButton, readData, whenLoaded } from './dom.js';
import type { AjaxBehavior, CommandScript } from './protocol.js';
import { type RequestOptions, send } from './request.js';
import { submitFor } from './submit.js';

type Handler = (this: Element, event: Event) => unknown;

const ACTIVE = '[data-faces-ajax],[data-faces-submit],[data-faces-href]';

const discovered = new WeakSet<Element>();
const wrappers = new WeakSet<Handler>();
/** For each event, the last element of ours that it reached, and false if the author refused it there. */
const verdicts = new WeakMap<Event, [element: Element, result: unknown]>();

/** `send` makes the behaviour's request, with changes to its options. Returning false refuses the event. */
type BehaviorHandler = (
  element: Element,
  event: Event,
  data: unknown,
  send: (changes?: RequestOptions) => void,
) => unknown;

/** By name. Libraries add theirs. */
export const handlers: Record<string, BehaviorHandler> = {};

/** True when the event must have no further effect. */
function sendBehaviors(element: Element, event: Event): boolean {
  let commanded = false;
  for (const behavior of readData<AjaxBehavior[]>(element, 'ajax') ?? []) {
    const {
      on,
      event: name = on,
      source = idOf(element),
      command,
      script,
      handler,
      data,
      silent,
      ...options
    } = behavior;
    if (on !== event.type) continue;
    const request = (changes?: RequestOptions): unknown =>
      silent || send({ id: source, element, command, behavior: name }, event, { ...options, ...changes });
    // A guard that throws, or whose script is missing, has not given its consent.
    const consents = guarded(
      () =>
        chain(element, event, script ?? null) &&
        (handler ? (handlers[handler] as BehaviorHandler)(element, event, data, request) : request()) !== false,
    );
    if (command || !consents) {
      commanded = true;
      event.preventDefault();
    }
    if (!consents) break;
  }
  return commanded;
}

function act(this: Element, event: Event): void {
  const [judge, result] = verdicts.get(event) ?? [];
  const isClick = event.type === 'click';
  // A page whose policy forbids inline handlers refuses a click with `preventDefault`.
  const refused = judge ? judge === this && result === false : isClick && event.defaultPrevented;
  verdicts.set(event, [this, !refused]);
  if (quiet || refused || sendBehaviors(this, event) || !isClick) return;
  const href = this.getAttribute('data-faces-href');
  if (href !== null) {
    event.preventDefault();
    location.href = href;
  } else if (this.hasAttribute('data-faces-submit') && !isSubmitButton(this)) {
    event.preventDefault();
    submitFor(this);
  }
}

/** `return false` leaves no trace on an event that cannot be cancelled, so the handler is wrapped to see it. */
function watchInlineHandler(element: Element, property: string): void {
  const properties = element as unknown as Record<string, Handler | null>;
  const own = properties[property];
  if (!own || wrappers.has(own)) return;
  const wrapper: Handler = (event) => {
    // A handler that throws has not given its consent.
    let result: unknown = false;
    try {
      result = own.call(element, event);
      return result;
    } finally {
      verdicts.set(event, [element, result]);
    }
  };
  wrappers.add(wrapper);
  properties[property] = wrapper;
}

/** While the event is on its way down, makes `act` the last listener of each element of ours that it will reach. */
function intercept(event: Event): void {
  for (const element of event.composedPath()) {
    if (!(element instanceof Element && element.matches(ACTIVE))) continue;
    watchInlineHandler(element, `on${event.type}`);
    element.removeEventListener(event.type, act);
    element.addEventListener(event.type, act);
  }
}

function defineCommand(span: Element, { name, autorun, ...options }: CommandScript): void {
  const command = (params?: object): void => {
    const origin = { id: idOf(span), element: current(span), behavior: 'action' };
    send(origin, null, { ...options, params: { ...params, ...options.params } });
  };
  const path = name.split('.');
  const last = path.pop() as string;
  let owner = window as unknown as Record<string, unknown>;
  for (const key of path) {
    owner[key] ??= {};
    owner = owner[key] as typeof owner;
  }
  owner[last] = command;
  if (autorun) whenLoaded(() => command());
}

/** Listens for the events that new markup names, and defines its command scripts. */
export function discover(): void {
  for (const element of all('[data-faces-ajax],[data-faces-script]')) {
    if (discovered.has(element)) continue;
    discovered.add(element);
    for (const { on } of readData<AjaxBehavior[]>(element, 'ajax') ?? []) capture(on, intercept);
    const script = readData<CommandScript>(element, 'script');
    if (script) defineCommand(element, script);
  }
}

export function watchBehaviors(): void {
  capture('click', intercept);
  // The body's load event is fired at the window.
  addEventListener('load', (event) => sendBehaviors(document.body, event));
}
