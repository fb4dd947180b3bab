/** Telling the person why a field was refused. */
import { decodeHTML } from 'entities/decode';
import { Refusal } from '../../convert/index.js';
import { toText } from '../../el/index.js';
import { type MessageText, Rejection } from '../../request/messages.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import { resumable } from '../../values/suspension.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Participant } from '../../view/state/participant.js';
import { type Component, Markup } from '../../view/tree/component.js';
import { evaluate } from '../../view/tree/value.js';
import { Writer } from '../../view/tree/writer.js';
import { outputText } from './converters.js';

/** What messages call a field: its `label`, the text of its h:outputLabel, or else its client id. */
export function labelOf(component: Component, cursor: Cursor): string {
  const named = toText(evaluate(component.phaseAttribute('label'), cursor)) || visibleLabel(component, cursor);
  if (named) return named;
  const isParameter = component.parent === component.view.metadata && !component.hasOwnId;
  return isParameter ? toText(evaluate(component.writtenAttribute('name'), cursor)) : component.clientId(cursor);
}

function visibleLabel(component: Component, cursor: Cursor): string {
  const label = component.view.labels.get(component);
  if (!label?.isRendered(cursor)) return '';
  const text = toText(evaluate(outputText(label), cursor)) || textInside(label, cursor);
  return text
    .replace(/\s+/g, ' ')
    .replace(/[ :*]+$/, '')
    .trim();
}

/** The text inside a label or a link, without any control that it is wrapped round. */
export function textInside({ children, view }: Component, cursor: Cursor): string {
  const words = children.filter((child) => child instanceof Markup || child.type.role === 'output');
  const html = Writer.compileWhole(view, (out) => out.nodes(words))(cursor);
  return decodeHTML(html.replace(/<[^>]*>/g, ''))
    .replace(/\s+/g, ' ')
    .trim();
}

/**
 * Marks the field as invalid and adds its message. `override` is the attribute that replaces the text.
 * Anything thrown other than a refusal is a fault, and is thrown on.
 */
export function refuse(participant: Participant, thrown: unknown, override?: string): MaybePromise<void> {
  if (!(thrown instanceof Refusal || thrown instanceof Rejection)) throw thrown;
  return resumable(() => tell(participant, thrown, override));
}

function tell(participant: Participant, thrown: Refusal | Rejection, override: string | undefined): void {
  const { component, cursor, clientId, state } = participant;
  const { exchange } = cursor;
  const standard = (key: string, args: readonly unknown[]): MessageText =>
    exchange.services.standardMessages.text(key, [...args, labelOf(component, cursor)], exchange.locale);
  const summary = override ? toText(evaluate(component.phaseAttribute(override), cursor)) : '';
  const usual = (): MessageText => {
    if (thrown instanceof Refusal) return standard(thrown.key, thrown.args);
    return thrown.summary === undefined ? standard('component.UIInput.CONVERSION', []) : thrown;
  };
  const text = summary ? { summary, detail: summary } : usual();
  exchange.messages.add(clientId, { severity: 'error', summary: text.summary, detail: text.detail });
  state.valid = false;
  state.failed = true;
  exchange.progress.failValidation();
}
