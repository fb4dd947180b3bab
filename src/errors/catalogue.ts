/**
 * Every error that Postback raises. Codes are stable: programs may rely on them.
 * `advice` is what a visitor is told, so it holds no internals; a 500 never says more than the general advice.
 */
export interface ErrorKind {
  readonly status: number;
  /** What the code means, for developers. One sentence. */
  readonly meaning: string;
  readonly advice?: string;
}

const mistake = (meaning: string): ErrorKind => ({ status: 500, meaning });
const overLimit = (setting: string): ErrorKind => ({
  status: 413,
  meaning: `The request is over ${setting}.`,
  advice: `The request is larger than this service accepts (${setting}).`,
});

export const ERRORS = {
  // Settings and application files
  'bad-setting': mistake('A setting has a value that cannot be used.'),
  'unreadable-file': mistake('A file or folder of the application cannot be read.'),
  'bad-encoding': mistake('A file is not in the encoding that it declares.'),
  'bad-xml': mistake('A file is not well-formed XML.'),
  'bad-bundle': mistake('A .properties file holds an escape that cannot be read.'),
  'unknown-bundle': mistake('No .properties file has this base name.'),
  'ignored-config': mistake('A part of web.xml, faces-config.xml or a tag library has no effect here.'),
  'unenforced-security': mistake(
    'A security constraint, the login, a filter or a security annotation is not enforced.',
  ),
  'bad-config': mistake('web.xml, faces-config.xml or a tag library is incomplete or contradictory.'),

  // Expressions
  'bad-expression': mistake('An expression cannot be parsed.'),
  'unknown-function': mistake('An expression calls a function that no library declares.'),
  'unknown-property': mistake('An expression uses a property that the object lacks.'),
  'unknown-method': mistake('An expression calls a method that the object lacks.'),
  'not-writable': mistake('A value was written to an expression that cannot take one.'),
  'cannot-coerce': mistake('A value cannot be turned into the type that is needed.'),
  'bad-operand': mistake('An expression divides by zero, or gives a method an argument that it cannot use.'),

  // Converters and validators
  'bad-pattern': mistake('A number, date, message or regular expression pattern cannot be used.'),

  // Views
  'unknown-tag': mistake('A tag library has no tag of this name.'),
  'misplaced-tag': mistake('A tag stands where it can have no effect.'),
  'needs-java': mistake('A tag library declares a tag by a Java class that nothing stands in for.'),
  'ignored-attribute': mistake('A tag accepts this attribute for the sake of existing pages, but it has no effect.'),
  'unsupported-tag': mistake('A tag of PrimeFaces or OmniFaces is not built, so only its children are shown.'),
  'unknown-attribute': mistake('A tag has no attribute of this name, so the attribute is ignored.'),
  'missing-attribute': mistake('A tag lacks an attribute that it needs.'),
  'bad-attribute': mistake('An attribute has a value that cannot be used.'),
  'missing-facet': mistake('A composite lacks a facet that it needs.'),
  'missing-file': mistake('A template, included file or bundle does not exist.'),
  'missing-resource': mistake('A script, stylesheet or image is in no resource library.'),
  'missing-target': mistake('An id in `for`, `targets`, `execute` or `render` names no component.'),
  'bad-search-expression': mistake('A search expression has an unknown keyword.'),
  'bad-id': mistake('An id holds a character that ids cannot have.'),
  'duplicate-id': mistake('Two components in one naming container have the same id.'),
  'duplicate-row-key': mistake('`rowKey` gives two rows the same key.'),
  'unknown-event': mistake('A component has no event of this name.'),
  'unknown-converter': mistake('No converter has this id.'),
  'unknown-validator': mistake('No validator has this id.'),
  'unknown-listener': mistake('No listener module has this name.'),
  'unknown-outcome': mistake('An outcome matches no navigation rule and names no view.'),
  'bad-composite': mistake('The file of a composite lacks its implementation.'),
  'too-deep': mistake('Templates, includes and composites are nested deeper than POSTBACK_MAX_DEPTH.'),
  'endless-recursion': mistake('Files use each other, or views navigate to each other, without end.'),
  'view-too-large': mistake('Build-time tags make more components than a view can hold.'),

  // Beans and other application modules
  'bad-module': mistake('A bean, converter, validator or component module cannot be loaded.'),
  'unknown-bean': mistake('Code or a page asks for a bean that does not exist.'),
  'bad-argument': mistake('Application code gave the context an argument that it cannot use.'),
  'foreign-redirect': mistake('A redirect leads to another origin without saying that it means to.'),

  // State
  'state-invalid': {
    status: 400,
    meaning: 'The view state was altered, or belongs to another browser, user or view.',
    advice: 'This page can no longer be submitted. Make sure that cookies are allowed, then open it again.',
  },
  'view-expired': {
    status: 409,
    meaning: 'The view state is too old, or the view has changed since it was shown.',
    advice: 'This page has expired. Open it again.',
  },
  'flow-ended': {
    status: 200,
    meaning: 'A page of a flow was asked for outside a run of that flow, so the flow was started afresh.',
    advice: 'Those steps are no longer under way. Start again.',
  },
  'conversation-ended': {
    status: 409,
    meaning: 'The request names a conversation that has ended or timed out.',
    advice: 'What you were working on has ended. Start again.',
  },
  'outside-flow': mistake('A bean with flow scope was used outside its flow.'),
  'protected-view': {
    status: 403,
    meaning: 'One of the `protected-views` was asked for without its token, or from another site.',
    advice: 'This page can be opened only through a link in the application.',
  },
  'cannot-store': mistake('A bean or component holds a value that cannot be kept between requests.'),
  'state-too-large': mistake('A view state, session or flash has grown past its limit.'),
  'state-unreadable': mistake('Stored state is damaged, or was written in a later format.'),
  'token-too-large': {
    status: 413,
    meaning: 'The submitted view state is over POSTBACK_MAX_TOKEN_BYTES or POSTBACK_MAX_STATE_BYTES.',
    advice:
      'This page holds too much to be submitted (POSTBACK_MAX_TOKEN_BYTES, POSTBACK_MAX_STATE_BYTES). Open it again.',
  },
  'repeated-submission': {
    status: 409,
    meaning: 'This submission has been received before, so its action was not run again.',
    advice: 'This form has already been submitted. Check the result before you submit it again.',
  },
  'store-unavailable': {
    status: 503,
    meaning: 'Redis did not answer, or another request held the session too long. No submitted action ran.',
    advice: 'The service is busy, and nothing was changed. Try again in a moment.',
  },
  'state-not-saved': {
    status: 500,
    meaning: 'The action ran, but the state that it left could not be saved.',
    advice: 'Your request was carried out, but the page could not be saved. Check the result before you try again.',
  },

  // Requests
  'not-found': { status: 404, meaning: 'No view or file has this address.', advice: 'There is no such page.' },
  'bad-request': { status: 400, meaning: 'The request is malformed.', advice: 'The request could not be read.' },
  forbidden: {
    status: 403,
    meaning: 'A security constraint, a filter or the embedding server refused a view or a file.',
    advice: 'You may not open this page.',
  },
  'login-needed': {
    status: 401,
    meaning: 'A security constraint needs a BASIC login, and the request has no name and password that are right.',
    advice: 'This page needs a name and a password.',
  },
  'login-failed': {
    status: 403,
    meaning: 'WEB-INF/identity did not accept a name and a password.',
    advice: 'The name or the password is wrong.',
  },
  'filter-refused': {
    status: 403,
    meaning: 'A filter ended the request with the status of an error, which the response then has.',
    advice: 'The request was refused.',
  },
  overloaded: {
    status: 503,
    meaning: 'The process is over POSTBACK_MAX_CONCURRENT or POSTBACK_MAX_QUEUE_TIME, so the request was not started.',
    advice: 'The service is busy, and nothing was changed. Try again in a moment.',
  },
  'cross-site': {
    status: 403,
    meaning: 'A POST came from another site, which POSTBACK_ALLOWED_ORIGINS does not list.',
    advice: 'This form was sent from another site. Open the page here and try again.',
  },
  'body-too-large': overLimit('POSTBACK_MAX_BODY_BYTES'),
  'too-many-fields': overLimit('POSTBACK_MAX_FIELDS'),
  'too-many-ids': overLimit('POSTBACK_MAX_IDS'),
  'upload-too-large': overLimit('POSTBACK_MAX_UPLOAD_TOTAL_BYTES'),
  'upload-not-stored': mistake('An uploaded file cannot be written to the temporary folder.'),
  'upload-gone': mistake('Application code read an uploaded file after its request had ended.'),
  'row-gone': {
    status: 409,
    meaning: 'The record of a submitted row no longer exists, so nothing ran.',
    advice: 'This record no longer exists, so nothing was changed.',
  },
  'headers-too-large': {
    status: 431,
    meaning: "The address and the headers are over Node's --max-http-header-size.",
    advice: 'The address or the cookies are too large (--max-http-header-size). Clear the cookies of this site.',
  },
  'body-too-slow': {
    status: 408,
    meaning: 'The body of the request did not arrive within POSTBACK_REQUEST_TIMEOUT.',
    advice: 'The request took too long to arrive (POSTBACK_REQUEST_TIMEOUT), and nothing was changed. Try again.',
  },
  'timed-out': {
    status: 504,
    meaning: 'Application code did not finish within POSTBACK_REQUEST_TIMEOUT.',
    advice:
      'The request took too long (POSTBACK_REQUEST_TIMEOUT). Check whether it was carried out before you try again.',
  },

  // JSON API
  'unknown-field': { status: 400, meaning: 'A postback names a field that its form does not show.' },
  'unknown-source': {
    status: 400,
    meaning: 'A postback names a source, or an event of it, that the page does not show.',
  },
  'locked-control': {
    status: 400,
    meaning: 'A postback names a field or a command that is disabled, read-only or no longer rendered.',
  },
  'bad-field': { status: 400, meaning: 'A field was given a kind of value that it cannot take.' },
  'session-invalid': {
    status: 400,
    meaning: 'The session handle was altered, or was made with another POSTBACK_SECRET.',
  },
  'bad-model': {
    status: 400,
    meaning: 'The model is nested too deeply, or holds a number that cannot be kept exactly.',
  },
  'model-shadows': {
    status: 400,
    meaning: 'A variable of the model has the name of a bean, a bundle or an implicit object.',
  },
  'api-key-needed': { status: 401, meaning: 'The call needs a bearer key from POSTBACK_API_KEYS.' },
  'api-keys-unset': { status: 403, meaning: 'The call needs a bearer key, and POSTBACK_API_KEYS is not set.' },
  'view-unseen': {
    status: 403,
    meaning: 'A hook of the host server asked for the view of a call before its body had been read.',
  },
  'method-not-allowed': {
    status: 405,
    meaning: 'The address takes another method.',
    advice: 'This address does not take such a request.',
  },
  'unsupported-media-type': { status: 415, meaning: 'The body is of a type that the route does not take.' },
  'download-too-large': mistake('A download through the JSON API is over POSTBACK_MAX_UPLOAD_BYTES.'),

  // Findings of `postback check` and of development mode
  'unknown-namespace': mistake('No tag library has the namespace of an element, so it is sent as plain markup.'),
  'nested-form': mistake('A form is inside another form.'),
  'outside-form': mistake('A command or an input is outside any form.'),
  'unused-define': mistake('No ui:insert takes the content of a ui:define.'),
  'build-time-variable': mistake('A tag such as c:if uses the variable of a ui:repeat or a table, and cannot see it.'),
  'no-action': mistake('A command was submitted, but its action did not run.'),
  'asks-for-each-row': mistake('A page waited for one getter or method many times, once for each row or item.'),
  'unshown-message': mistake('A request added a message that no tag showed.'),
  'file-exists': mistake('`postback init` would have to overwrite a file, so it wrote nothing.'),

  // Extensions
  'bad-edit': mistake('A component cannot be added or removed at this place or at this time.'),
  'too-many-edits': mistake('More components were added to a view or removed from it than POSTBACK_MAX_EDITS.'),
  'unknown-expression': mistake('WEB-INF/expressions.xml has no expression of this name.'),
  'unknown-component': mistake('No module stands for a component type or a renderer type.'),

  // Anything else
  'internal-error': mistake('Postback itself failed while `postback check` built a view.'),
  'not-ported': mistake('A page needs Java code that `postback migrate` could not translate.'),
  'application-error': mistake('Code of the application threw an error.'),
} as const satisfies Record<string, ErrorKind>;

export type ErrorCode = keyof typeof ERRORS;
