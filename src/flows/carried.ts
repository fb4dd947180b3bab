/** One request's client window, run of a flow and conversation. They lie in the session, and pages carry their ids. */
import { unescape as decodeLeniently } from 'node:querystring';
import type { BeanDefinition } from '../beans/definitions.js';
import type { Destroyable } from '../beans/destroy.js';
import { BeanScope } from '../beans/scope.js';
import { PostbackError } from '../errors/error.js';
import { addNotice } from '../lifecycle/notice.js';
import { type QueryParams, staysOnOrigin, viewUrl, withParams } from '../request/urls.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';
import type { Exchange } from '../view/state/exchange.js';
import type { CarriedScopes, Destination, FlowNavigator } from '../view/tree/services.js';
import { Arrival, RUN } from './arrival.js';
import { Conversation } from './conversation.js';
import type { Flows } from './flows.js';
import { FLOW_ID, FlowNavigation, NODE } from './navigation.js';
import { demandToken, TOKEN, tokenFor } from './protected-views.js';
import { nameOf, Runs } from './runs.js';
import { type Entry, isId, newId, Shelf } from './shelf.js';

/** What an application uses of all this. */
export interface Features {
  readonly flows: Flows;
  readonly hasWindows: boolean;
  readonly hasConversations: boolean;
  readonly protectedViews: ReadonlySet<string>;
}

type Ids = { jfwid?: string | undefined; cid?: string | undefined; [RUN]?: string | undefined };

/**
 * A view keeps the ids too, as a bean that no module can be. Its forms' addresses are not enough, because a
 * conversation may begin after they were written, and the JSON API does not use them.
 */
class InView {
  ids: Ids = {};
}
const IN_VIEW: BeanDefinition = { name: '/carried', file: '', scope: 'view', type: InView };

export class Carried implements CarriedScopes {
  #shelf: Shelf;
  #runs: Runs;
  #ids: Ids;
  #conversationEntry: Entry | undefined;
  #conversation: Conversation | undefined;
  #hasArrived = false;
  #loggedOut: Destroyable[] = [];

  constructor(
    private readonly exchange: Exchange,
    private readonly features: Features,
  ) {
    this.#shelf = new Shelf(exchange);
    this.#runs = new Runs(features.flows, this.#shelf);
    const { params } = exchange;
    const jfwid = params.standard('ClientWindow') ?? params.get('jfwid');
    this.#ids = { jfwid: isId(jfwid) ? jfwid : undefined, cid: params.get('cid'), [RUN]: params.get(RUN) };
  }

  arrive(): MaybePromise<boolean> {
    const { exchange, features } = this;
    const { request, store, params, scopes } = exchange;
    const inView = scopes.named('view').holds(IN_VIEW.name) ? (scopes.named('view').bean(IN_VIEW) as InView) : null;
    const isLeft = params.has('nocid') || params.get('conversationPropagation') === 'none';
    const ids = inView?.ids ?? this.#ids;
    const cid = (features.hasConversations && !isLeft && ids.cid) || undefined;
    if (cid !== (this.#ids.cid || undefined)) this.#conversationEntry = undefined;
    this.#ids = { ...ids, cid };
    if (request.outer || request.isErrorPage) {
      this.#runs.current = this.#runs.withId(ids[RUN]?.split('.')[0]);
      return true;
    }
    this.#hasArrived = true;
    const isPostback = store.view.status !== 'none';
    const admit = (viewId: string): void => {
      if (!isPostback && features.protectedViews.has(viewId)) demandToken(exchange, viewId);
    };
    admit(exchange.viewId);
    const isLost = cid !== undefined && !this.#shelf.find('conversation', cid);
    // A page that was opened before its folder was a flow goes on as it was.
    const isOlder = store.view.status === 'restored' && !inView && ids[RUN] === undefined;
    const arrival = features.flows.all.length > 0 && !isOlder ? new Arrival(exchange, this.#runs, admit) : null;
    return andThen(arrival?.arrive(ids[RUN], isPostback), () => {
      if (isLost && !exchange.progress.notice) this.#tellOfLostConversation();
      return !isLost;
    });
  }

  get flows(): FlowNavigator | undefined {
    return this.features.flows.all.length > 0 ? new FlowNavigation(this.#runs) : undefined;
  }

  get currentFlow(): { readonly id: string; readonly definingDocumentId: string } | null {
    const declared = this.#runs.current?.flow.declared;
    return declared ? { id: declared.id, definingDocumentId: declared.documentId } : null;
  }

  get flowScope(): Map<string, unknown> | null {
    return this.#runs.current ? this.#shelf.scopeOf(this.#runs.current.entry).values : null;
  }

  get windowId(): string | undefined {
    if (this.features.hasWindows) this.#ids.jfwid ??= newId();
    return this.features.hasWindows ? this.#ids.jfwid : undefined;
  }

  get conversation(): Conversation | undefined {
    if (!this.features.hasConversations) return undefined;
    const timeout = this.exchange.services.settings.sessionTimeoutSeconds * 1000;
    this.#conversation ??= new Conversation(() => [this.#shelf, this.#openConversation()], timeout);
    return this.#conversation;
  }

  get ids(): Readonly<Record<string, string>> {
    return Object.fromEntries(this.#pairs(this.#runs.current && nameOf(this.#runs.current)));
  }

  paramsFor({
    viewId,
    params,
    isForNewWindow,
  }: Pick<Destination, 'viewId' | 'params' | 'isForNewWindow'>): QueryParams {
    const { exchange, features } = this;
    if (exchange.request.outer) return [];
    const has = (wanted: string): boolean => params.some(([name]) => name === wanted);
    const isStep = has(NODE) || has(FLOW_ID);
    const run = isStep ? this.#runs.current : isForNewWindow ? undefined : this.#runs.at(viewId);
    const leaves = has('nocid') || params.some((pair) => pair.join('=') === 'conversationPropagation=none');
    const pairs = this.#pairs(run && nameOf(run)).filter(
      ([name]) => !(name === 'jfwid' && isForNewWindow) && !(name === 'cid' && leaves),
    );
    // Where a flow starts may not be known until it is entered.
    const needsToken = features.protectedViews.has(viewId) || (has(FLOW_ID) && features.protectedViews.size > 0);
    return needsToken ? [...pairs, [TOKEN, tokenFor(exchange)]] : pairs;
  }

  scopeOf(definition: BeanDefinition): BeanScope {
    const shelf = this.#shelf;
    if (definition.scope === 'conversation') return shelf.scopeOf(this.#openConversation());
    if (definition.scope === 'clientWindow') {
      const id = this.windowId as string;
      return shelf.scopeOf(shelf.find('clientWindow', id) ?? shelf.add(shelf.make('clientWindow', id)));
    }
    const run = this.#runs.stack.find(({ flow }) => (definition.flow ?? flow.declared.id) === flow.declared.id);
    return run ? shelf.scopeOf(run.entry) : this.#outsideFlow(definition);
  }

  referenceTo(name: string, bean: object): string | undefined {
    const entry = this.#shelf.holderOf(name, bean);
    if (!entry || (entry.kind === 'flow' && !this.#shelf.entries.includes(entry))) return undefined;
    return entry.id ? `${name}/${entry.id}` : name;
  }

  referredTo(definition: BeanDefinition, id: string | undefined): object | null {
    const entry = this.#shelf.find(definition.scope, id);
    if (entry) return this.#shelf.scopeOf(entry).bean(definition);
    return definition.scope === 'flow' ? null : this.scopeOf(definition).bean(definition);
  }

  get unfinished(): Iterable<Promise<unknown>> | undefined {
    return this.#shelf.unfinished;
  }

  finish(): void {
    const { features, exchange } = this;
    if (features.hasWindows || features.hasConversations)
      (exchange.scopes.named('view').bean(IN_VIEW) as InView).ids = this.ids;
    if (this.#hasArrived && exchange.response.redirect !== undefined) this.#carryOver(exchange.response.redirect);
  }

  writeToSession(): void {
    this.#shelf.write();
  }

  endSession(): void {
    const { entries } = this.#shelf;
    const transient = this.#conversationEntry?.id === '' ? [this.#conversationEntry] : [];
    const beans = [...entries, ...transient].flatMap((entry) => this.#shelf.destroyableIn(entry));
    this.#loggedOut.push(...this.#runs.ended, ...beans);
    this.#runs.current = undefined;
    this.#shelf = new Shelf(this.exchange);
    this.#runs = new Runs(this.features.flows, this.#shelf);
    this.#conversationEntry = undefined;
    this.#ids = { jfwid: this.#ids.jfwid };
  }

  takeEnded(wasSaved: boolean): Destroyable[] {
    const entry = this.#conversationEntry;
    // What an unsaved request has ended is still in the session.
    const isOver = entry && (wasSaved ? entry.id === '' : entry.bytes === null);
    if (isOver) this.#conversationEntry = undefined;
    return [
      ...this.#loggedOut.splice(0),
      ...(wasSaved ? this.#runs.ended.splice(0) : []),
      ...(isOver ? this.#shelf.destroyableIn(entry) : []),
    ];
  }

  #pairs(run: string | undefined): QueryParams {
    const { hasConversations } = this.features;
    const cid = hasConversations && (this.#conversationEntry ?? this.#shelf.find('conversation', this.#ids.cid))?.id;
    return Object.entries({ jfwid: this.windowId, [RUN]: run, cid }).filter(
      (pair): pair is [string, string] => !!pair[1],
    );
  }

  #openConversation(): Entry {
    this.#conversationEntry ??= this.#shelf.find('conversation', this.#ids.cid) ?? this.#shelf.make('conversation', '');
    return this.#conversationEntry;
  }

  #tellOfLostConversation(): void {
    const { errorPages } = this.exchange.services.configuration;
    if (errorPages.some(({ exception }) => exception === 'NonexistentConversationException'))
      throw new PostbackError('conversation-ended', 'The request names a conversation that has ended.');
    addNotice(this.exchange, 'conversation-ended', 'postback.CONVERSATION_ENDED');
  }

  /** A page of a flow that has no run, as after a logout, gives way to the flow's start. What it does now is thrown away. */
  #outsideFlow({ name, flow: wanted }: BeanDefinition): BeanScope {
    const { viewId, request, response, context } = this.exchange;
    const flow = this.features.flows.showing(viewId);
    if (!this.#hasArrived || !flow || this.#runs.at(viewId) || (wanted ?? flow.declared.id) !== flow.declared.id) {
      const which = wanted ? `the flow ${wanted}` : 'a flow';
      throw new PostbackError('outside-flow', `The bean ${name} exists only in ${which}, and ${viewId} is not in it.`);
    }
    response.redirectTo(withParams(viewUrl(request, viewId), [[RUN, 'ended']]));
    return new BeanScope(context);
  }

  /** A redirect that code has asked for keeps the ids too. It gains no token, since a visitor may have chosen its address. */
  #carryOver(address: string): void {
    const { request, response } = this.exchange;
    const url = staysOnOrigin(request, address) ? URL.parse(address, `http://localhost${request.path}`) : null;
    if (!url?.pathname.startsWith(`${request.basePath}/`)) return;
    const view = this.features.flows.pages.at(decodeLeniently(url.pathname.slice(request.basePath.length)));
    if (!view) return;
    const wanted = this.paramsFor({ viewId: view.viewId, params: [...url.searchParams] });
    const missing = wanted.filter(([name]) => name !== TOKEN && !url.searchParams.has(name));
    response.redirectTo(withParams(address, missing));
  }
}
