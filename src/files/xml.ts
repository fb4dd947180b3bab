import { PostbackError, type SourceLocation } from '../errors/error.js';
import { firstXmlFault } from './libxml.js';
import { LineIndex } from './lines.js';
import { decodeXml } from './xml-encoding.js';
import { ExpandedText } from './xml-entities.js';
import { readProlog } from './xml-prolog.js';
import { XmlReader } from './xml-reader.js';
import type { XmlDocument, XmlElement, XmlNode } from './xml-tree.js';

type Locate = (offset: number) => SourceLocation;

/** Parses a file of the application, once `loadXmlParser` has run. Never give it data from a request. */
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
  const fault = firstXmlFault(text);
  if (!fault) return undefined;
  const lines = text.split('\n', fault.line);
  const last = lines.pop() ?? '';
  const lineStart = lines.reduce((sum, line) => sum + line.length + 1, 0);
  const location = locate(lineStart + Math.min(Math.max(fault.column - 1, 0), last.length));
  return new PostbackError('bad-xml', `The file is not well-formed XML: ${fault.message}.`, { location });
}

function lineOf(error: PostbackError): number {
  return error.location?.line ?? 1;
}
