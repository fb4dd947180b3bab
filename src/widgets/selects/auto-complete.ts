/** A text field that asks the application for suggestions. */
import {
  badAttribute,
  type Component,
  type Cursor,
  callMethodAttribute,
  computed,
  converterOf,
  cursorAtItem,
  derive,
  escapeHtml,
  evaluate,
  type FieldKind,
  field,
  keepState,
  keptState,
  mapItems,
  own,
  type Participant,
  perRow,
  remember,
  sendPart,
  shownValue,
  toBoolean,
  toList,
  toText,
  type Writer,
  wholeNumber,
} from '../../library/index.js';
import { classes, glyph, ignored, innerId, orElse, switches, texts, widget, wording } from '../core/index.js';
import {
  attributeNow,
  CONTROL_SUFFIX,
  checkLength,
  fieldEvents,
  isBesideControl,
  lockedAttribute,
  spokenName,
  WRAPPED_TEXT_FIELD,
  writeHiddenValue,
  writeTextControl,
  writeWrapper,
} from '../inputs/index.js';
import { type Listed, listContent, type Section } from './options.js';
import { listKind, namedItem, type Token, tokenBoxClass, writeTokens } from './tokens.js';

const queryOf = (component: Component, cursor: Cursor): string | undefined =>
  cursor.context.paramValues(`${component.clientId(cursor)}_query`)[0];

const isMultiple = (component: Component, cursor: Cursor): boolean =>
  toBoolean(attributeNow(component, 'multiple', cursor));

type Labels = readonly (readonly [text: string, label: string])[];

const [MOST_LABELS, LONGEST_LABEL] = [100, 200];

/** The browser sends the label of each value. Nothing else could tell it for a key, or for a value that is refused. */
function keepLabels({ component, cursor, clientId }: Participant): void {
  const [values, labels] = [cursor.context.paramValues(clientId), cursor.context.paramValues(`${clientId}_label`)];
  const pairs = values
    .slice(0, MOST_LABELS)
    .map((text, index) => [text, labels[index]?.slice(0, LONGEST_LABEL) ?? text] as const);
  const kept: Labels = pairs.filter(([text, label]) => text !== '' && text !== label && text.length <= LONGEST_LABEL);
  keepState(component, cursor, kept.length > 0 ? kept : undefined);
}

/** A request for suggestions leaves the value alone, so that half a word is neither validated nor saved. */
function kindOf(component: Component): FieldKind {
  const item = converterOf(component);
  const list = listKind(component, item, 'selectLimit');
  const converterAt = (cursor: Cursor) => (isMultiple(component, cursor) ? list.converter : item);
  return {
    read(participant) {
      const { cursor, clientId } = participant;
      if (queryOf(component, cursor) !== undefined) return undefined;
      keepLabels(participant);
      return isMultiple(component, cursor) ? list.read(participant) : cursor.context.paramValues(clientId)[0];
    },
    converter: {
      parse: (submitted, cursor) => converterAt(cursor).parse(submitted, cursor),
      format: (value, cursor) => converterAt(cursor).format(value, cursor),
      formatEach: (value, cursor) =>
        isMultiple(component, cursor) ? list.converter.formatEach?.(value, cursor) : undefined,
    },
    check(value, participant) {
      if (isMultiple(component, participant.cursor)) list.check(value, participant);
      else if (!component.has('var')) checkLength(value, participant);
    },
  };
}

/** Gives the label of one of the method's results, and the text that stands for it. */
function describer(component: Component): (item: unknown, cursor: Cursor) => Token {
  const { format } = converterOf(component);
  const [itemValue, itemLabel] = [component.attribute('itemValue'), component.attribute('itemLabel')];
  return (item, cursor) => {
    const at = cursorAtItem(component, cursor, item);
    const text = format(evaluate(itemValue, at) ?? item, cursor);
    if (text === '[object Object]')
      throw badAttribute(
        `${component.tagName} suggests objects, so it needs a converter, or an itemValue that is text.`,
      );
    return { text, label: component.has('itemLabel') ? toText(evaluate(itemLabel, at)) : text };
  };
}

/** What the field holds. A value that is only a key, or that was refused, keeps the label that the browser sent for it. */
function chosenTokens(component: Component): (cursor: Cursor) => Token[] {
  const [itemLabel, { format }] = [component.attribute('itemLabel'), converterOf(component)];
  return (cursor) => {
    const handle = cursor.handleOf(component);
    const listOf = (value: unknown): readonly unknown[] => (isMultiple(component, cursor) ? toList(value) : [value]);
    const labels = new Map(keptState(component, cursor) as Labels | undefined);
    const asSent = (text: string): Token => ({ text, label: labels.get(text) ?? text });
    if (handle.submittedValue !== null) return listOf(handle.submittedValue).map(toText).map(asSent);
    // A key, or text that was typed, has no properties for the label to read.
    const readsProperties = /\w\.\w/.test(handle.getValueExpression('itemLabel') ?? '');
    return mapItems(listOf(handle.value), (value) => {
      if (value === null || value === '') return { text: '', label: '' };
      const text = format(value, cursor);
      if (!component.has('itemLabel') || (typeof value !== 'object' && readsProperties)) return asSent(text);
      return { text, label: toText(evaluate(itemLabel, cursorAtItem(component, cursor, value))) };
    });
  };
}

function suggestionsOf(component: Component, cursor: Cursor): readonly unknown[] {
  const query = queryOf(component, cursor) ?? '';
  return toList(
    remember(component, cursor, 'suggestions', () => callMethodAttribute(component, 'completeMethod', cursor, [query])),
  );
}

function writeSuggestions(component: Component, out: Writer): void {
  const [describe, content] = [describer(component), listContent(out, component, 'ui-autocomplete-item')];
  const [groupBy, escapes, most] = [
    component.attribute('groupBy'),
    component.flag('escape', true),
    component.attribute('maxResults'),
  ];
  const showsEmpty = component.flag('showEmptyMessage', true);
  const emptyMessage = orElse(
    component.attribute('emptyMessage'),
    wording(component, 'select.noMatches', 'Nothing matches'),
  );
  const moreText = orElse(component.attribute('moreText'), '...');
  const listAttributes = out.fragment((part) =>
    part
      .attribute('id', innerId(component, '_items'))
      .attribute('aria-label', orElse(spokenName(component), wording(component, 'suggestions.name', 'Suggestions'))),
  );
  const note = (text: unknown): string =>
    text ? `<span class="ui-option-none" role="status">${escapeHtml(toText(text))}</span>` : '';

  out.markup('<span').attribute('id', innerId(component, '_suggestions')).markup('>');
  out.dynamic((cursor) => {
    const all = suggestionsOf(component, cursor);
    if (all.length === 0) return note(showsEmpty.get(cursor) && emptyMessage.get(cursor));
    const shown = all.slice(0, wholeNumber(most.get(cursor), 'maxResults') || all.length);
    const sections: Section<Listed>[] = [];
    const described = mapItems(shown, (value) => ({
      ...describe(value, cursor),
      value,
      group: toText(evaluate(groupBy, cursorAtItem(component, cursor, value))) || null,
    }));
    for (const { text, label, value, group } of described) {
      const attributes = ` data-item-value="${escapeHtml(text)}" data-item-label="${escapeHtml(label)}"`;
      if (sections.at(-1)?.label !== group) sections.push({ label: group, options: [] });
      sections.at(-1)?.options.push({
        text,
        isLocked: false,
        entry: { value, label, attributes, escaped: escapes.get(cursor) === true },
      });
    }
    const list = `<span class="ui-autocomplete-items ui-options" role="listbox"${listAttributes(cursor)}>${content(sections, cursor)}</span>`;
    return list + note(shown.length < all.length && moreText.get(cursor));
  });
  out.nodes(component.facets.get('footer')).markup('</span>');
}

function writeControls(out: Writer, component: Component, multiple: boolean): void {
  const tokensAt = chosenTokens(component);
  const combobox = { role: 'combobox', 'aria-autocomplete': 'list', 'aria-expanded': 'false' };
  if (multiple) {
    writeTokens(out, component, 'autocomplete', tokensAt);
    writeTextControl(out, component, 'ui-autocomplete-input', { ...combobox, name: null });
  } else if (component.has('var')) {
    const value = { always: computed((cursor) => tokensAt(cursor)[0]?.label) };
    writeTextControl(out, component, 'ui-autocomplete-input', {
      ...combobox,
      name: innerId(component, '_label'),
      value,
    });
    writeHiddenValue(out, component, shownValue(component));
  } else
    writeTextControl(out, component, 'ui-autocomplete-input', {
      ...combobox,
      value: { always: shownValue(component) },
    });
  out.when(component.flag('dropdown'), (part) =>
    part
      .markup('<button type="button" class="ui-autocomplete-dropdown ui-glyph-button ui-field-button" tabindex="-1"')
      .attribute('aria-label', wording(component, 'select.open', 'Show the options'))
      .attribute('disabled', lockedAttribute(component))
      .markup(`>${glyph('down')}</button>`),
  );
}

export const autoComplete = widget({
  ...field(kindOf),
  labelledSuffix: CONTROL_SUFFIX,
  description:
    'A text field that lists what `completeMethod` returns for the typed text, and takes one suggestion or several.',
  attributes: {
    ...WRAPPED_TEXT_FIELD,
    ...perRow('groupBy itemLabel itemValue'),
    ...own('autoSelection showEmptyMessage'),
    ...own('active autoHighlight completeMethod dropdown dropdownMode emptyMessage escape forceSelection maxResults'),
    ...own(
      'minQueryLength moreText multiple panelStyle panelStyleClass queryDelay queryEvent scrollHeight selectLimit unique var',
    ),
    ...ignored(
      'appendTo at cache cacheTimeout dropdownTabindex dynamic effect effectDuration highlightSelector my queryMode',
    ),
  },
  iterates: true,
  facets: ['footer'],
  events: fieldEvents('itemSelect itemUnselect query clear'),
  eventDetails: namedItem,
  visits: isBesideControl,
  parts: { suggestions: writeSuggestions },
  bundles: ['fields', 'options', 'tokens', 'suggestions'],
  decodeAjax({ component, cursor, handle }) {
    const query = queryOf(component, cursor);
    if (query === undefined) return;
    // What an earlier request has left in the field must not be validated or saved by this one.
    handle.resetValue();

    const least = wholeNumber(attributeNow(component, 'minQueryLength', cursor), 'minQueryLength') ?? 1;
    // The browser can ask only what the page would let it ask.
    if (query.length >= least || toBoolean(attributeNow(component, 'dropdown', cursor)))
      sendPart(component, cursor, 'suggestions');
  },
  render(component, out) {
    const isOff = (name: string) => derive(component.flag(name, true), (on) => !on);
    const options = {
      ...texts(component, 'dropdownMode minQueryLength queryDelay queryEvent scrollHeight selectLimit'),
      ...switches(component, 'forceSelection unique'),
      inactive: isOff('active'),
      matchesNone: isOff('autoSelection'),
      highlightsNone: isOff('autoHighlight'),
    };
    out.byValue(component.flag('multiple'), (part, multiple) => {
      const className = classes('ui-autocomplete ui-field-box', multiple ? tokenBoxClass(component) : '');
      writeWrapper(part, component, { class: className, widget: 'autoComplete', options }, () => {
        writeControls(part, component, multiple === true);
        part
          .markup('<span popover="manual"')
          .attribute('id', innerId(component, '_panel'))
          .attribute(
            'class',
            classes('ui-autocomplete-panel ui-popup ui-option-panel', component.attribute('panelStyleClass')),
          )
          .attribute('style', component.attribute('panelStyle'))
          .markup('><span')
          .attribute('id', innerId(component, '_suggestions'))
          .markup('></span></span>');
      });
    });
  },
});
