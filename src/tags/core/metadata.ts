/** What a view does on a GET, before it is built: its parameters and its actions. */

import type { BuildTag } from '../../compiler/expand/expansion.js';
import { ACTION_SOURCE, COMPONENT, EDITABLE_VALUE, own, required } from '../../components/attributes.js';
import { runAction } from '../../components/command.js';
import { renderNothing } from '../../components/group.js';
import { InputProcessor } from '../../components/input/input.js';
import { refuse } from '../../components/input/refusals.js';
import { Refusal } from '../../convert/index.js';
import { areEqual, toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import type { Phase } from '../../request/phases.js';
import { PHASES } from '../../request/phases.js';
import { andThen, type MaybePromise } from '../../values/maybe-promise.js';
import { resumable } from '../../values/suspension.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Participant } from '../../view/state/participant.js';
import type { QueuedEvent } from '../../view/state/progress.js';
import type { Component } from '../../view/tree/component.js';
import { slot } from '../../view/tree/slot.js';
import type { ComponentTag } from '../../view/tree/tag.js';
import { evaluate } from '../../view/tree/value.js';

const METADATA: ComponentTag = {
  kind: 'component',
  description: "A view's metadata.",
  attributes: {},
  setUp(component) {
    component.view.metadata ??= component;
  },
  render: renderNothing,
};

export const metadata: BuildTag = {
  kind: 'build',
  description: "Holds the view's parameters and actions.",
  attributes: {},
  expand(tag, expansion) {
    const { build, view } = expansion;
    // The build has begun with a copy of it.
    if (tag === build.metadata) return;
    if (
      tag.location.file !== build.outerFiles[0]?.path &&
      tag.children.some((child) => child.kind === 'tag' && child.standardName !== 'f:event')
    ) {
      const message = `On a GET, only the f:metadata in ${view.id} itself is processed. Move this there, or ui:include it from there.`;
      view.warnings.push({ code: 'misplaced-tag', message, location: tag.location });
    }
    expansion.within({ path: 0 }, () => expansion.component({ ...tag, type: METADATA }));
  },
};

const nameOf = (component: Component, cursor: Cursor): string =>
  toText(evaluate(component.writtenAttribute('name'), cursor));
const rememberedText = (name: string, { exchange }: Cursor): string | undefined =>
  exchange.viewState.keptIfAny?.viewParameters.get(name);

const givenText = (name: string, cursor: Cursor): string | null =>
  cursor.exchange.params.get(name) ?? rememberedText(name, cursor) ?? null;

function readParameter({ component, cursor }: Participant): unknown {
  const { params, progress } = cursor.exchange;
  const name = nameOf(component, cursor);
  return params.get(name) ?? (progress.isPostback ? rememberedText(name, cursor) : undefined);
}

/** Stands for any value of the model, once that has taken the parameter. */
const TAKEN = Symbol('taken');
/** By static id: what the model of each parameter held before this request's application code could change it. */
const MODEL_VALUES = slot('request', () => new Map<string, unknown>());

class ViewParameter extends InputProcessor {
  constructor(private readonly component: Component) {
    super(component, { read: readParameter });
  }

  protected override isImmediate(): boolean {
    return false;
  }

  override decode(participant: Participant): MaybePromise<void> {
    const { cursor } = participant;
    if (cursor.exchange.progress.isPostback) this.#note(cursor, this.#modelValue(cursor));
    return super.decode(participant);
  }

  /** Without a `value`, the page reads it from the request scope, under its name. */
  override update(participant: Participant): MaybePromise<void> {
    const { state, cursor } = participant;
    const isGiven = state.valid && state.hasValue;
    const hasModel = this.component.has('value');
    if (isGiven && !hasModel) cursor.context.requestScope.set(nameOf(this.component, cursor), state.value);
    return andThen(hasModel ? super.update(participant) : undefined, () =>
      resumable(() => this.#note(cursor, isGiven && state.valid ? TAKEN : this.#modelValue(cursor))),
    );
  }

  override validate(participant: Participant): MaybePromise<void> {
    if (participant.state.submitted !== undefined || !this.isRequired(participant.cursor))
      return super.validate(participant);
    return refuse(participant, new Refusal('component.UIInput.REQUIRED'), 'requiredMessage');
  }

  asParameter(cursor: Cursor): [name: string, value: string | null] {
    const name = nameOf(this.component, cursor);
    const text = this.#modelText(cursor);
    return [name, text === null && !this.#followsModel(cursor) ? givenText(name, cursor) : text];
  }

  /** A postback has no query, so the view remembers the parameter. */
  beforeSave({ cursor, clientId }: Participant, modelDecides = false): void {
    if (modelDecides) this.#note(cursor, TAKEN);
    const name = nameOf(this.component, cursor);
    const text = this.#followsModel(cursor) ? this.#modelText(cursor) : givenText(name, cursor);
    const { kept, inputs } = cursor.exchange.viewState;
    inputs.delete(clientId);
    if (text !== null) kept.viewParameters.set(name, text);
    else kept.viewParameters.delete(name);
  }

  /**
   * The model speaks for the parameter if it has taken it, if code has changed it since, or if navigation leads to
   * the view. Otherwise it holds nothing yet, or what an earlier visit has left there.
   */
  #followsModel(cursor: Cursor): boolean {
    const { component } = this;
    const { exchange } = cursor;
    const { hasNavigated, hasExpired } = exchange.progress;
    if (!component.has('value')) return false;
    if ((hasNavigated && !hasExpired) || component.view.id !== exchange.viewId) return true;
    const before = exchange.slot(MODEL_VALUES).get(component.staticId);
    return before === TAKEN || (before !== undefined && !areEqual(before, this.#modelValue(cursor)));
  }

  #note({ exchange }: Cursor, value: unknown): void {
    exchange.slot(MODEL_VALUES).set(this.component.staticId, value);
  }

  #modelValue(cursor: Cursor): unknown {
    return evaluate(this.component.writtenAttribute('value'), cursor);
  }

  #modelText(cursor: Cursor): string | null {
    const value = this.#modelValue(cursor);
    return value === null ? null : this.converter.format(value, cursor);
  }
}

export const viewParam: ComponentTag = {
  kind: 'component',
  description: 'Converts and validates a parameter of the address, and writes it to the model.',
  attributes: { ...COMPONENT, ...EDITABLE_VALUE, ...required('name'), ...own('for label maxlength') },
  role: 'input',
  process: (component) => new ViewParameter(component),
  render: renderNothing,
};

function phaseOf(component: Component, cursor: Cursor): Phase {
  const named = toText(evaluate(component.writtenAttribute('phase'), cursor));
  if (named === '') return component.phaseFlag('immediate')(cursor) ? 'APPLY_REQUEST_VALUES' : 'INVOKE_APPLICATION';
  const allowed = PHASES.slice(1, -1);
  if (allowed.includes(named as Phase)) return named as Phase;
  throw new PostbackError('bad-attribute', `The phase of a view action must be one of ${allowed.join(', ')}.`);
}

export const viewAction: ComponentTag = {
  kind: 'component',
  description: 'Runs an action when the view is asked for.',
  attributes: { ...COMPONENT, ...ACTION_SOURCE, ...required('action'), ...own('if onPostback phase') },
  process(component) {
    const [onPostback, applies] = [component.phaseFlag('onPostback'), component.phaseFlag('if', true)];
    return {
      decode({ cursor }) {
        const { exchange } = cursor;
        if ((exchange.progress.isPostback && !onPostback(cursor)) || !applies(cursor)) return;
        const phase = phaseOf(component, cursor);
        const deliver = (): unknown => {
          if (exchange.response.isComplete) return null;
          const { progress } = exchange;
          if (progress.isPostback) progress.noteAction();
          // As after any action, rendering comes next, unless another view action waits for a later phase.
          const isLater = (other: QueuedEvent): boolean =>
            other.kind === 'viewAction' && PHASES.indexOf(other.phase) > PHASES.indexOf(phase);
          if (!progress.events.some(isLater)) progress.skipToRender();
          return runAction(component, cursor, true);
        };
        exchange.progress.queue({ phase, cursor, kind: 'viewAction', deliver });
      },
    };
  },
  render: renderNothing,
};
