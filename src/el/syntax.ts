export type UnaryOperator = '-' | '!' | 'empty';
export type BinaryOperator = '+' | '-' | '*' | '/' | '%' | '+=' | '==' | '!=' | '<' | '>' | '<=' | '>=';

type Node<Kind extends string, Fields> = Readonly<{ kind: Kind; offset: number } & Fields>;

/**
 * The tree of one expression. `offset` counts from the start of the template: it is that of the operator or the
 * name where the node has one, and otherwise that of its first character. Word operators appear as their signs,
 * `a.b` as `a['b']`, and parentheses not at all.
 */
export type Syntax =
  | Node<'literal', { value: string | number | bigint | boolean | null }>
  | Node<'variable', { name: string }>
  | Node<'property', { base: Syntax; key: Syntax }>
  | Node<'method', { base: Syntax; key: Syntax; args: readonly Syntax[] }>
  | Node<'function', { prefix: string; name: string; args: readonly Syntax[] }>
  | Node<'call', { callee: Syntax; args: readonly Syntax[] }>
  | Node<'unary', { operator: UnaryOperator; operand: Syntax }>
  | Node<'binary', { operator: BinaryOperator; left: Syntax; right: Syntax }>
  | Node<'logical', { operator: '&&' | '||'; left: Syntax; right: Syntax }>
  | Node<'conditional', { test: Syntax; whenTrue: Syntax; whenFalse: Syntax }>
  | Node<'assignment', { target: Syntax; value: Syntax }>
  | Node<'sequence', { left: Syntax; right: Syntax }>
  | Node<'lambda', { parameters: readonly string[]; body: Syntax }>
  | Node<'list', { items: readonly Syntax[] }>
  | Node<'set', { items: readonly Syntax[] }>
  | Node<'map', { entries: readonly (readonly [key: Syntax, value: Syntax])[] }>;

export type SyntaxOf<Kind extends Syntax['kind']> = Extract<Syntax, { kind: Kind }>;

/** Text with expressions in it. No two strings are next to each other, and none is empty. */
export interface Template {
  readonly source: string;
  readonly parts: readonly (string | Syntax)[];
}

/** In the order of the source. */
export function childrenOf(syntax: Syntax): Syntax[] {
  switch (syntax.kind) {
    case 'literal':
    case 'variable':
      return [];
    case 'property':
      return [syntax.base, syntax.key];
    case 'method':
      return [syntax.base, syntax.key, ...syntax.args];
    case 'function':
      return [...syntax.args];
    case 'call':
      return [syntax.callee, ...syntax.args];
    case 'unary':
      return [syntax.operand];
    case 'binary':
    case 'logical':
    case 'sequence':
      return [syntax.left, syntax.right];
    case 'conditional':
      return [syntax.test, syntax.whenTrue, syntax.whenFalse];
    case 'assignment':
      return [syntax.target, syntax.value];
    case 'lambda':
      return [syntax.body];
    case 'list':
    case 'set':
      return [...syntax.items];
    case 'map':
      return syntax.entries.flat();
  }
}

/** The text of a template that has no expression. */
export function literalText({ parts }: Template): string | undefined {
  const first = parts[0] ?? '';
  return parts.length <= 1 && typeof first === 'string' ? first : undefined;
}

/** Every call of the form `prefix:name(...)`. */
export function functionsIn(template: Template): { prefix: string; name: string }[] {
  const found: { prefix: string; name: string }[] = [];
  const visit = (part: string | Syntax): void => {
    if (typeof part === 'string') return;
    if (part.kind === 'function') found.push({ prefix: part.prefix, name: part.name });
    childrenOf(part).forEach(visit);
  };
  template.parts.forEach(visit);
  return found;
}
