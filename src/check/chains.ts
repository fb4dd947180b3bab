/** The uses of names in an expression: `cart.items[0].price` is one chain, and its index may hold another. */
import { advance } from '../compiler/parse/expressions.js';
import { childrenOf, type Syntax } from '../el/index.js';
import type { SourceLocation } from '../errors/error.js';
import type { PlacedText } from './outline.js';

export interface Step {
  /** Null for an index or a computed name. */
  readonly name: string | null;
  readonly key: Syntax;
  readonly isIndex: boolean;
  /** Present for a call. */
  readonly args?: readonly Syntax[] | undefined;
  readonly offset: number;
}

export interface Chain {
  readonly root: string;
  readonly offset: number;
  readonly steps: readonly Step[];
  /** What the chain is an operand of. Absent when it is all of its expression. */
  readonly parent: Syntax | undefined;
  readonly syntax: Syntax;
  readonly placed: PlacedText;
}

export function chainsIn(placed: PlacedText): Chain[] {
  const chains: Chain[] = [];
  const visit = (syntax: Syntax, parent: Syntax | undefined, parameters: readonly string[]): void => {
    const steps: Step[] = [];
    let base = syntax;
    for (; base.kind === 'property' || base.kind === 'method'; base = base.base) {
      const { key } = base;
      const name = key.kind === 'literal' && typeof key.value === 'string' ? key.value : null;
      const isIndex = key.kind === 'literal' && typeof key.value === 'number';
      steps.unshift({ name, key, isIndex, args: base.kind === 'method' ? base.args : undefined, offset: key.offset });
      for (const operand of childrenOf(base).slice(1)) visit(operand, base, parameters);
    }
    if (base.kind === 'variable' && !parameters.includes(base.name))
      chains.push({ root: base.name, offset: base.offset, steps, parent, syntax, placed });
    const inner = base.kind === 'lambda' ? [...parameters, ...base.parameters] : parameters;
    for (const child of childrenOf(base)) visit(child, base, inner);
  };
  for (const part of placed.text.template.parts) if (typeof part !== 'string') visit(part, undefined, []);
  return chains;
}

/** The attribute is this chain and nothing else. */
export const isWhole = ({ parent, placed }: Chain): boolean => !parent && placed.text.template.parts.length === 1;

/** Where the name at `offset` of the chain's expression stands in its file. */
export function locate({ placed: { text }, root, offset: rootOffset }: Chain, offset: number): SourceLocation {
  const { source } = text.template;
  if (text.start) return advance(text.start, source, offset);
  // In markup, offsets count from the start of the whole text, of which `source` is only this expression.
  const at = source.search(new RegExp(`(?<![\\w.$])${root.replaceAll('$', '\\$')}(?![\\w$])`));
  return at < 0 ? text.location : advance(text.location, source, at + offset - rootOffset);
}
