/** Hiding and resizing columns, and naming their cells on a narrow screen. */
import { all, make } from '../../core/client/index.js';
import { follow } from '../../data/client/drag.js';
import type { Table } from './table.js';

const LEAST_WIDTH = 32;
const KEY_STEP = 16;

export const titleOf = (heading: Element): string =>
  heading.querySelector('.ui-column-title')?.textContent?.trim() ?? '';
export const allows = (heading: HTMLElement, what: string): boolean => !heading.dataset.fixed?.includes(what);
const keyOf = (heading: HTMLElement): string => heading.dataset.column as string;

export class Columns {
  readonly #visible: Map<string, boolean>;
  readonly #widths: Map<string, number>;

  constructor(private readonly table: Table) {
    this.#visible = new Map(table.options.visible);
    this.#widths = new Map(table.options.widths);
  }

  /** The headings that stand over one column each, from left to right. */
  get headings(): HTMLTableCellElement[] {
    const over: HTMLTableCellElement[] = [];
    const freeFrom: number[] = [];
    for (const [line, row] of [...(this.table.part('head') as HTMLTableSectionElement).rows].entries()) {
      let place = 0;
      for (const cell of row.cells) {
        while ((freeFrom[place] ?? 0) > line) place++;
        for (const end = place + cell.colSpan; place < end; place++)
          [over[place], freeFrom[place]] = [cell, line + cell.rowSpan];
      }
    }
    return over;
  }

  start(): void {
    const { table } = this;
    if (!table.options.resizableColumns) return;
    for (const heading of new Set(this.headings)) {
      if (heading.colSpan === 1 && allows(heading, 'resizable'))
        heading.append(make('span', { class: 'ui-column-resizer' }));
    }
    if (this.#widths.size > 0) this.#showWidths();
    table.delegate<PointerEvent>('pointerdown', '.ui-column-resizer', (grip, event) => {
      const heading = grip.parentElement as HTMLElement;
      const resize = this.#resizer(heading);
      follow(event, table.signal, { move: (_, x) => resize(x), end: () => this.#keepWidths(heading) });
    });
    table.delegate<KeyboardEvent>('keydown', 'th:has(>.ui-column-resizer)', (heading, event) => {
      const step = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP }[event.key];
      if (!step || !event.shiftKey || !(event.target as Element).matches('button')) return;
      this.#resizer(heading)(step);
      this.#keepWidths(heading);
    });
  }

  refresh(): void {
    const { reflow } = this.table.options;
    if (this.#visible.size === 0 && !reflow) return;
    const { headings } = this;
    const footers = all<HTMLTableRowElement>(':scope>tr', this.table.part('foot') ?? make('tfoot'));
    const rows = [...this.table.rows, ...footers].filter(({ cells }) => cells.length === headings.length);
    for (const [place, heading] of headings.entries()) {
      const isVisible = this.#visible.get(keyOf(heading));
      for (const cell of [heading, ...rows.map(({ cells }) => cells[place] as HTMLElement)]) {
        if (isVisible !== undefined) cell.classList.toggle('ui-helper-hidden', !isVisible);
        if (reflow) cell.dataset.title = titleOf(heading);
      }
    }
    const shown = headings.filter((heading) => !heading.matches('.ui-helper-hidden')).length;
    for (const cell of all<HTMLTableCellElement>(
      ':scope>tr>td[colspan]:only-child',
      this.table.part('data') as HTMLElement,
    ))
      cell.colSpan = shown;
  }

  show(heading: HTMLElement, isVisible: boolean): void {
    this.#visible.set(keyOf(heading), isVisible);
    this.refresh();
    this.table.ask('columns', { visible: [...this.#visible] });
  }

  /** Unless `resizeMode` is `expand`, the next column gives up what this one gains. */
  #resizer(heading: HTMLElement): (change: number) => void {
    const shown: HTMLElement[] = this.headings.filter((each) => each.offsetWidth > 0 && each.colSpan === 1);
    const before = new Map(shown.map((each) => [each, each.getBoundingClientRect().width]));
    const next = this.table.options.resizeMode === 'expand' ? undefined : shown[shown.indexOf(heading) + 1];
    const spare = (each: HTMLElement | undefined): number =>
      each ? (before.get(each) as number) - LEAST_WIDTH : Infinity;
    return (wanted) => {
      const change = Math.max(-spare(heading), Math.min(wanted, spare(next)));
      for (const [each, width] of before)
        this.#widths.set(keyOf(each), Math.round(width + (each === heading ? change : each === next ? -change : 0)));
      this.#showWidths();
    };
  }

  #showWidths(): void {
    const { style } = this.table.find('.ui-table-scroller>table') as HTMLElement;
    for (const heading of this.headings) heading.style.width = `${this.#widths.get(keyOf(heading))}px`;
    style.tableLayout = 'fixed';
    if (this.table.options.resizeMode === 'expand') style.width = '0';
  }

  #keepWidths(heading: HTMLElement): void {
    this.table.ask('columns', { widths: [...this.#widths], column: keyOf(heading) }, 'colResize');
  }
}
