/**
 * Makes the tree of an XML text. libxml2 tells no columns, words its errors for XML experts, and is slow to hand its
 * nodes to JavaScript. So this finds where each node starts, and what is wrong for the mistakes that people make by
 * hand. What passes here is still for libxml2 to judge.
 */
import { PostbackError, type SourceLocation } from '../errors/error.js';
import { bareCharacter, neverClosed, undeclaredPrefix, VOID_ELEMENT } from './xml-advice.js';
import { type ExpandedText, PREDEFINED_ENTITIES, withoutReferences } from './xml-entities.js';
import type { XmlAttribute, XmlElement, XmlNode } from './xml-tree.js';

interface OpenElement extends XmlElement {
  readonly children: XmlNode[];
}

/** Its namespace is known only at the end of the start tag. */
interface OpenAttribute extends XmlAttribute {
  namespace: string;
}

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const NO_DECLARATIONS: ReadonlyMap<string, string> = new Map();
const NAME = /[A-Za-z_:\u00c0-\ufffd][\w.:\u00b7\u00c0-\u1fff\u2070-\ufffd-]*/y;
const EQUALS = /[ \t\n]*=[ \t\n]*/y;
/** Few values of attributes have any of these. */
const NOT_PLAIN = /[&<]|[^ -\ufffd]/;
const SUSPECT = /&(?:#\d+;|#x[\da-fA-F]+;|([^\s&#;<>"'=]+);)?|<|\]\]>|[^\t\n -\ufffd]/g;
const SECTIONS = [
  { kind: 'comment', open: '<!--', close: '-->' },
  { kind: 'cdata', open: '<![CDATA[', close: ']]>' },
  { kind: 'instruction', open: '<?', close: '?>' },
] as const;

export class XmlReader {
  readonly #source: ExpandedText;
  readonly #text: string;
  readonly #locate: (offset: number) => SourceLocation;
  readonly #top: XmlNode[] = [];
  readonly #open: OpenElement[] = [];
  #hasRoot = false;
  #at = 0;

  constructor(source: ExpandedText, locate: (offset: number) => SourceLocation) {
    this.#source = source;
    this.#text = source.text;
    this.#locate = locate;
  }

  /** The root element, and the comments and instructions around it. */
  read(): XmlNode[] {
    while (this.#at < this.#text.length) {
      const next = this.#text[this.#at + 1];
      if (this.#text[this.#at] !== '<') this.#plainText();
      else if (next === '/') this.#endTag();
      else if (next === '!' || next === '?') this.#section();
      else this.#startTag();
    }
    const unclosed = this.#open.at(-1);
    if (unclosed) this.#fail(neverClosed(unclosed.name, 'the end of the file'), unclosed.location);
    if (!this.#hasRoot) this.#fail('The file is empty: it has no root element.', 0);
    return this.#top;
  }

  #plainText(): void {
    const start = this.#at;
    const end = this.#text.indexOf('<', start);
    this.#at = end < 0 ? this.#text.length : end;
    const text = this.#text.slice(start, this.#at);
    if (this.#open.length > 0) {
      this.#add({ kind: 'text', text: this.#decoded(text, start, null), location: this.#locate(start) });
    } else {
      const stray = text.search(/[^ \t\n]/);
      if (stray >= 0)
        this.#fail(`There is text ${this.#hasRoot ? 'after' : 'before'} the root element.`, start + stray);
    }
  }

  #section(): void {
    const at = this.#at;
    const section = SECTIONS.find(({ open }) => this.#text.startsWith(open, at));
    if (!section)
      this.#fail('<! must start a comment, a CDATA section, or the one doctype before the root element.', at);
    const { kind, open, close } = section;
    const start = at + open.length;
    const end = this.#text.indexOf(close, start);
    if (end < 0) this.#fail(`${open} is never closed with ${close}.`, at);
    const text = this.#text.slice(start, end);
    if (kind === 'comment' && this.#text.indexOf('--', start) < end) {
      this.#fail('A comment cannot hold --, and so cannot hold another comment.', this.#text.indexOf('--', start));
    }
    if (kind === 'instruction' && /^xml(?:\s|$)/i.test(text)) {
      this.#fail('The XML declaration must come first in the file, before any comment or doctype.', at);
    }
    this.#add({ kind, text, location: this.#locate(start) });
    this.#at = end + close.length;
  }

  #startTag(): void {
    const start = this.#at++;
    const name = this.#match(NAME) || this.#fail(bareCharacter('<', this.#open.at(-1)?.name), start);
    if (this.#open.length === 0 && this.#hasRoot) {
      this.#fail(`<${name}> is a second root element. Put one, such as <ui:composition>, around both.`, start);
    }
    this.#hasRoot = true;
    const location = this.#locate(start);
    const written: OpenAttribute[] = [];
    for (let spaced = this.#skipSpace(); !this.#sees('>') && !this.#sees('/>'); spaced = this.#skipSpace()) {
      written.push(this.#attribute(name, location, written, spaced));
    }
    const declares = written.some(isDeclaration);
    const declarations = declares ? declarationsIn(written) : NO_DECLARATIONS;
    const attributes = declares ? written.filter((attribute) => !isDeclaration(attribute)) : written;
    const namespace = this.#namespaceOf(name, location, declarations);
    for (const attribute of attributes) {
      if (attribute.local !== attribute.name)
        attribute.namespace = this.#namespaceOf(attribute.name, attribute.location, declarations);
    }
    const local = localPart(name);
    const element: OpenElement = {
      kind: 'element',
      name,
      local,
      namespace,
      attributes,
      declarations,
      children: [],
      location,
    };
    this.#add(element);
    if (this.#sees('>')) this.#open.push(element);
    this.#at += this.#sees('>') ? 1 : 2;
  }

  #attribute(
    element: string,
    tagStart: SourceLocation,
    earlier: readonly XmlAttribute[],
    spaced: boolean,
  ): OpenAttribute {
    const start = this.#at;
    const name = this.#match(NAME);
    if (!spaced && earlier.length > 0 && start < this.#text.length && !this.#sees('<')) {
      const advice = 'Add a space, or if the value goes on, write the quote as &quot; or use the other kind of quote.';
      this.#fail(`The value of ${earlier.at(-1)?.name} ends at the quote before this. ${advice}`, start);
    }
    if (!name || !this.#skipEquals()) {
      if (this.#open.at(-1)?.name === 'script') this.#fail(bareCharacter('<', 'script'), tagStart);
      if (name) this.#fail(`The attribute ${name} has no value. In XML it is written ${name}="${name}".`, start);
      if (this.#sees('<') || start === this.#text.length) this.#fail(`<${element} lacks its >.`, tagStart);
      this.#fail(`<${element}> has ${shown(this.#text.charAt(start))} where an attribute or > must be.`, start);
    }
    if (earlier.some((other) => other.name === name))
      this.#fail(`<${element}> has the attribute ${name} twice.`, start);
    const quote = this.#text.charAt(this.#at);
    if (quote !== '"' && quote !== "'") this.#fail(`The value of ${name} must be in straight quotes.`, this.#at);
    const end = this.#text.indexOf(quote, this.#at + 1);
    let value = this.#text.slice(this.#at + 1, end);
    if (end < 0 || NOT_PLAIN.test(value)) {
      if (end < 0 || /^[^<]*>\s*<|^[^<]*\/>[^<]*</.test(value))
        this.#fail(`The value of ${name} lacks its closing quote, or has a < that must be written &lt;.`, this.#at);
      value = this.#decoded(value.replace(/[\t\n]/g, ' '), this.#at + 1, name);
    }
    this.#at = end + 1;
    return { name, local: localPart(name), namespace: '', value, location: this.#locate(start) };
  }

  #endTag(): void {
    const start = this.#at;
    this.#at += 2;
    const name = this.#match(NAME);
    this.#skipSpace();
    if (!name || !this.#sees('>')) this.#fail(`An end tag must look like </${name || 'name'}>.`, start);
    this.#at++;
    const current = this.#open.pop();
    if (current?.name === name) return;
    if (!current) this.#fail(`</${name}> closes nothing.`, start);
    if (VOID_ELEMENT.test(current.name) || this.#open.some((element) => element.name === name)) {
      this.#fail(neverClosed(current.name, `</${name}> on line ${this.#locate(start).line}`), current.location);
    }
    this.#fail(
      `</${name}> does not match <${current.name}>, which was opened on line ${current.location.line}.`,
      start,
    );
  }

  /** `own` is what the element declares whose start tag holds the name. */
  #namespaceOf(name: string, location: SourceLocation, own: ReadonlyMap<string, string>): string {
    const prefix = name.slice(0, Math.max(0, name.indexOf(':')));
    let namespace = own.get(prefix);
    for (let depth = this.#open.length - 1; namespace === undefined && depth >= 0; depth--) {
      const { declarations } = this.#open[depth] as OpenElement;
      if (declarations !== NO_DECLARATIONS) namespace = declarations.get(prefix);
    }
    if (prefix === 'xml') return XML_NAMESPACE;
    if (prefix === '' || prefix === 'xmlns') return namespace ?? '';
    return namespace ?? this.#fail(undeclaredPrefix(prefix, name), location);
  }

  /** Checks the characters of a text or of an attribute's value, and replaces its references. */
  #decoded(text: string, start: number, attribute: string | null): string {
    SUSPECT.lastIndex = 0;
    for (let found = SUSPECT.exec(text); found; found = SUSPECT.exec(text)) {
      const [written, entity] = found;
      const at = start + found.index;
      if (written === '&' || written === '<') {
        this.#fail(bareCharacter(text.slice(found.index), attribute ? undefined : this.#open.at(-1)?.name), at);
      }
      if (entity && !PREDEFINED_ENTITIES.has(entity)) this.#fail(this.#source.refusal(entity), at);
      if (written === ']]>' && !attribute) this.#fail(']]> ends no CDATA section here. Write ]]&gt;.', at);
      if (written.length === 1) this.#fail(`XML does not allow the character ${shown(written)}.`, at);
    }
    return withoutReferences(text);
  }

  #add(node: XmlNode): void {
    (this.#open.at(-1)?.children ?? this.#top).push(node);
  }

  #sees(text: string): boolean {
    return this.#text.startsWith(text, this.#at);
  }

  #skipSpace(): boolean {
    const start = this.#at;
    while (isSpace(this.#text.charCodeAt(this.#at))) this.#at++;
    return this.#at > start;
  }

  #skipEquals(): boolean {
    EQUALS.lastIndex = this.#at;
    const isFound = EQUALS.test(this.#text);
    if (isFound) this.#at = EQUALS.lastIndex;
    return isFound;
  }

  #match(pattern: RegExp): string {
    const start = this.#at;
    pattern.lastIndex = start;
    if (pattern.test(this.#text)) this.#at = pattern.lastIndex;
    return this.#text.slice(start, this.#at);
  }

  #fail(message: string, at: number | SourceLocation): never {
    throw new PostbackError('bad-xml', message, { location: typeof at === 'number' ? this.#locate(at) : at });
  }
}

const isSpace = (code: number): boolean => code === 32 || code === 10 || code === 9;
const localPart = (name: string): string => name.slice(name.indexOf(':') + 1);
const isDeclaration = ({ name }: XmlAttribute): boolean => name === 'xmlns' || name.startsWith('xmlns:');

function declarationsIn(attributes: readonly XmlAttribute[]): Map<string, string> {
  const declared = attributes.filter((attribute) => isDeclaration(attribute) && attribute.name !== 'xmlns:xml');
  return new Map(declared.map(({ name, value }) => [name.slice('xmlns:'.length), value]));
}

/** By its number where it may be invisible, as a pasted non-breaking space is. */
function shown(character: string): string {
  if (/[!-~]/.test(character)) return `"${character}"`;
  return `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}
