/** A person at a browser, for tests. It knows a page by its components, and sends what the JSON API would. */

import { CookieJar } from '../driver/cookie-jar.js';
import type { CommandDescription, FieldDescription, FieldValue } from '../driver/forms.js';
import { type OpenPage, type ShownForms, shownForms } from '../driver/open-page.js';
import { completeSubmission } from '../driver/restored-view.js';
import type { GivenValue } from '../driver/submission.js';
import { submissionOf } from '../driver/submission.js';
import { viewAtUrl } from '../driver/view-names.js';
import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { PostbackBody } from '../json-api/requests.js';
import type { Success } from '../lifecycle/lifecycle.js';
import { withViewState } from '../lifecycle/respond.js';
import type { Severity } from '../request/messages.js';
import type { PageRequest } from '../request/request.js';
import { resumable } from '../values/suspension.js';
import type { Driver, Exchange } from '../view/state/exchange.js';
import { labelledIn, textOf } from './labels.js';
import type { Requests, VisitorOptions } from './requests.js';
import { idsToRender, untouched } from './updates.js';

/** A control is named by its label or its client id. */
export interface TestPage {
  readonly viewId: string;
  readonly status: number;
  readonly html: string;
  /** Without markup, and with each run of white space as one space. */
  readonly text: string;
  /** All of this request, whether or not a tag shows them. */
  readonly messages: readonly TestMessage[];
  /** Set when the response leads to something other than a view, where the client cannot follow. */
  readonly redirect: string | null;
  /** What stands in a field. */
  value(field: string): FieldValue;
  /** A check box takes a boolean, and a select the label or the value of an option, or a list of them. */
  fill(field: string, value: string | number | boolean | readonly string[]): this;
  /** Presses a command, or sends the f:ajax request of any other control. `params` are further request parameters. */
  click(control: string, params?: Readonly<Record<string, string>>): Promise<TestPage>;
}

export interface TestMessage {
  readonly clientId: string | null;
  readonly severity: Severity;
  readonly summary: string;
  readonly detail: string;
}

/** It keeps its cookies and follows redirects. A request that fails rejects with its error. */
export interface TestClient {
  open(address: string): Promise<TestPage>;
}

type Entered = ReadonlyMap<string, GivenValue>;

/** Gives what still stands in the fields once the request has been answered. */
type Kept = (exchange: Exchange) => Entered;

const MAX_REDIRECTS = 20;

export class Client implements TestClient {
  #jar = new CookieJar();

  constructor(
    private readonly requests: Requests,
    private readonly visitor: VisitorOptions,
  ) {}

  async open(address: string, redirects = 0): Promise<TestPage> {
    return this.#run(
      this.requests.get(address, this.visitor, this.#jar),
      () => {},
      () => new Map(),
      redirects,
    );
  }

  post(
    page: OpenPage,
    source: string,
    given: Pick<PostbackBody, 'fields' | 'params' | 'render'>,
    entered: Entered,
  ): Promise<TestPage> {
    const { maxFields } = this.requests.application.services.settings;
    const submission = submissionOf(page, { ...given, source }, maxFields);
    const request = { ...this.requests.get(page.viewId, this.visitor, this.#jar), mapping: page.mapping };
    let rendered: string[] = [];
    const restored: Driver['restored'] = async (exchange) => {
      if (exchange.progress.hasExpired) return;
      await completeSubmission(exchange, submission);
      rendered = await resumable(() => idsToRender(exchange));
    };
    const kept: Kept = (exchange) =>
      new Map(untouched(exchange, rendered, [...entered.keys()]).map((id) => [id, entered.get(id) ?? null]));
    return this.#run({ ...request, method: 'POST', params: submission.params }, restored, kept);
  }

  async #run(request: PageRequest, restored: Driver['restored'], kept: Kept, redirects = 0): Promise<TestPage> {
    const { application } = this.requests;
    let forms: ShownForms = { described: [], open: [] };
    let entered: Entered = new Map();
    const rendered: Driver['rendered'] = (exchange, rendering) =>
      resumable(() => {
        if (!rendering) return;
        forms = shownForms(exchange, rendering, new Map());
        entered = kept(exchange);
      });
    const result = await application.run({ ...request, driver: { restored, rendered } });
    this.#jar = this.#jar.after(result.cookies);
    if (result.error) throw result.error;
    const { redirect, cookies } = result.exchange.response;
    this.#jar = this.#jar.after(cookies);
    const target = redirect === undefined ? null : URL.parse(redirect, `http://${request.host}${request.path}`);
    const address = target?.host === request.host ? target.pathname + target.search : undefined;
    if (address === undefined || !viewAtUrl(application, address)) return new ShownPage(this, result, forms, entered);
    if (redirects < MAX_REDIRECTS) return this.open(address, redirects + 1);
    throw new PostbackError('endless-recursion', `Views redirect to each other without end, through ${address}.`);
  }
}

class ShownPage implements TestPage {
  readonly viewId: string;
  readonly status: number;
  readonly html: string;
  readonly messages: readonly TestMessage[];
  readonly redirect: string | null;
  readonly #client: Client;
  readonly #forms: ShownForms['described'];
  readonly #open: OpenPage;
  readonly #entered: Map<string, GivenValue>;

  constructor(client: Client, result: Success, { described, open }: ShownForms, entered: Entered) {
    const { viewId, request, response, messages } = result.exchange;
    const { query } = result.exchange.viewState;
    this.viewId = viewId;
    this.redirect = response.redirect ?? null;
    this.status = this.redirect !== null && response.status === 200 ? 302 : response.status;
    this.html = withViewState(result, result.rendering?.html ?? '');
    this.messages = messages.all.map(({ clientId, severity, summary, detail }) => ({
      clientId,
      severity,
      summary,
      detail,
    }));
    this.#client = client;
    this.#forms = described;
    const enabled = described.flatMap(({ fields }) => fields).filter(({ disabled }) => !disabled);
    this.#entered = new Map([...entered].filter(([id]) => enabled.some(({ clientId }) => clientId === id)));
    this.#open = {
      viewId,
      mapping: request.mapping,
      field: result.viewState,
      query,
      language: undefined,
      forms: open,
    };
  }

  get text(): string {
    return textOf(this.html);
  }

  value(name: string): FieldValue {
    const { clientId, value } = this.#field(name);
    const entered = this.#entered.get(clientId);
    return entered === undefined ? value : typeof entered === 'number' ? String(entered) : (entered as FieldValue);
  }

  fill(name: string, value: string | number | boolean | readonly string[]): this {
    const { clientId, kind, options, disabled } = this.#field(name);
    if (disabled) throw new PostbackError('locked-control', `The field "${name}" is disabled or read-only.`);
    const offered = options
      ?.filter((option) => !option.disabled)
      .map(({ label, value }) => ({ label, clientId: value }));
    const sent = (one: string | number | boolean): string | number | boolean =>
      offered ? named(offered, String(one), `option in "${name}"`).clientId : one;
    this.#entered.set(
      clientId,
      typeof value === 'object' || kind === 'selectMany' ? [value].flat().map(sent) : sent(value),
    );
    return this;
  }

  async click(name: string, params: Readonly<Record<string, string>> = {}): Promise<TestPage> {
    const controls = this.#forms.flatMap(({ commands, fields }): (CommandDescription | FieldDescription)[] => [
      ...commands,
      ...fields.filter(({ events }) => events.length > 0),
    ]);
    const control = named(controls, name, 'command', this.html);
    const form = this.#forms.find(({ commands, fields }) => [...commands, ...fields].includes(control));
    const fields = [...this.#entered].filter(([id]) => form?.fields.some(({ clientId }) => clientId === id));
    // An Ajax request executes what its tag says, but is answered with the whole page, so that nothing need be merged.
    const render = control.events.length > 0 ? '@all' : undefined;
    return this.#client.post(
      this.#open,
      control.clientId,
      { fields: Object.fromEntries(fields), params, render },
      this.#entered,
    );
  }

  #field(name: string): FieldDescription {
    return named(
      this.#forms.flatMap(({ fields }) => fields),
      name,
      'field',
      this.html,
    );
  }
}

function named<T extends { readonly clientId: string; readonly label: string }>(
  all: readonly T[],
  name: string,
  what: string,
  html = '',
): T {
  const own = all.filter(({ label }) => label === name);
  const byId = all.find(({ clientId }) => clientId === name);
  const visible = own.length > 0 || byId ? undefined : labelledIn(html, name);
  const labelled = visible ? all.filter(({ clientId }) => visible.has(clientId)) : own;
  const found = labelled.length === 1 ? labelled[0] : byId;
  if (found) return found;
  if (labelled.length > 1) {
    const ids = labelled.map(({ clientId }) => clientId).join(', ');
    throw new PostbackError('bad-argument', `More than one ${what} is called "${name}". Name one of ${ids}.`);
  }
  const suggestion = nearSpelling(
    name,
    all.map(({ label }) => label),
  );
  throw new PostbackError('bad-argument', `The page has no ${what} called "${name}".`, { suggestion });
}
