import { PostbackError } from '../errors/error.js';
import { parseWhole } from './values/coerce.js';

export class ExpressionSyntaxError extends PostbackError {
  /** Where in the template's text the mistake is. */
  readonly offset: number;

  constructor(problem: string, source: string, offset: number) {
    const excerpt = source.slice(Math.max(0, offset - 60), offset + 30).replace(/\s+/g, ' ');
    super('bad-expression', `${problem}, in "${excerpt.trim()}".`);
    this.offset = offset;
  }
}

export interface Token {
  /** `name`, `literal`, `end`, or an operator or punctuation mark. A word operator has the type of its sign. */
  readonly type: string;
  readonly text: string;
  readonly offset: number;
  readonly value: string | number | bigint | boolean | null;
}

const SPACE = /\s*/y;
const WORD = /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
const STRING = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/sy;
const SIGN = /->|[+=!<>]=|&&|\|\||[-+*/%<>!=?:;,.()[\]{}]/y;

const WORD_OPERATORS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    and: '&&',
    or: '||',
    not: '!',
    eq: '==',
    ne: '!=',
    lt: '<',
    gt: '>',
    le: '<=',
    ge: '>=',
    div: '/',
    mod: '%',
    empty: 'empty',
    instanceof: 'instanceof',
  }),
);
const WORD_LITERALS: ReadonlyMap<string, boolean | null> = new Map(
  Object.entries({ true: true, false: false, null: null }),
);

function matchAt(pattern: RegExp, source: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(source)?.[0];
}

export function isWord(token: Token): boolean {
  return matchAt(WORD, token.text, 0) !== undefined;
}

/** The tokens from `start` to the brace that closes the expression, or to the end of the text. */
export function tokenize(source: string, start: number): Token[] {
  const tokens: Token[] = [];
  for (let offset = start, braces = 1; braces > 0; ) {
    const token = readToken(source, offset + (matchAt(SPACE, source, offset)?.length ?? 0));
    tokens.push(token);
    if (token.type === 'end') break;
    if (token.type === '{') braces++;
    if (token.type === '}') braces--;
    offset = token.offset + token.text.length;
  }
  return tokens;
}

function readToken(source: string, offset: number): Token {
  const token = (type: string, text: string, value: Token['value'] = null): Token => ({ type, text, offset, value });
  if (offset >= source.length) return token('end', '');

  const word = matchAt(WORD, source, offset);
  if (word && WORD_LITERALS.has(word)) return token('literal', word, WORD_LITERALS.get(word));
  if (word) return token(WORD_OPERATORS.get(word) ?? 'name', word);

  const number = matchAt(NUMBER, source, offset);
  if (number) return token('literal', number, /\D/.test(number) ? Number(number) : parseWhole(number));

  const sign = matchAt(SIGN, source, offset);
  if (sign) return token(sign, sign);

  const quoted = matchAt(STRING, source, offset);
  if (quoted) return token('literal', quoted, unquote(quoted, source, offset));

  const character = source.charAt(offset);
  const problem = `'"`.includes(character) ? `This string needs a closing ${character}` : `Unexpected "${character}"`;
  throw new ExpressionSyntaxError(problem, source, offset);
}

function unquote(quoted: string, source: string, offset: number): string {
  return quoted.slice(1, -1).replace(/\\(.)/gs, (_, character: string, index: number) => {
    if (`\\'"`.includes(character)) return character;
    const problem = `A string has no escape \\${character}: write \\\\ for a backslash`;
    throw new ExpressionSyntaxError(problem, source, offset + 1 + index);
  });
}
