/** The requests that turn the page, or ask for more rows. */
import { type Component, type Cursor, own, sendPart, toText } from '../../library/index.js';
import { ignored } from '../core/index.js';
import { chunkSize, type PageOf } from './page.js';
import { askedNumber, attributeOf, changeState, isOn, stateOf, textOf, writeBack } from './state.js';
import type { PageEvent } from './types.js';

/** The attributes of every tag that has rows and pages. A lazy model is known by its methods, whatever `lazy` says. */
export const PAGED = {
  ...own('value var rowIndexVar first rows lazy emptyMessage rowStatePreserved'),
  ...own('paginator paginatorAlwaysVisible paginatorPosition paginatorTemplate pageLinks'),
  ...own('currentPageReportTemplate rowsPerPageTemplate rowsPerPageLabel'),
  ...ignored('multiViewState touchable'),
};

export const SIDES = ['top', 'bottom'] as const;

export interface PageSize {
  /** Zero shows all. */
  readonly size: number;
  readonly label: string;
}

/** Reads a template such as `10,20,{ShowAll|'All'}`. */
export function pageSizes(template: unknown): PageSize[] {
  return [...toText(template).matchAll(/\{ShowAll\|'([^']*)'\}|\d+/g)].map(([text, all]) =>
    all === undefined ? { size: Number(text), label: text } : { size: 0, label: all },
  );
}

export function moveTo(component: Component, cursor: Cursor, first: number): void {
  const isBound = writeBack(component, 'first', cursor, first);
  changeState(component, cursor, { first: isBound ? undefined : first, loaded: undefined });
}

const sizeOf = (component: Component, cursor: Cursor): number =>
  stateOf(component, cursor).rows ?? Number(attributeOf(component, 'rows', cursor));

/** The browser names a row that it wants to see, and perhaps one of the listed page sizes. */
export function decodePage(component: Component, cursor: Cursor): void {
  const [row, wanted] = [askedNumber(component, cursor, 'first'), askedNumber(component, cursor, 'rows')];
  if (row === undefined || !isOn(component, 'paginator', cursor)) return;
  const listed = pageSizes(attributeOf(component, 'rowsPerPageTemplate', cursor));
  if (listed.some(({ size }) => size === wanted)) {
    writeBack(component, 'rows', cursor, wanted);
    changeState(component, cursor, { rows: wanted });
  }
  const size = sizeOf(component, cursor);
  moveTo(component, cursor, size ? row - (row % size) : 0);
  sendRows(component, cursor);
}

export function pageEvent(component: Component, cursor: Cursor): PageEvent {
  const rowsPerPage = sizeOf(component, cursor);
  const first = stateOf(component, cursor).first ?? Number(attributeOf(component, 'first', cursor));
  return { page: rowsPerPage ? Math.floor(first / rowsPerPage) : 0, rowsPerPage };
}

/** Answers with the part `data`, which holds the rows, and with the paginators. */
export function sendRows(component: Component, cursor: Cursor): void {
  sendPart(component, cursor, 'data');
  if (!isOn(component, 'paginator', cursor)) return;
  const position = textOf(component, 'paginatorPosition', cursor);
  for (const side of SIDES) if (showsPaginator(position, side)) sendPart(component, cursor, `paginator_${side}`);
}

export const showsPaginator = (position: unknown, side: string): boolean =>
  position === side || (position !== 'top' && position !== 'bottom');

/** The browser says how many rows it has. The part `more` replaces the marker at their end with the next ones. */
export function decodeMore(component: Component, cursor: Cursor): void {
  const chunk = chunkSize(component, cursor);
  const loaded = stateOf(component, cursor).loaded ?? chunk;
  const had = askedNumber(component, cursor, 'loaded');
  if (!chunk || (had !== loaded && had !== loaded - chunk)) return;
  changeState(component, cursor, { loaded: had + chunk });
  sendPart(component, cursor, 'more');
}

/** For the `rows` of a tag. */
export const rowsFrom = (pageOf: PageOf) => (component: Component) => (cursor: Cursor) => pageOf(component, cursor);
