/** Java's regular expressions in JavaScript's. Every group gets a name, so that added groups renumber nothing. */
import { readCharacter } from './characters.js';
import { shorthandSet } from './properties.js';
import { Scanner } from './scanner.js';

const LINE_ENDS = '\\n\\r\\x85\\u2028\\u2029';

class Translator {
  private groups = 0;
  private atomics = 0;
  private lookbehinds = 0;
  private readonly numbersByName = new Map<string, number>();

  constructor(private readonly scanner: Scanner) {}

  /** Reads up to a `)` or the end. */
  alternatives(): string {
    const { scanner } = this;
    let source = '';
    for (scanner.skipComments(); !scanner.done && !scanner.sees(')'); scanner.skipComments()) {
      if (scanner.take(/^\|/)) source += '|';
      else if (!this.flags(/^\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?\)/)) source += this.quantified(this.atom());
    }
    return source;
  }

  private flags(syntax: RegExp): boolean {
    const { scanner } = this;
    const [found, on = '', off = ''] = scanner.take(syntax) ?? [];
    const [unknown] = /[^idmsuxU]/.exec(on + off) ?? [];
    if (unknown === 'c') scanner.unsupported('canonical equivalence, (?c)');
    if (unknown) scanner.fail(`has the unknown flag ${unknown}`);
    scanner.flags = [...(scanner.flags + on)].filter((flag) => !off.includes(flag)).join('');
    return found !== undefined;
  }

  private quantified(atom: string): string {
    this.scanner.skipComments();
    const [, count, mode] = this.scanner.take(/^([*+?]|\{\d+(?:,\d*)?\})([?+]?)/) ?? [];
    if (!count) return atom;
    const repeated = (atom.startsWith('[') ? atom : `(?:${atom})`) + count;
    return mode === '+' ? this.atomic(repeated, 'a possessive quantifier') : repeated + mode;
  }

  /** A lookahead never gives back what it matched. Inside a lookbehind, which runs backwards, the trick fails. */
  private atomic(source: string, construct: string): string {
    if (this.lookbehinds > 0) this.scanner.unsupported(`${construct} inside a lookbehind`);
    const name = `atomic${++this.atomics}`;
    return `(?=(?<${name}>${source}))\\k<${name}>`;
  }

  private atom(): string {
    const { scanner } = this;
    if (scanner.sees('(')) return this.group();
    // Java lets a count follow nothing, as in a+{2}, and ignores it.
    if (scanner.take(/^(?=\{\d+(?:,\d*)?\})/)) return '';
    const [stray] = scanner.take(/^[*+?{]/) ?? [];
    if (stray) scanner.fail(`has a ${stray} that repeats nothing; write \\${stray} for the character itself`);
    if (scanner.sees('\\X')) scanner.unsupported('a grapheme cluster, \\X');
    if (scanner.sees('\\b{g}')) scanner.unsupported('a grapheme boundary, \\b{g}');
    const [special] = scanner.take(/^(?:[.^$]|\\[AGZzRbB])/) ?? [];
    return special ? this.special(special) : (this.backReference() ?? readCharacter(scanner));
  }

  private special(token: string): string {
    const { scanner } = this;
    const ends = scanner.has('d') ? '\\n' : LINE_ENDS;
    const notInCrLf = scanner.has('d') ? '' : '(?!(?<=\\r)\\n)';
    const lastLineEnd = `${notInCrLf}(?=(?:${scanner.has('d') ? '' : '\\r\\n|'}[${ends}])?$)`;
    switch (token) {
      case '.':
        return scanner.has('s') ? '[^]' : `[^${ends}]`;
      case '^':
        return scanner.has('m') ? `(?<![^${ends}])${notInCrLf}(?!$)` : '^';
      case '$':
        return scanner.has('m') ? `${notInCrLf}(?![^${ends}])` : lastLineEnd;
      case '\\Z':
        return lastLineEnd;
      case '\\z':
        return '$';
      case '\\R':
        return `(?:\\r\\n|[${shorthandSet('v', scanner)}])`;
      case '\\b':
      case '\\B': {
        const word = `[${shorthandSet('w', scanner)}]`;
        return `(?${token === '\\b' ? '=' : '!'}(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
      }
      default:
        return '^';
    }
  }

  private backReference(): string | undefined {
    const { scanner } = this;
    const [found, digit, name] = scanner.take(/^\\(?:([1-9])|k<(\w+)>)/) ?? [];
    if (!found) return undefined;
    if (scanner.has('i')) scanner.unsupported('a back reference that ignores case');
    let number = name ? (this.numbersByName.get(name) ?? Infinity) : Number(digit);
    // A second digit belongs to the reference only if there are that many groups.
    const second = digit && [...'0123456789'].find((next) => scanner.sees(next) && Number(digit + next) <= this.groups);
    if (second) number = Number(`${digit}${scanner.take(/^\d/)}`);
    if (number > this.groups) scanner.fail(`has ${found} before any such group`);
    return `\\k<group${number}>`;
  }

  private group(): string {
    const { scanner } = this;
    const outerFlags = scanner.flags;
    const opening = this.opening();
    const behind = Number(/^\(\?<[=!]/.test(opening));
    this.lookbehinds += behind;
    const body = this.alternatives();
    this.lookbehinds -= behind;
    if (!scanner.take(/^\)/)) scanner.fail('has a ( that is never closed');
    scanner.flags = outerFlags;
    return opening === '(?>' ? this.atomic(body, 'an atomic group') : `${opening}${body})`;
  }

  private opening(): string {
    const { scanner } = this;
    if (this.flags(/^\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?:/)) return '(?:';
    const [special] = scanner.take(/^\(\?(?:<?[=!]|>)/) ?? [];
    if (special) return special;
    const [, name] =
      scanner.take(/^\((?:\?<([a-zA-Z][a-zA-Z\d]*)>|(?!\?))/) ?? scanner.fail('has a (? that Java does not know');
    this.groups++;
    if (name) this.numbersByName.set(name, this.groups);
    return `(?<group${this.groups}>`;
  }
}

/** Matches the whole of a text, as Java's `matches` does. Throws a PostbackError. */
export function compileJavaRegex(pattern: string): RegExp {
  const scanner = new Scanner(pattern);
  const source = new Translator(scanner).alternatives();
  if (!scanner.done) scanner.fail('has a ) without a (');
  try {
    return new RegExp(`^(?:${source})$`, 'u');
  } catch (error) {
    return scanner.fail(`cannot be used: ${(error as Error).message.split(': ').at(-1)?.toLowerCase()}`);
  }
}
