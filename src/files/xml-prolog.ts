import { PostbackError } from '../errors/error.js';
import type { LineIndex } from './lines.js';
import type { XmlDocument } from './xml-tree.js';

export interface Prolog extends Pick<XmlDocument, 'declaration' | 'doctype'> {
  /** The doctype's entities, as written. An external one is null. */
  readonly entities: ReadonlyMap<string, string | null>;
  /** The source with blanks for the declaration and the doctype, so that the parser never meets a DTD. */
  readonly body: string;
}

const QUOTED = `(?:"[^"]*"|'[^']*')`;
const COMMENT = String.raw`<!--(?:(?!-->)[\s\S])*-->`;
const INSTRUCTION = String.raw`<\?(?:(?!\?>)[\s\S])*\?>`;
const setting = (name: string): string => String.raw`\s+${name}\s*=\s*(?:"[\w.:-]+"|'[\w.:-]+')`;

const DECLARATION = new RegExp(
  String.raw`^<\?xml${setting('version')}(?:${setting('encoding')})?(?:${setting('standalone')})?\s*\?>`,
);
const BEFORE_DOCTYPE = new RegExp(String.raw`^(?:\s|${COMMENT}|${INSTRUCTION})*(?=<!DOCTYPE)`, 'i');
const SUBSET = String.raw`(?:[\s\w%;.:-]|${COMMENT}|${INSTRUCTION}|<![A-Z](?:[^"'>]|${QUOTED})*>)*`;
const DOCTYPE = new RegExp(
  String.raw`^<!DOCTYPE\s+([^\s>[]+)(?:\s+PUBLIC\s+(${QUOTED})(?:\s*(${QUOTED}))?|\s+SYSTEM\s+(${QUOTED}))?\s*(?:\[(${SUBSET})\]\s*)?>`,
  'i',
);
const ENTITY = new RegExp(String.raw`${COMMENT}|<!ENTITY\s+([^\s%]+)\s+(${QUOTED})?|${QUOTED}`, 'g');

export function readProlog(source: string, lines: LineIndex): Prolog {
  let body = source;
  const take = (pattern: RegExp, at: number, fault: string): RegExpExecArray => {
    const found = pattern.exec(body.slice(at));
    if (!found) throw new PostbackError('bad-xml', fault, { location: lines.at(at) });
    body = body.slice(0, at) + found[0].replace(/[^\n]/g, ' ') + body.slice(at + found[0].length);
    return found;
  };

  const declarationAt = /^[ \t\n]*(?=<\?xml[\s?])/i.exec(body)?.[0].length;
  const declaration =
    declarationAt === undefined
      ? null
      : take(
          DECLARATION,
          declarationAt,
          'The XML declaration must look like <?xml version="1.0" encoding="UTF-8"?>.',
        )[0];

  const entities = new Map<string, string | null>();
  const doctypeAt = BEFORE_DOCTYPE.exec(body)?.[0].length;
  if (doctypeAt === undefined) return { declaration, doctype: null, entities, body };

  const fault = 'The doctype must look like <!DOCTYPE html> or <!DOCTYPE html PUBLIC "..." "...">.';
  const [, name = '', publicId, afterPublic, systemId = afterPublic, subset = ''] = take(DOCTYPE, doctypeAt, fault);
  for (const [, entity, value] of subset.matchAll(ENTITY)) {
    if (entity !== undefined && !entities.has(entity)) entities.set(entity, unquoted(value));
  }
  return { declaration, doctype: { name, publicId: unquoted(publicId), systemId: unquoted(systemId) }, entities, body };
}

function unquoted(text: string | undefined): string | null {
  return text?.slice(1, -1) ?? null;
}
