/** What a request means for flows before its view is restored: it may enter one, go to a node, or have lost its run. */
import { PostbackError } from '../errors/error.js';
import { addNotice } from '../lifecycle/notice.js';
import { merged } from '../lifecycle/outcomes.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import type { Exchange } from '../view/state/exchange.js';
import type { Destination } from '../view/tree/services.js';
import type { FacesFlow } from './flows.js';
import { DOCUMENT_ID, FLOW_ID, FlowNavigation, NODE, Walk } from './navigation.js';
import { type Runs, signed } from './runs.js';

export const RUN = 'faces.flow';

/** The parameters that are ours, which a redirect works out afresh. */
const OWN = new Set([FLOW_ID, DOCUMENT_ID, NODE, RUN, 'jfwid', 'cid', 'jakarta.faces.Token']);

export class Arrival {
  constructor(
    private readonly exchange: Exchange,
    private readonly runs: Runs,
    /** Throws unless the request may be led to this view. */
    private readonly admit: (viewId: string) => void,
  ) {}

  /** `named` is the run that the request names. */
  arrive(named: string | undefined, isPostback: boolean): MaybePromise<void> {
    const { exchange, runs } = this;
    const { params, viewId, root } = exchange;
    const [id, caller] = named?.split('.') ?? [];
    const run = runs.withId(id);
    runs.current = run;
    if (!isPostback) {
      const flow = runs.flows.find(params.get(FLOW_ID) ?? '', params.get(DOCUMENT_ID));
      if (flow) return andThen(this.#enter(flow), (start) => this.#redirect(start));
      const link = params.get(NODE) ?? '';
      const nodeId = link.slice(link.indexOf('.') + 1);
      if (run && link === signed(run, nodeId))
        return andThen(new FlowNavigation(runs).follow(root, nodeId), (to) => (to ? this.#redirect(to) : undefined));
    }
    runs.current = runs.at(viewId);
    if (runs.current) return;
    const hasEnded = named !== undefined && !run;
    const flow = hasEnded ? runs.flows.showing(viewId) : runs.flows.ownerOf(viewId);
    if (!flow) return;
    runs.current = hasEnded ? runs.withId(caller) : undefined;
    // This is no redirect, because a browser without cookies would lose the new run too, and never arrive.
    return andThen(this.#enter(flow), (start) => {
      const isAsAsked = start.viewId === viewId && !isPostback;
      if (hasEnded || !isAsAsked) addNotice(exchange, 'flow-ended', 'postback.FLOW_ENDED');
      if (isAsAsked) return;
      exchange.enterView(start.viewId);
      exchange.progress.skipToRender();
    });
  }

  #enter(flow: FacesFlow): MaybePromise<Destination> {
    return andThen(new Walk(this.runs, this.exchange.root).enter(flow), (start) => {
      if (!start) throw new PostbackError('not-found', `The start of the flow ${flow.declared.id} leads to no view.`);
      this.admit(start.viewId);
      return start;
    });
  }

  /** The new address names the run, so reloading it does nothing twice. */
  #redirect(to: Destination): MaybePromise<void> {
    const { request, services, root, response } = this.exchange;
    const ofLink = [...new URLSearchParams(request.query)].filter(([name]) => !OWN.has(name));
    return andThen(
      resumable(() => services.navigator.url(root, { ...to, params: merged(to.params, ofLink) })),
      (url) => response.redirectTo(url),
    );
  }
}
