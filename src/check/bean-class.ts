/**
 * What a bean's class shows of its members. No instance is made, because a constructor may open a connection or need
 * a request. Methods and accessors are on the prototypes, and fields are read from the text of the classes. That reading
 * errs on the side of finding too many, so a member that is not found is certainly absent, unless the class is open.
 */
import type { BeanClass } from '../beans/definitions.js';
import { accessorOf, accessorsFor } from '../el/members.js';
import { nearSpelling } from '../errors/spelling.js';

const DECLARED_FIELD =
  /(?<=[;{}\n]\s*|\*\/\s*)(?:([\p{ID_Start}_$][\p{ID_Continue}$]*)|['"]([^'"\n]+)['"])[ \t]*(?=[=;}\r\n]|\/[/*])/gu;
const ASSIGNED_FIELD = /\bthis\s*\.\s*([\p{ID_Start}_$][\p{ID_Continue}$]*)/gu;
/** The instance is indexed, is handed to other code, or is not what the constructor returns. */
const OPENING = /\bthis\s*\[|(?<!\.bind)[(,=]\s*this\s*[,);]|\bnew Proxy\b|\[native code\]/;
const OF_EVERY_OBJECT = ['toString', 'equals', 'hashCode', 'getClass'];

export class BeanMembers {
  readonly #properties = new Set<string>();
  readonly #methods = new Set<string>(OF_EVERY_OBJECT);
  /** It may gain members that its text does not show. */
  isOpen = false;

  constructor(type: BeanClass) {
    for (let holder = type.prototype; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
      for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
        if (name !== 'constructor') (typeof value === 'function' ? this.#methods : this.#properties).add(name);
      }
      // Methods may have been mixed in, and then are not in the text of the class.
      const text = Object.values(Object.getOwnPropertyDescriptors(holder))
        .map(({ value }) => (typeof value === 'function' ? Function.prototype.toString.call(value) : ''))
        .join('\n');
      this.isOpen ||= OPENING.test(text) || Object.getOwnPropertySymbols(holder).some((key) => key !== Symbol.iterator);
      for (const [, plain, name = plain as string] of [
        ...text.matchAll(DECLARED_FIELD),
        ...text.matchAll(ASSIGNED_FIELD),
      ]) {
        if (typeof Object.getOwnPropertyDescriptor(holder, name)?.value !== 'function') this.#properties.add(name);
      }
    }
  }

  hasProperty(name: string): boolean {
    return this.#properties.has(name) || Object.values(accessorsFor(name)).some((method) => this.#methods.has(method));
  }

  /** A field may hold a function. */
  hasMethod(name: string): boolean {
    return (
      this.#methods.has(name) || this.#properties.has(name) || this.#properties.has(accessorOf(name)?.property ?? '')
    );
  }

  nearProperty(name: string): string | undefined {
    const derived = [...this.#methods].flatMap((method) => accessorOf(method)?.property ?? []);
    return this.#methods.has(name) ? `${name}()` : nearSpelling(name, [...this.#properties, ...derived]);
  }

  nearMethod(name: string): string | undefined {
    return nearSpelling(name, this.#methods);
  }
}
