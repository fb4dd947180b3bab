import { functionsIn, literalText, parseTemplate, type Template } from '../../el/index.js';
import { hashText } from '../../values/hash.js';

interface Parsed {
  readonly template: Template;
  readonly literal: string | undefined;
  readonly hash: number;
  readonly calls: readonly { readonly prefix: string; readonly name: string }[];
}

const NO_CALLS: Parsed['calls'] = [];

/** Pages repeat the same ids, labels and expressions, so each text is parsed and kept once. All come from files. */
export class Templates {
  readonly #byText = new Map<string, Parsed>();

  parse(text: string): Parsed {
    let parsed = this.#byText.get(text);
    if (!parsed) {
      const template = parseTemplate(text);
      const literal = literalText(template);
      const calls = literal === undefined ? [...functionsIn(template)] : NO_CALLS;
      parsed = { template, literal, hash: hashText(text), calls };
      this.#byText.set(text, parsed);
    }
    return parsed;
  }
}
