/** The run of a flow that a request is in, and those that called it. */
import { createHmac } from 'node:crypto';
import type { Destroyable } from '../beans/destroy.js';
import type { FacesFlow, Flows } from './flows.js';
import { type Entry, newId, type Shelf } from './shelf.js';

/** One person's way through a flow, from its start to its end. */
export interface Run {
  readonly flow: FacesFlow;
  readonly entry: Entry;
}

export class Runs {
  current: Run | undefined;
  /** The beans of the runs that this request has ended. */
  readonly ended: Destroyable[] = [];

  constructor(
    readonly flows: Flows,
    private readonly shelf: Shelf,
  ) {}

  /** Undefined when it has ended, or a deploy has removed its flow. */
  withId(id: string | undefined): Run | undefined {
    const entry = this.shelf.find('flow', id);
    const flow = this.flows.withKey(entry?.flow);
    return entry && flow && { flow, entry };
  }

  /** The innermost first. */
  get stack(): Run[] {
    const runs: Run[] = [];
    for (let run = this.current; run; run = this.withId(run.entry.caller)) runs.push(run);
    return runs;
  }

  /** The innermost that goes on at this view. */
  at(viewId: string): Run | undefined {
    return this.stack.find(({ flow }) => this.flows.includes(flow, viewId));
  }

  start(flow: FacesFlow, viewId: string): Run {
    const caller = this.current && { caller: this.current.entry.id, calledFrom: viewId };
    const entry = Object.assign(this.shelf.make('flow', newId()), { flow: flow.key, secret: newId() }, caller);
    this.current = { flow, entry: this.shelf.add(entry) };
    return this.current;
  }

  end({ entry }: Run): void {
    this.#discard(entry);
    this.current = this.withId(entry.caller);
  }

  /** With it go the runs that it had called, which the back button has left behind. */
  #discard(entry: Entry): void {
    for (const called of this.shelf.entries.filter(({ caller }) => caller === entry.id)) this.#discard(called);
    this.ended.push(...this.shelf.destroyableIn(entry));
    this.shelf.remove(entry);
  }
}

/** How a page names its run. With the caller's id, a run that has ended can be started again from the same caller. */
export const nameOf = ({ entry: { id, caller } }: Run): string => (caller ? `${id}.${caller}` : id);

/** A request may go only to the nodes that a page has offered in a link. */
export const signed = ({ entry }: Run, nodeId: string): string =>
  `${createHmac('sha256', entry.secret ?? '')
    .update(nodeId)
    .digest('base64url')
    .slice(0, 16)}.${nodeId}`;
