/** Opening and selecting nodes, by pointer and by keyboard. A node is a list item in a tree, and a row in a tree table. */
import { all, itemAfterKey } from '../../core/client/index.js';
import { type DataWidget, isAtControl, keepOneTabStop, SelectedKeys } from '../../data/client/data-widget.js';

export interface NodeOptions {
  selectionMode?: string;
  disabled?: boolean;
  /** Ticking a node leaves these as they are. */
  keepsParents?: boolean;
  keepsChildren?: boolean;
}

const NODE = '[data-rk][aria-level]';
export const keyOf = (node: HTMLElement): string => node.dataset.rk as string;
export const parentKey = (key: string): string => key.replace(/_?\d+$/, '');
export const detailsOf = (node: HTMLElement): object => ({ row: node.dataset.ri, key: keyOf(node) });
/** What a node shows of itself, without its children. */
export const faceOf = (node: HTMLElement): HTMLElement => node.querySelector(':scope>.ui-treenode-content') ?? node;
const isSelectable = (node: HTMLElement): boolean => node.dataset.unselectable === undefined;
const isBelow = (key: string, ancestor: string): boolean => key.startsWith(`${ancestor}_`);

type Keys = Pick<MouseEvent, 'ctrlKey' | 'metaKey' | 'shiftKey'>;

export class Nodes {
  readonly #selected: SelectedKeys;
  #anchor: string | undefined;

  /** While `isDynamic`, a node's children are in the page only when it is open. */
  constructor(
    private readonly owner: DataWidget<NodeOptions>,
    private readonly isDynamic: boolean,
  ) {
    this.#selected = new SelectedKeys(owner);
  }

  get all(): HTMLElement[] {
    return this.owner.findAll(NODE);
  }

  get #visible(): HTMLElement[] {
    return this.all.filter((node) => node.checkVisibility());
  }

  get #mode(): string | undefined {
    return this.owner.options.selectionMode?.toLowerCase();
  }

  withKey(key: string): HTMLElement | undefined {
    return this.owner.find(`${NODE}[data-rk="${key}"]`);
  }

  at(target: Element): HTMLElement | undefined {
    return this.all.find((node) => faceOf(node).contains(target));
  }

  start(onClick?: (node: HTMLElement, event: Event) => boolean): void {
    const { owner } = this;
    if (owner.options.disabled) return;
    owner.delegate('click', NODE, (node, event) => {
      const target = event.target as Element;
      if (!faceOf(node).contains(target)) return;
      if (target.closest('.ui-node-toggler')) return this.toggle(node);
      const isBox = target.matches('.ui-chkbox[aria-hidden]');
      if (isBox) node.focus();
      if ((isBox || !isAtControl(event, node)) && onClick?.(node, event) !== false) this.#choose(node, event);
    });
    owner.delegate('dblclick', NODE, (node, event) => {
      const isPlain = !isAtControl(event, node) && !(event.target as Element).closest('.ui-node-toggler');
      if (isPlain && isSelectable(node)) owner.tell('dblselect', detailsOf(node));
    });
    owner.delegate<KeyboardEvent>('keydown', NODE, (node, event) => event.target === node && this.#onKey(node, event));
  }

  #onKey(node: HTMLElement, event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    const visible = this.#visible;
    const isOpen = node.ariaExpanded === 'true';
    let next = itemAfterKey(key, visible, node, 'y');
    if (key === 'ArrowRight' && isOpen) next = visible[visible.indexOf(node) + 1];
    else if (key === 'ArrowLeft' && !isOpen) next = this.withKey(parentKey(keyOf(node)));
    else if (key === 'ArrowRight' || key === 'ArrowLeft') this.toggle(node);
    else if (key === ' ' || key === 'Enter') this.#choose(node, { ctrlKey: key === ' ', metaKey: false, shiftKey });
    else if (!next) return;
    event.preventDefault();
    next?.focus();
    keepOneTabStop(this.#visible);
  }

  async toggle(node: HTMLElement, opens = node.ariaExpanded === 'false'): Promise<void> {
    if (node.ariaExpanded !== String(!opens)) return;
    const name = opens ? 'expand' : 'collapse';
    node.ariaExpanded = String(opens);
    if (!opens && this.isDynamic) {
      for (const other of this.all) if (isBelow(keyOf(other), keyOf(node))) other.remove();
      node.querySelector(':scope>ul')?.remove();
    }
    this.refresh();
    if (!this.isDynamic) return this.owner.tell(name, detailsOf(node));
    const restore = this.#typedText();
    await this.owner.ask(name, detailsOf(node));
    if (opens) restore();
  }

  /** Opening a node sends all the rows again, with new numbers. This gives a function that puts back what was typed in them. */
  #typedText(): () => void {
    const fieldsOf = (node: HTMLElement | undefined) =>
      node ? all<HTMLInputElement>('input:not([type=hidden]),textarea', faceOf(node)) : [];
    const repairs = this.all.flatMap((node) =>
      fieldsOf(node).flatMap(({ name, value, defaultValue, checked, defaultChecked }, place) =>
        !name || (value === defaultValue && checked === defaultChecked)
          ? []
          : () => Object.assign(fieldsOf(this.withKey(keyOf(node)))[place] ?? {}, { value, checked }),
      ),
    );
    return () => {
      for (const repair of repairs) repair();
    };
  }

  #choose(node: HTMLElement, { ctrlKey, metaKey, shiftKey }: Keys): void {
    if (!this.#mode || !isSelectable(node)) return;
    const visible = this.#visible.filter(isSelectable);
    const anchor = visible.findIndex((each) => keyOf(each) === this.#anchor);
    const toggles = ctrlKey || metaKey || this.#mode === 'checkbox';
    if (shiftKey && this.#mode === 'multiple' && anchor >= 0) {
      const [from, to] = [anchor, visible.indexOf(node)].sort((a, b) => a - b) as [number, number];
      this.#selected.set(visible.slice(from, to + 1).map(keyOf));
      return this.select(node, true);
    }
    this.#anchor = keyOf(node);
    const selects = !(toggles && this.#selected.get().has(keyOf(node)));
    if (!toggles) this.#selected.set([]);
    this.select(node, selects);
  }

  select(node: HTMLElement, selects: boolean, silent = false): void {
    const keys = this.#mode === 'single' && selects ? new Set<string>() : this.#selected.get();
    keys[selects ? 'add' : 'delete'](keyOf(node));
    if (this.#mode === 'checkbox') this.#propagate(keys, keyOf(node), selects);
    this.#selected.set(keys);
    this.refresh();
    if (!silent) this.owner.tell(selects ? 'select' : 'unselect', detailsOf(node));
  }

  #propagate(keys: Set<string>, from: string, selects: boolean): void {
    const { keepsParents, keepsChildren } = this.owner.options;
    const selectable = this.all.filter(isSelectable).map(keyOf);
    for (const key of keepsChildren ? [] : selects ? selectable : [...keys])
      if (isBelow(key, from)) keys[selects ? 'add' : 'delete'](key);
    for (let parent = parentKey(from); parent && !keepsParents; parent = parentKey(parent)) {
      const isWhole = selectable.every((key) => parentKey(key) !== parent || keys.has(key));
      keys[isWhole && selectable.includes(parent) ? 'add' : 'delete'](parent);
    }
  }

  unselectAll(): void {
    this.#selected.set([]);
    this.refresh();
  }

  refresh(): void {
    const keys = this.#selected.get();
    const partly = new Set<string>();
    for (const key of this.owner.options.keepsParents ? [] : keys)
      for (let above = parentKey(key); above; above = parentKey(above)) partly.add(above);
    for (const node of this.#mode ? this.all.filter(isSelectable) : []) {
      const isSelected = keys.has(keyOf(node));
      const box = faceOf(node).querySelector<HTMLInputElement>('.ui-chkbox[aria-hidden]');
      faceOf(node).classList.toggle('ui-state-highlight', isSelected);
      if (box)
        Object.assign(box, {
          checked: isSelected,
          indeterminate: !isSelected && partly.has(keyOf(node)),
          disabled: this.owner.options.disabled,
        });
      if (box && node.role === 'treeitem') node.ariaChecked = box.indeterminate ? 'mixed' : String(isSelected);
      else node.ariaSelected = String(isSelected);
    }
    const { all: nodes } = this;
    const isShown = (node: HTMLElement): boolean =>
      !node.parentElement?.closest('[role=treeitem][aria-expanded=false]');
    keepOneTabStop(
      nodes,
      nodes.find((node) => keys.has(keyOf(node)) && isShown(node)),
    );
  }

  /** Gives the node, for p:contextMenu. One that is selected already keeps the others with it. */
  selectForContextMenu(target: Element): HTMLElement | undefined {
    const node = this.owner.options.disabled ? undefined : this.at(target);
    if (!node || (this.#mode && !isSelectable(node))) return undefined;
    if (this.#mode && !this.#selected.get().has(keyOf(node))) {
      if (this.#mode !== 'checkbox') this.#selected.set([]);
      this.select(node, true, true);
    }
    this.owner.tell('contextMenu', detailsOf(node));
    return node;
  }
}
