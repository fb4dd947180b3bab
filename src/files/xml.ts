import libxml from 'libxmljs2';
import { PostbackError, type SourceLocation } from '../errors/error.js';
import { LineIndex } from './lines.js';
import { decodeXml } from './xml-encoding.js';
import { ExpandedText } from './xml-entities.js';
import { readProlog } from './xml-prolog.js';
import { XmlReader } from './xml-reader.js';
import type { XmlDocument, XmlElement, XmlNode } from './xml-tree.js';

/** Never add noent, dtdload, dtdattr or dtdvalid: they read other files. With recover, every error is kept. */
const OPTIONS = { nonet: true, big_lines: true, ignore_enc: true, recover: true };
const FATAL = 3;
const NAMESPACE_ERRORS = { first: 200, last: 205 };

interface LibxmlError {
  readonly message: string;
  readonly code?: number | null;
  readonly level?: number | null;
  readonly line?: number | null;
  readonly column?: number | null;
}

type Locate = (offset: number) => SourceLocation;

/** Parses a file of the application. Never give it data from a request. */
export function parseXml(bytes: Buffer, file: string): XmlDocument {
  const source = decodeXml(bytes, file).replace(/\r\n?/g, '\n');
  const lines = new LineIndex(source, file);
  const { declaration, doctype, entities, body } = readProlog(source, lines);
  const expanded = new ExpandedText(body, entities);
  const locate: Locate = (offset) => lines.at(expanded.sourceOffset(offset));

  const fault = firstFault(expanded.text, locate);
  let children: XmlNode[];
  try {
    children = new XmlReader(expanded, locate).read();
  } catch (error) {
    // Where both find a fault, the reader's words are better, unless it passed over an earlier one.
    throw fault && error instanceof PostbackError && lineOf(fault) < lineOf(error) ? fault : error;
  }
  if (fault) throw fault;
  return { file, declaration, doctype, root: children.find(({ kind }) => kind === 'element') as XmlElement, children };
}

function firstFault(text: string, locate: Locate): PostbackError | undefined {
  let fault: LibxmlError;
  try {
    const first = libxml.parseXml(text, OPTIONS).errors.find(breaksTheRules);
    if (!first) return undefined;
    fault = first;
  } catch (error) {
    fault = error as LibxmlError;
  }
  // A missing root element comes without a line, and is placed last so that any other fault is told first.
  const lines = text.split('\n', fault.line ?? undefined);
  const last = lines.pop() ?? '';
  const lineStart = lines.reduce((sum, line) => sum + line.length + 1, 0);
  const location = locate(lineStart + Math.min(Math.max((fault.column ?? 1) - 1, 0), last.length));
  const message = fault.message.startsWith('Excessive depth')
    ? 'Elements are nested more than 256 deep'
    : fault.message.replace(/^xml\w+: /, '').split('\n')[0];
  return new PostbackError('bad-xml', `The file is not well-formed XML: ${message}.`, { location });
}

/** libxml2 also objects to things that Java's parsers accept, such as a namespace that is not a URI. */
function breaksTheRules({ level, code }: LibxmlError): boolean {
  return level === FATAL || ((code ?? 0) >= NAMESPACE_ERRORS.first && (code ?? 0) <= NAMESPACE_ERRORS.last);
}

function lineOf(error: PostbackError): number {
  return error.location?.line ?? 1;
}
