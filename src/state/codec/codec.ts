import { Decoder } from './decoder.js';
import { Encoder } from './encoder.js';
import { Foreign } from './foreign.js';
import { Shapes } from './shapes.js';

/** Their contents are not fields, so an instance of a subclass would come back broken. */
const OPAQUE = [
  ...[Array, Map, Set, WeakMap, WeakSet, Date, RegExp, Promise, Error, URL, URLSearchParams, ArrayBuffer],
  Object.getPrototypeOf(Uint8Array),
];

/** Turns values into bytes and back, keeping their types and identity. Equal values give equal bytes. */
export class StateCodec {
  private readonly namesByPrototype = new Map<object, string>();
  private readonly shapes: Shapes;
  private readonly foreign = new Foreign();

  /** `classes` are those of the application, by a name that is the same in every deploy. */
  // biome-ignore lint/complexity/noBannedTypes: a class is never called here, so its signature does not matter
  constructor(classes: ReadonlyMap<string, Function>) {
    const prototypesByName = new Map<string, object>();
    for (const [name, { prototype }] of classes) {
      if (!prototype || OPAQUE.some((type) => prototype === type.prototype || prototype instanceof type)) continue;
      prototypesByName.set(name, prototype);
      if (!this.namesByPrototype.has(prototype)) this.namesByPrototype.set(prototype, name);
    }
    this.shapes = new Shapes(prototypesByName);
  }

  /** An instance that `beanNameOf` names is stored as that name alone. Throws `Unstorable`. */
  encode(value: unknown, beanNameOf: (object: object) => string | undefined): Buffer {
    return new Encoder(this.namesByPrototype, this.foreign, beanNameOf).encode(value);
  }

  /**
   * Runs no setter, and a constructor only to learn the initial value of a field that the stored instance lacks.
   * `beanNamed` may itself decode. Throws `state-unreadable`.
   */
  decode(bytes: Buffer, beanNamed: (name: string) => object | null): unknown {
    return new Decoder(bytes, this.shapes, this.foreign, beanNamed).decode();
  }
}
