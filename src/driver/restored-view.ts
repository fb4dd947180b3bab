/** The part of a submission that needs the view. It comes after the view is restored, and before anything is decoded. */

import type { StandardConverter } from '../components/input/converters.js';
import { Refusal } from '../convert/index.js';
import { toText } from '../el/index.js';
import { PostbackError } from '../errors/error.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import type { Exchange } from '../view/state/exchange.js';
import type { Target } from '../view/state/locate.js';
import { locate } from '../view/state/locate.js';
import { withoutLeadingSeparator } from '../view/tree/search.js';
import type { View } from '../view/tree/view.js';
import { isLocked } from './forms.js';
import { locked, type Submission } from './submission.js';

export function completeSubmission(exchange: Exchange, submission: Submission): MaybePromise<void> {
  const { params, numbers, entered } = submission;
  const view = exchange.view as View;
  const find = (id: string): Target | null => locate(view, withoutLeadingSeparator(view, id), exchange.root, true);
  const written = resumable(() => {
    refuseWhatWouldBeIgnored(exchange, submission, find);
    return [...numbers].map(([id, all]) => [id, all.map((number) => numberText(id, number, find(id)))] as const);
  });
  return andThen(written, (all) => {
    for (const [id, texts] of all) {
      for (const text of texts) params.add(id, text);
      entered.set(id, Array.isArray(entered.get(id)) ? [...params.all(id)] : (texts[0] as string));
    }
  });
}

/** The page may have changed since it was shown. The lifecycle would skip such a control without a word. */
function refuseWhatWouldBeIgnored(
  { progress: { goneRows } }: Exchange,
  { used, named }: Submission,
  find: (id: string) => Target | null,
): void {
  // The lifecycle reports these itself.
  const isInGoneRow = (id: string): boolean => goneRows.some((prefix) => id.startsWith(prefix));
  for (const id of used) {
    const target = find(id);
    if (!target && isInGoneRow(id)) return;
    if (!target?.component.isRendered(target.cursor)) throw locked(id, 'is no longer rendered');
    if (isLocked(target)) throw locked(id, 'has become disabled or read-only');
  }
  const unknown = named.find((id) => !find(id) && !isInGoneRow(id));
  if (unknown !== undefined)
    throw new PostbackError('unknown-field', `execute names "${unknown}", which the page does not show.`);
}

/** The text that the field reads as this number: in German, `1.5` would be fifteen. */
function numberText(id: string, number: number, target: Target | null): string {
  const plain = String(number);
  const converter: StandardConverter | undefined = target?.component.attached.converter;
  if (!target || converter?.standardId !== 'jakarta.faces.Number') return plain;
  const { cursor } = target;
  const meansIt = (text: string): boolean => {
    try {
      return Number(toText(converter.parse(text, cursor))) === number;
    } catch (thrown) {
      if (thrown instanceof Refusal) return false;
      throw thrown;
    }
  };
  const text = [converter.format(number, cursor), plain, plain.replace('.', ',')].find(meansIt);
  if (text !== undefined) return text;
  throw new PostbackError('bad-field', `The format of the field "${id}" cannot express this number. Send it as text.`);
}
