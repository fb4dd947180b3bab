/**
 * libxml2 tells no columns and words its errors for XML experts. The outline supplies both: where each node starts,
 * and what is wrong for the mistakes that people make by hand. What passes here is still for libxml2 to judge.
 */
import { PostbackError, type SourceLocation } from '../errors/error.js';
import { bareCharacter, neverClosed, undeclaredPrefix, VOID_ELEMENT } from './xml-advice.js';
import { type ExpandedText, PREDEFINED_ENTITIES } from './xml-entities.js';
import type { XmlText } from './xml-tree.js';

export interface OutlineElement {
  readonly kind: 'element';
  readonly name: string;
  readonly location: SourceLocation;
  /** By name as written, namespace declarations included. */
  readonly attributes: ReadonlyMap<string, SourceLocation>;
  readonly children: OutlineNode[];
}

/** Plain text is as written, with its references. */
export type OutlineNode = OutlineElement | XmlText;

const NAME = /[A-Za-z_:\u00c0-\ufffd][\w.:\u00b7\u00c0-\u1fff\u2070-\ufffd-]*/y;
const SPACE = /[ \t\n]*/y;
const EQUALS = /[ \t\n]*=[ \t\n]*/y;
const SUSPECT = /&(?:#\d+;|#x[\da-fA-F]+;|([^\s&#;<>"'=]+);)?|<|\]\]>|[^\t\n -\ufffd]/g;
const SECTIONS = [
  { kind: 'comment', open: '<!--', close: '-->' },
  { kind: 'cdata', open: '<![CDATA[', close: ']]>' },
  { kind: 'instruction', open: '<?', close: '?>' },
] as const;

export class Outliner {
  readonly #source: ExpandedText;
  readonly #text: string;
  readonly #locate: (offset: number) => SourceLocation;
  readonly #top: OutlineNode[] = [];
  readonly #open: OutlineElement[] = [];
  #hasRoot = false;
  #at = 0;

  constructor(source: ExpandedText, locate: (offset: number) => SourceLocation) {
    this.#source = source;
    this.#text = source.text;
    this.#locate = locate;
  }

  /** The root element, and the comments and instructions around it. */
  read(): OutlineNode[] {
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
      this.#checkCharacters(text, start, null);
      this.#add({ kind: 'text', text, location: this.#locate(start) });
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
    const attributes = new Map<string, SourceLocation>();
    const element: OutlineElement = { kind: 'element', name, location: this.#locate(start), attributes, children: [] };
    for (let spaced = this.#match(SPACE); !this.#sees('>') && !this.#sees('/>'); spaced = this.#match(SPACE)) {
      this.#attribute(element, attributes, spaced !== '');
    }
    this.#add(element);
    this.#open.push(element);
    this.#checkPrefix(name, element.location);
    for (const [attribute, location] of attributes) this.#checkPrefix(attribute, location);
    if (this.#sees('/>')) this.#open.pop();
    this.#at += this.#sees('/>') ? 2 : 1;
  }

  #attribute(element: OutlineElement, attributes: Map<string, SourceLocation>, spaced: boolean): void {
    const start = this.#at;
    const parent = this.#open.at(-1)?.name;
    const name = this.#match(NAME);
    if (!spaced && attributes.size > 0 && start < this.#text.length && !this.#sees('<')) {
      const advice = 'Add a space, or if the value goes on, write the quote as &quot; or use the other kind of quote.';
      this.#fail(`The value of ${[...attributes.keys()].at(-1)} ends at the quote before this. ${advice}`, start);
    }
    if (!name || !this.#match(EQUALS)) {
      if (parent === 'script') this.#fail(bareCharacter('<', parent), element.location);
      if (name) this.#fail(`The attribute ${name} has no value. In XML it is written ${name}="${name}".`, start);
      if (this.#sees('<') || start === this.#text.length) this.#fail(`<${element.name} lacks its >.`, element.location);
      this.#fail(`<${element.name}> has ${shown(this.#text.charAt(start))} where an attribute or > must be.`, start);
    }
    if (attributes.has(name)) this.#fail(`<${element.name}> has the attribute ${name} twice.`, start);
    attributes.set(name, this.#locate(start));
    const quote = this.#text.charAt(this.#at);
    if (quote !== '"' && quote !== "'") this.#fail(`The value of ${name} must be in straight quotes.`, this.#at);
    const end = this.#text.indexOf(quote, this.#at + 1);
    const value = this.#text.slice(this.#at + 1, end);
    if (end < 0 || /^[^<]*>\s*<|^[^<]*\/>[^<]*</.test(value)) {
      this.#fail(`The value of ${name} lacks its closing quote, or has a < that must be written &lt;.`, this.#at);
    }
    this.#checkCharacters(value, this.#at + 1, name);
    this.#at = end + 1;
  }

  #endTag(): void {
    const start = this.#at;
    this.#at += 2;
    const name = this.#match(NAME);
    this.#match(SPACE);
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

  #checkPrefix(name: string, location: SourceLocation): void {
    const prefix = name.slice(0, Math.max(0, name.indexOf(':')));
    if (prefix === '' || prefix === 'xml' || prefix === 'xmlns') return;
    const declaration = `xmlns:${prefix}`;
    if (!this.#open.some(({ attributes }) => attributes.has(declaration))) {
      this.#fail(undeclaredPrefix(prefix, name), location);
    }
  }

  #checkCharacters(text: string, start: number, attribute: string | null): void {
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
  }

  #add(node: OutlineNode): void {
    (this.#open.at(-1)?.children ?? this.#top).push(node);
  }

  #sees(text: string): boolean {
    return this.#text.startsWith(text, this.#at);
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

/** By its number where it may be invisible, as a pasted non-breaking space is. */
function shown(character: string): string {
  if (/[!-~]/.test(character)) return `"${character}"`;
  return `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}
