/** Reading `a=1&b=2`. */
import { unescape as decodeLeniently } from 'node:querystring';

const [PERCENT, AMPERSAND, PLUS, EQUALS, SPACE] = [37, 38, 43, 61, 32];

function decode(text: string): string {
  const spaced = text.includes('+') ? text.replaceAll('+', ' ') : text;
  return spaced.includes('%') ? decodeLeniently(spaced) : spaced;
}

function endOfField(text: string, from: number): number {
  const end = text.indexOf('&', from);
  return end < 0 ? text.length : end;
}

function split(field: string): [name: string, value: string] {
  const equals = field.indexOf('=');
  return equals < 0 ? [decode(field), ''] : [decode(field.slice(0, equals)), decode(field.slice(equals + 1))];
}

export function eachField(text: string, take: (name: string, value: string) => void): void {
  for (let from = 0; from < text.length; ) {
    const field = text.slice(from, endOfField(text, from));
    from += field.length + 1;
    if (field !== '') take(...split(field));
  }
}

/** Thirty bits, which V8 keeps as a small integer. */
const mix = (hash: number, code: number): number => (Math.imul(hash, 31) + code) & 0x3fffffff;

function hashOf(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = mix(hash, name.charCodeAt(index));
  return hash;
}

/** Negative enough, for any other character, to make the byte that it is part of negative. */
function hexDigit(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const lower = code | 32;
  return lower >= 97 && lower <= 102 ? lower - 87 : -256;
}

/** Equals `hashOf` the decoded name, and makes no string unless the name is more than ASCII. */
function hashOfNameAt(text: string, from: number, end: number): number {
  let hash = 0;
  for (let index = from; index < end; index++) {
    let code = text.charCodeAt(index);
    if (code === EQUALS) break;
    if (code === PLUS) code = SPACE;
    else if (code === PERCENT) code = hexDigit(text.charCodeAt(++index)) * 16 + hexDigit(text.charCodeAt(++index));
    if (code < 0 || code > 127) return hashOf(split(text.slice(from, end))[0]);
    hash = mix(hash, code);
  }
  return hash;
}

/**
 * Finds single fields in a long text without decoding the others. A browser sends the whole form with each Ajax
 * request, of which the server may want three fields.
 */
export class FieldIndex {
  readonly #hashes: number[] = [];
  readonly #starts: number[] = [];

  /** It stops at the first field beyond `limit`. */
  constructor(
    readonly text: string,
    limit: number,
  ) {
    for (let from = 0; from < text.length && this.size <= limit; from++) {
      if (text.charCodeAt(from) === AMPERSAND) continue;
      const end = endOfField(text, from);
      this.#hashes.push(hashOfNameAt(text, from, end));
      this.#starts.push(from);
      from = end;
    }
  }

  get size(): number {
    return this.#starts.length;
  }

  mayRepeat(name: string): boolean {
    const hash = hashOf(name);
    return this.#hashes.includes(hash, this.#hashes.indexOf(hash) + 1);
  }

  /** The value of the first field of that name. Null if another name has the same hash, so that the index cannot tell. */
  find(name: string): string | undefined | null {
    const start = this.#starts[this.#hashes.indexOf(hashOf(name))];
    if (start === undefined) return undefined;
    const [found, value] = split(this.text.slice(start, endOfField(this.text, start)));
    return found === name ? value : null;
  }
}
