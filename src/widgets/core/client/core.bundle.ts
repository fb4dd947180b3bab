/** The entry point of core.js: `PF`, the parts of the `PrimeFaces` object that pages use, and the life of widgets. */
import * as core from './index.js';

interface Parameter {
  name: string;
  value: unknown;
}

/** As pages give it to `PrimeFaces.ab`, with long names or short. */
type PageRequest = Partial<Record<'source' | 's' | 'process' | 'p' | 'update' | 'u', string>> & {
  params?: Parameter[];
  pa?: Parameter[];
  oncomplete?(xhr: null, status: string, args: object): void;
};

function send({ source, s, process, p, update, u, params, pa, oncomplete }: PageRequest): void {
  const root = core.byId(source ?? s ?? '') ?? document.body;
  const answered = ({ args, isAnswered }: core.Answer): void =>
    oncomplete?.(null, isAnswered ? 'success' : 'error', args);
  faces.ajax.request(source ?? s ?? root, null, {
    ...core.requestOptions(root, {}, { answered }),
    execute: process ?? p,
    render: update ?? u,
    params: Object.fromEntries((params ?? pa ?? []).map(({ name, value }) => [name, value])),
  });
}

function focus(id?: string, context?: string): void {
  const root = core.byId(id ?? context ?? '') ?? document.body;
  (id && root.tabIndex >= 0
    ? root
    : core.tabbables(root).find((element) => element.matches('input,select,textarea'))
  )?.focus();
}

const PrimeFaces = {
  core,
  /** Pages fill this with translations for PrimeFaces's calendar. The date fields here take theirs from the locale. */
  locales: {},
  settings: {},
  widget: {},
  widgets: new Proxy({}, { get: (_, name) => core.widgetNamed(String(name)) }),
  getWidgetById: core.widgetById,
  escapeClientId: (id: string): string => `#${CSS.escape(id)}`,
  scrollTo: (id: string): void => core.byId(id)?.scrollIntoView(),
  focus,
  ab: send,
  ajax: { Request: { handle: send } },
};

function PF(name: string): core.Widget | undefined {
  const widget = core.widgetNamed(name);
  if (!widget) console.error(`No widget has the widgetVar "${name}".`);
  return widget;
}

Object.assign(window, { PrimeFaces, PF });
faces.behaviors.widgets = core.sendBehavior;
document.addEventListener('faces:updated', core.refreshWidgets);
if (document.readyState === 'loading') {
  const parsing = new MutationObserver(core.refreshWidgets);
  parsing.observe(document, { childList: true, subtree: true });
  document.addEventListener('DOMContentLoaded', () => {
    parsing.disconnect();
    core.refreshWidgets();
  });
}
