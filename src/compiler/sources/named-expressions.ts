/** WEB-INF/expressions.xml: the only expressions that a component made at run time can have. */

import { PostbackError, toPostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { Manifest } from '../../files/manifest.js';
import { parseXml } from '../../files/xml.js';
import type { XmlElement } from '../../files/xml-tree.js';
import { hashText } from '../../values/hash.js';
import type { ExpressionUse } from '../../view/public/new-component.js';
import { parseText } from '../parse/expressions.js';
import type { Libraries } from '../parse/libraries.js';
import type { ParsedText } from '../parse/parsed.js';

const FILE = '/WEB-INF/expressions.xml';

export class NamedExpressions {
  readonly errors: PostbackError[] = [];
  readonly #byName = new Map<string, ParsedText>();

  constructor(manifest: Manifest, libraries: Libraries) {
    if (!manifest.has(FILE)) return;
    this.#guard(() => {
      const { root } = parseXml(manifest.read(FILE), FILE);
      for (const child of root.children) {
        if (child.kind === 'element') this.#guard(() => this.#read(child, root, libraries));
      }
    });
  }

  text({ name, variables }: ExpressionUse): ParsedText {
    const text = this.#byName.get(name);
    if (text) return { ...text, variables: new Map(variables), hash: hashText(JSON.stringify(variables), text.hash) };
    const suggestion = nearSpelling(name, this.#byName.keys());
    throw (
      this.errors[0] ?? new PostbackError('unknown-expression', `${FILE} has no expression ${name}.`, { suggestion })
    );
  }

  #read({ local, attributes, declarations, location }: XmlElement, root: XmlElement, libraries: Libraries): void {
    const [name, value] = ['name', 'value'].map((wanted) => attributes.find((found) => found.name === wanted)?.value);
    if (local !== 'expression' || name === undefined || value === undefined)
      throw new PostbackError('bad-config', 'Each entry must be <expression name="…" value="#{…}"/>.', { location });
    if (this.#byName.has(name))
      throw new PostbackError('bad-config', `There is already an expression ${name}.`, { location });
    this.#byName.set(name, parseText(value, location, new Map([...root.declarations, ...declarations]), libraries));
  }

  #guard(read: () => void): void {
    try {
      read();
    } catch (thrown) {
      this.errors.push(toPostbackError(thrown, { file: FILE, line: 1, column: 1 }));
    }
  }
}
