/** Editing a row or a cell in place. The server answers each save with that row or cell, still open if it refused. */
import { all, byId, tabbables } from '../../core/client/index.js';
import { isAtControl } from '../../data/client/data-widget.js';
import type { Table } from './table.js';

const EDITOR = '.ui-cell-editor:not(.ui-cell-editor-disabled)';
const OPEN = 'ui-cell-editing';

const entered = (editor: Element): string =>
  JSON.stringify(
    all<HTMLInputElement & Partial<Pick<HTMLSelectElement, 'selectedOptions'>>>('input,select,textarea', editor).map(
      ({ value, checked, selectedOptions = [] }) => [
        value,
        checked,
        [...selectedOptions].map((option) => option.value),
      ],
    ),
  );

function focusIn(holder: Element): void {
  const [field] = all('.ui-cell-editor-input', holder).flatMap((part) => tabbables(part));
  field?.focus();
  if (field instanceof HTMLInputElement) field.select();
}

export class Editing {
  /** What each open cell held when it was opened. One that came back refused has no entry. */
  readonly #before = new WeakMap<Element, string>();

  constructor(private readonly table: Table) {}

  get #editsCells(): boolean {
    return this.table.options.editable === true && this.table.options.editMode === 'cell';
  }

  start(): void {
    if (this.#editsCells) this.#watchCells();
    else this.#watchRows();
  }

  refresh(): void {
    if (this.#editsCells)
      for (const editor of this.table.findAll(EDITOR)) (editor.closest('td') as HTMLElement).tabIndex = 0;
  }

  #watchRows(): void {
    const { table } = this;
    const rowOf = (element: Element): HTMLElement => table.rowOf(element) as HTMLElement;
    table.delegate('click', '.ui-row-editor-pencil', (button) => this.openRow(rowOf(button)));
    table.delegate('click', '.ui-row-editor-check', (button) => this.#closeRow(rowOf(button), 'rowEdit'));
    table.delegate('click', '.ui-row-editor-close', (button) => this.#closeRow(rowOf(button), 'rowEditCancel'));
    table.delegate<KeyboardEvent>('keydown', '.ui-row-editing', (row, event) => {
      const saves = event.key === 'Enter' && (event.target as Element).matches('input');
      if (event.defaultPrevented || !(saves || event.key === 'Escape')) return;
      event.preventDefault();
      this.#closeRow(row, saves ? 'rowEdit' : 'rowEditCancel');
    });
  }

  openRow(row: HTMLElement): void {
    row.classList.add('ui-row-editing');
    focusIn(row);
    this.table.tell('rowEditInit', { row: row.dataset.ri });
  }

  async #closeRow(row: HTMLElement, event: string): Promise<void> {
    const answer = await this.table.ask(event, { row: row.dataset.ri });
    if (!answer?.isAnswered || answer.error) return;
    // The row did not come back, because saving has given it another key or moved it to another page.
    if (row.isConnected) await this.table.ask('refresh');
    const fresh = byId(row.id);
    if (fresh?.matches('.ui-row-editing')) (fresh.querySelector('[aria-invalid=true]') as HTMLElement | null)?.focus();
    else if (document.activeElement === document.body)
      fresh?.querySelector<HTMLElement>('.ui-row-editor-pencil')?.focus();
  }

  #watchCells(): void {
    const { table } = this;
    const cell = `td:has(${EDITOR})`;
    table.delegate(
      table.options.editInitEvent ?? 'click',
      cell,
      (found, event) => isAtControl(event, found) || this.openCell(found),
    );
    table.delegate<KeyboardEvent>('keydown', cell, (found, event) => this.#onCellKey(found, event));
    table.on(document, 'pointerdown', ({ target }) => {
      const open = table.find(`.${OPEN}`);
      if (open && !table.options.keepsCellOpen && !open.closest('td')?.contains(target as Node))
        this.#closeCell(open, true);
    });
  }

  #onCellKey(cell: HTMLElement, event: KeyboardEvent): void {
    const { key, target, shiftKey } = event;
    const open = cell.querySelector<HTMLElement>(`.${OPEN}`);
    if (event.defaultPrevented) return;
    if (!open) {
      if (target !== cell || (key !== 'Enter' && key !== 'F2')) return;
      this.openCell(cell);
    } else if (key === 'Tab') {
      if (tabbables(open).at(shiftKey ? 0 : -1) !== target) return;
      const cells = this.table
        .findAll(EDITOR)
        .flatMap((editor) => (editor.offsetWidth ? (editor.closest('td') ?? []) : []));
      const next = cells[cells.indexOf(cell as HTMLTableCellElement) + (shiftKey ? -1 : 1)];
      cell.focus();
      this.#closeCell(open, true);
      if (!next) return;
      this.openCell(next);
    } else if (key === 'Escape' || (key === 'Enter' && !shiftKey && !(target as Element).matches('button,a'))) {
      cell.focus();
      this.#closeCell(open, key === 'Enter');
    } else return;
    event.preventDefault();
  }

  #details(editor: Element): object {
    return { row: this.table.rowOf(editor)?.dataset.ri, cell: editor.id };
  }

  openCell(cell: Element): void {
    const editor = cell.querySelector(EDITOR);
    if (!editor || editor.matches(`.${OPEN}`)) return;
    for (const other of this.table.findAll(`.${OPEN}`)) this.#closeCell(other, true);
    editor.classList.add(OPEN);
    this.#before.set(editor, entered(editor));
    focusIn(cell);
    this.table.tell('cellEditInit', this.#details(editor));
  }

  async #closeCell(editor: Element, saves: boolean): Promise<void> {
    const isChanged = this.#before.get(editor) !== entered(editor);
    const cell = editor.closest('td') as HTMLElement;
    editor.classList.remove(OPEN);
    if (!isChanged) return saves ? undefined : this.table.tell('cellEditCancel', this.#details(editor));
    const answer = await this.table.ask(saves ? 'cellEdit' : 'cellEditCancel', this.#details(editor));
    if (!answer?.isAnswered || answer.error) editor.classList.add(OPEN);
    else if (editor.isConnected) this.table.ask('refresh');
    if (document.activeElement === cell && cell.querySelector(`.${OPEN}`)) focusIn(cell);
  }
}
