import { functionsIn, literalText, parseTemplate, type Template } from '../../el/index.js';
import { hashText } from '../../values/hash.js';

interface Parsed {
  readonly template: Template;
  readonly literal: string | undefined;
  readonly hash: number;
  readonly calls: readonly { readonly prefix: string; readonly name: string }[];
}

const NO_CALLS: Parsed['calls'] = [];
/** The texts of pages that are no longer held must be able to go too. */
const MAX_TEXTS = 50_000;

/** Pages repeat the same ids, labels and expressions, so each text is parsed and kept once. All come from files. */
export class Templates {
  readonly #byText = new Map<string, Parsed>();
  readonly #names = new Map<string, string>();

  /** The one string for a name that files repeat, such as that of a tag or an attribute. */
  name(text: string): string {
    const known = this.#names.get(text);
    if (known === undefined) this.#names.set(text, text);
    return known ?? text;
  }

  parse(text: string): Parsed {
    let parsed = this.#byText.get(text);
    if (!parsed) {
      const template = parseTemplate(text);
      const literal = literalText(template);
      const calls = literal === undefined ? [...functionsIn(template)] : NO_CALLS;
      parsed = { template, literal, hash: hashText(text), calls };
      if (this.#byText.size >= MAX_TEXTS) this.#byText.clear();
      this.#byText.set(text, parsed);
    }
    return parsed;
  }
}
