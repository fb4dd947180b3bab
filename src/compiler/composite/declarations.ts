/** An interface with build-time tags, such as a c:if round a cc:attribute, is worked out for each use. */
import { hashText } from '../../values/hash.js';
import { type BuildContext, Expansion } from '../expand/expansion.js';
import type { Environment, Name } from '../link/environment.js';
import type { ParsedText, Tag } from '../parse/parsed.js';
import { type CompositeInterface, interfaceOf } from '../sources/composite-interface.js';

/** Any of these may name the variable of a c:forEach, which is gone by the time that they are read. */
const SETTLED_NOW = ['name', 'type', 'method-signature', 'targets', 'targetAttributeName', 'event', 'required'];

export class InterfaceExpansion extends Expansion {
  /** With the names in force at each, for its `default`. */
  readonly declarations = new Map<Tag, Name | null>();

  declare(tag: Tag): void {
    const attributes = new Map(tag.attributes);
    for (const name of SETTLED_NOW) {
      const written = attributes.get(name);
      if (!written || written.literal !== undefined) continue;
      const text = this.text(tag, name);
      if (text === null) attributes.delete(name);
      else attributes.set(name, withLiteral(written, text));
    }
    if (attributes.has('name')) this.declarations.set({ ...tag, attributes }, this.environment.names);
  }
}

const withLiteral = (written: ParsedText, literal: string): ParsedText => ({
  ...written,
  template: { source: literal, parts: [literal] },
  literal,
  hash: hashText(literal),
});

/** The interface as this use of the composite has it, and the names that each declaration sees. */
export function declaredFor(
  written: CompositeInterface,
  build: BuildContext,
  environment: Environment,
): { declared: CompositeInterface; namesAt?: ReadonlyMap<Tag, Name | null> } {
  const { tag, implementation, isComputed } = written;
  if (!isComputed || !tag) return { declared: written };
  const expansion = new InterfaceExpansion(build, environment);
  expansion.nodes(tag.children);
  const { declarations } = expansion;
  return { declared: interfaceOf(tag, implementation, [...declarations.keys()]), namesAt: declarations };
}
