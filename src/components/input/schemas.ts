/** Finding the schemas of a class, and the part of a schema that concerns one property. */
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';

export type Schema = StandardSchemaV1;
export type Issue = StandardSchemaV1.Issue;

interface Validated {
  readonly name: string;
  readonly schema?: unknown;
  readonly validationGroups?: Readonly<Record<string, unknown>>;
}

export const DEFAULT_GROUPS: readonly string[] = ['Default'];

/** A Java interface is known by its simple name. */
export function groupNames(value: unknown): readonly string[] {
  const names = toText(value).match(/[^\s,[\]]+/g);
  return names ? [...new Set(names.map((name) => name.replace(/^.*[.$]/, '')))] : DEFAULT_GROUPS;
}

/** A schema of another kind, such as that of a database library, is not ours to read. */
const isSchema = (value: unknown): value is Schema =>
  typeof (value as Partial<Schema> | null | undefined)?.['~standard']?.validate === 'function';

export function hasRules(type: unknown): boolean {
  const { schema, validationGroups } = (type ?? {}) as Validated;
  return (schema !== undefined && isSchema(schema)) || validationGroups !== undefined;
}

/** For an object whose class has rules. */
export function schemasOf(owner: object, groups: readonly string[]): Schema[] {
  const { name, schema, validationGroups = {} } = owner.constructor as Validated;
  return groups.flatMap((group) => {
    if (group === 'Default') return isSchema(schema) ? [schema] : [];
    const found = Object.hasOwn(validationGroups, group) ? validationGroups[group] : undefined;
    if (found === null) return [];
    if (isSchema(found)) return [found];
    // Skipping it would let a slip of the pen switch validation off.
    const message = `static validationGroups of ${name} has no Standard Schema for ${group}. Add one, or null for no rules.`;
    throw new PostbackError('bad-attribute', message, {
      suggestion: found === undefined ? nearSpelling(group, Object.keys(validationGroups)) : undefined,
    });
  });
}

/** Those of all its groups. */
export function allSchemasOf(owner: object): Schema[] {
  const { schema, validationGroups = {} } = owner.constructor as Validated;
  return [schema, ...Object.values(validationGroups)].filter(isSchema);
}

/** The standard says nothing of a schema's parts. These are the names that Zod and Valibot give them. */
interface Composed {
  readonly shape?: Readonly<Record<string, Schema>>;
  readonly entries?: Readonly<Record<string, Schema>>;
  readonly element?: unknown;
  readonly item?: unknown;
  readonly type?: unknown;
  readonly def?: { readonly valueType?: unknown };
  readonly value?: unknown;
  readonly wrapped?: unknown;
  unwrap?(): unknown;
}

export type Parts =
  | { readonly fields: Readonly<Record<string, Schema>>; readonly item?: undefined }
  | { readonly item: Schema; readonly fields?: undefined };

const MAX_WRAPPERS = 10;

/** Undefined for a schema that cannot be taken apart, such as a union. */
export function partsOf(schema: Schema): Parts | undefined {
  let inner: unknown = schema;
  for (let left = MAX_WRAPPERS; left > 0 && isSchema(inner); left--) {
    const composed = inner as Composed;
    const fields = composed.shape ?? composed.entries;
    if (typeof fields === 'object') return { fields };
    const hasValues = composed.type === 'map' || composed.type === 'set' || composed.type === 'record';
    const item = hasValues ? (composed.def?.valueType ?? composed.value) : (composed.element ?? composed.item);
    if (isSchema(item)) return { item };
    inner = composed.wrapped ?? composed.unwrap?.();
  }
  return undefined;
}

/** Null when the schema has no rule there, and undefined when only a whole parse can tell. */
export function ruleAt(schema: Schema, path: readonly string[]): Schema | null | undefined {
  let rule = schema;
  for (const key of path) {
    const parts = partsOf(rule);
    if (!parts) return undefined;
    if (parts.fields && !Object.hasOwn(parts.fields, key)) return null;
    rule = parts.item ?? (parts.fields[key] as Schema);
  }
  return rule;
}
