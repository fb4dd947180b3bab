/** The selects that are written as a `select` element. */

import type { Component, ComponentTag, Cursor, Offer, Option, Value, Writer } from '../../library/index.js';
import {
  choicesOf,
  combine,
  computed,
  element,
  escapeHtml,
  fixed,
  own,
  selectTag,
  writeAria,
} from '../../library/index.js';
import { disabledAttribute, groupLabel, type Look, labelMarkup, lookOf, stateClass } from './option-labels.js';
import { classAttribute } from './table-parts.js';

/** An option's markup, cut where `selected` goes, or the start or end of a group. */
type Piece = string | { readonly option: Option; readonly start: string; readonly rest: string };

interface Menu {
  readonly offer: Offer;
  readonly pieces: readonly Piece[];
}

function prepare(offer: Offer, look: Look): Menu {
  const pieces: Piece[] = [];
  const add = (option: Option): void => {
    const { disabled, attributes } = option.entry;
    const rest = disabledAttribute(look, disabled) + attributes + classAttribute(stateClass(look, option));
    pieces.push({
      option,
      start: `<option value="${escapeHtml(option.text)}"`,
      rest: `${rest}>${labelMarkup(option)}</option>\n`,
    });
  };
  for (const part of offer.parts) {
    if ('options' in part) {
      const { entry } = part;
      pieces.push(
        `<optgroup label="${groupLabel(entry)}"${disabledAttribute(look, entry.disabled)}${entry.attributes}>`,
      );
      part.options.forEach(add);
      pieces.push('</optgroup>');
    } else add(part);
  }
  return { offer, pieces };
}

function writeOptions(component: Component, out: Writer): void {
  const choices = choicesOf(component);
  const menu = combine([choices.offer, lookOf(component)], (offer, look) => prepare(offer as Offer, look as Look));
  out.dynamic((cursor) => {
    const { offer, pieces } = menu.get(cursor) as Menu;
    const chosen = choices.chosen(offer, cursor);
    let html = '';
    for (const piece of pieces) {
      if (typeof piece === 'string') html += piece;
      else if (chosen.has(piece.option.text)) html += `${piece.start} selected="selected"${piece.rest}`;
      else if (!choices.isHidden(piece.option, chosen, cursor)) html += piece.start + piece.rest;
    }
    return html;
  });
}

/** Without a `size`, a list box shows all its lines. */
function heightOf(component: Component): Value {
  const choices = choicesOf(component);
  const size = component.attribute('size');
  const lines = (cursor: Cursor): number => {
    const offer = choices.offer.get(cursor) as Offer;
    const groups = offer.parts.filter((part) => 'options' in part).length;
    if (component.flag('hideNoSelectionOption').constant?.value === false) return groups + offer.options.length;
    const chosen = choices.chosen(offer, cursor);
    return groups + offer.options.filter((option) => !choices.isHidden(option, chosen, cursor)).length;
  };
  return size.constant?.value ? size : computed((cursor) => size.get(cursor) || lines(cursor));
}

function menuTag(count: 'one' | 'many', shape: 'menu' | 'listbox', description: string): ComponentTag {
  return selectTag(count, {
    description,
    control: shape === 'menu' ? 'dropDown' : 'listBox',
    attributes: shape === 'listbox' ? own('size') : {},
    render(component, out) {
      const attributes = {
        name: component.clientIdValue,
        multiple: count === 'many' ? 'multiple' : null,
        size: shape === 'listbox' ? heightOf(component) : fixed(1),
      };
      element(out, component, 'select', attributes, () => writeOptions(component, out), {
        extra: () => writeAria(component, out),
      });
    },
  });
}

export const selectOneMenu = menuTag('one', 'menu', 'A drop-down menu.');
export const selectOneListbox = menuTag('one', 'listbox', 'A list box for one choice.');
export const selectManyMenu = menuTag('many', 'menu', 'A list box of one line, for any number of choices.');
export const selectManyListbox = menuTag('many', 'listbox', 'A list box for any number of choices.');
