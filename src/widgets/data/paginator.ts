/** The controls that turn the pages, as `paginatorTemplate` lists them. */
import {
  type Component,
  combine,
  computed,
  derive,
  escapeHtml,
  toText,
  type Value,
  type Writer,
} from '../../library/index.js';
import { glyph, innerId, orElse, wording } from '../core/index.js';
import { endOf, type PageOf, type Position } from './page.js';
import { pageSizes, SIDES, showsPaginator } from './paging.js';

const USUAL_TEMPLATE =
  '{FirstPageLink} {PreviousPageLink} {PageLinks} {NextPageLink} {LastPageLink} {RowsPerPageDropdown}';
/** A longer drop-down would cost more than the page, and a text field serves better. */
const MAX_LISTED_PAGES = 1000;

interface Pages extends Position {
  /** Counted from zero. */
  readonly page: number;
  readonly pages: number;
}

function pagesOf({ first, size, total }: Position): Pages {
  return { first, size, total, page: size && Math.floor(first / size), pages: (size && Math.ceil(total / size)) || 1 };
}

type Control = (out: Writer, component: Component, pages: Value) => void;

function writeMarkup(
  out: Writer,
  pages: Value,
  others: Value[],
  markup: (pages: Pages, ...others: unknown[]) => string,
): void {
  out.html(combine([pages, ...others], (found, ...values) => markup(found as Pages, ...values)));
}

const safe = (text: unknown): string => escapeHtml(toText(text));

/** It is not `disabled` at the end of the pages, which would drop the focus of someone who got there by keyboard. */
const link =
  (name: string, icon: string, label: string, targetOf: (pages: Pages) => number): Control =>
  (out, component, pages) =>
    writeMarkup(out, pages, [wording(component, `${name}Page`, label)], (now, text) => {
      const target = targetOf(now);
      const leads = target !== now.page && target >= 0 && target < now.pages;
      const rest = leads ? `" data-page="${target}"` : ' ui-state-disabled" aria-disabled="true"';
      return `<button type="button" aria-label="${safe(text)}" class="ui-glyph-button ui-paginator-${name}${rest}>${glyph(icon)}</button>`;
    });

function pageLinks({ page, pages }: Pages, limit: unknown): string {
  const shown = Math.min(Number(limit) || 10, pages, MAX_LISTED_PAGES);
  const start = Math.max(0, Math.min(Math.ceil(page - shown / 2), pages - shown));
  const links = Array.from({ length: shown }, (_, step) => {
    const rest = start + step === page ? ' ui-state-active" aria-current="page' : '';
    return `<button type="button" data-page="${start + step}" class="ui-glyph-button ui-paginator-page${rest}">${start + step + 1}</button>`;
  });
  return `<span class="ui-paginator-pages">${links.join('')}</span>`;
}

function report(now: Pages, template: unknown): string {
  const figures: Record<string, number> = {
    currentPage: now.page + 1,
    totalPages: now.pages,
    totalRecords: now.total,
    startRecord: Math.min(now.first + 1, now.total),
    endRecord: endOf(now),
  };
  const text = toText(template).replace(/\{(\w+)\}/g, (all, name) =>
    String(Object.hasOwn(figures, name) ? figures[name] : all),
  );
  return `<span class="ui-paginator-current">${escapeHtml(text)}</span>`;
}

const option = (value: number, label: unknown, isChosen: boolean): string =>
  `<option value="${value}"${isChosen ? ' selected' : ''}>${safe(label)}</option>`;

function sizeMenu({ size }: Pages, template: unknown, shownLabel: unknown, label: unknown): string {
  const sizes = pageSizes(template);
  if (sizes.length === 0) return '';
  const current = sizes.some((each) => each.size === size) ? [] : [{ size, label: String(size) }];
  const options = [...current, ...sizes].map((each) => option(each.size, each.label, each.size === size));
  const before = shownLabel ? `<span class="ui-paginator-rpp-label">${safe(shownLabel)}</span>` : '';
  return `${before}<select class="ui-paginator-rpp-options ui-inputfield" aria-label="${safe(shownLabel || label)}">${options.join('')}</select>`;
}

const pageField = ({ page, pages }: Pages, label: unknown): string =>
  `<input type="text" inputmode="numeric" class="ui-paginator-jtp-input ui-inputfield" size="${String(pages).length + 1}" value="${page + 1}" aria-label="${safe(label)}" />`;

function pageMenu(now: Pages, label: unknown): string {
  if (now.pages > MAX_LISTED_PAGES) return pageField(now, label);
  const options = Array.from({ length: now.pages }, (_, page) => option(page + 1, page + 1, page === now.page));
  return `<select class="ui-paginator-jtp-select ui-inputfield" aria-label="${safe(label)}">${options.join('')}</select>`;
}

const pageLabel = (component: Component): Value[] => [wording(component, 'page', 'Page')];

const CONTROLS: ReadonlyMap<string, Control> = new Map<string, Control>([
  ['{FirstPageLink}', link('first', 'first', 'First page', () => 0)],
  ['{PreviousPageLink}', link('prev', 'left', 'Previous page', ({ page }) => page - 1)],
  ['{NextPageLink}', link('next', 'right', 'Next page', ({ page }) => page + 1)],
  ['{LastPageLink}', link('last', 'last', 'Last page', ({ pages }) => pages - 1)],
  ['{PageLinks}', (out, component, pages) => writeMarkup(out, pages, [component.attribute('pageLinks')], pageLinks)],
  ['{JumpToPageDropdown}', (out, component, pages) => writeMarkup(out, pages, pageLabel(component), pageMenu)],
  ['{JumpToPageInput}', (out, component, pages) => writeMarkup(out, pages, pageLabel(component), pageField)],
  [
    '{CurrentPageReport}',
    (out, component, pages) => {
      const usual = wording(component, 'pageReport', '({currentPage} of {totalPages})');
      writeMarkup(out, pages, [orElse(component.attribute('currentPageReportTemplate'), usual)], report);
    },
  ],
  [
    '{RowsPerPageDropdown}',
    (out, component, pages) => {
      const given = ['rowsPerPageTemplate', 'rowsPerPageLabel'].map((name) => component.attribute(name));
      writeMarkup(out, pages, [...given, wording(component, 'rowsPerPage', 'Rows per page')], sizeMenu);
    },
  ],
]);

function writeControls(out: Writer, component: Component, side: string, pageOf: PageOf): void {
  const position = computed((cursor) => pagesOf(pageOf(component, cursor)));
  out.hold(position, (part, pages) => {
    part
      .markup(`<div class="ui-paginator ui-paginator-${side}" role="group"`)
      .attribute('id', innerId(component, `_paginator_${side}`))
      .attribute('aria-label', wording(component, 'pages', 'Pages'));
    writeMarkup(part, pages, [component.flag('paginatorAlwaysVisible', true)], (now, isAlwaysVisible) => {
      const hidden = isAlwaysVisible || now.pages > 1 ? '' : ' hidden';
      return ` data-position="${[now.page, now.pages, now.size, now.total]}"${hidden}>`;
    });
    part.byValue(orElse(component.attribute('paginatorTemplate'), USUAL_TEMPLATE), (controls, template) => {
      for (const [word] of toText(template).matchAll(/\{\w+\}|[^\s{]+/g)) {
        const control = CONTROLS.get(word);
        if (control) control(controls, component, pages);
        else if (word.startsWith('{') || component.facets.has(word)) controls.nodes(component.facets.get(word));
        else controls.markup(`<span>${escapeHtml(word)}</span>`);
      }
    });
    part.markup('</div>');
  });
}

export function writePaginator(out: Writer, component: Component, side: string, pageOf: PageOf): void {
  const isHere = derive(component.attribute('paginatorPosition'), (position) => showsPaginator(position, side));
  out.when(component.flag('paginator'), (paged) =>
    paged.when(isHere, (part) => writeControls(part, component, side, pageOf)),
  );
}

/** For a tag's `parts`. */
export const paginatorParts = (pageOf: PageOf): Record<string, (component: Component, out: Writer) => void> =>
  Object.fromEntries(
    SIDES.map((side) => [
      `paginator_${side}`,
      (component: Component, out: Writer) => writePaginator(out, component, side, pageOf),
    ]),
  );
