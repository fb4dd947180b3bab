import { PostbackError } from '../../errors/error.js';
import { Decimal } from '../../values/decimal.js';
import { Locale } from '../../values/locale.js';
import { type Foreign, UnknownBean } from './foreign.js';
import { HEADER_BYTES, MAX_DEPTH, TAG, TEXT_ENCODINGS, VERSION } from './format.js';
import { defineField, emptyObject, type Shape, type Shapes } from './shapes.js';

function unreadable(reason = 'it is damaged'): PostbackError {
  return new PostbackError('state-unreadable', `Stored state cannot be read: ${reason}.`);
}

/** Reads one value in the form that format.ts describes. */
export class Decoder {
  private position = HEADER_BYTES;
  private textPosition = 0;
  private readonly end: number;
  private readonly text: string;
  private readonly objects: object[] = [];
  private readonly shapes: Shape[] = [];
  private hasUnknownBeans = false;

  constructor(
    private readonly bytes: Buffer,
    private readonly knownShapes: Shapes,
    private readonly foreign: Foreign,
    private readonly beanNamed: (name: string) => object | null,
  ) {
    if (bytes.length <= HEADER_BYTES) throw unreadable();
    if (bytes[0] !== VERSION) throw unreadable(`it has format ${bytes[0]}, and this release reads format ${VERSION}`);
    const encoding = TEXT_ENCODINGS[bytes[1] as number];
    this.end = bytes.readUInt32BE(2);
    if (!encoding || this.end > bytes.length) throw unreadable();
    this.text = bytes.toString(encoding, this.end);
  }

  decode(): unknown {
    const value = this.value(0);
    if (this.position !== this.end || this.textPosition !== this.text.length) throw unreadable();
    if (this.hasUnknownBeans) for (const object of this.objects) this.foreign.hideBeansIn(object);
    return value instanceof UnknownBean ? null : value;
  }

  private value(depth: number): unknown {
    const tag = this.byte();
    if (tag >= TAG.shortString) return this.characters(tag - TAG.shortString);
    switch (tag) {
      case TAG.natural:
        return this.count();
      case TAG.null:
        return null;
      case TAG.false:
        return false;
      case TAG.true:
        return true;
      case TAG.double:
        return this.double();
      case TAG.undefined:
        return undefined;
      case TAG.string:
        return this.string();
      case TAG.bigint:
        return this.bigint();
      case TAG.bean:
        return this.bean(this.string());
      case TAG.reference:
        return this.earlier(this.objects);
      default:
        return this.object(tag, depth + 1);
    }
  }

  private bean(name: string): object {
    const bean = this.beanNamed(name);
    this.hasUnknownBeans ||= bean === null;
    return bean ?? new UnknownBean(name);
  }

  private object(tag: number, depth: number): object {
    if (depth > MAX_DEPTH) throw unreadable();
    switch (tag) {
      case TAG.shapedObject:
        return this.fields(this.earlier(this.shapes), depth);
      case TAG.object:
        return this.fields(this.shape(), depth);
      case TAG.array: {
        const array = this.begin<unknown[]>([]);
        for (let left = this.count(); left > 0; left--) array.push(this.value(depth));
        return array;
      }
      case TAG.map: {
        const map = this.begin(new Map());
        for (let left = this.count(); left > 0; left--) map.set(this.value(depth), this.value(depth));
        return map;
      }
      case TAG.set: {
        const set = this.begin(new Set());
        for (let left = this.count(); left > 0; left--) set.add(this.value(depth));
        return set;
      }
      case TAG.date:
        return this.begin(new Date(this.double()));
      case TAG.buffer:
        return this.begin(Buffer.from(this.binary()));
      case TAG.uint8Array:
        return this.begin(new Uint8Array(this.binary()));
      case TAG.decimal:
        return this.begin(new Decimal(this.value(depth) as bigint, this.value(depth) as number));
      case TAG.locale:
        return this.begin(new Locale(this.string(), this.string(), this.string()));
      default:
        throw unreadable();
    }
  }

  private fields({ prototype, keys, shadows, unknownClass, upgrade }: Shape, depth: number): object {
    const object = this.begin(emptyObject(prototype));
    if (shadows) for (const key of keys) defineField(object, key, this.value(depth));
    else for (const key of keys) object[key] = this.value(depth);
    if (unknownClass !== undefined) this.foreign.noteClass(object, unknownClass);
    upgrade?.(object);
    return object;
  }

  private shape(): Shape {
    let total = this.count();
    const lengths = [total];
    for (let left = this.count(); left > 0; left--) {
      const length = this.count();
      lengths.push(length);
      total += length;
    }
    const shape = this.knownShapes.find(this.characters(total), lengths);
    this.shapes.push(shape);
    return shape;
  }

  /** Numbers an object before its contents are read, so that they can refer to it. */
  private begin<T extends object>(object: T): T {
    this.objects.push(object);
    return object;
  }

  private earlier<T>(list: readonly T[]): T {
    const found = list[this.count()];
    if (found === undefined) throw unreadable();
    return found;
  }

  private byte(): number {
    if (this.position >= this.end) throw unreadable();
    return this.bytes[this.position++] as number;
  }

  private count(): number {
    let count = 0;
    for (let shift = 0; shift <= 28; shift += 7) {
      const byte = this.byte();
      count |= (byte & 0x7f) << shift;
      if (byte < 0x80) return count >>> 0;
    }
    throw unreadable();
  }

  private double(): number {
    return this.bytes.readDoubleBE(this.skip(8));
  }

  private binary(): Buffer {
    return this.bytes.subarray(this.skip(this.count()), this.position);
  }

  /** Returns where the skipped bytes start. */
  private skip(length: number): number {
    this.position += length;
    if (this.position > this.end) throw unreadable();
    return this.position - length;
  }

  private bigint(): bigint {
    const digits = this.string();
    if (!/^-?\d+$/.test(digits)) throw unreadable();
    return BigInt(digits);
  }

  private string(): string {
    return this.characters(this.count());
  }

  private characters(length: number): string {
    this.textPosition += length;
    return this.text.slice(this.textPosition - length, this.textPosition);
  }
}
