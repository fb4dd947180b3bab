import libxml, { type Document, type Element } from 'libxmljs2';
import { PostbackError, type SourceLocation } from '../errors/error.js';
import { LineIndex } from './lines.js';
import { decodeXml } from './xml-encoding.js';
import { ExpandedText } from './xml-entities.js';
import { type OutlineElement, type OutlineNode, Outliner } from './xml-outline.js';
import { readProlog } from './xml-prolog.js';
import type { XmlAttribute, XmlDocument, XmlElement, XmlNode } from './xml-tree.js';

/** Never add noent, dtdload, dtdattr or dtdvalid: they read other files. With recover, every error is kept. */
const OPTIONS = { nonet: true, big_lines: true, ignore_enc: true, recover: true };
const FATAL = 3;
const NAMESPACE_ERRORS = { first: 200, last: 205 };
const NO_DECLARATIONS: ReadonlyMap<string, string> = new Map();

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

  const parsed = parse(expanded.text, locate);
  let outline: OutlineNode[];
  try {
    outline = new Outliner(expanded, locate).read();
  } catch (error) {
    // Where both find a fault, the outline's words are better, unless it passed over an earlier one.
    const earlier = parsed instanceof PostbackError && error instanceof PostbackError && lineOf(parsed) < lineOf(error);
    throw earlier ? parsed : error;
  }
  if (parsed instanceof PostbackError) throw parsed;

  const root = toElement(parsed.root() as Element, outline.find(isElement) as OutlineElement);
  return { file, declaration, doctype, root, children: outline.map((node) => (isElement(node) ? root : node)) };
}

/** The document, or its first fault. */
function parse(text: string, locate: Locate): Document | PostbackError {
  let fault: LibxmlError;
  try {
    const document = libxml.parseXml(text, OPTIONS);
    const first = document.errors.find(breaksTheRules);
    if (!first) return document;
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

/** Joins libxml2's names and values with the outline's locations. The two list nodes in the same order. */
function toElement(parsed: Element, outline: OutlineElement): XmlElement {
  return {
    kind: 'element',
    name: outline.name,
    local: parsed.name(),
    namespace: namespaceOf(parsed),
    attributes: toAttributes(parsed, outline),
    declarations: toDeclarations(parsed, outline),
    children: toChildren(parsed, outline),
    location: outline.location,
  };
}

function toAttributes(parsed: Element, outline: OutlineElement): XmlAttribute[] {
  const written = [...outline.attributes].filter(([name]) => !isDeclaration(name));
  if (written.length === 0) return [];
  return parsed.attrs().map((attribute, index) => {
    const [name, location] = written[index] as [string, SourceLocation];
    const colon = name.indexOf(':');
    const namespace = colon < 0 ? '' : namespaceOf(attribute);
    return { name, local: name.slice(colon + 1), namespace, value: attribute.value(), location };
  });
}

function toDeclarations(parsed: Element, outline: OutlineElement): ReadonlyMap<string, string> {
  if (![...outline.attributes.keys()].some(isDeclaration)) return NO_DECLARATIONS;
  return new Map(parsed.namespaces(true).map((declared) => [declared.prefix() ?? '', uri(declared.href())]));
}

function toChildren(parsed: Element, outline: OutlineElement): XmlNode[] {
  if (outline.children.length === 0) return [];
  const nodes = (parsed.childNodes() as Element[]).filter((node) => /^(?:element|text)$/.test(node.type()));
  let index = 0;
  return outline.children.map((child) => {
    if (isElement(child)) return toElement(nodes[index++] as Element, child);
    return child.kind === 'text' ? { ...child, text: (nodes[index++] as Element).text() } : child;
  });
}

function namespaceOf(node: { namespace(): { href(): string } | null }): string {
  return uri(node.namespace()?.href());
}

/** libxml2 leaves an ampersand in a namespace escaped. */
function uri(href: string | undefined): string {
  return href?.replaceAll('&#38;', '&') ?? '';
}

function isElement(node: OutlineNode): node is OutlineElement {
  return node.kind === 'element';
}

function isDeclaration(name: string): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

function lineOf(error: PostbackError): number {
  return error.location?.line ?? 1;
}
