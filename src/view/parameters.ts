import { unescape as decodeLeniently } from 'node:querystring';
import { PostbackError } from '../errors/error.js';

/** The fields of a request, from its query and its body. */
export class Parameters {
  readonly #first = new Map<string, string>();
  /** All values of the names that came more than once. */
  #repeated: Map<string, string[]> | undefined;
  #count = 0;

  constructor(private readonly maxFields: number = Infinity) {}

  get(name: string): string | undefined {
    return this.#first.get(name);
  }

  has(name: string): boolean {
    return this.#first.has(name);
  }

  all(name: string): readonly string[] {
    const first = this.#first.get(name);
    return first === undefined ? [] : (this.#repeated?.get(name) ?? [first]);
  }

  /** The first value of each name. */
  get first(): ReadonlyMap<string, string> {
    return this.#first;
  }

  add(name: string, value: string): this {
    if (++this.#count > this.maxFields) {
      throw new PostbackError(
        'too-many-fields',
        `The request has more than ${this.maxFields} fields (POSTBACK_MAX_FIELDS).`,
      );
    }
    const first = this.#first.get(name);
    if (first === undefined) {
      this.#first.set(name, value);
      return this;
    }
    this.#repeated ??= new Map();
    const values = this.#repeated.get(name);
    if (values) values.push(value);
    else this.#repeated.set(name, [first, value]);
    return this;
  }

  /** Reads `a=1&b=2`. */
  addEncoded(text: string): this {
    for (let from = 0; from < text.length; ) {
      const next = text.indexOf('&', from);
      const pair = text.slice(from, next < 0 ? text.length : next);
      from += pair.length + 1;
      if (pair === '') continue;
      const equals = pair.indexOf('=');
      if (equals < 0) this.add(decode(pair), '');
      else this.add(decode(pair.slice(0, equals)), decode(pair.slice(equals + 1)));
    }
    return this;
  }

  /** A standard parameter such as `source`, under either generation's prefix. */
  standard(name: string): string | undefined {
    return this.#first.get(`jakarta.faces.${name}`) ?? this.#first.get(`javax.faces.${name}`);
  }
}

function decode(text: string): string {
  const spaced = text.includes('+') ? text.replaceAll('+', ' ') : text;
  return spaced.includes('%') ? decodeLeniently(spaced) : spaced;
}
