/** The options of a select as one request shows them, and their markup in a `select` element or a list box. */
import {
  type Component,
  type Cursor,
  choicesOf,
  cursorAtItem,
  type Entry,
  escapeHtml,
  type Offer,
  type Option,
  own,
  type Participant,
  selectTag,
  type Value,
  type Writer,
} from '../../library/index.js';
import { ignored, orElse, switches, texts, type WidgetDefinition, widget, wording } from '../core/index.js';

/** While the attribute `openedBy` is true, the select also takes text that it did not offer. */
export const selectWidget = (count: 'one' | 'many', definition: WidgetDefinition, openedBy?: string) =>
  widget({ ...selectTag(count, definition, openedBy), family: 'select', bundles: definition.bundles });

/** The `eventDetails` of a select. Its `object` is the value of the option that the browser names, or else the choice. */
export function chosenObject(_event: string, { component, cursor, clientId, handle }: Participant): object {
  const [text] = cursor.context.paramValues(`${clientId}_item`);
  if (text === undefined) return { object: handle.value };
  return {
    object:
      optionsIn(component, cursor).find((option) => option.text === text && !option.isLocked)?.entry.value ?? null,
  };
}

export interface ShownOption extends Option {
  /** Among all the options, hidden ones too. */
  readonly index: number;
  readonly isChosen: boolean;
}

/** A group, or a run of options that are in none. */
export interface Section<T = ShownOption> {
  readonly label: string | null;
  readonly options: T[];
}

export function sectionsOf(component: Component, cursor: Cursor): Section[] {
  const choices = choicesOf(component);
  const offer = choices.offer.get(cursor) as Offer;
  const chosen = choices.chosen(offer, cursor);
  const sections: Section[] = [];
  let index = -1;
  for (const part of offer.parts) {
    const isGroup = 'options' in part;
    if (isGroup || sections.at(-1)?.label !== null)
      sections.push({ label: isGroup ? (part.entry.label ?? '') : null, options: [] });
    for (const option of isGroup ? part.options : [part]) {
      const { entry, text, isLocked } = option;
      index++;
      if (!choices.isHidden(option, chosen, cursor))
        sections.at(-1)?.options.push({ entry, text, isLocked, index, isChosen: chosen.has(text) });
    }
  }
  return sections;
}

export const optionsIn = (component: Component, cursor: Cursor): ShownOption[] =>
  sectionsOf(component, cursor).flatMap(({ options }) => options);

export const labelMarkup = ({ entry: { label, escaped }, text }: Listed): string =>
  label !== null && !escaped ? label : escapeHtml(label ?? text);

/** The content of a `select` element. */
export function nativeOptions(sections: readonly Section[]): string {
  let html = '';
  for (const { label, options } of sections) {
    if (label !== null) html += `<optgroup label="${escapeHtml(label)}">`;
    for (const option of options) {
      const state = (option.isChosen ? ' selected="selected"' : '') + (option.isLocked ? ' disabled="disabled"' : '');
      html += `<option value="${escapeHtml(option.text)}"${state}${option.entry.attributes}>${labelMarkup(option)}</option>`;
    }
    if (label !== null) html += '</optgroup>';
  }
  return html;
}

/** What a list box needs to know of an option. */
export interface Listed {
  readonly entry: Pick<Entry, 'value' | 'label' | 'escaped' | 'attributes'>;
  readonly text: string;
  readonly isLocked: boolean;
}

export type ListMarkup = (sections: readonly Section<Listed>[], cursor: Cursor) => string;

export const columnsOf = (component: Component): Component[] =>
  component.childComponents.filter(({ family }) => family === 'column');

const optionAttributes = ({ isLocked, entry }: Listed, className: string): string =>
  ` role="option" class="${className}"${isLocked ? ' aria-disabled="true"' : ''}${entry.attributes}`;

/**
 * Describes what stands in an element with `role="listbox"`: a row of cells for each option if the component has
 * columns, and otherwise its label. `mark` is markup that goes before either.
 */
export function listContent(out: Writer, component: Component, className: string, mark = ''): ListMarkup {
  if (columnsOf(component).length > 0) return tableContent(out, component, className, mark);
  const item = (option: Listed): string =>
    `<span${optionAttributes(option, className)}>${mark}${labelMarkup(option)}</span>`;
  return (sections) => sections.map(({ label, options }) => inGroup(label, options.map(item).join(''))).join('');
}

export function inGroup(label: string | null, markup: string): string {
  if (label === null) return markup;
  const text = escapeHtml(label);
  return `<span role="group" aria-label="${text}"><span class="ui-option-group" aria-hidden="true">${text}</span>${markup}</span>`;
}

function tableContent(out: Writer, component: Component, className: string, mark: string): ListMarkup {
  const columns = columnsOf(component);
  const row = (name: string, content: (part: Writer, column: Component) => unknown) =>
    out.fragment((part) => {
      for (const column of columns)
        part.when(column.flag('rendered', true), (cell) => {
          cell.markup(`<${name}`).attribute('class', column.attribute('styleClass'));
          content(cell.attribute('style', column.attribute('style')).markup('>'), column);
          cell.markup(`</${name}>`);
        });
    });
  const cells = row('td', (part, column) => part.nodes(column.children));
  const headings = row('th', (part, column) =>
    part.text(column.attribute('headerText')).nodes(column.facets.get('header')),
  );
  const hasHeadings = columns.some((column) => column.has('headerText') || column.facets.has('header'));
  const first = mark && `<td class="ui-option-mark">${mark}</td>`;

  return (sections, cursor) => {
    let index = 0;
    const item = (option: Listed): string => {
      const { value } = option.entry;
      // The option for "nothing" has no object for the columns to read.
      const content =
        value === null || value === ''
          ? `<td colspan="${columns.length}">${labelMarkup(option)}</td>`
          : cells(cursorAtItem(component, cursor, value, index++));
      return `<tr${optionAttributes(option, className)}>${first}${content}</tr>`;
    };
    const bodies = sections.map(({ label, options }) => {
      const rows = options.map(item).join('');
      if (label === null) return `<tbody>${rows}</tbody>`;
      const heading = `<th class="ui-option-group" colspan="${columns.length + (mark ? 1 : 0)}">${escapeHtml(label)}</th>`;
      return `<tbody role="group" aria-label="${escapeHtml(label)}"><tr aria-hidden="true">${heading}</tr>${rows}</tbody>`;
    });
    const head = hasHeadings
      ? `<thead aria-hidden="true"><tr>${first && '<th></th>'}${headings(cursorAtItem(component, cursor, null))}</tr></thead>`
      : '';
    return `<table role="presentation">${head}${bodies.join('')}</table>`;
  };
}

export const FILTER = {
  ...own('caseSensitive filter filterFunction filterMatchMode filterNormalize filterPlaceholder'),
  ...ignored('filterMaxlength'),
};

export const filterOptions = (component: Component): Record<string, Value> => ({
  ...texts(component, 'filterFunction filterMatchMode'),
  ...switches(component, 'caseSensitive filterNormalize'),
});

/** The field that narrows a list, while `filter` is true. It has no name, so it is never submitted. */
export function writeFilter(out: Writer, component: Component, className: string): void {
  const name = wording(component, 'select.filter', 'Filter');
  out.when(component.flag('filter'), (part) =>
    part
      .markup(`<input type="text" class="ui-inputfield ui-option-filter ${className}" autocomplete="off"`)
      .attribute('aria-label', name)
      .attribute('placeholder', orElse(component.attribute('filterPlaceholder'), name))
      .markup(' />'),
  );
}

/** Says so when a filter has left nothing. */
export function writeNoMatches(out: Writer, component: Component): void {
  const text = wording(component, 'select.noMatches', 'Nothing matches');
  out.when(component.flag('filter'), (part) =>
    part.markup('<span class="ui-option-none" role="status" hidden="">').text(text).markup('</span>'),
  );
}
