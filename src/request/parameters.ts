import { PostbackError } from '../errors/error.js';
import { eachField, FieldIndex } from './encoded-fields.js';

/** A shorter text is decoded at once: an index would not pay. */
const INDEXED_FROM = 2048;
/** A request that asks for more names than this probably wants them all. */
const MAX_LOOKUPS = 64;

/** Joined once, because each new string would have to be hashed again. */
const spellings = (name: string): readonly [string, string] => [`jakarta.faces.${name}`, `javax.faces.${name}`];

const STANDARD_NAMES = {
  ViewState: spellings('ViewState'),
  ClientWindow: spellings('ClientWindow'),
  source: spellings('source'),
  'behavior.event': spellings('behavior.event'),
  'partial.ajax': spellings('partial.ajax'),
  'partial.event': spellings('partial.event'),
  'partial.execute': spellings('partial.execute'),
  'partial.render': spellings('partial.render'),
  'partial.resetValues': spellings('partial.resetValues'),
};

/** The fields of a request, from its query and its body. */
export class Parameters {
  readonly #first = new Map<string, string>();
  /** All values of the names that came more than once. */
  #repeated: Map<string, string[]> | undefined;
  #count = 0;
  /** The fields that came last, and have not been decoded. */
  #unread: FieldIndex | undefined;
  #lookups = 0;

  constructor(private readonly maxFields: number = Infinity) {}

  get(name: string): string | undefined {
    const value = this.#first.get(name);
    if (value !== undefined || !this.#unread) return value;
    const found = ++this.#lookups > MAX_LOOKUPS ? null : this.#unread.find(name);
    return found === null ? this.first.get(name) : found;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  all(name: string): readonly string[] {
    const first = this.get(name);
    if (first === undefined) return [];
    if (this.#first.has(name) || this.#unread?.mayRepeat(name)) this.#readAll();
    return this.#repeated?.get(name) ?? [first];
  }

  /** The first value of each name. */
  get first(): ReadonlyMap<string, string> {
    this.#readAll();
    return this.#first;
  }

  add(name: string, value: string): this {
    this.#readAll();
    this.#admit(1);
    this.#keep(name, value);
    return this;
  }

  /** Reads `a=1&b=2`. Unless `allAreNeeded`, the fields of a long text are decoded only when they are asked for. */
  addEncoded(text: string, allAreNeeded = false): this {
    if (allAreNeeded || text.length < INDEXED_FROM) eachField(text, (name, value) => this.add(name, value));
    else {
      this.#readAll();
      this.#unread = new FieldIndex(text, this.maxFields);
      this.#admit(this.#unread.size);
    }
    return this;
  }

  /** A standard parameter such as `source`, under either generation's prefix. */
  standard(name: keyof typeof STANDARD_NAMES): string | undefined {
    const [current, older] = STANDARD_NAMES[name];
    return this.get(current) ?? this.get(older);
  }

  #admit(fields: number): void {
    this.#count += fields;
    if (this.#count <= this.maxFields) return;
    throw new PostbackError(
      'too-many-fields',
      `The request has more than ${this.maxFields} fields (POSTBACK_MAX_FIELDS).`,
    );
  }

  #readAll(): void {
    if (!this.#unread) return;
    eachField(this.#unread.text, (name, value) => this.#keep(name, value));
    this.#unread = undefined;
  }

  #keep(name: string, value: string): void {
    const first = this.#first.get(name);
    if (first === undefined) {
      this.#first.set(name, value);
      return;
    }
    this.#repeated ??= new Map();
    const values = this.#repeated.get(name);
    if (values) values.push(value);
    else this.#repeated.set(name, [first, value]);
  }
}
