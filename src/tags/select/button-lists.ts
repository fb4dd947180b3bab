/** Radio buttons and check boxes, each with its label, in a table or a list. */
import { toText } from '../../el/index.js';
import { behaviorAttribute } from '../../view/behaviors.js';
import type { Component } from '../../view/component.js';
import { clientIdOf, needsId, type OwnAttributes, writeAttributes } from '../../view/element.js';
import { escapeHtml, unescaped } from '../../view/escape.js';
import { combine, derive } from '../../view/value.js';
import type { Render, Writer } from '../../view/writer.js';
import { classAttribute, joinClasses } from '../html/table-parts.js';
import { own } from '../shared/attributes.js';
import { writeAria } from '../shared/control.js';
import { choicesOf } from './choices.js';
import { disabledAttribute, groupLabel, type Look, labelMarkup, lookOf, stateClass } from './labels.js';
import type { Offer, Option } from './offer.js';
import { selectTag } from './select-tag.js';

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
    if (component.attached.behaviors) part.text(behaviorAttribute(component, true), unescaped);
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
  const common = buttonAttributes(component, out, { type, name: clientIdOf(component), class: null, style: null });
  const outer = out.fragment((part) => {
    if (needsId(component)) part.markup(' id="').clientId(component).markup('"');
    part.attribute('class', component.attribute('styleClass')).attribute('style', component.attribute('style'));
  });
  const border = out.fragment((part) => part.attribute('border', component.attribute('border')));

  out.dynamic((row) => {
    const [offer, layout, look] = [
      choices.offer.get(row) as Offer,
      layoutOf.get(row) as Layout,
      looks.get(row) as Look,
    ];
    const [selectedClass, unselectedClass] = marks.get(row) as unknown[];
    const [chosen, shared] = [choices.chosen(offer, row), common(row)];
    const prefix = component.clientId(row) + component.view.separator;
    let number = 0;
    const cell = (option: Option): string => {
      const id = prefix + number++;
      if (choices.isHidden(option, chosen, row)) return '';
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
    return box(layout, outer(row) + (layout.element === 'table' ? border(row) : ''), cells);
  });
}

export const selectManyCheckbox = selectTag('many', {
  description: 'A check box for each option.',
  attributes: own('border layout selectedClass unselectedClass'),
  render: (component, out) => writeButtonList(component, out, 'checkbox'),
});
