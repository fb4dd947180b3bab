/** The JSON Schemas of the API. They check its requests, and they are the `components` of openapi.yaml. */
import { COMMAND_KINDS, FIELD_KINDS } from '../driver/forms.js';
import { SEVERITIES } from '../request/messages.js';

type Schema = Readonly<Record<string, unknown>>;
type Properties = Readonly<Record<string, Schema>>;

export const ref = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
const of = (type: string | string[], description?: string): Schema => ({ type, ...(description && { description }) });
const text = (description?: string): Schema => of('string', description);
const textOrNull = (description?: string): Schema => of(['string', 'null'], description);
const flag = (description?: string): Schema => of('boolean', description);
const list = (items: Schema, description?: string): Schema => ({ ...of('array', description), items });
const oneOf = (values: readonly string[]): Schema => ({ type: 'string', enum: [...values] });
const map = (values: Schema, description: string): Schema => ({
  ...of('object', description),
  additionalProperties: values,
});

/** Later versions may add members to a response, so it is open. */
const object = (required: Properties, optional: Properties = {}): Schema => ({
  type: 'object',
  ...(Object.keys(required).length > 0 && { required: Object.keys(required) }),
  properties: { ...required, ...optional },
});
/** A misspelt member of a request must not pass unnoticed. */
const closed = (required: Properties, optional: Properties): Schema => ({
  ...object(required, optional),
  additionalProperties: false,
});

const SCALARS = ['string', 'number', 'boolean'];
const values = (description: string): Schema =>
  map({ type: [...SCALARS, 'null', 'array'], items: { type: SCALARS } }, description);
const ids = (description: string): Schema => ({ ...of(['array', 'string'], description), items: text() });

const SESSION = 'Stands in for cookies. Always send the latest.';
const BASE64 = { type: 'string', contentEncoding: 'base64' };
const ENCODING = oneOf(['utf-8', 'base64']);
const MODEL = map({}, "The page's variables. It needs a bearer key.");
const ADDITIONS: Properties = {
  messages: { ...list(ref('NewMessage'), 'Messages of the back end, to show on the page.'), maxItems: 1000 },
  outcome: textOrNull('What the performed action returned, to navigate by.'),
};
const RESULT: Properties = {
  valid: flag('False when conversion, validation or a login failed.'),
  messages: list(ref('Message')),
  viewState: textOrNull('Stands for this page in the next call. Null when there is nothing to continue.'),
  view: text('The view that is shown, or that redirected.'),
};
const EXTRAS: Properties = {
  scripts: list(text(), 'The JavaScript that application code gave to `executeScript`.'),
  callbackParams: map({}, 'What application code gave to `addCallbackParam`.'),
  changes: list(ref('Change'), 'What application code asked of `partialResponse`, in order.'),
  unknownIds: list(text(), 'The ids to render that name no component.'),
};
const BACK_END: Properties = {
  model: map({}, 'The model with what the page has written to it.'),
  actions: list(ref('Action'), 'For the back end to perform, in this order.'),
};
const CONTROL: Properties = {
  clientId: text(),
  label: text(),
  disabled: flag('Also true when it is read-only.'),
  events: list(text(), 'The events of its f:ajax tags.'),
};
const DECLARED: Properties = { name: text(), required: flag(), description: textOrNull() };

export const SCHEMAS: Properties = {
  RenderRequest: {
    ...closed(
      {},
      {
        view: text('A path from the web root, or the `redirect` of a response. It may have a query.'),
        params: values('Query parameters.'),
        locale: { ...text('Stands in for Accept-Language, such as `de-CH`.'), pattern: '^[\\w,;=.* -]{1,256}$' },
        session: textOrNull(`${SESSION} Without it, a new one starts.`),
        model: MODEL,
        viewState: text('In place of `view`: renders that response again, with a changed model.'),
        ...ADDITIONS,
      },
    ),
    oneOf: [object({ view: text() }), object({ viewState: text() })],
    dependentRequired: {
      viewState: ['model', 'session'],
      messages: ['model'],
      outcome: ['viewState'],
      params: ['view'],
      locale: ['view'],
    },
  },
  PostbackRequest: closed(
    {
      viewState: text('From the last response.'),
      session: text(SESSION),
      source: text('The client id of a command, of a field with f:ajax, or of a form.'),
    },
    {
      fields: values('By client id. A field that is left out keeps the value that was shown.'),
      files: map({ anyOf: [ref('File'), list(ref('File'))] }, 'For fields of the kind `file`, by client id.'),
      execute: ids('The client ids or keywords to process, by Ajax.'),
      render: ids('The client ids or keywords to return in `updates`.'),
      event: text('Chooses among the f:ajax tags of the source.'),
      params: values('Further request parameters, such as those of plain HTML inputs.'),
      model: MODEL,
    },
  ),
  LoginRequest: closed(
    { name: text(), password: text() },
    { session: textOrNull(`${SESSION} Without it, a new one starts.`) },
  ),
  RelayRequest: {
    ...closed(
      { url: text('The path and query that the browser asked for.'), model: MODEL },
      {
        body: textOrNull('The body of a POST, as it came. Without it, the request is a GET.'),
        encoding: { ...ENCODING, description: 'That of `body`. A multipart body needs `base64`.' },
        headers: map(text(), "The browser's headers."),
        secure: flag('The browser came over HTTPS.'),
        viewState: text('Renders that response again, with a changed model. `body` is then not used.'),
        ...ADDITIONS,
      },
    ),
    dependentRequired: { outcome: ['viewState'] },
  },
  ViewsQuery: closed(
    {},
    {
      path: { ...text('The folder to list. Defaults to the web root.'), maxLength: 1000 },
      depth: { ...of('integer', 'How many levels to list. Defaults to all.'), minimum: 1 },
    },
  ),
  File: closed(
    { name: { ...text(), minLength: 1 }, content: { ...BASE64, pattern: '^[A-Za-z0-9+/\\r\\n]*={0,2}\\s*$' } },
    { type: text() },
  ),
  NewMessage: closed({ summary: text() }, { clientId: textOrNull(), severity: oneOf(SEVERITIES), detail: text() }),

  Page: object(
    { ...RESULT, session: text(SESSION), forms: list(ref('Form')) },
    {
      html: text('The whole page. Absent with `updates`, `redirect` or `download`.'),
      updates: map(text(), 'The markup of what `render` named, by client id.'),
      redirect: text('Where a browser would be sent.'),
      download: object({ name: textOrNull(), type: text(), content: BASE64 }),
      status: of('integer', 'The status that the application gave the page, unless that is 200.'),
      ...EXTRAS,
      ...BACK_END,
    },
  ),
  Relayed: object(
    {
      status: of('integer', 'For the browser.'),
      headers: list({ ...list(text()), minItems: 2, maxItems: 2 }, 'For the browser, as pairs of name and value.'),
      body: text('For the browser: HTML, the XML of a partial response, or a download.'),
      encoding: ENCODING,
      ...RESULT,
      ...BACK_END,
    },
    { error: text('The code of the failure, when `body` reports one.'), ...EXTRAS },
  ),
  Message: object({ clientId: textOrNull(), severity: oneOf(SEVERITIES), summary: text(), detail: text() }),
  Change: object(
    { kind: oneOf(['update', 'before', 'after', 'delete', 'attributes']), id: text('That of an element.') },
    { markup: text(), attributes: map(text(), 'The new values, by name.') },
  ),
  Action: object({ name: text('Such as `order.save`.'), arguments: list({}) }),
  Form: object({ clientId: text(), fields: list(ref('Field')), commands: list(ref('Command')) }),
  Field: object(
    {
      ...CONTROL,
      kind: oneOf(FIELD_KINDS),
      value: {
        ...of(['string', 'boolean', 'array', 'null'], 'As it is shown. Always null for a password or a file.'),
        items: text(),
      },
      required: flag(),
    },
    { options: list(object({ value: text(), label: text(), disabled: flag() })) },
  ),
  Command: object({ ...CONTROL, kind: oneOf(COMMAND_KINDS) }),
  Views: object({
    views: list(object({ view: text(), compiles: flag() })),
    folders: list(text(), 'Those whose views lie deeper than `depth`.'),
  }),
  Components: object({ components: list(ref('Component')) }),
  Component: object({
    library: textOrNull(),
    name: text(),
    file: text(),
    compiles: flag(),
    description: textOrNull(),
    attributes: list(
      object({ ...DECLARED, type: textOrNull(), default: textOrNull(), method: flag(), methodSignature: textOrNull() }),
    ),
    facets: list(object(DECLARED)),
    actionSources: list(text()),
    valueHolders: list(text()),
    editableValueHolders: list(text()),
    clientBehaviors: list(text()),
  }),
  Problem: object(
    {
      type: text('`urn:postback:error:` and the code.'),
      title: text(),
      status: of('integer'),
      detail: text(),
      code: text('Stable, so programs may rely on it.'),
      requestId: text('Finds the request in the log.'),
    },
    { session: text('Present when the cookies have changed all the same, as by a logout.') },
  ),
  Health: object({ status: text() }),
  FormPostback: {
    ...object(
      { 'jakarta.faces.ViewState': text('The hidden field of the page.') },
      {
        'faces.query': text('The hidden field that holds the query of the first GET.'),
        'faces.submission': text('A fresh key. With Redis, a repeat of it is refused.'),
        'jakarta.faces.source': text('Ajax: the client id of the component that sent it.'),
        'jakarta.faces.behavior.event': text('Ajax: the event of its f:ajax.'),
        'jakarta.faces.partial.ajax': oneOf(['true']),
        'jakarta.faces.partial.event': text('Ajax: the DOM event.'),
        'jakarta.faces.partial.execute': text('Ajax: client ids, separated by spaces.'),
        'jakarta.faces.partial.render': text('Ajax: client ids, separated by spaces.'),
        'jakarta.faces.partial.resetValues': oneOf(['true']),
      },
    ),
    description: "With the form's own id, its fields and the pressed command, each under its client id.",
    additionalProperties: text(),
  },
};
