/** Telling the person why a field was refused. */
import { decodeHTML } from 'entities/decode';
import { Refusal } from '../../convert/index.js';
import { toText } from '../../el/index.js';
import { type Component, Markup } from '../../view/component.js';
import { type MessageText, Rejection } from '../../view/messages.js';
import type { Participant } from '../../view/participant.js';
import type { Row } from '../../view/row.js';
import { evaluate } from '../../view/value.js';
import { Writer } from '../../view/writer.js';
import { outputText } from './converters.js';

/** What messages call a field: its `label`, the text of its h:outputLabel, or else its client id. */
export function labelOf(component: Component, row: Row): string {
  const named = toText(evaluate(component.live('label'), row)) || visibleLabel(component, row);
  if (named) return named;
  const isParameter = component.parent === component.view.metadata && !component.hasOwnId;
  return isParameter ? toText(evaluate(component.declared('name'), row)) : component.clientId(row);
}

function visibleLabel(component: Component, row: Row): string {
  const label = component.view.labels.get(component);
  if (!label?.isRendered(row)) return '';
  const text = toText(evaluate(outputText(label), row)) || wordsOf(label, row);
  return text
    .replace(/\s+/g, ' ')
    .replace(/[ :*]+$/, '')
    .trim();
}

/** The text inside a label or a link, without any control that it is wrapped round. */
export function wordsOf({ children }: Component, row: Row): string {
  const words = children.filter((child) => child instanceof Markup || child.type.role === 'output');
  const html = Writer.compile((out) => out.nodes(words))(row);
  return decodeHTML(html.replace(/<[^>]*>/g, ''))
    .replace(/\s+/g, ' ')
    .trim();
}

/**
 * Marks the field as invalid and adds its message. `override` is the attribute that replaces the text.
 * Anything thrown other than a refusal is a fault, and is thrown on.
 */
export function refuse({ component, row, clientId, state }: Participant, thrown: unknown, override?: string): void {
  if (!(thrown instanceof Refusal || thrown instanceof Rejection)) throw thrown;
  const { exchange } = row;
  const standard = (key: string, args: readonly unknown[]): MessageText =>
    exchange.services.standardMessages.text(key, [...args, labelOf(component, row)], exchange.locale);
  const summary = override ? toText(evaluate(component.live(override), row)) : '';
  const usual = (): MessageText => {
    if (thrown instanceof Refusal) return standard(thrown.key, thrown.args);
    return thrown.summary === undefined ? standard('component.UIInput.CONVERSION', []) : thrown;
  };
  const text = summary ? { summary, detail: summary } : usual();
  exchange.messages.add(clientId, { severity: 'error', summary: text.summary, detail: text.detail });
  state.valid = false;
  state.failed = true;
  exchange.failValidation();
}
