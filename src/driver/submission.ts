/** Turns a JSON postback into the fields that a browser would send. */

import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { Parameters } from '../request/parameters.js';
import type { FieldValue } from './forms.js';
import type { OpenControl, OpenField, OpenForm, OpenPage } from './open-page.js';

export interface Submission {
  readonly params: Parameters;
  /** What stands in the fields that the client has set. */
  readonly entered: Map<string, FieldValue>;
  /** The client ids that must still be rendered and enabled. */
  readonly used: string[];
  /** The ids to execute that the client has named. */
  readonly named: string[];
  /** Not yet in `params`: how a number is written depends on the field's converter. */
  readonly numbers: Map<string, number[]>;
  /** By client id. */
  readonly files: Map<string, GivenFile[]>;
}

const CHECKED = /^(on|yes|true|1)$/i;
const UNCHECKED = /^(off|no|false|0|)$/i;
/** Looking for a near spelling costs the square of its length, for each candidate. */
const LONGEST_GUESS = 200;

export const listOf = (value: GivenValue): Scalar[] => (value === null ? [] : Array.isArray(value) ? value : [value]);

const idsOf = (ids: string | string[] | undefined): string[] =>
  [ids ?? []].flat().flatMap((part) => part.match(/[^\s,]+/g) ?? []);

const guess = (id: string, known: readonly { id: string }[]): string | undefined =>
  id.length > LONGEST_GUESS
    ? undefined
    : (known.find((control) => control.id.endsWith(`:${id}`))?.id ??
      nearSpelling(
        id,
        known.map((control) => control.id),
      ));

export function locked(id: string, why: string): PostbackError {
  return new PostbackError('locked-control', `"${id}" ${why}, so it cannot be submitted.`);
}

/** Throws for whatever the page did not offer. Nothing has run by then. */
export function submissionOf(page: OpenPage, body: Entries, maxFields: number): Submission {
  const { form, source } = findSource(page, body.source);
  const given = new Map(Object.entries(body.fields ?? {}));
  const fields = new Map(form.fields.map((field) => [field.id, field]));
  const submission: Submission = {
    params: new Parameters(maxFields).add(form.id, form.id).add('jakarta.faces.ViewState', page.field ?? ''),
    entered: new Map(),
    used: [source?.id ?? form.id, ...given.keys()].filter((id) => !fields.get(id)?.isGroup),
    named: idsOf(body.execute).filter((id) => !id.includes('@')),
    numbers: new Map(),
    files: new Map(),
  };
  const { params } = submission;
  if (page.query) params.add('faces.query', page.query);
  for (const id of given.keys()) {
    if (!fields.has(id)) throw unknownField(page, form, id);
    if (fields.get(id)?.disabled) throw locked(id, 'is disabled or read-only');
  }
  for (const [id, files] of Object.entries(body.files ?? {})) {
    const field = fields.get(id);
    if (!field) throw unknownField(page, form, id);
    if (field.disabled) throw locked(id, 'is disabled or read-only');
    if (field.kind !== 'file') throw new PostbackError('bad-field', `The field "${id}" takes no file.`);
    submission.used.push(id);
    submission.files.set(id, [files].flat());
  }
  for (const field of form.fields) {
    const value = given.get(field.id);
    if (value !== undefined) enter(submission, field, value);
    else if (field.value !== undefined && !field.disabled) write(params, field, field.value);
  }
  const isCommand = source !== undefined && source.kind !== 'element' && !fields.has(source.id);
  addAjax(params, body, source, isCommand);
  if (isCommand && [undefined, 'action', 'click'].includes(params.standard('behavior.event')))
    params.add(source.id, source.caption ?? source.id);
  addParams(params, body.params, (name) => fields.has(name) || form.commands.some(({ id }) => id === name));
  for (const [name, value] of source?.params ?? []) if (!params.has(name)) params.add(name, value);
  return submission;
}

/** A form can be its own source, and is then submitted without a command. */
function findSource({ forms }: OpenPage, id: string): { form: OpenForm; source: OpenControl | undefined } {
  for (const form of forms) {
    const source = [...form.commands, ...form.fields].find((control) => control.id === id);
    if (source?.disabled) throw locked(id, 'is disabled');
    if (source || form.id === id) return { form, source };
  }
  const suggestion = guess(id, [
    ...forms.flatMap(({ commands }) => commands),
    ...forms.flatMap(({ fields }) => fields),
  ]);
  throw new PostbackError('unknown-source', `The page shows no command, field or form "${id}".`, { suggestion });
}

function unknownField({ forms }: OpenPage, form: OpenForm, id: string): PostbackError {
  const owner = forms.find(({ fields }) => fields.some((field) => field.id === id));
  if (!owner) {
    const suggestion = guess(id, form.fields);
    return new PostbackError('unknown-field', `The form "${form.id}" shows no field "${id}".`, { suggestion });
  }
  return new PostbackError('unknown-field', `"${id}" is in the form "${owner.id}", but the source is in "${form.id}".`);
}

function enter({ params, entered, numbers }: Submission, field: OpenField, given: GivenValue): void {
  const { id, kind } = field;
  const refuse = (wanted: string): never => {
    throw new PostbackError('bad-field', `The field "${id}" ${wanted}.`);
  };
  if (kind === 'file') refuse('takes a file, which belongs in files');
  const isList = kind === 'selectMany' || (kind === 'custom' && Array.isArray(given));
  if (Array.isArray(given) && !isList) refuse('takes one value, not a list');
  const values = listOf(given);
  const text = String(values[0] ?? '');
  if (kind === 'checkbox') {
    if (!CHECKED.test(text) && !UNCHECKED.test(text)) refuse('takes true or false');
    entered.set(id, CHECKED.test(text));
    return write(params, field, CHECKED.test(text));
  }
  entered.set(id, isList ? values.map(String) : text);
  if (values.length === 0) return write(params, field, isList ? [] : null);
  const found = values.filter((value) => typeof value === 'number');
  if (found.some((number) => Math.abs(number) > Number.MAX_SAFE_INTEGER))
    refuse('has a number too large to be kept exactly. Send it as text');
  if (found.length > 0) numbers.set(id, found);
  for (const value of values) if (typeof value !== 'number') params.add(id, String(value));
}

function write(params: Parameters, { id, kind }: OpenField, value: FieldValue): void {
  if (value === false || (value === null && kind === 'selectOne')) return;
  for (const text of [value === true ? 'on' : (value ?? '')].flat()) params.add(id, text);
}

function addAjax(params: Parameters, body: Entries, source: OpenControl | undefined, isCommand: boolean): void {
  const { execute, render, event } = body;
  const behavior = source?.behaviors?.find(([own]) => event === undefined || own === event);
  if (event !== undefined && !behavior)
    throw new PostbackError('unknown-source', `"${body.source}" has no f:ajax for the event "${event}".`);
  if (!behavior && execute === undefined && render === undefined) return;
  // A command that is simply pressed sends its whole form, and goes by Ajax only so that its listener is called.
  const own = behavior && (render !== undefined || !isCommand) ? behavior[1] : '@form';
  const executed = idsOf(execute ?? own);
  const standard = {
    source: body.source,
    'behavior.event': behavior?.[0],
    'partial.ajax': 'true',
    'partial.execute': (executed.includes('@none') ? ['@none'] : [body.source, ...executed]).join(' '),
    'partial.render': idsOf(render ?? '@all').join(' '),
    'partial.resetValues': behavior?.[2] ? 'true' : undefined,
  };
  for (const [name, value] of Object.entries(standard)) if (value) params.add(`jakarta.faces.${name}`, value);
}

/** Further request parameters. They cannot replace the protocol, or get round the checks on fields. */
export function addParams(
  params: Parameters,
  given: Record<string, GivenValue> = {},
  isControl: (name: string) => boolean = () => false,
): void {
  for (const [name, value] of Object.entries(given)) {
    if (/^(jakarta|javax)\.faces\./.test(name) || isControl(name))
      throw new PostbackError('bad-request', `params cannot hold "${name}", which the API sends itself.`);
    for (const one of listOf(value)) params.add(name, String(one));
  }
}

export type Scalar = string | number | boolean;

export type GivenValue = Scalar | Scalar[] | null;

export interface GivenFile {
  readonly name: string;
  readonly type?: string;
  /** In base64. */
  readonly content: string;
}

/** What a client enters in a page, and the command or event with which it sends that. */
export interface Entries {
  readonly source: string;
  readonly fields?: Record<string, GivenValue>;
  readonly files?: Record<string, GivenFile | GivenFile[]>;
  readonly execute?: string | string[];
  readonly render?: string | string[];
  readonly event?: string;
  readonly params?: Record<string, GivenValue>;
}
