import { Decimal } from '../../values/decimal.js';
import { Locale } from '../../values/locale.js';
import { UploadedFile } from '../../values/uploaded-file.js';
import { type Foreign, UnknownBean } from './foreign.js';
import { HEADER_BYTES, MAX_DEPTH, NO_PROTOTYPE, PLAIN, TAG, TEXT_ENCODINGS, VERSION } from './format.js';
import { Unstorable } from './unstorable.js';

/** Only so many of the latest shapes are searched, which keeps objects used as dictionaries linear. */
const SHAPES_SEARCHED = 32;
/** The most bytes that a count or a double takes. */
const LONGEST_NUMBER = 8;

/** Thrown at the value that fails. It gathers the path on its way up, so success pays nothing for one. */
class Refusal {
  readonly path: (string | number)[] = [];
  constructor(readonly what: string) {}
}

function at(step: string | number, thrown: unknown): unknown {
  if (thrown instanceof Refusal) thrown.path.unshift(step);
  return thrown;
}

/** Writes one value in the form that format.ts describes. */
export class Encoder {
  private bytes = Buffer.allocUnsafe(256);
  private end = HEADER_BYTES;
  private text = '';
  private readonly numbers = new Map<object, number>();
  private readonly shapes: { readonly name: string; readonly keys: readonly string[] }[] = [];

  constructor(
    private readonly namesByPrototype: ReadonlyMap<object, string>,
    private readonly foreign: Foreign,
    private readonly beanNameOf: (object: object) => string | undefined,
  ) {}

  encode(root: unknown): Buffer {
    try {
      this.value(root, 0);
    } catch (thrown) {
      throw thrown instanceof Refusal ? new Unstorable(thrown.path, thrown.what) : thrown;
    }
    const { text, end } = this;
    const encodingByte = (text as string & { isWellFormed(): boolean }).isWellFormed() ? 0 : 1;
    const encoding = TEXT_ENCODINGS[encodingByte];
    const result = Buffer.allocUnsafe(end + Buffer.byteLength(text, encoding));
    this.bytes.copy(result, 0, 0, end);
    result[0] = VERSION;
    result[1] = encodingByte;
    result.writeUInt32BE(end, 2);
    result.write(text, end, encoding);
    return result;
  }

  private value(value: unknown, depth: number): void {
    if (typeof value === 'string') {
      if (value.length < TAG.shortString) {
        this.tag(TAG.shortString + value.length);
        this.text += value;
      } else this.tag(TAG.string).string(value);
    } else if (typeof value === 'number') {
      if (Object.is(value, value & 0x7fffffff)) this.tag(TAG.natural).count(value);
      else this.tag(TAG.double).double(value);
    } else if (typeof value === 'boolean') this.tag(value ? TAG.true : TAG.false);
    else if (value === null) this.tag(TAG.null);
    else if (typeof value === 'object') this.object(value, depth + 1);
    else if (value === undefined) this.tag(TAG.undefined);
    else if (typeof value === 'bigint') this.tag(TAG.bigint).string(value.toString());
    else throw new Refusal(`a ${typeof value}`);
  }

  private object(object: object, depth: number): void {
    const number = this.numbers.get(object);
    if (number !== undefined) {
      this.tag(TAG.reference).count(number);
      return;
    }
    // Its content ends with its request, though a view bean's property may have taken it.
    if (object instanceof UploadedFile) return void this.tag(TAG.null);
    if (object instanceof UnknownBean) return void this.tag(TAG.bean).string(object.name);
    if (depth > MAX_DEPTH) throw new Refusal(`an object nested more than ${MAX_DEPTH} deep`);
    const prototype: object | null = Object.getPrototypeOf(object);
    const isPlain = prototype === Object.prototype || prototype === null;
    const bean = isPlain || prototype === Array.prototype ? undefined : this.beanNameOf(object);
    if (bean !== undefined) {
      this.tag(TAG.bean).string(bean);
      return;
    }
    this.numbers.set(object, this.numbers.size);
    const whole = this.foreign.withBeans(object);
    if (isPlain) this.fields(whole, prototype ? (this.foreign.classOf(object) ?? PLAIN) : NO_PROTOTYPE, depth);
    else if (prototype === Array.prototype) this.tag(TAG.array).items(withoutFiles(whole as unknown[]), depth);
    else this.instance(whole, prototype, depth);
  }

  private instance(object: object, prototype: object, depth: number): void {
    if (prototype === Date.prototype) this.tag(TAG.date).double((object as Date).getTime());
    else if (prototype === Map.prototype) this.tag(TAG.map).entries(object as Map<unknown, unknown>, depth);
    else if (prototype === Set.prototype) this.tag(TAG.set).items([...(object as Set<unknown>)], depth);
    else if (prototype === Buffer.prototype) this.tag(TAG.buffer).binary(object as Buffer);
    else if (prototype === Uint8Array.prototype) this.tag(TAG.uint8Array).binary(object as Uint8Array);
    else if (prototype === Decimal.prototype) {
      this.tag(TAG.decimal).value((object as Decimal).unscaled, depth);
      this.value((object as Decimal).scale, depth);
    } else if (prototype === Locale.prototype) {
      const { language, script, country, variant } = object as Locale;
      this.tag(TAG.locale)
        .string(script ? `${language}-${script}` : language)
        .string(country)
        .string(variant);
    } else {
      const name = this.namesByPrototype.get(prototype);
      if (name === undefined) throw new Refusal(describeInstance(object, prototype));
      this.fields(object, name, depth);
    }
  }

  private fields(object: object, name: string, depth: number): void {
    const keys = Object.keys(object);
    this.shape(name, keys);
    let index = 0;
    try {
      for (; index < keys.length; index++) this.value(object[keys[index] as keyof object], depth);
    } catch (thrown) {
      throw at(keys[index] as string, thrown);
    }
  }

  private shape(name: string, keys: readonly string[]): void {
    const { shapes } = this;
    for (let number = shapes.length - 1; number >= 0 && number >= shapes.length - SHAPES_SEARCHED; number--) {
      const shape = shapes[number];
      if (shape?.name === name && shape.keys.length === keys.length && shape.keys.every((key, i) => key === keys[i])) {
        this.tag(TAG.shapedObject).count(number);
        return;
      }
    }
    shapes.push({ name, keys });
    this.tag(TAG.object).string(name).count(keys.length);
    for (const key of keys) this.string(key);
  }

  private items(items: readonly unknown[], depth: number): void {
    const { length } = items;
    this.count(length);
    let index = 0;
    try {
      for (; index < length; index++) this.value(items[index], depth);
    } catch (thrown) {
      throw at(index, thrown);
    }
  }

  private entries(map: ReadonlyMap<unknown, unknown>, depth: number): void {
    this.count(map.size);
    let index = 0;
    for (const [key, value] of map) {
      try {
        this.value(key, depth);
        this.value(value, depth);
      } catch (thrown) {
        throw at(typeof key === 'string' || typeof key === 'number' ? key : index, thrown);
      }
      index++;
    }
  }

  private tag(tag: number): this {
    this.reserve(1);
    this.bytes[this.end++] = tag;
    return this;
  }

  private count(count: number): void {
    this.reserve(LONGEST_NUMBER);
    let rest = count;
    for (; rest > 0x7f; rest >>>= 7) this.bytes[this.end++] = (rest & 0x7f) | 0x80;
    this.bytes[this.end++] = rest;
  }

  private double(value: number): void {
    this.reserve(LONGEST_NUMBER);
    // NaN has many bit patterns, and equal values must give equal bytes.
    this.end = this.bytes.writeDoubleBE(Number.isNaN(value) ? Number.NaN : value, this.end);
  }

  private string(value: string): this {
    this.count(value.length);
    this.text += value;
    return this;
  }

  private binary(value: Uint8Array): void {
    this.count(value.length);
    this.reserve(value.length);
    this.bytes.set(value, this.end);
    this.end += value.length;
  }

  private reserve(length: number): void {
    if (this.end + length <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe((this.end + length) * 3);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

function withoutFiles(items: readonly unknown[]): readonly unknown[] {
  return items[0] instanceof UploadedFile ? items.filter((item) => !(item instanceof UploadedFile)) : items;
}

function describeInstance(object: object, prototype: object): string {
  if (object instanceof Promise) return 'a promise';
  const name: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value?.name;
  return name && typeof name === 'string' ? `an instance of ${name}` : 'an instance of a class with no name';
}
