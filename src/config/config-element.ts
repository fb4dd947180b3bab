import { PostbackError, type SourceLocation, type Warning } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { Manifest } from '../files/manifest.js';
import { decodeText } from '../files/text.js';
import { parseXml } from '../files/xml.js';
import type { XmlElement } from '../files/xml-tree.js';
import type { Parser } from './setting-values.js';

/** Written for people and design tools. */
const DESCRIPTIVE = new Set(['description', 'display-name', 'icon', 'small-icon', 'large-icon']);

/**
 * An element of a configuration file that remembers which of its children were asked for. Whatever no reader asks for
 * is reported, so nothing is skipped quietly. Namespaces are not compared: every version has had its own.
 */
export class ConfigElement {
  readonly #element: XmlElement;
  readonly #children: ConfigElement[];
  readonly #asked = new Set<string>();
  readonly #accepted = new Set(DESCRIPTIVE);

  private constructor(element: XmlElement) {
    this.#element = element;
    this.#children = element.children.flatMap((child) => (child.kind === 'element' ? [new ConfigElement(child)] : []));
  }

  /** Undefined when the file is absent, or is a blank faces-config.xml, which in Java only switches Faces on. */
  static open(manifest: Manifest, path: string, rootName: string): ConfigElement | undefined {
    if (!manifest.has(path)) return undefined;
    const bytes = manifest.read(path);
    if (rootName === 'faces-config' && decodeText(bytes, path).trim() === '') return undefined;
    const root = new ConfigElement(parseXml(bytes, path).root);
    if (root.name !== rootName) root.fail(`The root element must be <${rootName}>, not <${root.name}>.`);
    return root;
  }

  get name(): string {
    return this.#element.local;
  }

  get location(): SourceLocation {
    return this.#element.location;
  }

  /** Trimmed. */
  get text(): string {
    const parts = this.#element.children.map((node) =>
      node.kind === 'text' || node.kind === 'cdata' ? node.text : '',
    );
    return parts.join('').trim();
  }

  /** The tag, with the name or class inside it that tells it from its like. */
  get label(): string {
    const naming = this.#children.find(({ name }) => /-(?:name|class|id)$/.test(name) && !DESCRIPTIVE.has(name));
    return `<${this.name}> ${naming?.text ?? this.attribute('id') ?? this.text}`.trim().replace(/\s+/g, ' ');
  }

  attribute(name: string): string | undefined {
    return this.#element.attributes.find((attribute) => attribute.name === name)?.value.trim();
  }

  /** Does not count as asking. */
  has(name: string): boolean {
    return this.#children.some((child) => child.name === name);
  }

  all(...names: string[]): ConfigElement[] {
    for (const name of names) this.#asked.add(name);
    return this.#children.filter((child) => names.includes(child.name));
  }

  /** The last, as a later one overrides. */
  child(name: string): ConfigElement | undefined {
    return this.all(name).at(-1);
  }

  /** The texts that are not empty. */
  texts(name: string): string[] {
    return this.all(name).flatMap((child) => child.text || []);
  }

  optional(name: string): string | undefined {
    return this.texts(name).at(-1);
  }

  required(name: string): string {
    const text = this.optional(name);
    if (text !== undefined) return text;
    const near = nearSpelling(
      name,
      this.#children.map((child) => child.name),
    );
    return this.fail(`<${this.name}> needs a <${name}> with a value.${near ? ` Is <${near}> misspelt?` : ''}`);
  }

  /** Reads `text`, which belongs to this element, as the value of `what`. */
  parse<T>(parser: Parser<T>, text = this.text, what = `<${this.name}>`): T {
    return parser.parse(text) ?? this.fail(`${what} must be ${parser.expected}, not "${text}".`);
  }

  /** Children that ask for nothing that Postback does not do anyway. */
  accept(...names: string[]): void {
    for (const name of names) this.#accepted.add(name);
  }

  /** A warning for each outermost element that was neither asked for nor accepted. */
  unread(advice: ReadonlyMap<string, string> = new Map()): Warning[] {
    return this.#children.flatMap((child) => {
      if (this.#accepted.has(child.name) || child.name.endsWith('-extension')) return [];
      if (this.#asked.has(child.name)) return child.unread(advice);
      const near = nearSpelling(child.name, this.#asked);
      const hint = advice.get(child.name) ?? (near ? `Did you mean <${near}>?` : '');
      return [child.warning(`${child.label} is ignored. ${hint}`.trim())];
    });
  }

  warning(message: string): Warning {
    return { code: 'ignored-config', message, location: this.location };
  }

  fail(message: string): never {
    throw new PostbackError('bad-config', message, { location: this.location });
  }
}
