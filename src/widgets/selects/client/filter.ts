import { all, matchesFilter } from '../../core/client/index.js';

export interface FilterOptions {
  filterMatchMode?: string;
  /** The name of a global function of a label and the filter's text. */
  filterFunction?: string;
  filterNormalize?: boolean;
  caseSensitive?: boolean;
}

const withoutAccents = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '');

function passes(label: string, filter: string, options: FilterOptions): boolean {
  const { filterMatchMode, filterFunction = '', filterNormalize, caseSensitive } = options;
  const own = filterMatchMode === 'custom' && Reflect.get(window, filterFunction);
  if (own) return own(label, caseSensitive ? filter : filter.toLowerCase());
  const plain = filterNormalize ? withoutAccents : String;
  return matchesFilter(plain(label), plain(filter), filterMatchMode, caseSensitive);
}

/** Hides the items in `root` whose labels do not pass, and the groups that have none left. */
export function filterItems(
  root: HTMLElement,
  items: HTMLElement[],
  labels: string[],
  filter: string,
  options: FilterOptions,
): void {
  items.forEach((item, index) => {
    item.hidden = filter !== '' && !passes(labels[index] ?? '', filter, options);
  });
  for (const group of all('[role=group]', root))
    group.hidden = !items.some((item) => !item.hidden && group.contains(item));
  root.querySelector('.ui-option-none')?.toggleAttribute(
    'hidden',
    items.some((item) => !item.hidden),
  );
}

/** `height` is a number of pixels, or any length of CSS. */
export function limitHeight(element: HTMLElement | null | undefined, height: string | undefined): void {
  if (element && height) element.style.maxHeight = /^\d+$/.test(height) ? `${height}px` : height;
}
