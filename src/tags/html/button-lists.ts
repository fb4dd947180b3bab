/** Radio buttons and check boxes, each with its label, in a table or a list. */

import type { Component, Offer, Option, OwnAttributes, Render, Writer } from '../../library/index.js';
import {
  choicesOf,
  combine,
  derive,
  escapeHtml,
  own,
  selectTag,
  toText,
  writeAria,
  writeAttributes,
  writeBehaviors,
} from '../../library/index.js';
import { disabledAttribute, groupLabel, type Look, labelMarkup, lookOf, stateClass } from './option-labels.js';
import { classAttribute, joinClasses } from './table-parts.js';

type Pair = readonly [start: string, end: string];

interface Layout {
  readonly element: string;
  readonly content: Pair;
  readonly cell: Pair;
}

const LINE: Layout = { element: 'table', content: ['<tr>', '</tr>'], cell: ['<td>', '</td>\n'] };
const LAYOUTS: ReadonlyMap<string, Layout> = new Map([
  ['pagedirection', { element: 'table', content: ['', ''], cell: ['<tr><td>', '</td></tr>\n'] }],
  ['list', { element: 'ul', content: ['', ''], cell: ['<li>', '</li>\n'] }],
]);

const within = ([start, end]: Pair, markup: string): string => start + markup + end;
const box = ({ element, content }: Layout, attributes: string, cells: string): string =>
  `<${element}${attributes}>${within(content, cells)}</${element}>`;

/** The attributes that every button of a select has alike. */
export function buttonAttributes(component: Component, out: Writer, attributes: OwnAttributes): Render {
  return out.fragment((part) => {
    writeAttributes(part, component, { id: null, ...attributes });
    writeAria(component, part);
    writeBehaviors(part, component, true);
  });
}

/** `shared` comes from `buttonAttributes`. */
export function buttonMarkup(id: string, value: string, checked: boolean, shared: string): string {
  return `<input id="${id}" value="${escapeHtml(value)}"${checked ? ' checked="checked"' : ''}${shared} />`;
}

export const labelFor = (id: string, markup: string | null, className: string | null): string =>
  `<label for="${id}"${classAttribute(className ?? '')}>${markup === null ? '' : ` ${markup}`}</label>`;

export function writeButtonList(component: Component, out: Writer, type: 'radio' | 'checkbox'): void {
  const choices = choicesOf(component);
  const layoutOf = derive(component.attribute('layout'), (name) => LAYOUTS.get(toText(name).toLowerCase()) ?? LINE);
  const looks = lookOf(component);
  const marks = combine([component.attribute('selectedClass'), component.attribute('unselectedClass')], Array.of);
  const common = buttonAttributes(component, out, { type, name: component.clientIdValue, class: null, style: null });
  const outer = out.fragment((part) => {
    if (component.needsId) part.attribute('id', component.clientIdValue);
    part.attribute('class', component.attribute('styleClass')).attribute('style', component.attribute('style'));
  });
  const border = out.fragment((part) => part.attribute('border', component.attribute('border')));

  out.dynamic((cursor) => {
    const [offer, layout, look] = [
      choices.offer.get(cursor) as Offer,
      layoutOf.get(cursor) as Layout,
      looks.get(cursor) as Look,
    ];
    const [selectedClass, unselectedClass] = marks.get(cursor) as unknown[];
    const [chosen, shared] = [choices.chosen(offer, cursor), common(cursor)];
    const prefix = component.clientId(cursor) + component.separator;
    let number = 0;
    const cell = (option: Option): string => {
      const id = prefix + number++;
      if (choices.isHidden(option, chosen, cursor)) return '';
      const checked = chosen.has(option.text);
      const attributes = disabledAttribute(look, option.isLocked) + option.entry.attributes + shared;
      const className = joinClasses(stateClass(look, option), checked ? selectedClass : unselectedClass);
      // As in Mojarra, a check box falls back on its value and a radio button does not.
      const text = type === 'radio' && option.entry.label === null ? null : labelMarkup(option);
      return within(layout.cell, buttonMarkup(id, option.text, checked, attributes) + labelFor(id, text, className));
    };
    let cells = '';
    for (const part of offer.parts) {
      if (!('options' in part)) {
        cells += cell(part);
        continue;
      }
      const [label, members] = [groupLabel(part.entry), box(layout, '', part.options.map(cell).join(''))];
      if (layout.element === 'ul') cells += within(layout.cell, label + members);
      else cells += (part.entry.label === null ? '' : within(layout.cell, label)) + within(layout.cell, members);
      // Mojarra leaves out a number after each group, and pages' scripts know these ids.
      number++;
    }
    return box(layout, outer(cursor) + (layout.element === 'table' ? border(cursor) : ''), cells);
  });
}

export const selectManyCheckbox = selectTag('many', {
  description: 'A check box for each option.',
  attributes: own('border layout selectedClass unselectedClass'),
  render: (component, out) => writeButtonList(component, out, 'checkbox'),
});
