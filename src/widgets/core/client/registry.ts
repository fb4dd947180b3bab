/** Makes a widget for each element that names one, and destroys it when the element has gone. */
import { all, byId } from './dom.js';
import { settleMoves } from './relocation.js';
import { Widget } from './widget.js';

type WidgetClass = (new (
  root: HTMLElement,
) => Widget<object>) & {
  /** It has no content to wait for, and a script further down may need it, so it starts while the page is parsed. */
  startsEarly?: boolean;
};

const classes = new Map<string, WidgetClass>();
const live = new Map<HTMLElement, Widget>();

export function define(name: string, type: WidgetClass): void {
  classes.set(name, type);
  // An update may bring a bundle, which runs after its markup is in place.
  if (document.readyState !== 'loading') queueMicrotask(refreshWidgets);
}

/** Made now if it has not been yet. An element that names no class gets the plain Widget. */
export function widgetOf<W extends Widget = Widget>(root: HTMLElement): W {
  let widget = live.get(root);
  if (!widget) {
    widget = new (classes.get(root.dataset.widget ?? '') ?? Widget)(root);
    live.set(root, widget);
    widget.start();
  }
  return widget as W;
}

/** By its `widgetVar`, or by the name that PrimeFaces makes from a client id. */
export function widgetNamed(name: string): Widget | undefined {
  const named = all('[data-widget-var]').findLast((element) => element.dataset.widgetVar === name);
  const root =
    named ?? (name.startsWith('widget_') ? all('[id]').find((element) => defaultName(element) === name) : undefined);
  return root && widgetOf(root);
}

const defaultName = (element: Element): string => `widget_${element.getAttribute('id')?.replace(/\W/g, '_')}`;

export function widgetById(id: string): Widget | undefined {
  const root = byId(id);
  return root ? widgetOf(root) : undefined;
}

/** After the page has changed. One widget's fault does not keep the others from starting. */
export function refreshWidgets(): void {
  settleMoves();
  for (const [root, widget] of live) {
    if (root.isConnected) continue;
    live.delete(root);
    widget.destroy();
  }
  const isParsing = document.readyState === 'loading';
  for (const root of all('[data-widget]')) {
    const type = classes.get(root.dataset.widget as string);
    try {
      if (type && (type.startsEarly || !isParsing)) widgetOf(root);
    } catch (error) {
      reportError(error);
    }
  }
}
