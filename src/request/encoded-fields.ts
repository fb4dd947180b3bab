/** Reading `a=1&b=2`. */

const PERCENT = 37;
const AMPERSAND = 38;
const PLUS = 43;
const EQUALS = 61;
const SPACE = 32;

function endOfField(text: string, from: number): number {
  const end = text.indexOf('&', from);
  return end < 0 ? text.length : end;
}

/**
 * Decodes the bytes in place, and adds to `cuts` where each name and each value then ends. Returns whether all is ASCII.
 * As in a browser, a `%` that starts no escape stays.
 */
function decodeInPlace(bytes: Uint8Array, cuts: number[]): boolean {
  const size = bytes.length;
  let length = 0;
  let bits = 0;
  for (let index = 0; index < size; index++) {
    const start = index;
    let nameEnd = -1;
    for (; index < size; index++) {
      let code = bytes[index] as number;
      if (code === AMPERSAND) break;
      if (code === EQUALS && nameEnd < 0) {
        nameEnd = length;
        continue;
      }
      if (code === PLUS) code = SPACE;
      else if (code === PERCENT && index + 2 < size) {
        const escaped = (hexDigit(bytes[index + 1] as number) << 4) | hexDigit(bytes[index + 2] as number);
        if (escaped >= 0) {
          code = escaped;
          index += 2;
        }
      }
      bits |= code;
      bytes[length++] = code;
    }
    if (index > start) cuts.push(nameEnd < 0 ? length : nameEnd, length);
  }
  return bits < 128;
}

/**
 * Decodes all of the text in one pass and then cuts it up, which takes half the time of decoding field by field.
 * Bytes that are not UTF-8 become U+FFFD.
 */
export function eachField(text: string, take: (name: string, value: string) => void): void {
  if (text === '') return;
  const bytes = Buffer.from(text);
  const cuts: number[] = [];
  const ascii = decodeInPlace(bytes, cuts) ? bytes.toString('latin1', 0, cuts.at(-1)) : undefined;
  const cut = (from: number, to: number): string => ascii?.slice(from, to) ?? bytes.toString('utf8', from, to);
  for (let index = 0, from = 0; index < cuts.length; index += 2) {
    const middle = cuts[index] as number;
    const end = cuts[index + 1] as number;
    take(cut(from, middle), cut(middle, end));
    from = end;
  }
}

function split(field: string): [name: string, value: string] {
  let found: [string, string] = ['', ''];
  eachField(field, (name, value) => {
    found = [name, value];
  });
  return found;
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
