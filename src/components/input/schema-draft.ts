/** Validating what an object would be once its inputs are written to it, without touching the object. */
import { isPlainObject, type Reference, toText } from '../../el/index.js';
import type { Participant } from '../../view/state/participant.js';
import { acceptedBlank, isBlank, issuesIn, refuseFor } from './schema-issues.js';
import { type Issue, partsOf, type Schema } from './schemas.js';

/** Inputs, by the object and the property that they write. */
export class Fields {
  readonly #byBase = new Map<object, Map<string, Participant>>();

  add({ base, property }: Reference, participant: Participant): void {
    this.#byBase.set(base, (this.#byBase.get(base) ?? new Map()).set(toText(property), participant));
  }

  of(base: object): ReadonlyMap<string, Participant> | undefined {
    return this.#byBase.get(base);
  }
}

const read = (base: object, key: string): unknown =>
  base instanceof Map ? [...base].find(([own]) => toText(own) === key)?.[1] : (base as Record<string, unknown>)[key];

/** A copy of an object with the values of its inputs. */
export class Draft {
  /** One of its inputs has failed, so the copy would hold an old value. */
  isIncomplete = false;
  #copy: unknown;
  readonly #inProgress = new Set<object>();

  private constructor(
    private readonly root: object,
    private readonly schema: Schema,
    private readonly fields: Fields,
  ) {}

  static async of(root: object, schema: Schema, fields: Fields): Promise<Draft> {
    const draft = new Draft(root, schema, fields);
    draft.#copy = await draft.#copyOf(root, schema);
    return draft;
  }

  /** Refuses each input that an issue points at, and returns the other issues. */
  async validate(): Promise<Issue[]> {
    const byField = new Map<Participant | undefined, Issue[]>();
    for (const issue of await issuesIn(this.schema, this.#copy)) {
      const field = this.#fieldAt(pathOf(issue));
      byField.set(field, [...(byField.get(field) ?? []), issue]);
    }
    for (const [field, issues] of byField) {
      if (!field || field.state.failed) continue;
      // It had been accepted, and must show what was typed again.
      Object.assign(field.state, { submitted: field.state.source, value: null, hasValue: false });
      await refuseFor(field, issues);
    }
    return byField.get(undefined) ?? [];
  }

  #fieldAt(path: readonly string[]): Participant | undefined {
    let base: unknown = this.root;
    for (const key of path) {
      if (typeof base !== 'object' || base === null) break;
      const field = this.fields.of(base)?.get(key);
      if (field) return field;
      base = read(base, key);
    }
    return undefined;
  }

  /** A schema that can be taken apart says which properties to copy, so it sees getters, and a strict one no strangers. */
  async #copyOf(value: unknown, schema: Schema | undefined): Promise<unknown> {
    if (schema && isBlank(value)) return acceptedBlank(schema, value);
    if (typeof value !== 'object' || value === null || this.#inProgress.has(value)) return value;
    const parts = schema && partsOf(schema);
    const inputs = this.fields.of(value);
    if (value instanceof Map || value instanceof Set) return this.#copyOfCollection(value, parts?.item);
    const isData = Array.isArray(value) || isPlainObject(value) || value === this.root || parts?.fields !== undefined;
    if (!isData && !inputs) return value;
    this.#inProgress.add(value);
    const copy = Array.isArray(value) ? [] : isData ? {} : Object.create(Object.getPrototypeOf(value));
    const keys = parts?.fields ? Object.keys(parts.fields) : [...Object.keys(value), ...(inputs?.keys() ?? [])];
    for (const key of new Set(keys)) {
      const part = await this.#copyOf(
        this.#newValue(value, key, () => read(value, key)),
        parts?.item ?? parts?.fields[key],
      );
      // Assigning could run a setter, or reach the prototype.
      if (part !== undefined) Object.defineProperty(copy, key, { value: part, enumerable: true, writable: true });
    }
    this.#inProgress.delete(value);
    return copy;
  }

  async #copyOfCollection(value: Map<unknown, unknown> | Set<unknown>, rule: Schema | undefined): Promise<unknown> {
    this.#inProgress.add(value);
    const copy = new Map<unknown, unknown>(value.entries());
    const known = new Set([...copy.keys()].map((key) => (value instanceof Map ? toText(key) : '')));
    for (const key of this.fields.of(value)?.keys() ?? []) if (!known.has(key)) copy.set(key, null);
    for (const [key, old] of copy) {
      const item = value instanceof Map ? this.#newValue(value, toText(key), () => old) : old;
      copy.set(key, await this.#copyOf(item, rule));
    }
    this.#inProgress.delete(value);
    return value instanceof Map ? copy : new Set(copy.values());
  }

  #newValue(base: object, key: string, old: () => unknown): unknown {
    const state = this.fields.of(base)?.get(key)?.state;
    if (state?.failed) this.isIncomplete = true;
    return state && !state.failed ? state.value : old();
  }
}

export const pathOf = ({ path = [] }: Issue): string[] =>
  path.map((step) => String(typeof step === 'object' ? step.key : step));
