/**
 * With `group`, each h:selectOneRadio is one button, and the buttons of a form that share the name make one choice.
 * A button's value is `clientId:value`, so the one that was chosen knows itself and alone takes the value.
 */

import { own } from '../../components/attributes.js';
import { hasConverter } from '../../components/input/converters.js';
import { refuse } from '../../components/input/refusals.js';
import { Choices, choicesOf, INVALID_ONE, SelectProcessor } from '../../components/select/choices.js';
import { type Entry, entriesOf } from '../../components/select/entries.js';
import type { Offer } from '../../components/select/offer.js';
import { selectTag } from '../../components/select/select-tag.js';
import { toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Participant } from '../../view/state/participant.js';
import type { Component } from '../../view/tree/component.js';
import { isFirst, slot } from '../../view/tree/slot.js';
import type { ComponentTag, ListedOption } from '../../view/tree/tag.js';
import { computed, derive, evaluate, type Value } from '../../view/tree/value.js';
import type { Writer } from '../../view/tree/writer.js';
import { buttonAttributes, buttonMarkup, labelFor, writeButtonList } from '../html/button-lists.js';
import { disabledAttribute, type Look, labelMarkup, lookOf, stateClass } from '../html/option-labels.js';

/** How deep in naming containers the chosen button is looked for. */
const MAX_ID_PARTS = 64;

/** The names of the groups for which a button has spoken. */
const ANSWERED = slot('request', () => new Set<string>());

function groupName(radio: Component, cursor: Cursor): string {
  const { place, view } = radio;
  return (
    (place.form ?? view.root).clientId(cursor) +
    view.separator +
    toText(evaluate(radio.writtenAttribute('group'), cursor))
  );
}

const groupText = ({ attributes }: Component): string | undefined =>
  attributes.get('group')?.literal ?? attributes.get('group')?.origin.text;

function membersOf(radio: Component): Component[] {
  const { type, place, view } = radio;
  const group = groupText(radio);
  return view.components.filter(
    (other) => other.type === type && other.place.form === place.form && groupText(other) === group,
  );
}

/** The first button lends its value and its converter to those that have none. */
function borrow(radio: Component, first: Component): void {
  for (const name of hasConverter(radio) ? ['value'] : ['value', 'converter']) {
    const attribute = first.attributes.get(name);
    if (attribute && !radio.has(name)) radio.replace(name, { ...attribute, link: () => first.writtenAttribute(name) });
  }
  const { converter } = first.attached;
  if (converter && !hasConverter(radio)) radio.attach(() => ({ converter }));
}

const leaves = (entries: readonly Entry[]): Entry[] =>
  entries.flatMap((entry) => (entry.members ? leaves(entry.members) : [entry]));

/** Its own first item, or else the first button's item at its position. */
function entryOf(radio: Component, members: readonly Component[]): Value {
  const written = entriesOf(radio);
  const hasItems = (written.constant?.value as Entry[] | undefined)?.length !== 0;
  const position = hasItems ? 0 : members.indexOf(radio);
  return derive(hasItems ? written : entriesOf(members[0] as Component), (entries) => {
    const entry = leaves(entries as Entry[])[position];
    if (entry) return [entry];
    const message = `Button ${position + 1} of the radio group "${groupText(radio)}" has no item. Give it an f:selectItem, or the first button more items.`;
    throw new PostbackError('bad-attribute', message, { location: radio.origin.location });
  });
}

function read({ component, cursor, clientId, state }: Participant): string | undefined {
  const { exchange } = cursor;
  const name = groupName(component, cursor);
  const submitted = exchange.params.get(name);
  const prefix = clientId + component.view.separator;
  if (submitted?.startsWith(prefix)) {
    exchange.slot(ANSWERED).add(name);
    return submitted.slice(prefix.length);
  }
  // One button speaks for a group in which nothing is chosen.
  if (!submitted && isFirst(exchange.slot(ANSWERED), name)) return '';
  state.reset();
  return undefined;
}

class GroupMember extends SelectProcessor {
  constructor(private readonly radio: Component) {
    const members = membersOf(radio);
    borrow(radio, members[0] as Component);
    const choices = new Choices(radio, entryOf(radio, members), false);
    super(radio, choices, { ...choices.kind, read });
  }

  /** A value that no button has taken was never offered. An Ajax request may just have left that button out. */
  override validate(participant: Participant): MaybePromise<void> {
    const { cursor, state } = participant;
    const { exchange } = cursor;
    if (state.submitted !== undefined) return super.validate(participant);
    if (exchange.progress.partial || this.isLocked(cursor)) return;
    if (isFirst(exchange.slot(ANSWERED), groupName(this.radio, cursor))) return refuse(participant, INVALID_ONE);
  }

  fieldName(cursor: Cursor): string {
    return groupName(this.radio, cursor);
  }

  override options(cursor: Cursor): ListedOption[] {
    const prefix = this.radio.clientId(cursor) + this.radio.view.separator;
    const isOverruled = isAnotherPending(this.radio, cursor);
    return super
      .options(cursor)
      .map((option) => ({ ...option, value: prefix + option.value, selected: option.selected && !isOverruled }));
  }
}

/** Another button holds a choice that the model has not taken, so the model's value is not the one to show. */
function isAnotherPending(radio: Component, cursor: Cursor): boolean {
  const { params } = cursor.exchange;
  const { inputs } = cursor.exchange.viewState;
  const { separator } = radio.view;
  const submitted = inputs.size === 0 ? undefined : params.get(groupName(radio, cursor));
  const parts = submitted?.split(separator, MAX_ID_PARTS) ?? [];
  return parts.some((_, index) => {
    const clientId = parts.slice(0, index).join(separator);
    const state = inputs.get(clientId);
    return (state?.hasValue || state?.submitted !== undefined) && clientId !== radio.clientId(cursor);
  });
}

function writeGroupMember(radio: Component, out: Writer): void {
  const choices = choicesOf(radio);
  const looks = lookOf(radio);
  const shared = buttonAttributes(radio, out, { type: 'radio', name: computed((cursor) => groupName(radio, cursor)) });
  out.dynamic((cursor) => {
    const [offer, look, id] = [choices.offer.get(cursor) as Offer, looks.get(cursor) as Look, radio.clientId(cursor)];
    return offer.options
      .map((option) => {
        const { entry, text, isLocked } = option;
        const checked = choices.chosen(offer, cursor).has(text) && !isAnotherPending(radio, cursor);
        const attributes = disabledAttribute(look, isLocked) + entry.attributes + shared(cursor);
        const button = buttonMarkup(id, id + radio.view.separator + text, checked, attributes);
        return entry.label === null ? button : button + labelFor(id, labelMarkup(option), stateClass(look, option));
      })
      .join('');
  });
}

const ungrouped = selectTag('one', {
  description: 'A radio button for each option or, with `group`, one button of a group that is spread over a form.',
  attributes: own('border group layout'),
  render: (radio, out) => (radio.has('group') ? writeGroupMember(radio, out) : writeButtonList(radio, out, 'radio')),
});

export const selectOneRadio: ComponentTag = {
  ...ungrouped,
  process: (radio) => (radio.has('group') ? new GroupMember(radio) : (ungrouped.process?.(radio) as SelectProcessor)),
};
