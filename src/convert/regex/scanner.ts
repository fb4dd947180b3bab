import { badPattern } from '../common/text.js';

/** A place in a Java regular expression, and the flags in force there. */
export class Scanner {
  /** The letters of `(?imsduxU)` that are on. */
  flags = '';
  private readonly text: string;
  private at = 0;

  constructor(private readonly pattern: string) {
    this.text = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (all, quoted?: string) =>
      quoted === undefined ? all : quoted.replace(/./gsu, (char) => `\\x{${char.codePointAt(0)?.toString(16)}}`),
    );
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  sees(prefix: string): boolean {
    return this.text.startsWith(prefix, this.at);
  }

  /** Moves past a match of `regex`, which starts with ^, if there is one here. */
  take(regex: RegExp): RegExpExecArray | null {
    const found = regex.exec(this.text.slice(this.at));
    if (found) this.at += found[0].length;
    return found;
  }

  /** Under `(?x)`, white space and comments mean nothing, even in a class. */
  skipComments(): void {
    if (this.has('x')) this.take(/^(?:[ \t-\r]|#.*)+/);
  }

  fail(problem: string): never {
    throw badPattern('regular expression', this.pattern, problem);
  }

  unsupported(construct: string): never {
    return this.fail(`uses ${construct}, for which JavaScript has no equivalent`);
  }
}
