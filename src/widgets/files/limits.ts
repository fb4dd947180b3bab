/** What an upload accepts. The browser checks the same, to spare the person the wait, but only this check counts. */
import {
  type AttachedTag,
  attachedAttribute,
  badAttribute,
  type Component,
  computed,
  derive,
  evaluate,
  fixed,
  own,
  sizeText,
  toText,
  type Value,
} from '../../library/index.js';
import { ignored, orElse, wording } from '../core/index.js';

export interface Limits {
  /** The source of a regular expression for the file's name. */
  readonly allowTypes: string;
  readonly sizeLimit: number;
  readonly fileLimit: number;
  /** What to say about each of them. */
  readonly typeMessage: string;
  readonly sizeMessage: string;
  readonly countMessage: string;
}

export const LIMITS = own('allowTypes sizeLimit fileLimit');

/** The limits of a p:validateFile, by the upload that it stands in. */
const validators = new WeakMap<Component, (name: string) => Value>();

export const validateFile: AttachedTag = {
  kind: 'attached',
  description: 'Limits the types, the size and the number of the files that its p:fileUpload takes.',
  attributes: { ...LIMITS, ...own('for'), ...ignored('contentType virusScan') },
  holder: 'editableValueHolder',
  attach(component, attachment) {
    if (component.family !== 'fileUpload') throw badAttribute(`${attachment.tagName} must stand in a p:fileUpload.`);
    validators.set(component, (name) => attachedAttribute(attachment, name, component));
  },
};

/** Pages write a JavaScript literal, such as `/(\.|\/)(gif|png)$/`. Case is always ignored. */
function patternIn(literal: unknown): string {
  const source = toText(literal)
    .trim()
    .replace(/^\/(.*)\/[a-z]*$/s, '$1');
  try {
    return new RegExp(source).source;
  } catch {
    throw badAttribute(`allowTypes must be a regular expression, and ${toText(literal)} is not.`);
  }
}

function numberIn(value: unknown): number {
  if (toText(value) === '') return Number.MAX_SAFE_INTEGER;
  if (Number.isNaN(Number(value)))
    throw badAttribute(`The limit of an upload must be a number, and ${toText(value)} is not.`);
  return Number(value);
}

export function limitsOf(upload: Component): Value<Limits> {
  const limit = (name: string): Value => orElse(validators.get(upload)?.(name) ?? fixed(null), upload.attribute(name));
  const message = (name: string, key: string, text: string): Value =>
    orElse(upload.attribute(name), orElse(upload.attribute('validatorMessage'), wording(upload, key, text)));
  const [types, size, count] = [
    derive(limit('allowTypes'), patternIn),
    derive(limit('sizeLimit'), numberIn),
    derive(limit('fileLimit'), numberIn),
  ];
  const messages = [
    message('invalidFileMessage', 'fileType', 'This type of file is not allowed.'),
    message('invalidSizeMessage', 'fileSize', 'The file is larger than {0}.'),
    message('fileLimitMessage', 'fileCount', 'There are more files than the limit of {0}.'),
  ];
  return computed((cursor) => {
    const [allowTypes, sizeLimit, fileLimit] = [
      evaluate(types, cursor),
      evaluate(size, cursor),
      evaluate(count, cursor),
    ];
    const [typeMessage = '', sizeMessage = '', countMessage = ''] = messages.map((text) => toText(text.get(cursor)));
    return {
      allowTypes,
      sizeLimit,
      fileLimit,
      typeMessage,
      sizeMessage: sizeMessage.replace('{0}', sizeText(sizeLimit, cursor.context.locale.tag)),
      countMessage: countMessage.replace('{0}', String(fileLimit)),
    };
  });
}

/** Only the name is matched: the type is whatever the browser claims, so a wrong file could pass by it. */
export function objectionTo(files: readonly { name: string; size: number }[], limits: Limits): string | undefined {
  const { allowTypes, sizeLimit, fileLimit } = limits;
  if (files.length > fileLimit) return limits.countMessage;
  if (files.some(({ name }) => !new RegExp(allowTypes, 'i').test(name))) return limits.typeMessage;
  return files.some(({ size }) => size > sizeLimit) ? limits.sizeMessage : undefined;
}
