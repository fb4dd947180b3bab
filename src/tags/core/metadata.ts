/** What a view does on a GET, before it is built: its parameters and its actions. */
import type { BuildTag } from '../../compiler/tree.js';
import { Refusal } from '../../convert/index.js';
import { toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import type { Component } from '../../view/component.js';
import { PHASES, type Phase } from '../../view/events.js';
import type { Participant } from '../../view/participant.js';
import type { Row } from '../../view/row.js';
import type { ComponentTag } from '../../view/tag.js';
import { evaluate } from '../../view/value.js';
import { ACTION_SOURCE, COMPONENT, EDITABLE_VALUE, own, required } from '../shared/attributes.js';
import { runAction } from '../shared/command.js';
import { renderNothing } from '../shared/group.js';
import { InputProcessor } from '../shared/input.js';
import { refuse } from '../shared/refusals.js';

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
      tag.location.file !== view.id &&
      tag.children.some((child) => child.kind === 'tag' && child.standardName !== 'f:event')
    ) {
      const message = `On a GET, only the f:metadata in ${view.id} itself is processed. Move this there, or ui:include it from there.`;
      view.warnings.push({ code: 'misplaced-tag', message, location: tag.location });
    }
    expansion.within({ path: 0 }, () => expansion.component({ ...tag, type: METADATA }));
  },
};

const nameOf = (component: Component, row: Row): string => toText(evaluate(component.declared('name'), row));
const keyOf = (component: Component, row: Row): string => `?${nameOf(component, row)}`;

function readParameter({ component, row }: Participant): unknown {
  const { params, isPostback, keepsAnything, kept } = row.exchange;
  return (
    params.get(nameOf(component, row)) ?? (isPostback && keepsAnything ? kept.get(keyOf(component, row)) : undefined)
  );
}

class ViewParameter extends InputProcessor {
  constructor(private readonly component: Component) {
    super(component, { read: readParameter });
  }

  protected override isImmediate(): boolean {
    return false;
  }

  /** Without a `value`, the page reads it from the request scope, under its name. */
  override update(participant: Participant): void {
    const { state, row } = participant;
    if (this.component.has('value')) super.update(participant);
    else if (state.valid && state.hasValue) row.context.requestScope.set(nameOf(this.component, row), state.value);
  }

  override validate(participant: Participant): MaybePromise<void> {
    if (participant.state.submitted !== undefined || !this.isRequired(participant.row))
      return super.validate(participant);
    refuse(participant, new Refusal('component.UIInput.REQUIRED'), 'requiredMessage');
  }

  asParameter(row: Row): [name: string, value: string | null] {
    const { component } = this;
    const name = nameOf(component, row);
    if (!component.has('value')) {
      const { params, kept } = row.exchange;
      const text = params.get(name) ?? kept.get(keyOf(component, row));
      return [name, (text as string | undefined) ?? null];
    }
    const value = evaluate(component.declared('value'), row);
    return [name, value === null ? null : this.converter.format(value, row)];
  }

  /** A postback has no query, so the view remembers the parameter. */
  beforeSave({ component, row, clientId }: Participant): void {
    const [, text] = this.asParameter(row);
    const { kept, inputs } = row.exchange;
    inputs.delete(clientId);
    if (text !== null) kept.set(keyOf(component, row), text);
    else kept.delete(keyOf(component, row));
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

function phaseOf(component: Component, row: Row): Phase {
  const named = toText(evaluate(component.declared('phase'), row));
  if (named === '') return component.liveFlag('immediate')(row) ? 'APPLY_REQUEST_VALUES' : 'INVOKE_APPLICATION';
  const allowed = PHASES.slice(1, -1);
  if (allowed.includes(named as Phase)) return named as Phase;
  throw new PostbackError('bad-attribute', `The phase of a view action must be one of ${allowed.join(', ')}.`);
}

export const viewAction: ComponentTag = {
  kind: 'component',
  description: 'Runs an action when the view is asked for.',
  attributes: { ...COMPONENT, ...ACTION_SOURCE, ...required('action'), ...own('if onPostback phase') },
  process(component) {
    const [onPostback, applies] = [component.liveFlag('onPostback'), component.liveFlag('if', true)];
    return {
      decode({ row }) {
        const { exchange } = row;
        if ((exchange.isPostback && !onPostback(row)) || !applies(row)) return;
        const phase = phaseOf(component, row);
        const deliver = (): unknown => {
          if (exchange.response.isComplete) return null;
          exchange.actionRan ||= exchange.isPostback;
          // As after any action, rendering comes next, unless another view action waits for a later phase.
          exchange.skipsToRender ||= !exchange.events.some(
            (other) => other.kind === 'viewAction' && PHASES.indexOf(other.phase) > PHASES.indexOf(phase),
          );
          return runAction(component, row, true);
        };
        exchange.events.push({ phase, row, kind: 'viewAction', deliver });
      },
    };
  },
  render: renderNothing,
};
