import { all, elementsNamed, runAuthorCode, type Widget, widgetOf } from '../../core/client/index.js';
import { Menu, type MenuOptions } from './menu.js';

interface ContextOptions extends MenuOptions {
  event?: string;
  nodeType?: string;
  beforeShow?: string;
}

/** A table or a tree. It selects the row at the pointer, and refuses the menu where there is none. */
interface Selecting extends Widget {
  selectForContextMenu?(target: Element): boolean;
  contextNodeType?: string;
}

export class ContextMenu extends Menu<ContextOptions> {
  override start(): void {
    super.start();
    this.on<MouseEvent>(document, this.options.event ?? 'contextmenu', (event) => this.#openAt(event));
  }

  #openAt(event: MouseEvent): void {
    const { trigger, nodeType, beforeShow } = this.options;
    const target = event.target as HTMLElement;
    const owner = trigger
      ? elementsNamed(trigger).find((element) => element.contains(target))
      : document.documentElement;
    // A menu for the whole page gives way to one for a part of it.
    if (!owner || this.root.contains(target) || (!trigger && event.defaultPrevented)) return;
    const widget = owner.dataset.widget ? widgetOf<Selecting>(owner) : undefined;
    if (widget?.selectForContextMenu?.(target) === false) return;
    if (nodeType && !nodeType.split(/[ ,]+/).includes(widget?.contextNodeType ?? '')) return;
    if (!runAuthorCode(beforeShow, this, { event })) return;
    event.preventDefault();
    for (const other of all('.ui-contextmenu:popover-open')) widgetOf<Menu>(other).hide();
    this.show(new DOMRect(event.clientX, event.clientY));
  }
}

export class PanelMenu extends Menu<MenuOptions & { multiple?: boolean; stateful?: boolean }> {
  override start(): void {
    super.start();
    const folds = this.findAll<HTMLDetailsElement>('details');
    const key = `widgets.panelMenu.${this.id}`;
    const nameOf = (fold: HTMLElement): string =>
      `${folds.indexOf(fold as HTMLDetailsElement)} ${fold.firstElementChild?.textContent}`;
    const stored = this.options.stateful ? storage()?.getItem(key) : null;
    if (stored) for (const fold of folds) fold.open = JSON.parse(stored).includes(nameOf(fold));
    if (!this.options.multiple)
      for (const fold of folds) if (!fold.parentElement?.closest('details')) fold.name = this.id;
    if (this.options.stateful)
      this.on(
        this.root,
        'toggle',
        () => storage()?.setItem(key, JSON.stringify(folds.filter((fold) => fold.open).map(nameOf))),
        true,
      );
  }
}

/** A browser that blocks site data throws at the mere mention of it. */
function storage(): Storage | undefined {
  try {
    return sessionStorage;
  } catch {
    return undefined;
  }
}
