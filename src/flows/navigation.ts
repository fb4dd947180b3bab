/** Navigation in an application that has flows: from an outcome, through any number of nodes, to a view. */
import { toBoolean, toNumber, toText } from '../el/index.js';
import { PostbackError } from '../errors/error.js';
import { addNotice } from '../lifecycle/notice.js';
import { readOutcome, viewNamed, withOptions } from '../lifecycle/outcomes.js';
import { andThen, inOrder, type MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Component } from '../view/tree/component.js';
import type { Destination, FlowNavigator } from '../view/tree/services.js';
import { assign, call, evaluate, type Value } from '../view/tree/value.js';
import type { FacesFlow, Node } from './flows.js';
import { type Run, type Runs, signed } from './runs.js';

/** The standard's names for the parameters of a link that enters a flow. */
export const FLOW_ID = 'jffi';
export const DOCUMENT_ID = 'jftfdi';
/** The parameter of a link to a node that is no view. */
export const NODE = 'faces.node';

const MAX_STEPS = 100;

/** What an outcome means at one place. With neither a node nor a flow, `to` names a view. */
interface Step {
  readonly to: Destination;
  readonly node?: Exclude<Node, { kind: 'view' }>;
  readonly flow?: FacesFlow;
}

type Found = MaybePromise<Destination | null>;

export class FlowNavigation implements FlowNavigator {
  constructor(private readonly runs: Runs) {}

  resolve(cursor: Cursor, outcome: string | null, action?: string, source?: Component): Destination | null {
    const step = new Walk(this.runs, cursor).first(outcome, action, source);
    if (!step?.node && !step?.flow) return step?.to ?? null;
    // A link must not run anything while it is written, so it leads to this view and says what is to be done there.
    const { to, flow } = step;
    const { id = '', documentId = '' } = flow?.declared ?? {};
    const asked: [string, string][] = [flow ? [FLOW_ID, id] : [NODE, signed(this.runs.current as Run, to.viewId)]];
    if (documentId) asked.push([DOCUMENT_ID, documentId]);
    const start = flow?.nodes.get(flow.declared.start);
    const first = start?.kind === 'view' && toText(start.view.constant?.value);
    const viewId = (first && viewNamed(this.runs.flows.pages, '/', first)) || cursor.exchange.viewId;
    return { ...to, viewId, params: [...to.params, ...asked] };
  }

  follow(cursor: Cursor, outcome: string | null, action?: string, source?: Component): Found {
    const walk = new Walk(this.runs, cursor);
    return andThen(
      resumable(() => walk.first(outcome, action, source)),
      (step) => walk.take(step),
    );
  }
}

/** One navigation. It is synchronous unless application code is not. */
export class Walk {
  #steps = 0;
  /** What relative outcomes count from, in the order in which they are tried. */
  #bases: readonly string[];

  constructor(
    private readonly runs: Runs,
    private readonly cursor: Cursor,
  ) {
    this.#bases = [cursor.exchange.viewId];
  }

  first(outcome: string | null, action: string | undefined, source: Component | undefined): Step | null {
    const documentId = source ? this.#text(source.writtenAttribute('to-flow-document-id')) : '';
    return this.#step(outcome, action, documentId);
  }

  take(step: Step | null): Found {
    if (!step) return null;
    const { to, node, flow } = step;
    if (++this.#steps > MAX_STEPS)
      throw new PostbackError('endless-recursion', `Nodes lead to each other without end, through ${to.viewId}.`);
    const found = node ? this.#pass(node) : flow ? this.enter(flow) : this.#show(to);
    return andThen(found, (destination) => destination && withOptions(destination, to));
  }

  enter(flow: FacesFlow, given: ReadonlyMap<string, unknown> = new Map()): Found {
    const { runs, cursor } = this;
    const run = runs.start(flow, cursor.exchange.viewId);
    this.#bases = [];
    const assigned = inOrder(
      flow.parameters.filter(([name]) => given.has(name)),
      ([name, target]) => resumable(() => assign(target, cursor, given.get(name))),
    );
    const started = andThen(assigned, () => this.#call(flow.initializer));
    return andThen(
      andThen(started, () => this.#goOn(() => flow.declared.start)),
      (destination) => (destination || runs.current?.entry !== run.entry ? destination : this.#leave(run)),
    );
  }

  #step(outcome: string | null, action?: string, documentId = ''): Step | null {
    const { runs, cursor } = this;
    const { flows } = runs;
    const flow = runs.current?.flow;
    const written = readOutcome(outcome ?? '');
    const ruled =
      flow?.rules.match(cursor, outcome || null, action) ??
      (flow?.nodes.has(written.viewId) ? null : flows.rules.match(cursor, outcome || null, action));
    if (!ruled && !outcome) return null;
    const to = ruled ? withOptions(readOutcome(ruled.viewId), ruled) : written;
    const viewFrom = (bases: readonly string[], { viewId: path, ...options } = to): Step | null => {
      const viewId = bases.map((base) => viewNamed(flows.pages, base, path)).find(Boolean);
      return viewId ? { to: { ...options, viewId } } : null;
    };
    // What a rule names is a view if it can be, unless the rule names a flow's document too.
    const byRule = ruled && ruled.flowDocumentId === undefined ? viewFrom(['/']) : null;
    if (byRule) return byRule;
    const name = ruled ? to.viewId.replace(/^\//, '') : to.viewId;
    const node = flow?.nodes.get(name);
    if (node?.kind === 'view') return viewFrom(['/'], withOptions(readOutcome(this.#text(node.view)), to));
    if (node) return { to: { ...to, viewId: name }, node };
    const entered = flows.find(name, ruled?.flowDocumentId ?? documentId);
    // A flow that lacks its start node must not enter itself in search of it.
    if (entered && (entered !== flow || this.#bases.length > 0)) return { to, flow: entered };
    return viewFrom(ruled ? ['/'] : [...this.#bases, ...(flow ? [flow.declared.folder] : [])]);
  }

  #goOn(outcome: () => string): Found {
    return andThen(
      resumable(() => this.#step(outcome())),
      (step) => this.take(step),
    );
  }

  #pass(node: NonNullable<Step['node']>): Found {
    const { cursor } = this;
    switch (node.kind) {
      case 'switch':
        return this.#goOn(() =>
          this.#text(node.cases.find(([condition]) => toBoolean(evaluate(condition, cursor)))?.[1] ?? node.outcome),
        );
      case 'method': {
        const args = resumable(() => node.args.map(([value, type]) => asType(evaluate(value, cursor), type)));
        const result = andThen(args, (values) => this.#call(node.method, values));
        return andThen(result, (outcome) => this.#goOn(() => toText(outcome) || this.#text(node.outcome)));
      }
      case 'call': {
        const prepared = resumable(() => ({
          flow: this.runs.flows.find(this.#text(node.flow), this.#text(node.documentId)),
          given: new Map(node.parameters.map(([name, value]) => [name, evaluate(value, cursor)])),
        }));
        return andThen(prepared, ({ flow, given }) => (flow ? this.enter(flow, given) : null));
      }
      case 'return':
        return andThen(
          resumable(() => this.#text(node.outcome)),
          (outcome) => this.#return(outcome),
        );
    }
  }

  /** The outcome is the caller's to interpret. If it leads nowhere there, the flow goes on, and nothing is lost. */
  #return(outcome: string): Found {
    const { runs } = this;
    const run = runs.current as Run;
    runs.current = runs.withId(run.entry.caller);
    this.#bases = [run.entry.calledFrom ?? '/', runs.current?.flow.declared.folder ?? '/', '/'];
    return andThen(
      resumable(() => this.#step(outcome)),
      (step) => {
        runs.current = run;
        return step && andThen(this.#leave(run), () => this.take(step));
      },
    );
  }

  /** Ends the runs that the view is no part of. A view of another flow can be reached only through that flow's start. */
  #show(to: Destination): Found {
    const { runs } = this;
    const run = runs.current;
    if (run) return runs.flows.includes(run.flow, to.viewId) ? to : andThen(this.#leave(run), () => this.#show(to));
    const owner = runs.flows.ownerOf(to.viewId);
    if (!owner || to.redirect) return to;
    return andThen(this.enter(owner), (start) => {
      if (start && start.viewId !== to.viewId) addNotice(this.cursor.exchange, 'flow-ended', 'postback.FLOW_ENDED');
      return start;
    });
  }

  #leave(run: Run): MaybePromise<null> {
    return andThen(this.#call(run.flow.finalizer), () => {
      this.runs.end(run);
      return null;
    });
  }

  /** What is evaluated afterwards must see what the method has done. */
  #call(method: Value | undefined, args: readonly unknown[] = []): MaybePromise<unknown> {
    if (!method) return null;
    return andThen(call(method, this.cursor, args), (result) => {
      this.cursor.exchange.emptySlots('model');
      return result;
    });
  }

  #text(value: Value | undefined): string {
    return value ? toText(evaluate(value, this.cursor)) : '';
  }
}

/** `type` is the Java class that a parameter of a method call declares. */
function asType(value: unknown, type = ''): unknown {
  const name = type.replace('java.lang.', '').toLowerCase();
  if (value === null) return null;
  if (/^(int|integer|long|short|byte|float|double)$/.test(name)) return toNumber(value);
  return name === 'boolean' ? toBoolean(value) : name === 'string' ? toText(value) : value;
}
