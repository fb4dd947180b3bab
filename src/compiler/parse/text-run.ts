import type { XmlNode } from '../../files/xml-tree.js';
import { type Escape, escapeHtml, unescaped } from '../../markup/escape.js';
import { flattened } from '../../values/flattened.js';
import { advance } from './expressions.js';
import type { ParsedNode, ParsedText, Tag, TextHole } from './parsed.js';
import type { ScriptContext } from './script-context.js';

export const escapeLiteral: Escape = (text) => escapeHtml(text).replaceAll('&quot;', '"');

/** Old pages wrap a whole script in `<!--` and `//-->`. Mojarra sends only what is between them. */
export function withoutHidingComment(script: readonly XmlNode[]): readonly XmlNode[] {
  const [only, other] = script.filter((node) => node.kind !== 'text' || node.text.trim() !== '');
  if (other || only?.kind !== 'comment' || !only.text.endsWith('//')) return script;
  return [{ ...only, kind: 'text', text: only.text.slice(0, -2) }];
}

/** Gathers the content of one tag: markup is joined into runs, which the tags inside interrupt. */
export class Content {
  readonly #nodes: ParsedNode[] = [];
  #segments: (string | TextHole)[] = [];
  /** Text that is only whitespace, held back because it is dropped before a Faces start or end tag. */
  #space = '';

  markup(text: string): void {
    const last = this.#segments.length - 1;
    if (typeof this.#segments[last] === 'string') this.#segments[last] += this.#space + text;
    else this.#segments.push(this.#space + text);
    this.#space = '';
  }

  space(text: string): void {
    this.#space += text;
  }

  hole(hole: TextHole): void {
    this.markup('');
    this.#segments.push(hole);
  }

  /** Text in which the author's own words and the values of expressions are escaped differently. */
  text(text: ParsedText, literal: Escape, values: Escape | ScriptContext): void {
    const { source, parts } = text.template;
    for (const part of parts) {
      if (typeof part === 'string') {
        if (typeof values !== 'function') values.read(part);
        this.markup(typeof values === 'function' || values.isInSvg ? literal(part) : unescaped(part));
        continue;
      }
      const start = Math.max(0, source.lastIndexOf('#{', part.offset), source.lastIndexOf('${', part.offset));
      const written = /^[^}]*\}?/.exec(source.slice(start))?.[0] as string;
      const location = advance(text.location, source, start);
      const expression = { ...text, template: { source: written, parts: [part] }, location };
      this.hole({ expression, escape: typeof values === 'function' ? values : values.value() });
    }
  }

  tag(tag: Tag): void {
    this.#endRun();
    this.#nodes.push(tag);
  }

  /** A copy, because an array that has been pushed to has room to spare. */
  finish(): ParsedNode[] {
    this.#endRun();
    return this.#nodes.slice();
  }

  #endRun(): void {
    this.#space = '';
    if (this.#segments.length === 0) return;
    const segments = this.#segments.map((segment) => (typeof segment === 'string' ? flattened(segment) : segment));
    this.#nodes.push({ kind: 'text', segments });
    this.#segments = [];
  }
}
