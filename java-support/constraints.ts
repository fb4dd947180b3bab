// Bean Validation's constraints as a Standard Schema. Any other, such as one of Zod, can take its place.
import { Decimal } from 'postback';
import { size as sizeOf } from './collections.js';
import { now } from './dates.js';
import { compare } from './objects.js';
import { trim } from './strings.js';

interface Issue {
  readonly message: string;
  readonly path?: readonly string[];
}

export interface Schema {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    validate(value: unknown): { readonly value: unknown } | { readonly issues: readonly Issue[] };
  };
  readonly shape?: Readonly<Record<string, Schema>>;
}

/** Gives its message for a value that it refuses. */
export type Constraint = (value: unknown) => string | null;

function schemaOf(issuesIn: (value: unknown) => Issue[]): Schema {
  const validate = (value: unknown) => {
    const issues = issuesIn(value);
    return issues.length > 0 ? { issues } : { value };
  };
  return { '~standard': { version: 1, vendor: 'postback-migrate', validate } };
}

export function constraints(fields: Readonly<Record<string, readonly Constraint[]>>): Schema {
  const issuesIn = (name: string, value: unknown): Issue[] =>
    (fields[name] ?? []).flatMap((refuses) => refuses(value ?? null) ?? []).map((message) => ({ message }));
  const names = Object.keys(fields);
  const whole = schemaOf((object) =>
    names.flatMap((name) => issuesIn(name, propertyOf(object, name)).map((issue) => ({ ...issue, path: [name] }))),
  );
  return {
    ...whole,
    shape: Object.fromEntries(names.map((name) => [name, schemaOf((value) => issuesIn(name, value))])),
  };
}

function propertyOf(object: unknown, name: string): unknown {
  const members = object as Record<string, unknown>;
  const getter = members[`get${name.charAt(0).toUpperCase()}${name.slice(1)}`];
  return name in members || typeof getter !== 'function' ? members[name] : getter.call(object);
}

/** Postback lets an empty field pass if null would. Java gives a text property the empty text, and judges that. */
export function alsoWhenEmpty(constraint: Constraint): Constraint {
  return (value) => constraint(value) ?? (value === null ? constraint('') : null);
}

function unlessNull<T>(accepts: (value: T) => boolean, message: string): Constraint {
  return (value) => (value === null || accepts(value as T) ? null : message);
}

const lengthOf = (value: unknown): number =>
  typeof value === 'string' ? value.length : value instanceof Map ? value.size : sizeOf(value as unknown[]);

const decimalOf = (value: unknown): Decimal | null => Decimal.parse(String(value));

export const notNull =
  (message: string): Constraint =>
  (value) =>
    value === null ? message : null;
export const isNull =
  (message: string): Constraint =>
  (value) =>
    value === null ? null : message;
export const notEmpty =
  (message: string): Constraint =>
  (value) =>
    value !== null && lengthOf(value) > 0 ? null : message;
export const notBlank =
  (message: string): Constraint =>
  (value) =>
    value !== null && trim(String(value)) ? null : message;
export const mustBe = (wanted: boolean, message: string): Constraint =>
  unlessNull((value) => value === wanted, message);
export const pattern = (regex: RegExp, message: string): Constraint =>
  unlessNull((value: string) => regex.test(value), message);

export const email = (message: string): Constraint =>
  pattern(/^$|^[^\s@."(),:;<>[\\\]]+(?:\.[^\s@."(),:;<>[\\\]]+)*@[\p{L}\d-]+(?:\.[\p{L}\d-]+)*$/u, message);

export const sizeBetween = (least: number, most: number, message: string): Constraint =>
  unlessNull((value) => lengthOf(value) >= least && lengthOf(value) <= most, message);

type Relation = '<' | '<=' | '>' | '>=';

const holds = (relation: Relation, order: number): boolean =>
  order === 0 ? relation.endsWith('=') : order < 0 === relation.startsWith('<');

export const bound = (relation: Relation, limit: string, message: string): Constraint =>
  unlessNull(
    (value) => decimalOf(value) !== null && holds(relation, Decimal.from(String(value)).compareTo(limit)),
    message,
  );

export function between(least: number, most: number, message: string): Constraint {
  return (value) => bound('>=', `${least}`, message)(value) ?? bound('<=', `${most}`, message)(value);
}

export function digits(whole: number, fraction: number, message: string): Constraint {
  return unlessNull((value) => {
    const [, before = '', after = ''] = /^-?(\d+)(?:\.(\d*?)0*)?$/.exec(String(decimalOf(value))) ?? [];
    return before !== '' && before.length <= whole && after.length <= fraction;
  }, message);
}

/** For a Date, or for a local date as its ISO string. */
export function comparedToNow(relation: Relation, message: string): Constraint {
  const present = (value: Date | string): Date | string =>
    value instanceof Date ? new Date() : now().slice(0, value.length);
  return unlessNull((value: Date | string) => holds(relation, compare(value, present(value))), message);
}
