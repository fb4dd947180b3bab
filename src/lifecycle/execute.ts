/** Phases 2 to 5. */

import type { Phase } from '../request/phases.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import type { Exchange } from '../view/state/exchange.js';
import type { Participant } from '../view/state/participant.js';
import { notify } from '../view/tree/listeners.js';
import type { Processor } from '../view/tree/tag.js';
import { decodeSource } from './ajax/source.js';
import { addNotice } from './notice.js';
import { participantsOf } from './participants.js';
import { deliverEvents, eachParticipant, inPhase } from './phase.js';
import { decodeReplayed, updateReplayed, validateReplayed } from './replayed.js';

type Step = (participant: Participant) => unknown;

/** Undefined unless this is the processor's turn, which comes before its children or after them. */
function processorOf({ component: { processor }, closing }: Participant): Processor | undefined {
  return closing === (processor?.afterChildren === true) ? processor : undefined;
}

const decode: Step = (participant) => {
  const { clientId, cursor, closing } = participant;
  if (closing || clientId !== cursor.exchange.progress.source) return processorOf(participant)?.decode?.(participant);
  return andThen(decodeSource(participant), () => processorOf(participant)?.decode?.(participant));
};

const validate: Step = (participant) => {
  const { component, cursor, closing } = participant;
  const processor = processorOf(participant);
  if (!component.attached.listeners)
    return processor?.validate && participant.isStillRendered ? processor.validate(participant) : undefined;
  if (!participant.isStillRendered) return;
  const own = (): unknown => processor?.validate?.(participant);
  // An immediate input has been validated already, so there is no before and after.
  if (component.type.role === 'input' && component.phaseFlag('immediate')(cursor)) return own();
  return closing
    ? andThen(own(), () => notify('postValidate', component, cursor))
    : andThen(notify('preValidate', component, cursor), () => resumable(own));
};

const update: Step = (participant) => {
  const processor = processorOf(participant);
  return processor?.update && participant.isStillRendered ? processor.update(participant) : undefined;
};

/** Puts what was typed back into the fields, and does nothing else with it. */
export const recall: Step = (participant) => processorOf(participant)?.recall?.(participant);

/** The step, which is `replayed` for a component that a build-time choice has made. */
const minding =
  (step: Step, replayed: typeof decodeReplayed): Step =>
  (participant) => {
    const { premise } = participant.component.attached;
    return premise ? replayed(premise, participant, step) : step(participant);
  };

const PHASES: readonly { readonly phase: Phase; readonly step?: Step }[] = [
  { phase: 'APPLY_REQUEST_VALUES', step: minding(decode, decodeReplayed) },
  { phase: 'PROCESS_VALIDATIONS', step: minding(validate, validateReplayed) },
  { phase: 'UPDATE_MODEL_VALUES', step: minding(update, updateReplayed) },
  { phase: 'INVOKE_APPLICATION' },
];

function concernsGoneRow({ params, services, progress: { goneRows, source } }: Exchange): boolean {
  if (goneRows.length === 0) return false;
  const { separator } = services.configuration;
  const prefixes = new Set(goneRows);
  const longest = Math.max(...new Set(goneRows.map((prefix) => prefix.length)));
  const isInGoneRow = (name: string): boolean => {
    for (let end = name.indexOf(separator); end >= 0 && end < longest; end = name.indexOf(separator, end + 1)) {
      if (prefixes.has(name.slice(0, end + 1))) return true;
    }
    return false;
  };
  return [source ?? '', ...params.first.keys()].some(isInGoneRow);
}

export function execute(exchange: Exchange): MaybePromise<void> {
  return new Execution(exchange).from(0);
}

class Execution {
  #participants: Participant[] | undefined;
  #step: Step | undefined;

  constructor(private readonly exchange: Exchange) {}

  from(first: number): MaybePromise<void> {
    const { exchange } = this;
    const work = (): MaybePromise<void> => this.#work();
    for (
      let index = first;
      index < PHASES.length && !exchange.progress.skipsToRender && !exchange.response.isComplete;
      index++
    ) {
      const { phase, step } = PHASES[index] as (typeof PHASES)[number];
      this.#step = step;
      const done = inPhase(exchange, phase, work);
      if (done instanceof Promise) return done.then(() => this.from(index + 1));
    }
  }

  #work(): MaybePromise<void> {
    const visited = this.#step && this.#visit(this.#step);
    return visited instanceof Promise ? visited.then(() => this.#deliver()) : this.#deliver();
  }

  #visit(step: Step): MaybePromise<void> {
    const found = this.#participants ?? resumable(() => participantsOf(this.exchange));
    return found instanceof Promise ? found.then((all) => this.#take(step, all)) : this.#take(step, found);
  }

  #take(step: Step, found: Participant[]): MaybePromise<void> {
    const { exchange } = this;
    this.#participants = found;
    if (exchange.progress.phase !== 'APPLY_REQUEST_VALUES' || !concernsGoneRow(exchange))
      return eachParticipant(found, step);
    addNotice(exchange, 'row-gone', 'postback.ROW_GONE');
    exchange.progress.failValidation();
    return eachParticipant(found, recall);
  }

  #deliver(): MaybePromise<void> {
    const { exchange } = this;
    if (exchange.progress.phase === 'UPDATE_MODEL_VALUES') exchange.emptySlots('model');
    if (!exchange.progress.events.some(({ phase }) => phase === exchange.progress.phase)) return;
    // A listener may change which components are rendered, and which rows there are.
    this.#participants = undefined;
    return deliverEvents(exchange);
  }
}
