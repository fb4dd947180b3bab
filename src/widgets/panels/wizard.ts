import {
  assignIfWritable,
  type Component,
  type Cursor,
  callMethodAttribute,
  escapeHtml,
  evaluate,
  own,
  type Participant,
  toText,
} from '../../library/index.js';
import {
  ignored,
  isSource,
  keepPart,
  keptPart,
  orElse,
  ownField,
  texts,
  widget,
  widgetEvents,
  wording,
  writeRoot,
} from '../core/index.js';
import { forEachTab, isDisabled, type ShownTab, shownTabs, writeTitle } from './tab-list.js';

const stepsOf = (owner: Component, cursor: Cursor): ShownTab[] =>
  shownTabs(owner, cursor).filter((step) => !isDisabled(step));
const indexOf = (steps: readonly ShownTab[], id: unknown): number => steps.findIndex(({ tab }) => tab.id === id);

function currentIndex(owner: Component, cursor: Cursor, steps: readonly ShownTab[]): number {
  return Math.max(0, indexOf(steps, keptPart(owner, cursor, 'step') ?? evaluate(owner.phaseAttribute('step'), cursor)));
}

/** The step that the browser asks for, and the one that it leaves. Undefined when it asks for none that exists. */
function moveOf(owner: Component, cursor: Cursor): { oldStep: string; newStep: string; isBack: boolean } | undefined {
  if (!isSource(owner, cursor)) return undefined;
  const steps = stepsOf(owner, cursor);
  const [from, to] = [currentIndex(owner, cursor, steps), indexOf(steps, ownField(owner, cursor, '_step'))];
  const [oldStep, newStep] = [steps[from]?.tab.id, steps[to]?.tab.id];
  return oldStep && newStep ? { oldStep, newStep, isBack: to < from } : undefined;
}

/** It comes after the step's fields have reached the model, and so only when they are valid. */
async function move(
  { component, cursor, handle }: Participant,
  { oldStep, newStep }: { oldStep: string; newStep: string },
): Promise<void> {
  const event = { component: handle, source: handle, oldStep, newStep };
  const step =
    toText(
      component.has('flowListener') ? await callMethodAttribute(component, 'flowListener', cursor, [event]) : newStep,
    ) || oldStep;
  keepPart(
    component,
    cursor,
    'step',
    assignIfWritable(component.writtenAttribute('step'), cursor, step) ? undefined : step,
  );
}

export const wizard = widget({
  description: 'Its p:tab children as steps. It goes on only when the step that it shows is valid.',
  attributes: {
    ...own('backLabel flowListener nextLabel onback onnext showNavBar showStepStatus step'),
    ...ignored('disableOnAjax effect highlightCompletedSteps updateModelOnPrev'),
  },
  events: widgetEvents('next back'),
  defaultEvent: 'next',
  bundles: ['tabs'],
  decodeAjax: ({ cursor, clientId }) => cursor.context.render(clientId),
  process: () => ({
    afterChildren: true,
    update(participant) {
      const asked = moveOf(participant.component, participant.cursor);
      return asked && move(participant, asked);
    },
  }),
  visits(child, cursor) {
    const owner = child.parent as Component;
    const steps = stepsOf(owner, cursor);
    return steps[currentIndex(owner, cursor, steps)]?.key === child.id && !moveOf(owner, cursor)?.isBack;
  },
  render(component, out) {
    const [title, content] = [
      forEachTab(out, component, writeTitle),
      forEachTab(out, component, (part, tab) => part.nodes([tab])),
    ];
    const [showsTitles, showsButtons] = [component.flag('showStepStatus', true), component.flag('showNavBar', true)];
    const labels = {
      back: orElse(component.attribute('backLabel'), wording(component, 'back', 'Back')),
      next: orElse(component.attribute('nextLabel'), wording(component, 'next', 'Next')),
    };
    const markup = (cursor: Cursor): string => {
      const steps = stepsOf(component, cursor);
      const index = currentIndex(component, cursor, steps);
      const titles = steps.map(
        (step, at) =>
          `<li class="ui-wizard-step-title${at === index ? ' ui-state-highlight" aria-current="step' : ''}" data-step="${step.tab.id}">${title(step)}</li>`,
      );
      const button = (name: 'back' | 'next', to: ShownTab | undefined): string =>
        to
          ? `<button type="button" id="${component.clientId(cursor)}_${name}" class="ui-button ui-wizard-nav-${name}${name === 'back' ? ' ui-button-outlined' : ''}">${escapeHtml(toText(labels[name].get(cursor)))}</button>`
          : '';
      return [
        `<ol class="ui-wizard-step-titles"${showsTitles.get(cursor) ? '' : ' hidden'}>${titles.join('')}</ol>`,
        `<div class="ui-wizard-content">${steps[index] ? content(steps[index]) : ''}</div>`,
        showsButtons.get(cursor)
          ? `<div class="ui-wizard-navbar">${button('back', steps[index - 1])}${button('next', steps[index + 1])}</div>`
          : '',
      ].join('');
    };
    writeRoot(
      out,
      component,
      'div',
      { class: 'ui-wizard ui-widget', widget: 'wizard', options: texts(component, 'onback onnext') },
      () => out.dynamic(markup),
    );
  },
});
