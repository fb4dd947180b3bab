/** Turns XML into tags and runs of markup, and finds every mistake that one file shows by itself. */

import { PostbackError, type SourceLocation, type Warning } from '../../errors/error.js';
import type { XmlAttribute, XmlDocument, XmlElement, XmlNode, XmlText } from '../../files/xml-tree.js';
import { escapeCdata, escapeComment, escapeHtml, unescaped } from '../../markup/escape.js';
import { hashText } from '../../values/hash.js';
import { VOID_ELEMENTS } from '../../view/html/element.js';
import { conditionalDefinitions, missingAttributes, unknownAttributes } from './checks.js';
import { asEventHandler, asScriptUrl, isEventHandlerName, type Prefixes, parseText } from './expressions.js';
import { FOREIGN_TAG, isForeign, lastIn } from './foreign.js';
import { type Libraries, variantOf } from './libraries.js';
import { isXhtml, standardPrefix } from './namespaces.js';
import { textIn } from './options.js';
import { withoutOrphans } from './orphans.js';
import type { ForeignElement, ParsedText, SourceFile, Tag, TagDefinition } from './parsed.js';
import { asTagElement, isFacesAttribute, tagForElement } from './pass-through.js';
import { doctypeOf, essentialElements, topNodes } from './prologue.js';
import { ScriptContext } from './script-context.js';
import { takeProperties } from './set-properties.js';
import { Content, escapeLiteral, withoutHidingComment } from './text-run.js';

export interface ParseOptions {
  readonly libraries: Libraries;
  readonly skipComments: boolean;
  readonly mode: 'html5' | 'xhtml' | 'xml' | 'jspx';
  /** For checking: third-party elements are read as components, not as markup. */
  readonly foreignAsTags?: boolean;
}

interface Context {
  readonly prefixes: Prefixes;
  readonly script: ScriptContext | null;
  readonly isInSvg?: boolean;
}

const NONE: ReadonlyMap<string, ParsedText> = new Map();

/** Stands for an expression that cannot be read, so that a survey concludes nothing from it. */
const UNKNOWN_VALUE = '#{view}';

export function parseFile(document: XmlDocument, options: ParseOptions): SourceFile {
  const parser = new Parser(document.file, options);
  const content = new Content();
  const essential = essentialElements(document);
  for (const { element, prefixes } of essential) parser.node(element, content, { prefixes, script: null });
  if (essential.length === 0) parser.nodes(topNodes(document), content, { prefixes: new Map(), script: null });
  return {
    path: document.file,
    declaration: parser.isXml ? null : document.declaration,
    doctype: parser.isXml ? null : doctypeOf(document, options.mode === 'html5'),
    nodes: content.finish(),
    errors: parser.errors,
    warnings: parser.warnings,
    foreign: parser.foreign,
  };
}

class Parser {
  readonly errors: PostbackError[] = [];
  readonly warnings: Warning[] = [];
  readonly foreign: ForeignElement[] = [];
  readonly isXml: boolean;
  readonly #twins = new Map<number, number>();
  /** The prefixes that tags have declared so far. */
  readonly #declared = new Map<string, string>();
  readonly #fileHash: number;

  constructor(
    file: string,
    private readonly options: ParseOptions,
  ) {
    this.#fileHash = hashText(`${file} `);
    this.isXml = options.mode === 'xml' || options.mode === 'jspx';
  }

  nodes(nodes: readonly XmlNode[], content: Content, context: Context): void {
    for (const node of nodes) this.node(node, content, context);
  }

  node(node: XmlNode, content: Content, context: Context): void {
    if (node.kind !== 'element') this.#textNode(node, content, context);
    else if (node.declarations.size === 0) this.#element(node, content, context);
    else this.#element(node, content, { ...context, prefixes: new Map([...context.prefixes, ...node.declarations]) });
  }

  #textNode({ kind, text, location }: XmlText, content: Content, context: Context): void {
    const { script } = context;
    const parsed = (): ParsedText => this.#text(text, location, context);
    if (kind === 'text' && /^[ \t\n\r]*$/.test(text)) {
      script?.read(text);
      content.space(text);
    } else if (kind === 'text' || (kind === 'cdata' && this.isXml)) {
      content.text(parsed(), this.options.mode === 'jspx' ? unescaped : escapeLiteral, script ?? escapeHtml);
    } else if (kind === 'cdata') {
      content.markup('<![CDATA[');
      content.text(parsed(), unescaped, script ?? escapeCdata);
      content.markup(']]>');
    } else if (kind === 'instruction') {
      if (!this.isXml) content.markup(`<?${text}?>`);
    } else if (!this.options.skipComments && !this.isXml) {
      content.markup('<!--');
      content.text(parsed(), unescaped, script ?? escapeComment);
      content.markup('-->');
    }
  }

  #element(element: XmlElement, content: Content, context: Context): void {
    const alias = element.attributes.find(({ name }) => name === 'jsfc');
    if (alias) return this.#aliased(element, alias, content, context);
    const { libraries } = this.options;
    const library = libraries.library(element.namespace);
    if (library) {
      const standardName = `${standardPrefix(element.namespace) ?? element.namespace}:${element.local}`;
      if (standardName === 'ui:remove') return;
      const type = this.#guard(element.location, () => libraries.tag(library, element.local, element.name));
      const hasVariable = element.attributes.some(({ name }) => name === 'var');
      const declared = type?.declares?.(Object.fromEntries(element.attributes.map(({ name, value }) => [name, value])));
      if (declared) this.#declared.set(...declared);
      content.tag(
        this.#tag(element, type?.standsFor ?? standardName, variantOf(type ?? FOREIGN_TAG, hasVariable), context),
      );
    } else if (element.attributes.some(isFacesAttribute)) {
      const standardName = tagForElement(element);
      content.tag(this.#tag(asTagElement(element), standardName, libraries.standard(standardName), context));
    } else if (!this.isXml && isForeign(element)) {
      const { namespace, name, local, location } = element;
      this.foreign.push({ namespace, name, location, last: lastIn(element) });
      if (this.options.foreignAsTags) content.tag(this.#tag(element, `${namespace}:${local}`, FOREIGN_TAG, context));
      else this.#plain(withoutOrphans(element, libraries), content, context);
    } else {
      this.#plain(element, content, context);
    }
  }

  /** `jsfc` puts a tag in the element's place, except that ui:repeat goes round it. */
  #aliased(element: XmlElement, alias: XmlAttribute, content: Content, context: Context): void {
    const [prefix, local = ''] = alias.value.split(':');
    const namespace = context.prefixes.get(prefix as string) ?? '';
    if (!this.options.libraries.library(namespace)) {
      const message = `jsfc="${alias.value}" names no tag of a declared library.`;
      this.errors.push(new PostbackError('unknown-tag', message, { location: alias.location }));
      return;
    }
    const attributes = element.attributes.filter((attribute) => attribute !== alias);
    const tag = { ...element, name: alias.value, local, namespace, attributes };
    if (standardPrefix(namespace) !== 'ui' || local !== 'repeat') return this.#element(tag, content, context);
    const own = this.options.libraries.standard('ui:repeat').attributes;
    const isOwn = ({ name }: XmlAttribute): boolean => Object.hasOwn(own, name);
    const repeated = { ...element, attributes: attributes.filter((attribute) => !isOwn(attribute)) };
    this.#element({ ...tag, attributes: attributes.filter(isOwn), children: [repeated] }, content, context);
  }

  #plain(element: XmlElement, content: Content, context: Context): void {
    const { name, local, children } = element;
    content.markup(`<${name}`);
    for (const [prefix, namespace] of element.declarations) {
      if (standardPrefix(namespace) || this.options.libraries.library(namespace)) continue;
      content.markup(` xmlns${prefix && `:${prefix}`}="${escapeHtml(namespace)}"`);
    }
    for (const attribute of element.attributes) {
      const text = this.#attribute(attribute, context, true);
      if (text.literal !== undefined) content.markup(` ${attribute.name}="${escapeHtml(text.literal)}"`);
      else if (isAlwaysWritten(text)) {
        content.markup(` ${attribute.name}="`);
        content.text(text, escapeHtml, escapeHtml);
        content.markup('"');
      } else content.hole({ expression: text, escape: escapeHtml, attribute: attribute.name });
    }
    const isHtml = isXhtml(element.namespace);
    if (isHtml && VOID_ELEMENTS.has(local) && children.length === 0) return content.markup(' />');
    content.markup('>');
    const isInSvg = local === 'svg' || (context.isInSvg === true && local !== 'foreignObject');
    const isCode = (isHtml || isInSvg) && (local === 'script' || local === 'style');
    const script = isCode ? new ScriptContext(local, isInSvg) : context.script;
    this.nodes(isCode && local === 'script' ? this.#unhidden(children) : children, content, {
      ...context,
      script,
      isInSvg,
    });
    if (!isHtml || !VOID_ELEMENTS.has(local) || this.isXml) content.markup(`</${name}>`);
  }

  #tag(element: XmlElement, standardName: string, type: TagDefinition, context: Context): Tag {
    const { templates } = this.options.libraries;
    const attributes = new Map<string, ParsedText>();
    let passThrough: Map<string, ParsedText> | undefined;
    const givesAttribute = standardName === 'f:passThroughAttribute' || standardName === 'f:attribute';
    const given = givesAttribute ? element.attributes.find(({ name }) => name === 'name')?.value : undefined;
    for (const attribute of element.attributes) {
      if (standardPrefix(attribute.namespace) === 'pt') {
        passThrough ??= new Map();
        passThrough.set(attribute.local, this.#attribute(attribute, context, true));
      } else if (given !== undefined && attribute.name === 'value') {
        attributes.set('value', this.#attribute({ ...attribute, local: given }, context, false));
      } else {
        const text = this.#attribute(attribute, context, type.kind === 'component');
        const isClassAlias = attribute.name === 'class' && Object.hasOwn(type.attributes, 'styleClass');
        attributes.set(isClassAlias ? 'styleClass' : templates.name(attribute.name), text);
        // A composite may read it under either name.
        if (attribute.name === 'class' && type.kind === 'composite') attributes.set('styleClass', text);
      }
    }
    const written = standardName === 'c:set' && !attributes.has('value') ? textIn(element) : undefined;
    if (written !== undefined) attributes.set('value', this.#text(written, element.location, context));
    const key = this.#keyOf(standardName, attributes);
    const escaping = context.script?.value() ?? escapeHtml;
    const content = new Content();
    // What cc:extension holds is the author's own vocabulary, kept for tools.
    const body = standardName === 'cc:extension' || written !== undefined ? [] : element.children;
    const inside = type.body ? { ...context, script: new ScriptContext(type.body) } : context;
    this.nodes(type.body === 'script' ? this.#unhidden(body) : body, content, inside);
    const children = type.kind === 'component' ? takeProperties(attributes, content.finish()) : content.finish();
    const tag: Tag = {
      kind: 'tag',
      name: templates.name(element.name),
      standardName: templates.name(standardName),
      type,
      attributes,
      passThrough: passThrough ?? NONE,
      children,
      location: element.location,
      key,
      escape: escaping,
    };
    this.errors.push(...missingAttributes(tag));
    this.warnings.push(...unknownAttributes(tag), ...conditionalDefinitions(tag));
    return tag;
  }

  #unhidden(script: readonly XmlNode[]): readonly XmlNode[] {
    return this.options.skipComments || this.isXml ? script : withoutHidingComment(script);
  }

  #keyOf(standardName: string, attributes: ReadonlyMap<string, ParsedText>): number {
    const written: string[] = [];
    for (const [name, text] of attributes) if (!LOOKS_ONLY.has(name)) written.push(name + text.hash);
    const key = hashText(written.sort().join(), hashText(`${standardName} `, this.#fileHash));
    const earlier = this.#twins.get(key) ?? 0;
    this.#twins.set(key, earlier + 1);
    return hashText(String(earlier), key);
  }

  #attribute({ local, name, value, location }: XmlAttribute, context: Context, reachesBrowser: boolean): ParsedText {
    const text = this.#text(value, location, context, name.length + 2);
    if (text.literal !== undefined) return text;
    if (/^\s*javascript:/i.test(value)) return asScriptUrl(text);
    // A composite or a tag file may pass it on to an element, but may also have an attribute such as `online`.
    const isCode = (): boolean => reachesBrowser || /[(=]/.test(value.replace(/[#$]\{[^}]*\}/g, ''));
    return isEventHandlerName(local) && isCode() ? asEventHandler(text) : text;
  }

  /** `skip` is how far after `location` the text starts. */
  #text(text: string, location: SourceLocation, context: Context, skip = 0): ParsedText {
    const prefixes = this.#declared.size > 0 ? new Map([...this.#declared, ...context.prefixes]) : context.prefixes;
    const { libraries } = this.options;
    const start = skip === 0 ? location : { file: location.file, line: location.line, column: location.column + skip };
    const parsed = this.#guard(location, () => parseText(text, start, prefixes, libraries));
    const { template, literal, hash, functions } = parsed ?? parseText(UNKNOWN_VALUE, location, prefixes, libraries);
    return { template, literal, hash, functions, location, start: skip && literal === undefined ? start : undefined };
  }

  #guard<T>(location: SourceLocation, parse: () => T): T | undefined {
    try {
      return parse();
    } catch (thrown) {
      if (!(thrown instanceof PostbackError)) throw thrown;
      thrown.location ??= location;
      this.errors.push(thrown);
      return undefined;
    }
  }
}

/** Editing these leaves generated ids as they are, so pages that are open survive the deploy. */
const LOOKS_ONLY = new Set(['style', 'styleClass', 'title']);

/** An attribute with words of its own is never empty, so those words can join the constant markup. */
function isAlwaysWritten({ template, scriptEscapes }: ParsedText): boolean {
  return !scriptEscapes && template.parts.some((part) => typeof part === 'string' && part !== '');
}
