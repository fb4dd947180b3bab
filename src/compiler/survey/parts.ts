/** A part is a tag with all that is inside it, or a run of markup, that nothing else in a view can name or fill. */
import { childrenOf, type Syntax } from '../../el/index.js';
import type { ParsedNode, ParsedText, Tag } from '../parse/parsed.js';

export interface Part {
  readonly file: string;
  readonly firstLine: number;
  readonly lastLine: number;
  /** The names at the roots of its expressions. */
  readonly names: readonly string[];
  /** The surroundings in which a survey has found nothing to say of it. */
  readonly soundIn: string[];
}

/** What other components go by, or look for among their kind. */
const NAMING_ATTRIBUTES = ['id', 'binding', 'group', 'widgetVar'];

/** Other tags can bring other content in each view, or tell the view something that the rest depends on. */
function canBeInPart({ type, standardName, attributes }: Tag): boolean {
  if (NAMING_ATTRIBUTES.some((name) => attributes.has(name))) return false;
  if (type.kind === 'component') return !/^(head|body|form)$/.test(type.role ?? '') && standardName !== 'f:metadata';
  return type.kind === 'attached' || standardName === 'f:facet';
}

export class Parts {
  readonly #byNode = new WeakMap<ParsedNode, Part | null>();
  readonly #surroundings = new Map<string, string>();

  /** Equal surroundings are one string, which is quick to compare. */
  interned(surroundings: string): string {
    const known = this.#surroundings.get(surroundings);
    if (known === undefined) this.#surroundings.set(surroundings, surroundings);
    return known ?? surroundings;
  }

  of(node: ParsedNode): Part | null {
    let part = this.#byNode.get(node);
    if (part === undefined) {
      part = node.kind === 'tag' ? this.#ofTag(node) : partWith(node.segments.flatMap(textOf), []);
      this.#byNode.set(node, part);
    }
    return part;
  }

  #ofTag(tag: Tag): Part | null {
    if (!canBeInPart(tag)) return null;
    const inside = tag.children.map((child) => this.of(child));
    if (inside.includes(null)) return null;
    return partWith([...tag.attributes.values(), ...tag.passThrough.values()], inside as Part[], tag);
  }
}

const textOf = (segment: string | { readonly expression: ParsedText }): ParsedText[] =>
  typeof segment === 'string' ? [] : [segment.expression];

function partWith(texts: readonly ParsedText[], inside: readonly Part[], tag?: Tag): Part {
  const names = new Set(inside.flatMap((part) => part.names));
  const visit = (syntax: Syntax): void => {
    if (syntax.kind === 'variable') names.add(syntax.name);
    childrenOf(syntax).forEach(visit);
  };
  for (const { template } of texts) for (const part of template.parts) if (typeof part !== 'string') visit(part);
  const { file = '', line = 0 } = (tag ?? texts[0])?.location ?? {};
  const lines = [...texts.map(({ location }) => location.line), ...inside.map(({ lastLine }) => lastLine)];
  return {
    file,
    firstLine: line,
    lastLine: lines.reduce((a, b) => Math.max(a, b), line),
    names: [...names],
    soundIn: [],
  };
}
