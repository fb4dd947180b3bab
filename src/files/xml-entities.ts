import { decodeHTMLStrict } from 'entities/decode';

/** Far above any real use, and far below what entities that multiply each other would take. */
const MAX_EXPANSION = 1_000_000;
const MAX_NESTING = 16;

export const PREDEFINED_ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }),
);
const REFERENCE = /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<\?[\s\S]*?(?:\?>|$)|&([^\s&#;<>"']+);/g;

/**
 * A text whose named entities are written out. libxml2 knows HTML's only from a DTD, and drops them from attributes
 * without one. A reference that cannot be written out stays, so that faults are reported in the order of the file.
 */
export class ExpandedText {
  readonly text: string;
  readonly #declared: ReadonlyMap<string, string | null>;
  readonly #refusals = new Map<string, string>();
  /** Each replacement's range in `text`, and the range of its reference in the source. */
  readonly #edits: { start: number; end: number; sourceStart: number; sourceEnd: number }[] = [];
  #budget = MAX_EXPANSION;

  constructor(source: string, declared: ReadonlyMap<string, string | null>) {
    this.#declared = declared;
    let growth = 0;
    this.text = source.replace(REFERENCE, (written: string, name: string | undefined, at: number) => {
      const replacement = name === undefined ? written : this.#expandOrKeep(name);
      if (replacement === written) return written;
      const start = at + growth;
      this.#edits.push({ start, end: start + replacement.length, sourceStart: at, sourceEnd: at + written.length });
      growth += replacement.length - written.length;
      return replacement;
    });
  }

  /** Whatever an entity brought is placed at its reference. */
  sourceOffset(offset: number): number {
    let low = 0;
    for (let high = this.#edits.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((this.#edits[middle]?.start as number) <= offset) low = middle + 1;
      else high = middle;
    }
    const edit = this.#edits[low - 1];
    if (!edit) return offset;
    return offset < edit.end ? edit.sourceStart : edit.sourceEnd + offset - edit.end;
  }

  /** Why a reference to this entity is still in the text. */
  refusal(name: string): string {
    return this.#refusals.get(name) ?? `&${name}; is not a known entity. For a plain &, write &amp;.`;
  }

  #expandOrKeep(name: string): string {
    try {
      const replacement = this.#expand(name, []);
      // Text may land in an attribute, which its quotes must not end.
      return replacement.includes('<') ? replacement : replacement.replace(/["']/g, numericReferences);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#refusals.set(name, error.message);
      return `&${name};`;
    }
  }

  #expand(name: string, within: readonly string[]): string {
    const written = `&${name};`;
    if (PREDEFINED_ENTITIES.has(name)) return written;
    const value = this.#declared.get(name);
    if (value === undefined) {
      const characters = decodeHTMLStrict(written);
      return characters === written ? written : numericReferences(characters);
    }
    if (value === null)
      throw new Refusal(`${written} is an external entity, and those are never loaded. Use ui:include.`);
    if (within.includes(name)) throw new Refusal(`The entity ${written} refers to itself.`);
    this.#budget -= value.length + 1;
    if (this.#budget < 0 || within.length >= MAX_NESTING) {
      throw new Refusal(`Entities here expand to over ${MAX_EXPANSION} characters or ${MAX_NESTING} levels.`);
    }
    // XML reads character references once at the declaration, and the result again where it is used.
    return value
      .replace(/&#(?:0*38|x0*26);|&#(?:0*60|x0*3[cC]);/g, decodeHTMLStrict)
      .replace(REFERENCE, (text: string, inner?: string) => (inner ? this.#expand(inner, [...within, name]) : text));
  }
}

/** For a piece of an expanded text. A number that names no character stays as it is, for libxml2 to refuse. */
export function withoutReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#?)(\w+);/g, (written: string, isNumber: string, name: string) => {
    if (!isNumber) return PREDEFINED_ENTITIES.get(name) ?? written;
    const code = Number(`0${name}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : written;
  });
}

class Refusal extends Error {}

function numericReferences(text: string): string {
  return Array.from(text, (character) => `&#${character.codePointAt(0)};`).join('');
}
