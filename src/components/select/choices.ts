/** What one select offers, what is chosen in it, and how submitted texts become its value. */
import { decodeHTML } from 'entities/decode';
import { converterForType, Refusal } from '../../convert/index.js';
import { toList, toText } from '../../el/index.js';
import { andThen, inOrder, type MaybePromise } from '../../values/maybe-promise.js';
import { mapItems, resumable } from '../../values/suspension.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Participant } from '../../view/state/participant.js';
import type { Component } from '../../view/tree/component.js';
import type { AttachedConverter, ListedOption } from '../../view/tree/tag.js';
import { computed, evaluate, fixed, type Value } from '../../view/tree/value.js';
import { inputOf, inputStateOf } from '../input/control.js';
import { hasConverter, valueType } from '../input/converters.js';
import { type InputKind, InputProcessor } from '../input/input.js';
import type { Entry } from './entries.js';
import { itemConverter, makeOffer, type Offer, type Option, textsOf, UNCONVERTED } from './offer.js';

export const INVALID_ONE = new Refusal('component.UISelectOne.INVALID');
const INVALID_MANY = new Refusal('component.UISelectMany.INVALID');

const isText = (entry: Entry): boolean =>
  entry.members ? entry.members.every(isText) : typeof entry.value !== 'object' || entry.value === null;

/** One option of a select, in one request. */
export interface ShownOption extends ListedOption {
  /** False when the page has said that `label` is markup. */
  readonly escape: boolean;
  /** What `value` stands for. */
  readonly item: unknown;
  /** The label of the group that it is in. */
  readonly group: string | null;
  /** The pass-through attributes of its tag. */
  readonly attributes: Readonly<Record<string, string>>;
}

/** Entries hold their attributes as markup of our own writing, which is what the built-in selects need. */
const attributesIn = (markup: string): Record<string, string> =>
  Object.fromEntries(
    [...markup.matchAll(/ ([^=]+)="([^"]*)"/g)].map(([, name, text = '']) => [name, decodeHTML(text)]),
  );

export class Choices {
  /** Gives an Offer. */
  readonly offer: Value;
  readonly #item: AttachedConverter;
  readonly #value: Value;
  readonly #hidesNoSelection: (cursor: Cursor) => boolean;
  /** Conversion finds that a text was never offered, but validators speak first. */
  readonly #refused = new WeakSet<Cursor>();

  constructor(
    private readonly component: Component,
    entries: Value,
    readonly isMany: boolean,
  ) {
    const item = itemConverter(component);
    const known = hasConverter(component) ? undefined : (entries.constant?.value as Entry[] | undefined);
    this.#item = item;
    this.#value = component.phaseAttribute('value');
    this.#hidesNoSelection = component.phaseFlag('hideNoSelectionOption');
    this.offer = known?.every(isText)
      ? fixed(makeOffer(known, toText))
      : computed((cursor) => makeOffer(evaluate(entries, cursor) as Entry[], (value) => item.format(value, cursor)));
  }

  /** A browser sends nothing when nothing is chosen. */
  get kind(): InputKind {
    return {
      read: ({ cursor: { exchange }, clientId }) =>
        this.isMany ? exchange.params.all(clientId) : (exchange.params.get(clientId) ?? ''),
      converter: {
        parse: (submitted, cursor) => this.#parse(submitted, cursor),
        format: (value, cursor) => this.#format(value, cursor),
      },
      check: (value: unknown, { cursor }: Participant) => {
        if (this.#refused.delete(cursor) && value !== null) throw this.isMany ? INVALID_MANY : INVALID_ONE;
      },
    };
  }

  /** The texts as they were submitted, or else those of the local value, or else of the model's. */
  chosen(offer: Offer, cursor: Cursor): ReadonlySet<string> {
    const state = inputStateOf(this.component, cursor);
    if (state?.submitted !== undefined) {
      const texts = new Set(toList(state.submitted).map(toText));
      return new Set(offer.options.filter((one) => !one.isLocked && texts.has(one.text)).map(({ text }) => text));
    }
    const value = state?.hasValue ? state.value : evaluate(this.#value, cursor);
    const textOf = (one: unknown): string => (one === null ? '' : this.#item.format(one, cursor));
    return textsOf(this.isMany ? toList(value) : [value], offer, textOf);
  }

  /** `hideNoSelectionOption` takes the placeholder away once there is a real choice. */
  isHidden({ entry, text }: Option, chosen: ReadonlySet<string>, cursor: Cursor): boolean {
    if (!entry.noSelection || chosen.has(text) || !this.#hidesNoSelection(cursor)) return false;
    return chosen.size > (chosen.has('') ? 1 : 0);
  }

  list(cursor: Cursor): ShownOption[] {
    const offer = this.offer.get(cursor) as Offer;
    const chosen = this.chosen(offer, cursor);
    const shown = (options: readonly Option[], group: string | null): ShownOption[] =>
      options
        .filter((option) => !this.isHidden(option, chosen, cursor))
        .map(({ entry, text, isLocked }) => ({
          value: text,
          label: entry.label ?? text,
          escape: entry.escaped || entry.label === null,
          disabled: isLocked,
          selected: chosen.has(text),
          item: entry.value,
          group,
          attributes: attributesIn(entry.attributes),
        }));
    return offer.parts.flatMap((part) =>
      'options' in part ? shown(part.options, part.entry.label ?? '') : shown([part], null),
    );
  }

  /** Only for comparing two values, so the order of a list does not count. */
  #format(value: unknown, cursor: Cursor): string {
    if (!this.isMany) return this.#item.format(value, cursor);
    const texts = mapItems(toList(value), (one) => this.#item.format(one, cursor));
    return texts.length === 0 ? '' : JSON.stringify(texts.sort());
  }

  #parse(submitted: unknown, cursor: Cursor): MaybePromise<unknown> {
    const picked = this.#pick(toList(submitted).map(toText), cursor);
    const values: unknown[] = [];
    const converting = inOrder([...picked], ([text, option]) =>
      andThen(
        resumable(() => this.#convert(text, option, cursor)),
        (value) => {
          // A converter that does not know a text may give null, which must not pass for "nothing chosen".
          values.push(value ?? (option ? null : text));
        },
      ),
    );
    return andThen(converting, () => {
      if (!this.isMany) return values[0] ?? null;
      return resumable(() => (this.#takesSet(cursor) ? new Set(values) : values));
    });
  }

  /** The texts that count as a choice, each with its option if it has one. */
  #pick(texts: readonly string[], cursor: Cursor): Map<string, Option | undefined> {
    const picked = new Map<string, Option | undefined>(texts.map((text) => [text, undefined]));
    this.#refused.delete(cursor);
    if (!this.isMany) picked.delete('');
    if (picked.size === 0) return picked;
    for (const option of (this.offer.get(cursor) as Offer).options) {
      if (picked.has(option.text) && (picked.get(option.text)?.isLocked ?? true)) picked.set(option.text, option);
    }
    for (const [text, option] of picked) {
      if (option?.isLocked || (text === '' && (option?.entry.noSelection ?? true))) picked.delete(text);
      else if (!option || (option.entry.noSelection && inputOf(this.component).isRequired(cursor)))
        this.#refused.add(cursor);
    }
    return picked;
  }

  /** The converter decides, or else the property's type. With neither, the option gives its own value. */
  #convert(text: string, option: Option | undefined, cursor: Cursor): MaybePromise<unknown> {
    const converted = this.#item.parse(text, cursor);
    if (converted !== UNCONVERTED) return converted;
    const type = valueType(this.component, cursor);
    if (type) return converterForType(type.scalar)?.parse(text) ?? text;
    if (!option) return text;
    const { value } = option.entry;
    if (typeof value === 'object' || typeof value === 'string') return value;
    const current = evaluate(this.#value, cursor);
    return typeof (Array.isArray(current) ? current[0] : current) === 'string' ? text : value;
  }

  #takesSet(cursor: Cursor): boolean {
    const hint = evaluate(this.component.phaseAttribute('collectionType'), cursor);
    return hint ? hint === Set || /Set$/.test(toText(hint)) : evaluate(this.#value, cursor) instanceof Set;
  }
}

export class SelectProcessor extends InputProcessor {
  constructor(
    component: Component,
    readonly choices: Choices,
    kind: InputKind = choices.kind,
  ) {
    super(component, kind);
  }

  options(cursor: Cursor): ListedOption[] {
    return this.choices.list(cursor);
  }
}

export const choicesOf = (component: Component): Choices => (component.processor as SelectProcessor).choices;
