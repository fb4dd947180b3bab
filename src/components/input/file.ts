/** What inputs that take uploaded files have in common. */

import { Refusal } from '../../convert/index.js';
import { toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import type { Upload } from '../../request/request.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Participant } from '../../view/state/participant.js';
import type { Component } from '../../view/tree/component.js';
import type { AttachedConverter } from '../../view/tree/tag.js';
import { evaluate, type Value } from '../../view/tree/value.js';
import { converterOf } from './converters.js';

const NO_FILES: Upload = { files: [] };
const AS_IT_IS: AttachedConverter = { parse: (submitted) => submitted, format: toText };
const notMultipart = ({ tagName }: Component): string =>
  `${tagName} needs enctype="multipart/form-data" on its h:form: without it, no file is sent.`;

const enctypeOf = (form: Component): Value => form.passThrough('enctype') ?? form.writtenAttribute('enctype');
const isMultipart = (enctype: unknown): boolean => toText(enctype).toLowerCase() === 'multipart/form-data';

function read({ component, cursor, clientId }: Participant): Upload {
  const { request, params } = cursor.exchange;
  const { form } = component.place;
  // Such a form sends the name of the file, and going on would lose the file without a word.
  if (form && params.get(clientId) && !isMultipart(evaluate(enctypeOf(form), cursor)))
    throw new PostbackError('misplaced-tag', notMultipart(component), { location: component.origin.location });
  return request.uploads?.get(clientId) ?? NO_FILES;
}

export function sizeText(bytes: number, locale: string): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  const unit = ['byte', 'kilobyte', 'megabyte', 'gigabyte'][power];
  const unitDisplay = power === 0 ? 'long' : 'short';
  return (Math.floor((bytes / 1024 ** power) * 10) / 10).toLocaleString(locale, { style: 'unit', unit, unitDisplay });
}

/** The visitor is told the limit, and the log the setting that raises it. */
function refusalFor(overLimit: 'size' | 'count', { exchange }: Cursor): Refusal {
  const { maxUploadBytes, maxUploadFiles } = exchange.services.settings;
  const setting = overLimit === 'size' ? 'POSTBACK_MAX_UPLOAD_BYTES' : 'POSTBACK_MAX_UPLOAD_FILES';
  exchange.request.log.info({ view: exchange.viewId }, `An upload was over ${setting}`);
  return overLimit === 'size'
    ? new Refusal('postback.FILE_TOO_LARGE', [sizeText(maxUploadBytes, exchange.locale.tag)])
    : new Refusal('postback.TOO_MANY_FILES', [maxUploadFiles]);
}

function fileConverter(component: Component): AttachedConverter {
  const converter = converterOf(component, AS_IT_IS);
  const takesMany = component.phaseFlag('multiple');
  const isPassedThrough = component.attached.passThrough?.has('multiple');
  const parse = (submitted: unknown, cursor: Cursor): unknown => {
    // Anything else was submitted by application code.
    const { files = [], overLimit } = submitted as Partial<Upload>;
    if (overLimit) throw refusalFor(overLimit, cursor);
    if (isPassedThrough || takesMany(cursor)) return files.length > 0 ? converter.parse([...files], cursor) : [];
    if (files.length > 1) throw new Refusal('postback.TOO_MANY_FILES', [1]);
    return files.length > 0 ? converter.parse(files[0], cursor) : null;
  };
  return { parse, format: converter.format };
}

export const fileKind = (component: Component) => ({ read, converter: fileConverter(component), isPrivate: true });

export function noteFileField(component: Component): void {
  const { form } = component.place;
  const enctype = form && enctypeOf(form).constant;
  if (!enctype || isMultipart(enctype.value)) return;
  const { location } = component.origin;
  component.view.warnings.push({ code: 'misplaced-tag', message: notMultipart(component), location });
}
