import type { BinaryOperator, Syntax, Template } from './syntax.js';
import { ExpressionSyntaxError, isWord, type Token, tokenize } from './tokens.js';

const LOOSEST_FIRST = [['||'], ['&&'], ['==', '!='], ['<', '>', '<=', '>='], ['+='], ['+', '-'], ['*', '/', '%']];
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LOOSEST_FIRST.flatMap((operators, level) => operators.map((operator) => [operator, level] as const)),
);
/** Keeps parsing, linking and evaluation, which all recurse, well inside the stack. */
const MAX_DEPTH = 500;

export function parseTemplate(source: string): Template {
  const parts: (string | Syntax)[] = [];
  const opening = /[#$]\{/g;
  let text = '';
  let position = 0;
  for (let match = opening.exec(source); match; match = opening.exec(source)) {
    if (isEscaped(source, match.index)) {
      text += source.slice(position, match.index - 1);
      position = match.index;
      continue;
    }
    text += source.slice(position, match.index);
    if (text) parts.push(text);
    text = '';
    const parser = new Parser(source, tokenize(source, opening.lastIndex));
    parts.push(parser.sequence());
    position = opening.lastIndex = parser.expect('}').offset + 1;
  }
  text += source.slice(position);
  if (text) parts.push(text);
  return { source, parts };
}

/** As in Facelets, a backslash that follows another escapes nothing. */
function isEscaped(source: string, offset: number): boolean {
  let backslashes = 0;
  while (source[offset - backslashes - 1] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

/** Recursive descent, with one method for each level of the grammar from the loosest down. */
class Parser {
  private index = 0;
  private depth = 0;

  constructor(
    private readonly source: string,
    private readonly tokens: readonly Token[],
  ) {}

  sequence(): Syntax {
    const left = this.assignment();
    const sign = this.accept(';');
    return sign ? { kind: 'sequence', offset: sign.offset, left, right: this.deeper(this.sequence) } : left;
  }

  expect(type: string, description = `"${type}"`): Token {
    return this.accept(type) ?? this.unexpected(description);
  }

  private assignment(): Syntax {
    const target = this.conditional();
    const sign = this.accept('=');
    if (!sign) return target;
    if (target.kind !== 'variable' && target.kind !== 'property') {
      this.fail('Only a name or a property can be assigned to: write == to compare', sign);
    }
    return { kind: 'assignment', offset: sign.offset, target, value: this.deeper(this.assignment) };
  }

  private conditional(): Syntax {
    if (this.atLambda()) return this.lambda();
    const test = this.binary(0);
    const sign = this.accept('?');
    if (!sign) return test;
    const whenTrue = this.deeper(this.assignment);
    this.expect(':');
    return { kind: 'conditional', offset: sign.offset, test, whenTrue, whenFalse: this.deeper(this.conditional) };
  }

  private atLambda(): boolean {
    if (this.peek().type !== '(') return this.peek().type === 'name' && this.peek(1).type === '->';
    let ahead = 1;
    while (this.peek(ahead).type === 'name' || this.peek(ahead).type === ',') ahead++;
    return this.peek(ahead).type === ')' && this.peek(ahead + 1).type === '->';
  }

  private lambda(): Syntax {
    const { offset } = this.peek();
    const parameter = (): string => this.expect('name', 'the name of a parameter').text;
    const parameters = this.accept('(') ? this.listUpTo(')', parameter) : [parameter()];
    this.expect('->');
    return { kind: 'lambda', offset, parameters, body: this.deeper(this.assignment) };
  }

  private binary(loosest: number): Syntax {
    const { depth } = this;
    let left = this.unary();
    for (;;) {
      const { type, offset } = this.peek();
      const level = PRECEDENCE.get(type) ?? -1;
      if (level < loosest) break;
      this.descend();
      this.index++;
      const right = this.binary(level + 1);
      left =
        type === '&&' || type === '||'
          ? { kind: 'logical', offset, operator: type, left, right }
          : { kind: 'binary', offset, operator: type as BinaryOperator, left, right };
    }
    this.depth = depth;
    return left;
  }

  private unary(): Syntax {
    const { type, offset } = this.peek();
    if (type !== '-' && type !== '!' && type !== 'empty') return this.suffixes(this.primary());
    this.index++;
    return { kind: 'unary', offset, operator: type, operand: this.deeper(this.unary) };
  }

  private suffixes(base: Syntax): Syntax {
    if (this.accept('(')) {
      const call: Syntax = { kind: 'call', offset: base.offset, callee: base, args: this.itemsUpTo(')') };
      return this.deeper(() => this.suffixes(call));
    }
    const key = this.key();
    if (!key) return base;
    const access: Syntax = this.accept('(')
      ? { kind: 'method', offset: key.offset, base, key, args: this.itemsUpTo(')') }
      : { kind: 'property', offset: key.offset, base, key };
    return this.deeper(() => this.suffixes(access));
  }

  private key(): Syntax | undefined {
    if (this.accept('[')) return this.enclosed(']');
    if (!this.accept('.')) return undefined;
    const name = this.peek();
    if (!isWord(name)) this.unexpected('the name of a property');
    this.index++;
    return { kind: 'literal', offset: name.offset, value: name.text };
  }

  private primary(): Syntax {
    const { offset, text, value } = this.peek();
    if (this.accept('literal')) return { kind: 'literal', offset, value };
    if (this.accept('(')) return this.enclosed(')');
    if (this.accept('[')) return { kind: 'list', offset, items: this.itemsUpTo(']') };
    if (this.accept('{')) return this.setOrMap(offset);
    this.expect('name', 'a value');

    // Spaces tell `a ? b : c(d)` from a call of the function `b:c`.
    const name = this.peek(1);
    const adjoins = name.offset === offset + text.length + 1;
    if (this.peek().type !== ':' || !adjoins || !isWord(name) || this.peek(2).type !== '(') {
      return { kind: 'variable', offset, name: text };
    }
    this.index += 3;
    return { kind: 'function', offset, prefix: text, name: name.text, args: this.itemsUpTo(')') };
  }

  private setOrMap(offset: number): Syntax {
    const items: Syntax[] = [];
    const entries: [Syntax, Syntax][] = [];
    this.listUpTo('}', () => {
      const item = this.deeper(this.sequence);
      const isEntry = entries.length > 0 ? this.expect(':') : items.length === 0 && this.accept(':');
      if (isEntry) entries.push([item, this.deeper(this.sequence)]);
      else items.push(item);
    });
    return entries.length > 0 ? { kind: 'map', offset, entries } : { kind: 'set', offset, items };
  }

  private enclosed(closing: string): Syntax {
    const inner = this.deeper(this.sequence);
    this.expect(closing);
    return inner;
  }

  private itemsUpTo(closing: string): Syntax[] {
    return this.listUpTo(closing, () => this.deeper(this.sequence));
  }

  private listUpTo<T>(closing: string, item: () => T): T[] {
    if (this.accept(closing)) return [];
    const items = [item()];
    while (this.accept(',')) items.push(item());
    this.expect(closing, `"," or "${closing}"`);
    return items;
  }

  private deeper(rule: (this: Parser) => Syntax): Syntax {
    this.descend();
    const syntax = rule.call(this);
    this.depth--;
    return syntax;
  }

  private descend(): void {
    if (++this.depth > MAX_DEPTH) this.fail(`This is more than ${MAX_DEPTH} levels deep: move it into a bean`);
  }

  private peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)] as Token;
  }

  private accept(type: string): Token | undefined {
    const token = this.tokens[this.index];
    if (token?.type !== type) return undefined;
    this.index++;
    return token;
  }

  private unexpected(wanted: string): never {
    const { type, text } = this.peek();
    return this.fail(`Expected ${wanted} but found ${type === 'end' ? 'the end of the text' : `"${text}"`}`);
  }

  private fail(problem: string, token = this.peek()): never {
    throw new ExpressionSyntaxError(problem, this.source, token.offset);
  }
}
