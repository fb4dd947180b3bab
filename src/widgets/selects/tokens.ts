/** Tokens: the chosen values of a field that takes several, each with a button that removes it. */
import {
  type Component,
  type Cursor,
  converterOf,
  escapeHtml,
  type FieldConverter,
  type FieldKind,
  field,
  isRefused,
  own,
  type Participant,
  toBoolean,
  toList,
  toText,
  type Value,
  type Writer,
  wholeNumber,
} from '../../library/index.js';
import { classes, glyph, onlyIf, switches, texts, widget, wording } from '../core/index.js';
import {
  attributeNow,
  CONTROL_SUFFIX,
  failWith,
  fieldEvents,
  lockedAttribute,
  parseEach,
  WRAPPED_TEXT_FIELD,
  writeTextControl,
  writeWrapper,
} from '../inputs/index.js';

export interface Token {
  /** What is submitted. */
  readonly text: string;
  readonly label: string;
}

/**
 * The tokens, and a template from which the browser makes more. `name` is the tag's part of their class names.
 * Without `tokensAt` they submit nothing, and the browser makes them all.
 */
export function writeTokens(
  out: Writer,
  component: Component,
  name: string,
  tokensAt?: (cursor: Cursor) => Token[],
): void {
  const [locked, remove] = [lockedAttribute(component), wording(component, 'token.remove', 'Remove')];
  out.dynamic((cursor) => {
    const [clientId, isLocked, verb] = [component.clientId(cursor), locked.get(cursor), remove.get(cursor)];
    const hidden = (suffix: string, value: string): string =>
      tokensAt ? `<input type="hidden" name="${clientId}${suffix}" value="${escapeHtml(value)}" />` : '';
    const button = (label: string): string =>
      `<button type="button" class="ui-${name}-token-icon ui-glyph-button" aria-label="${escapeHtml(`${verb} ${label}`)}">${glyph('close')}</button>`;
    // The label is sent too, so that it can be shown again when the value has been refused.
    const token = ({ text, label }: Token): string =>
      `<span class="ui-${name}-token ui-token"><span class="ui-${name}-token-label">${escapeHtml(label)}</span>` +
      `${isLocked ? '' : button(label)}${hidden('', text)}${name === 'chips' ? '' : hidden('_label', label)}</span>`;
    return `${(tokensAt?.(cursor) ?? []).map(token).join('')}<template>${token({ text: '', label: '' })}</template>`;
  });
}

/** The classes of an element that looks like a text field, and holds tokens and the real one. */
export const tokenBoxClass = (component: Component): Value =>
  classes('ui-token-box ui-inputfield', onlyIf(isRefused(component), 'ui-state-error'));

/** A field that submits a text for each item of its list. `limit` is the attribute that bounds their number. */
export function listKind(
  component: Component,
  item: FieldConverter,
  limit: string,
): Required<Omit<FieldKind, 'isPrivate'>> {
  const formatEach = (value: unknown, cursor: Cursor): string[] => toList(value).map((one) => item.format(one, cursor));
  return {
    read({ cursor, clientId }) {
      const given = cursor.context.paramValues(clientId).filter((text) => text.trim() !== '');
      return toBoolean(attributeNow(component, 'unique', cursor)) ? [...new Set(given)] : given;
    },
    converter: {
      parse: (submitted, cursor) => parseEach(item, toList(submitted), cursor),
      format: (value, cursor) => formatEach(value, cursor).join('\n'),
      formatEach,
    },
    check(value, participant) {
      const most = wholeNumber(attributeNow(component, limit, participant.cursor), limit);
      if (most !== undefined && toList(value).length > most)
        failWith(participant, 'list.tooMany', '{0} may have at most {1} entries.', most);
    },
  };
}

/** The `eventDetails` of a field whose browser code names an item by its text. */
export async function namedItem(event: string, { component, cursor, clientId }: Participant): Promise<object> {
  const [text] = cursor.context.paramValues(`${clientId}_${event === 'query' ? 'query' : 'item'}`);
  if (text === undefined) return {};
  return event === 'query' ? { query: text } : { object: await converterOf(component).parse(text, cursor) };
}

export const chips = widget({
  ...field((component) => listKind(component, converterOf(component), 'max')),
  labelledSuffix: CONTROL_SUFFIX,
  description: 'A field for a list of texts, each of which Enter turns into a chip.',
  attributes: { ...WRAPPED_TEXT_FIELD, ...own('addOnBlur addOnPaste max separator unique') },
  events: fieldEvents('itemSelect itemUnselect'),
  eventDetails: namedItem,
  bundles: ['fields', 'tokens', 'suggestions'],
  render(component, out) {
    const { format } = converterOf(component);
    const tokensAt = (cursor: Cursor): Token[] => {
      const { submittedValue, value } = cursor.handleOf(component);
      const shown = submittedValue
        ? toList(submittedValue).map(toText)
        : toList(value).map((one) => format(one, cursor));
      return shown.map((text) => ({ text, label: text }));
    };
    const options = { ...texts(component, 'max separator'), ...switches(component, 'addOnBlur addOnPaste unique') };
    writeWrapper(
      out,
      component,
      { class: classes('ui-chips', tokenBoxClass(component)), widget: 'chips', options },
      () => {
        writeTokens(out, component, 'chips', tokensAt);
        writeTextControl(out, component, '', { name: null });
      },
    );
  },
});
