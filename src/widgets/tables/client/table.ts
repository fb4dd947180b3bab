/** What a data table and a tree table have in common: the headings, with their sorting and filtering, and editing. */
import { all, byId } from '../../core/client/index.js';
import { DataWidget, isAtControl } from '../../data/client/data-widget.js';
import { Columns } from './columns.js';
import { Editing } from './editing.js';

export interface TableOptions {
  sortMode?: string;
  allowUnsorting?: boolean;
  filterDelay?: string;
  filterEvent?: string;
  editable?: boolean;
  editMode?: string;
  editInitEvent?: string;
  keepsCellOpen?: boolean;
  resizableColumns?: boolean;
  resizeMode?: string;
  reflow?: boolean;
  visible?: [column: string, isVisible: boolean][];
  widths?: [column: string, pixels: number][];
  selectionMode?: string;
}

type SortKey = [column: string, isDescending: boolean];

/** A row as pages' scripts name it: by its place on the page, as an element, or as a jQuery object. */
export type RowName = number | HTMLElement | ArrayLike<HTMLElement>;

export const indexOf = (row: HTMLElement): number => Number(row.dataset.ri);

export class Table<Options extends object = object> extends DataWidget<TableOptions & Options> {
  readonly columns: Columns = new Columns(this);
  readonly editing: Editing = new Editing(this);
  #filterTimer: number | undefined;

  override start(): void {
    this.columns.start();
    if (this.options.editable) this.editing.start();
    this.delegate('click', '.ui-sortable-column', (heading, event) => {
      const target = event.target as Element;
      const isMeant = target.closest('.ui-sortable-column-icon') || !isAtControl(event, heading);
      if (isMeant && !target.closest('.ui-column-customfilter,.ui-column-resizer'))
        this.#sortBy(heading, event.ctrlKey || event.metaKey);
    });
    this.#watchFilters();
    super.start();
  }

  override destroy(): void {
    super.destroy();
    clearTimeout(this.#filterTimer);
  }

  override refresh(): void {
    super.refresh();
    this.columns.refresh();
    this.editing.refresh();
    // A keyboard must be able to scroll it.
    const scroller = this.find('.ui-table-scroller') as HTMLElement;
    if (scroller.scrollHeight > scroller.clientHeight || scroller.scrollWidth > scroller.clientWidth)
      scroller.tabIndex = 0;
  }

  /** The rows of records, without those of groups and expansions. */
  get rows(): HTMLTableRowElement[] {
    return all<HTMLTableRowElement>(':scope>tr[data-ri]', this.part('data') as HTMLElement);
  }

  /** The record's row that holds an element, which may be in a table inside this one. */
  rowOf(element: Element): HTMLTableRowElement | undefined {
    return this.rows.find((row) => row.contains(element));
  }

  rowNamed(name: RowName): HTMLTableRowElement | undefined {
    return typeof name === 'number'
      ? this.rows[name]
      : this.rowOf(name instanceof Element ? name : (name[0] as Element));
  }

  #sortBy(heading: HTMLElement, adds: boolean): void {
    const { sortMode, allowUnsorting } = this.options;
    const column = heading.dataset.column as string;
    const others = adds && sortMode !== 'single' ? this.findAll('th[aria-sort]') : [];
    const keys = new Map(
      others
        .sort((a, b) => Number(a.dataset.priority) - Number(b.dataset.priority))
        .map((each): SortKey => [each.dataset.column as string, each.ariaSort === 'descending']),
    );
    if (allowUnsorting && heading.ariaSort === 'descending') keys.delete(column);
    else keys.set(column, heading.ariaSort === 'ascending');
    const sort = [...keys];
    for (const each of this.findAll('.ui-sortable-column')) {
      const priority = sort.findIndex(([key]) => key === each.dataset.column);
      each.ariaSort = priority < 0 ? null : sort[priority]?.[1] ? 'descending' : 'ascending';
      each.dataset.priority = String(priority);
    }
    this.ask('sort', { sort });
  }

  #watchFilters(): void {
    const { filterEvent = 'keyup', filterDelay = '300' } = this.options;
    // A global filter with a handler of the page's own calls filter() itself.
    const fields = `input.ui-column-filter,[id="${this.#globalFilterId}"]:not([onkeyup],[oninput])`;
    this.delegate('change', 'select.ui-column-filter', () => this.filter());
    if (filterEvent !== 'enter') {
      this.delegate(/^key/.test(filterEvent) ? 'input' : filterEvent.replace('blur', 'focusout'), fields, () => {
        clearTimeout(this.#filterTimer);
        this.#filterTimer = setTimeout(() => this.filter(), Number(filterDelay));
      });
    }
    this.delegate<KeyboardEvent>('keydown', `input.ui-column-filter,[id="${this.#globalFilterId}"]`, (_, event) => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      this.filter();
    });
  }

  get #globalFilterId(): string {
    return `${this.id}${faces.separatorchar}globalFilter`;
  }

  filter(): void {
    clearTimeout(this.#filterTimer);
    this.ask('filter');
  }

  clearFilters(): void {
    const fields = this.findAll<HTMLInputElement>('.ui-column-filter,.ui-column-customfilter :is(input,select)');
    for (const field of [...fields, byId(this.#globalFilterId) as HTMLInputElement | null]) {
      if (field?.matches('[type=checkbox],[type=radio]')) field.checked = false;
      else if (field instanceof HTMLSelectElement) field.selectedIndex = field.multiple ? -1 : 0;
      else if (field) field.value = '';
    }
    // The widgets among the page's own filters must be drawn again, to show that they are empty.
    this.ask('filter', { redraws: fields.some((field) => field.closest('.ui-column-customfilter')) || undefined });
  }

  isEmpty(): boolean {
    return this.rows.length === 0;
  }
}
