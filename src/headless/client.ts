/** A person at a browser, for tests. It knows a page by its components, and sends what the JSON API would. */
import { decodeHTML } from 'entities/decode';
import type { CommandDescription, FieldDescription, FieldValue } from '../app/forms.js';
import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { CookieJar } from '../http/api/cookie-jar.js';
import { type OpenPage, type ShownForms, shownForms } from '../http/api/open-page.js';
import type { GivenValue, PostbackBody } from '../http/api/requests.js';
import { completeSubmission } from '../http/api/restored-view.js';
import { submissionOf } from '../http/api/submission.js';
import { viewAtUrl } from '../http/api/view-names.js';
import type { Success } from '../lifecycle/lifecycle.js';
import { withViewState } from '../lifecycle/respond.js';
import { resumable } from '../values/suspension.js';
import type { Severity } from '../view/messages.js';
import type { Driver, PageRequest } from '../view/request.js';
import type { Requests, VisitorOptions } from './requests.js';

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

const MAX_REDIRECTS = 20;

export class Client implements TestClient {
  #jar = new CookieJar();

  constructor(
    private readonly requests: Requests,
    private readonly visitor: VisitorOptions,
  ) {}

  async open(address: string, redirects = 0): Promise<TestPage> {
    return this.#run(this.requests.get(address, this.visitor, this.#jar), () => {}, redirects);
  }

  post(page: OpenPage, source: string, given: Pick<PostbackBody, 'fields' | 'params' | 'render'>): Promise<TestPage> {
    const { maxFields } = this.requests.application.services.settings;
    const submission = submissionOf(page, { ...given, source, viewState: '', session: '' }, maxFields);
    const request = { ...this.requests.get(page.viewId, this.visitor, this.#jar), mapping: page.mapping };
    return this.#run({ ...request, method: 'POST', params: submission.params }, (exchange) =>
      exchange.hasExpired ? undefined : completeSubmission(exchange, submission),
    );
  }

  async #run(request: PageRequest, restored: Driver['restored'], redirects = 0): Promise<TestPage> {
    const { application } = this.requests;
    let forms: ShownForms = { described: [], open: [] };
    const rendered: Driver['rendered'] = (exchange, rendering) =>
      resumable(() => {
        if (rendering) forms = shownForms(exchange, rendering, new Map());
      });
    const outcome = await application.run({ ...request, driver: { restored, rendered } });
    this.#jar = this.#jar.after(outcome.cookies);
    if (outcome.error) throw outcome.error;
    const { redirect, cookies } = outcome.exchange.response;
    this.#jar = this.#jar.after(cookies);
    const target = redirect === undefined ? null : URL.parse(redirect, `http://${request.host}${request.path}`);
    const address = target?.host === request.host ? target.pathname + target.search : undefined;
    if (address === undefined || !viewAtUrl(application, address)) return new ShownPage(this, outcome, forms);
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
  readonly #entered = new Map<string, GivenValue>();

  constructor(client: Client, outcome: Success, { described, open }: ShownForms) {
    const { viewId, query, request, response, messages } = outcome.exchange;
    this.viewId = viewId;
    this.redirect = response.redirect ?? null;
    this.status = this.redirect !== null && response.status === 200 ? 302 : response.status;
    this.html = withViewState(outcome, outcome.rendering?.html ?? '');
    this.messages = messages.all.map(({ clientId, severity, summary, detail }) => ({
      clientId,
      severity,
      summary,
      detail,
    }));
    this.#client = client;
    this.#forms = described;
    this.#open = {
      viewId,
      mapping: request.mapping,
      field: outcome.viewState,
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
    const { clientId, options, disabled } = this.#field(name);
    if (disabled) throw new PostbackError('locked-control', `The field "${name}" is disabled or read-only.`);
    const offered = options
      ?.filter((option) => !option.disabled)
      .map(({ label, value }) => ({ label, clientId: value }));
    const sent = (one: string | number | boolean): string | number | boolean =>
      offered ? named(offered, String(one), `option in "${name}"`).clientId : one;
    this.#entered.set(clientId, typeof value === 'object' ? value.map(sent) : sent(value));
    return this;
  }

  async click(name: string, params: Readonly<Record<string, string>> = {}): Promise<TestPage> {
    const controls = this.#forms.flatMap(({ commands, fields }): (CommandDescription | FieldDescription)[] => [
      ...commands,
      ...fields.filter(({ events }) => events.length > 0),
    ]);
    const control = named(controls, name, 'command');
    const form = this.#forms.find(({ commands, fields }) => [...commands, ...fields].includes(control));
    const fields = [...this.#entered].filter(([id]) => form?.fields.some(({ clientId }) => clientId === id));
    // An Ajax request executes what its tag says, but is answered with the whole page, so that nothing need be merged.
    const render = control.events.length > 0 ? '@all' : undefined;
    return this.#client.post(this.#open, control.clientId, { fields: Object.fromEntries(fields), params, render });
  }

  #field(name: string): FieldDescription {
    return named(
      this.#forms.flatMap(({ fields }) => fields),
      name,
      'field',
    );
  }
}

function named<T extends { readonly clientId: string; readonly label: string }>(
  all: readonly T[],
  name: string,
  what: string,
): T {
  const labelled = all.filter(({ label }) => label === name);
  const found = labelled.length === 1 ? labelled[0] : all.find(({ clientId }) => clientId === name);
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

const UNSEEN = /<(head|script|style)\b.*?<\/\1>|<!--.*?-->/gis;
const TAG = /<\/?([^\s>/]+)(?:"[^"]*"|'[^']*'|[^>"'])*>/g;
const INLINE = /^(a|abbr|b|code|em|i|mark|small|span|strong|sub|sup|u)$/i;

function textOf(html: string): string {
  const bare = html.replace(UNSEEN, '').replace(TAG, (_tag, name: string) => (INLINE.test(name) ? '' : ' '));
  return decodeHTML(bare).replace(/\s+/g, ' ').trim();
}
