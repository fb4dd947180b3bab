/** The XML of the Ajax protocol. All text passes through one of the two functions at the top. */

import { escapeHtml } from '../../markup/escape.js';
import type { PageChange } from '../../request/additions.js';
import type { Update } from './updates.js';

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML forbids.
const NOT_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

const text = (value: string): string => escapeHtml(value).replace(NOT_XML, '\ufffd');
const cdata = (value: string): string =>
  `<![CDATA[${value.replace(NOT_XML, '\ufffd').replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;

/** A script or a style sheet, in which entities mean nothing, or else a run of other markup. */
const STRETCH = /<(script|style)\b.*?(?:<\/\1|$)|.[^<]*/gis;

const SPELLINGS = {
  markup: (code: number): string => `&#${code};`,
  script: (code: number): string => `\\u${code.toString(16).padStart(4, '0')}`,
  style: (code: number): string => `\\${code.toString(16)} `,
};
type Language = keyof typeof SPELLINGS;

const spelt = (source: string, language: Language): string =>
  source.replace(NOT_XML, (character) => SPELLINGS[language](character.charCodeAt(0)));

/** What XML forbids is escaped for the browser's second parser, so that a field's value survives an update. */
function forXml(markup: string): string {
  return markup.replace(STRETCH, (stretch, tag?: string) =>
    spelt(stretch, (tag?.toLowerCase() ?? 'markup') as Language),
  );
}

/** One scan spares most updates the several that escaping takes. */
const NEEDS_CARE = new RegExp(`${NOT_XML.source}|]]>`);
const markupCdata = (markup: string): string =>
  NEEDS_CARE.test(markup) ? cdata(forXml(markup)) : `<![CDATA[${markup}]]>`;

const document = (content: string): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<partial-response id="j_id1">${content}</partial-response>`;

export interface ReportedError {
  readonly name: string;
  readonly message: string;
}

export interface Changes {
  readonly updates: readonly Update[];
  /** Its id and its value need no escaping. */
  readonly state?: Update | undefined;
  readonly pageChanges: readonly PageChange[];
  readonly scripts: readonly string[];
  readonly callbackJson: string | null;
  /** The client ids of the fields that failed. Null when validation did not. */
  readonly invalid: readonly string[] | null;
  readonly error?: ReportedError | undefined;
}

const errorElement = ({ name, message }: ReportedError): string =>
  `<error><error-name>${text(name)}</error-name><error-message>${cdata(message)}</error-message></error>`;

function changeXml(change: PageChange): string {
  const id = text(change.id);
  switch (change.kind) {
    case 'update':
      return `<update id="${id}">${markupCdata(change.markup)}</update>`;
    case 'delete':
      return `<delete id="${id}"/>`;
    case 'attributes':
      return `<attributes id="${id}">${Object.entries(change.attributes).map(attributeXml).join('')}</attributes>`;
    default:
      return `<insert><${change.kind} id="${id}">${markupCdata(change.markup)}</${change.kind}></insert>`;
  }
}

/** XML would turn a line break or a tab in an attribute into a space. */
function attributeXml([name, value]: [string, string]): string {
  const spelled = text(value).replace(/[\t\n\r]/g, (blank) => SPELLINGS.markup(blank.charCodeAt(0)));
  return `<attribute name="${text(name)}" value="${spelled}"/>`;
}

export function changesXml({ updates, state, pageChanges, scripts, callbackJson, invalid, error }: Changes): string {
  let changes = '';
  for (const [id, markup] of updates) changes += `<update id="${text(id)}">${markupCdata(markup)}</update>`;
  if (state) changes += `<update id="${state[0]}"><![CDATA[${state[1]}]]></update>`;
  for (const change of pageChanges) changes += changeXml(change);
  for (const script of scripts) changes += `<eval>${cdata(spelt(script, 'script'))}</eval>`;
  if (callbackJson) changes += `<extension id="faces.args">${cdata(spelt(callbackJson, 'script'))}</extension>`;
  if (invalid) changes += `<extension id="faces" validationFailed="true" invalid="${text(invalid.join(' '))}"/>`;
  return document(`<changes>${changes}</changes>${error ? errorElement(error) : ''}`);
}

/** The same for changes with markup that has been set aside. `piecesOf` puts that back. */
export function changesInPieces(changes: Changes, piecesOf: (markup: string) => string[]): string[] {
  // Markup that must be escaped is joined first, since what that takes depends on all that stands before it.
  const sendable = (markup: string): string => {
    const pieces = piecesOf(markup);
    const needsCare = pieces.some((piece) => piece.endsWith(']') || NEEDS_CARE.test(piece));
    return needsCare ? pieces.join('') : markup;
  };
  const updates = changes.updates.map(([id, markup]): Update => [id, sendable(markup)]);
  const pageChanges = changes.pageChanges.map((change) =>
    'markup' in change ? { ...change, markup: sendable(change.markup) } : change,
  );
  return piecesOf(changesXml({ ...changes, updates, pageChanges }));
}

export const redirectXml = (url: string): string => document(`<redirect url="${text(url)}"/>`);
export const errorXml = (error: ReportedError): string => document(errorElement(error));
