import { Refusal } from '../../convert/index.js';
import { toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import type { Component } from '../../view/component.js';
import { clientIdOf, element } from '../../view/element.js';
import type { Participant } from '../../view/participant.js';
import type { Upload } from '../../view/request.js';
import type { Row } from '../../view/row.js';
import type { AttachedConverter, ComponentTag } from '../../view/tag.js';
import { evaluate, type Value } from '../../view/value.js';
import { CONTROL, flags, html } from '../shared/attributes.js';
import { INPUT_EVENTS, writeAria } from '../shared/control.js';
import { converterOf } from '../shared/converters.js';
import { InputProcessor, processedBy } from '../shared/input.js';

const NO_FILES: Upload = { files: [] };
const AS_IT_IS: AttachedConverter = { parse: (submitted) => submitted, format: toText };
const NOT_MULTIPART = 'h:inputFile needs enctype="multipart/form-data" on its h:form: without it, no file is sent.';

const enctypeOf = (form: Component): Value => form.attached.passThrough?.get('enctype') ?? form.declared('enctype');
const isMultipart = (enctype: unknown): boolean => toText(enctype).toLowerCase() === 'multipart/form-data';

function read({ component, row, clientId }: Participant): Upload {
  const { request, params } = row.exchange;
  const { form } = component.place;
  // Such a form sends the name of the file, and going on would lose the file without a word.
  if (form && params.get(clientId) && !isMultipart(evaluate(enctypeOf(form), row)))
    throw new PostbackError('misplaced-tag', NOT_MULTIPART, { location: component.origin.location });
  return request.uploads?.get(clientId) ?? NO_FILES;
}

function sizeText(bytes: number, locale: string): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  const unit = ['byte', 'kilobyte', 'megabyte', 'gigabyte'][power];
  const unitDisplay = power === 0 ? 'long' : 'short';
  return (Math.floor((bytes / 1024 ** power) * 10) / 10).toLocaleString(locale, { style: 'unit', unit, unitDisplay });
}

/** The visitor is told the limit, and the log the setting that raises it. */
function refusalFor(overLimit: 'size' | 'count', { exchange }: Row): Refusal {
  const { maxUploadBytes, maxUploadFiles } = exchange.services.settings;
  const setting = overLimit === 'size' ? 'POSTBACK_MAX_UPLOAD_BYTES' : 'POSTBACK_MAX_UPLOAD_FILES';
  exchange.request.log.info({ view: exchange.viewId }, `An upload was over ${setting}`);
  return overLimit === 'size'
    ? new Refusal('postback.FILE_TOO_LARGE', [sizeText(maxUploadBytes, exchange.locale.tag)])
    : new Refusal('postback.TOO_MANY_FILES', [maxUploadFiles]);
}

function fileConverter(component: Component): AttachedConverter {
  const converter = converterOf(component, AS_IT_IS);
  const takesMany = component.liveFlag('multiple');
  const isPassedThrough = component.attached.passThrough?.has('multiple');
  const parse = (submitted: unknown, row: Row): unknown => {
    // Anything else was submitted by application code.
    const { files = [], overLimit } = submitted as Partial<Upload>;
    if (overLimit) throw refusalFor(overLimit, row);
    if (isPassedThrough || takesMany(row)) return files.length > 0 ? converter.parse([...files], row) : [];
    if (files.length > 1) throw new Refusal('postback.TOO_MANY_FILES', [1]);
    return files.length > 0 ? converter.parse(files[0], row) : null;
  };
  return { parse, format: converter.format };
}

export const inputFile: ComponentTag = {
  kind: 'component',
  description: 'A control for uploading a file or, with `multiple`, a list of files. Its form must be multipart.',
  attributes: { ...CONTROL, ...html('accept alt size'), ...flags('multiple') },
  role: 'input',
  ...INPUT_EVENTS,
  setUp({ place: { form }, view, origin: { location } }) {
    const enctype = form && enctypeOf(form).constant;
    if (enctype && !isMultipart(enctype.value))
      view.warnings.push({ code: 'misplaced-tag', message: NOT_MULTIPART, location });
  },
  ...processedBy((component, ownRead) => {
    if (ownRead)
      throw new PostbackError('bad-module', `${component.tagName} takes files, and cannot decode them itself.`);
    return new InputProcessor(component, { read, converter: fileConverter(component), isPrivate: true });
  }),
  render(component, out) {
    element(out, component, 'input', { type: 'file', name: clientIdOf(component) }, undefined, {
      extra: () => writeAria(component, out),
    });
  },
};
