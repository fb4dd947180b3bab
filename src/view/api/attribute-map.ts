interface Attributes {
  names(): Iterable<string>;
  read(name: string): unknown;
  write(name: string, value: unknown): void;
}

/** A component's attributes as a map for pages. It holds nothing itself, and evaluates only what is asked for. */
export class AttributeMap extends Map<string, unknown> {
  readonly #attributes: Attributes;

  constructor(attributes: Attributes) {
    super();
    this.#attributes = attributes;
  }

  override get(name: string): unknown {
    return this.#attributes.read(String(name)) ?? null;
  }

  override set(name: string, value: unknown): this {
    this.#attributes.write(String(name), value);
    return this;
  }

  override has(name: string): boolean {
    return this.#names.has(name);
  }

  override get size(): number {
    return this.#names.size;
  }

  override keys(): MapIterator<string> {
    return this.#names.keys();
  }

  override values(): MapIterator<unknown> {
    return this.#evaluated.values();
  }

  override entries(): MapIterator<[string, unknown]> {
    return this.#evaluated.entries();
  }

  override [Symbol.iterator](): MapIterator<[string, unknown]> {
    return this.entries();
  }

  override forEach(visit: (value: unknown, name: string, map: Map<string, unknown>) => void): void {
    for (const [name, value] of this) visit(value, name, this);
  }

  get #names(): Set<string> {
    return new Set(this.#attributes.names());
  }

  get #evaluated(): Map<string, unknown> {
    return new Map([...this.#names].map((name) => [name, this.get(name)]));
  }
}
