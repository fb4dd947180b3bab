import { type Escape, NO_MARKUP, SCRIPT_ESCAPES, STYLE_ESCAPES } from '../../markup/escape.js';

type Open = keyof typeof SCRIPT_ESCAPES | '/' | '[';

/** After these a slash starts a regular expression, and is no division. */
const BEFORE_REGEX = /(?:^|[(,=:[!&|?{};+*%<>~^-]|\b(?:return|typeof|case))\s*$/;

/** Follows the literal text of a script or a stylesheet, to know whether an expression stands inside a string. */
export class ScriptContext {
  #open: Open = '';
  /** For each `${` of a template string that is open, the braces opened since. */
  readonly #braces: number[] = [];
  #recent = '';

  constructor(
    private readonly language: 'script' | 'style',
    readonly isInSvg = false,
  ) {}

  /** The escaping for a value written here. */
  value(): Escape {
    this.#recent = 'value';
    const open = this.#open === '/' || this.#open === '[' ? '//' : this.#open;
    const inCode = (this.language === 'script' ? SCRIPT_ESCAPES : STYLE_ESCAPES)[open];
    const noMarkup = NO_MARKUP[this.language];
    return this.isInSvg ? (text) => noMarkup(inCode(text)) : inCode;
  }

  read(text: string): void {
    for (let index = 0; index < text.length; index++) {
      const character = text[index] as string;
      const pair = text.slice(index, index + 2);
      if (this.#open === '' ? this.#readCode(character, pair) : this.#readInside(character, pair)) index++;
    }
  }

  /** True when it took both characters. */
  #readCode(character: string, pair: string): boolean {
    const isScript = this.language === 'script';
    if (pair === '/*' || (pair === '//' && isScript)) {
      this.#open = pair;
      return true;
    }
    if (character === '"' || character === "'" || (character === '`' && isScript)) this.#open = character;
    else if (character === '/' && isScript && BEFORE_REGEX.test(this.#recent)) this.#open = '/';
    else if (this.#braces.length > 0 && (character === '{' || character === '}')) {
      const depth = (this.#braces.pop() as number) + (character === '{' ? 1 : -1);
      if (depth < 0) this.#open = '`';
      else this.#braces.push(depth);
    }
    if (/\S/.test(character) || /\S$/.test(this.#recent)) this.#recent = (this.#recent + character).slice(-10);
    return false;
  }

  #readInside(character: string, pair: string): boolean {
    const open = this.#open;
    if (open === '/*') {
      if (pair === '*/') this.#open = '';
      return pair === '*/';
    }
    if (character === '\\' && open !== '//') return true;
    if (open === '`' && pair === '${') {
      this.#braces.push(0);
      this.#open = '';
      return true;
    }
    if (character === '\n' && open !== '`') this.#open = '';
    else if (open === '[') this.#open = character === ']' ? '/' : '[';
    else if (open === '/' && character === '[') this.#open = '[';
    else if (character === open) this.#open = '';
    return false;
  }
}
