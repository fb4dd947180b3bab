/** Selecting, opening, folding and moving the rows of a data table. */
import { itemAfterKey, runAuthorCode } from '../../core/client/index.js';
import { isAtControl, keepOneTabStop, SelectedKeys } from '../../data/client/data-widget.js';
import { dragToReorder } from '../../data/client/drag.js';
import { indexOf, type RowName, Table } from './table.js';

interface Options {
  selectionRowMode?: string;
  selectsAllPages?: boolean;
  onRowClick?: string;
  rowExpandMode?: string;
  draggableRows?: boolean;
}

const SELECTABLE = '.ui-datatable-selectable';
const BOX = '.ui-selection-column>input';
const keyOf = (row: HTMLElement): string => row.dataset.rk as string;

export class DataTable extends Table<Options> {
  readonly #selected = new SelectedKeys(this);
  /** The key of the row from which Shift extends the selection. */
  #anchor: string | undefined;

  override start(): void {
    if (this.options.selectionMode) this.#watchSelection();
    this.delegate('click', '.ui-row-toggler', (toggler) => this.toggleExpansion(toggler));
    this.delegate('click', '.ui-rowgroup-toggler', (toggler) => {
      toggler.ariaExpanded = String(toggler.ariaExpanded !== 'true');
      this.#foldGroups();
    });
    if (this.options.draggableRows) this.#watchDragging();
    super.start();
  }

  override refresh(): void {
    super.refresh();
    this.#foldGroups();
    if (this.options.selectionMode) this.#showSelection();
    if (this.options.draggableRows) keepOneTabStop(this.rows);
  }

  get #isMultiple(): boolean {
    return this.options.selectionMode === 'multiple';
  }

  get #selectable(): HTMLElement[] {
    return this.rows.filter((row) => row.matches(SELECTABLE));
  }

  #watchSelection(): void {
    const isForRow = (row: HTMLElement, event: Event): boolean =>
      !isAtControl(event, row) && !(event.target as Element).closest('.ui-column-unselectable');
    const selectsByRow = !/^(none|checkbox)$/.test(this.options.selectionRowMode ?? '');
    this.delegate('click', SELECTABLE, (row, event) => {
      if (!isForRow(row, event)) return;
      runAuthorCode(this.options.onRowClick, this, { event, row });
      if (selectsByRow) this.#onRowChosen(row, event);
    });
    this.delegate(
      'dblclick',
      SELECTABLE,
      (row, event) => isForRow(row, event) && this.tell('rowDblselect', { row: indexOf(row) }),
    );
    this.delegate<KeyboardEvent>('keydown', SELECTABLE, (row, event) => {
      if (event.target !== row || event.altKey) return;
      const next = itemAfterKey(
        event.key,
        this.#selectable.filter((each) => !each.hidden),
        row,
        'y',
      );
      if (!next && event.key !== ' ' && event.key !== 'Enter') return;
      event.preventDefault();
      next?.focus();
      if (next) keepOneTabStop(this.#selectable);
      else this.#onRowChosen(row, { ctrlKey: event.key === ' ', metaKey: false, shiftKey: event.shiftKey });
    });
    this.delegate('change', BOX, (box) => {
      const row = this.rowOf(box);
      const { checked, type } = box as HTMLInputElement;
      if (!row) return this.#checkAll(checked);
      this.#select([row], checked);
      this.#anchor = keyOf(row);
      const event = type === 'radio' ? 'rowSelectRadio' : checked ? 'rowSelectCheckbox' : 'rowUnselectCheckbox';
      this.tell(event, { row: indexOf(row) });
    });
  }

  #onRowChosen(row: HTMLElement, keys: Pick<MouseEvent, 'ctrlKey' | 'metaKey' | 'shiftKey'>): void {
    const rows = this.#selectable;
    const anchor = rows.findIndex((each) => keyOf(each) === this.#anchor);
    const toggles = keys.ctrlKey || keys.metaKey || (this.#isMultiple && this.options.selectionRowMode === 'add');
    if (keys.shiftKey && this.#isMultiple && anchor >= 0) {
      const [from, to] = [anchor, rows.indexOf(row)].sort((a, b) => a - b) as [number, number];
      getSelection()?.removeAllRanges();
      this.#select(rows.slice(from, to + 1), true, !toggles);
      return this.tell('rowSelect', { row: indexOf(row) });
    }
    const selects = !(toggles && this.#selected.get().has(keyOf(row)));
    this.#select([row], selects, !toggles);
    this.#anchor = keyOf(row);
    this.tell(selects ? 'rowSelect' : 'rowUnselect', { row: indexOf(row) });
  }

  #select(rows: readonly HTMLElement[], selects: boolean, replaces = false): void {
    const keys = replaces || (selects && !this.#isMultiple) ? new Set<string>() : this.#selected.get();
    for (const row of rows) keys[selects ? 'add' : 'delete'](keyOf(row));
    this.#selected.set(keys);
    this.#showSelection();
  }

  #checkAll(selected: boolean): void {
    const { selectsAllPages } = this.options;
    this.#select(this.#selectable, selected, selectsAllPages);
    if (selectsAllPages && selected) this.ask('selectAll', { selected }, 'toggleSelect');
    else this.tell('toggleSelect', { selected });
  }

  #showSelection(): void {
    const keys = this.#selected.get();
    const rows = this.#selectable;
    for (const row of this.rows) {
      const isSelected = keys.has(keyOf(row));
      row.classList.toggle('ui-state-highlight', isSelected);
      row.ariaSelected = String(isSelected);
      const box = row.querySelector<HTMLInputElement>(`:scope>${BOX}`);
      if (box) box.checked = isSelected;
    }
    const selected = rows.filter((row) => keys.has(keyOf(row)));
    const all = this.find<HTMLInputElement>('.ui-chkbox-all');
    if (all) all.checked = selected.length > 0 && selected.length === rows.length;
    if (all) all.indeterminate = selected.length > 0 && !all.checked;
    if (!this.find(BOX)) keepOneTabStop(rows, selected[0]);
  }

  /** For p:contextMenu. A row that is selected already keeps the others with it. */
  selectForContextMenu(target: Element): boolean {
    const row = this.rowOf(target);
    if (!row || (this.options.selectionMode && !row.matches(SELECTABLE))) return false;
    if (this.options.selectionMode && !this.#selected.get().has(keyOf(row))) this.#select([row], true, true);
    this.tell('contextMenu', { row: indexOf(row) });
    return true;
  }

  async toggleExpansion(name: RowName): Promise<void> {
    const row = this.rowNamed(name);
    if (!row || row.ariaBusy) return;
    const open = !expansionOf(row);
    if (open && this.options.rowExpandMode === 'single') for (const other of this.rows) close(other);
    if (!open) close(row);
    row.ariaBusy = 'true';
    await this.ask('toggle', { row: indexOf(row), open }, 'rowToggle');
    row.ariaBusy = null;
    showToggler(row);
  }

  #foldGroups(): void {
    if (!this.find('.ui-rowgroup-toggler')) return;
    let isFolded = false;
    for (const row of (this.part('data') as HTMLTableSectionElement).rows) {
      if (row.matches('.ui-rowgroup-header'))
        isFolded = row.querySelector('.ui-rowgroup-toggler')?.ariaExpanded === 'false';
      else if (!row.matches('.ui-data-more')) row.hidden = isFolded;
    }
  }

  /** By pointer, or by Alt and an arrow. */
  #watchDragging(): void {
    const move = (row: HTMLElement, replaced: HTMLElement) =>
      this.ask('reorder', { row: indexOf(row), to: indexOf(replaced) }, 'rowReorder');
    this.root.classList.add('ui-datatable-draggable');
    this.delegate<PointerEvent>('pointerdown', 'tr[data-ri]', (row, event) => {
      if (!isAtControl(event, row))
        dragToReorder(event, this.signal, row, this.rows, (replaced) => move(row, replaced));
    });
    this.delegate<KeyboardEvent>('keydown', 'tr[data-ri]', async (row, event) => {
      const next =
        event.target === row && !event.defaultPrevented && itemAfterKey<HTMLElement>(event.key, this.rows, row, 'y');
      if (!next) return;
      event.preventDefault();
      if (event.altKey) await move(row, next);
      this.rows.find((each) => indexOf(each) === indexOf(next))?.focus();
    });
  }

  // The rest is for pages' scripts.

  get selection(): string[] {
    return [...this.#selected.get()];
  }

  getSelectedRowsCount(): number {
    return this.#selected.get().size;
  }

  selectRow(name: RowName, silent = false): void {
    this.#selectNamed(name, true, silent);
  }

  unselectRow(name: RowName, silent = false): void {
    this.#selectNamed(name, false, silent);
  }

  #selectNamed(name: RowName, selects: boolean, silent: boolean): void {
    const row = this.rowNamed(name);
    if (!row?.matches(SELECTABLE)) return;
    this.#select([row], selects);
    if (!silent) this.tell(selects ? 'rowSelect' : 'rowUnselect', { row: indexOf(row) });
  }

  selectAllRows(): void {
    this.selectAllRowsOnPage();
    this.ask('selectAll');
  }

  selectAllRowsOnPage(): void {
    this.#select(this.#selectable, true);
  }

  unselectAllRows(): void {
    this.#select([], false, true);
  }

  unselectAllRowsOnPage(): void {
    this.#select(this.#selectable, false);
  }

  toggleCheckAll(): void {
    this.#checkAll(!this.find<HTMLInputElement>('.ui-chkbox-all')?.checked);
  }

  collapseAllRows(): void {
    for (const row of this.rows) if (expansionOf(row)) this.toggleExpansion(row);
  }

  /** After the bean has added a record. */
  addRow(): void {
    this.ask('refresh');
  }
}

function expansionOf({ nextElementSibling: next }: HTMLElement): Element | null {
  return next?.matches('.ui-expanded-row-content') ? next : null;
}

function showToggler(row: HTMLElement): void {
  row.querySelector('.ui-row-toggler')?.setAttribute('aria-expanded', String(expansionOf(row) !== null));
}

function close(row: HTMLElement): void {
  expansionOf(row)?.remove();
  showToggler(row);
}
