/** The TypeScript of a bean that pages use: enough for them to render and submit, with nothing done yet. */
import type { ManagedBean, ManagedProperty, ManagedValue } from '../../config/managed-beans.js';
import { isForbiddenName } from '../../el/index.js';
import { capitalized, keyOf, quote } from '../../values/identifiers.js';
import { Shape } from '../shapes.js';
import type { MethodKind, ValueKind } from '../usage.js';

interface Typed {
  readonly type: string;
  readonly initial: string;
  /** Its entry in `static types`. */
  readonly declared?: string | undefined;
}

const nullable = (type: string, declared?: string): Typed => ({ type: `${type} | null`, initial: 'null', declared });

/** Null is a fit value for any use, and has any member. So it serves where the uses disagree. */
const ANYTHING: Typed = { type: 'unknown', initial: 'null' };

const VALUES: Readonly<Record<Exclude<ValueKind, 'list'>, Typed>> = {
  text: nullable('string'),
  boolean: { type: 'boolean', initial: 'false' },
  integer: { type: 'number', initial: '0', declared: 'integer' },
  limit: nullable('number', 'integer'),
  double: { type: 'number', initial: '0', declared: 'double' },
  divisor: { type: 'number', initial: '1', declared: 'double' },
  date: nullable('Date', 'date'),
  localDate: nullable('string', 'localDate'),
  localTime: nullable('string', 'localTime'),
  localDateTime: nullable('string', 'localDateTime'),
  choices: { type: 'string[]', initial: '[]', declared: 'string[]' },
  dualList: { type: '{ source: unknown[]; target: unknown[] }', initial: '{ source: [], target: [] }' },
  file: nullable('UploadedFile'),
  component: nullable('ComponentHandle'),
  converter: nullable('Converter'),
  model: ANYTHING,
};

/** Where uses name several of these, the first serves them all. */
const NUMBERS: readonly ValueKind[] = ['limit', 'divisor', 'integer', 'double'];

const PARAMETERS: Readonly<Record<MethodKind, readonly string[]>> = {
  action: [],
  listener: ['_event: FacesEvent'],
  valueChange: ['_event: ValueChangeEvent'],
  validator: ['_context: FacesContext', '_component: ComponentHandle', '_value: unknown'],
  suggestions: ['_query: string'],
  flow: ['event: { newStep: string }'],
};

const RESULTS: Readonly<Partial<Record<MethodKind, Typed>>> = {
  action: nullable('string'),
  suggestions: { type: 'unknown[]', initial: '[]' },
  flow: { type: 'string', initial: 'event.newStep' },
};

const IMPORTABLE = ['ComponentHandle', 'Converter', 'FacesContext', 'FacesEvent', 'UploadedFile', 'ValueChangeEvent'];

const classNameOf = (name: string): string =>
  name.replace(/(?:^|[^\p{ID_Continue}]+)(.?)/gu, (_, first: string) => first.toUpperCase());

/** Adds the heading, and the import of the types that the code names. */
export function moduleOf(code: string, remark: string): string {
  const imported = IMPORTABLE.filter((type) => new RegExp(`: ${type}\\b`).test(code));
  const imports = imported.length > 0 ? `import type { ${imported.join(', ')} } from 'postback';\n` : '';
  return `// Written by postback check from what the pages use. ${remark}\n${imports}\n${code}\n`;
}

export function skeletonOf(name: string, bean: Shape, managed: ManagedBean | undefined): string {
  const isKnown = /^(request|view|session|application)$/.test(managed?.scope ?? '');
  const scope = isKnown ? managed?.scope : bean.isPosted ? 'view' : 'request';
  // Only a Map answers to any name, and one cannot be stored as a bean.
  const parent = bean.isMap && scope === 'request' && !managed ? ' extends Map<unknown, unknown>' : '';
  const statics = [`  static scope = '${scope}';`, ...(parent ? ['\n  constructor() {\n    super();\n  }'] : [])];
  const code = new Skeleton().classes(name, bean, parent, statics, managed?.properties ?? []);
  return moduleOf(code, isKnown ? 'The types are guesses.' : 'The scope and the types are guesses.');
}

export function backingClassOf(name: string, shape: Shape): string {
  return moduleOf(new Skeleton().classes(name, shape, '', [], []), 'The types are guesses.');
}

/** A file that many beans are handed to gives each of them all its members, which can make megabytes. */
const MAX_MEMBERS = 400;

/** The shapes of as many whole levels as stay within the bound, and always the bean's own. */
function spelledOut(bean: Shape): Set<Shape> {
  const chosen = new Set([bean]);
  const inside = ({ properties, methods, item }: Shape): Shape[] => [
    ...properties.values(),
    ...methods.values(),
    ...(item ? [item] : []),
  ];
  for (let level = inside(bean); level.length > 0; ) {
    const next = level.flatMap(inside);
    if (chosen.size + level.length + next.length > MAX_MEMBERS) break;
    for (const shape of level) chosen.add(shape);
    level = next;
  }
  return chosen;
}

class Skeleton {
  #spelledOut = new Set<Shape>();
  readonly #classes: string[] = [];
  readonly #taken = new Set([...IMPORTABLE, 'Date', 'Map', 'Object', 'String']);

  classes(
    name: string,
    shape: Shape,
    parent: string,
    statics: readonly string[],
    given: readonly ManagedProperty[],
  ): string {
    this.#spelledOut = spelledOut(shape);
    const className = this.#freeName(classNameOf(name));
    const main = `export default class ${className}${parent} ${this.#body(className, shape, statics, given, parent !== '')}`;
    return [main, ...this.#classes].join('\n\n');
  }

  #freeName(wanted: string): string {
    let name = /^\p{ID_Start}/u.test(wanted) ? wanted : `Bean${wanted}`;
    while (this.#taken.has(name)) name += 'Bean';
    this.#taken.add(name);
    return name;
  }

  #body(
    className: string,
    shape: Shape,
    statics: readonly string[],
    given: readonly ManagedProperty[],
    isMap = false,
  ): string {
    const [declared, fields, methods] = [[] as string[], [] as string[], [] as string[]];
    const isUsable = (name: string): boolean =>
      !isForbiddenName(name) && name !== 'then' && !(isMap && name in Map.prototype);
    const names = new Set([...given.map(({ name }) => name), ...(isMap ? [] : shape.properties.keys())]);
    for (const name of [...names].filter(isUsable)) {
      const [member, managed] = [shape.properties.get(name) ?? new Shape(), given.find((each) => each.name === name)];
      const typed = (managed && managedValue(managed, member)) ?? this.#typed(className + classNameOf(name), member);
      // A class has one member of each name, so beside a method the property is a getter and a setter.
      const field = shape.methods.has(name) || name === 'init' ? `${name}Value` : name;
      const remark =
        managed && typeof managed.value === 'string' && isExpression(managed.value)
          ? ` // faces-config.xml gives it ${managed.value}`
          : '';
      fields.push(`  ${keyOf(field)}: ${typed.type} = ${typed.initial};${remark.replace(/\s+/g, ' ')}`);
      if (typed.declared) declared.push(`${keyOf(name)}: '${typed.declared}'`);
      if (field === name) continue;
      const [getter, setter] = ['get', 'set'].map((verb) => verb + capitalized(name)) as [string, string];
      if (!shape.methods.has(getter))
        methods.push(`  ${keyOf(getter)}(): ${typed.type} {\n    return this.${field};\n  }`);
      if (!shape.methods.has(setter))
        methods.push(`  ${keyOf(setter)}(value: ${typed.type}): void {\n    this.${field} = value;\n  }`);
    }
    for (const [name, result] of shape.methods) {
      if (isUsable(name))
        methods.push(methodOf(keyOf(name), result, this.#typed(className + classNameOf(name), result)));
    }
    const types = declared.length > 0 ? [`  static types = { ${declared.join(', ')} };`] : [];
    const groups = [[...statics, ...types].join('\n'), fields.join('\n'), ...methods].filter(Boolean);
    return groups.length > 0 ? `{\n${groups.join('\n\n')}\n}` : '{}';
  }

  #typed(wanted: string, shape: Shape): Typed {
    const { item, isMap, hasMembers } = shape;
    const kind = kindOf(shape);
    const itemType = (): string => (item ? this.#typed(`${wanted}Item`, item).type : 'unknown');
    if (kind === 'component' || kind === 'file' || kind === 'dualList')
      return hasMembers && kind !== 'dualList' ? ANYTHING : VALUES[kind];
    if (kind && (hasMembers || isMap)) return ANYTHING;
    if (kind === 'list') return { type: `${itemType().replace(/.* .*/, '($&)')}[]`, initial: '[]' };
    if (isMap)
      return shape.methods.size > 0
        ? ANYTHING
        : { type: `Map<unknown, ${hasMembers ? 'unknown' : itemType()}>`, initial: 'new Map()' };
    if (!hasMembers) return item ? ANYTHING : VALUES[kind ?? 'text'];
    if (!this.#spelledOut.has(shape)) return ANYTHING;
    const className = this.#freeName(wanted);
    // Only instances of exported classes can be stored.
    this.#classes.push(`export class ${className} ${this.#body(className, shape, [], [])}`);
    return { type: className, initial: `new ${className}()` };
  }
}

function kindOf({ kinds }: Shape): ValueKind | undefined {
  const all = [...kinds];
  if (all.length <= 1) return all[0];
  if (all.every((kind) => NUMBERS.includes(kind))) return NUMBERS.find((kind) => kinds.has(kind));
  return all.every((kind) => kind === 'list' || kind === 'choices') ? 'list' : 'model';
}

const isExpression = (text: string): boolean => /[#$]\{/.test(text);

/** Undefined where faces-config.xml gives no plain value. */
function managedValue({ value, className = '' }: ManagedProperty, shape: Shape): Typed | undefined {
  const texts = (of: ManagedValue): string => (typeof of === 'string' && !isExpression(of) ? quote(of) : 'null');
  if (value === null || (typeof value === 'string' && isExpression(value)) || shape.hasMembers) return undefined;
  if (typeof value !== 'string') {
    if (!('get' in value)) return { type: '(string | null)[]', initial: `[${value.map(texts).join(', ')}]` };
    const entries = [...value].map(([key, each]) => `[${quote(key)}, ${texts(each)}]`);
    return { type: 'Map<string, string | null>', initial: `new Map([${entries.join(', ')}])` };
  }
  const kind = /int|long|short/i.test(className)
    ? 'integer'
    : /double|float/i.test(className)
      ? 'double'
      : kindOf(shape);
  if (/^(true|false)$/.test(value) && (kind === 'boolean' || /boolean/i.test(className)))
    return { type: 'boolean', initial: value };
  const isNumber = kind !== undefined && NUMBERS.includes(kind) && /^-?\d+(\.\d+)?$/.test(value);
  return isNumber
    ? { ...VALUES[kind as 'integer'], initial: String(Number(value)) }
    : { ...VALUES.text, initial: quote(value) };
}

function methodOf(name: string, { calls }: Shape, result: Typed): string {
  const lists = calls.map(({ kind, arity }) =>
    arity === undefined && kind
      ? PARAMETERS[kind]
      : Array.from({ length: arity ?? 0 }, (_, index) => `_argument${index + 1}: unknown`),
  );
  // A getter that is called without arguments has been noted as a property.
  const agree = !/^(get|is)\p{Lu}/u.test(name) && lists.every((list) => list.join() === lists[0]?.join());
  const head = `  ${name}(${agree ? lists[0]?.join(', ') : '..._arguments: unknown[]'})`;
  const kinds = calls.map(({ kind, arity }) => (kind === 'flow' && (arity !== undefined || !agree) ? 'action' : kind));
  const returned = kinds.includes(undefined) ? result : kinds.map((kind) => RESULTS[kind as MethodKind]).find(Boolean);
  return returned ? `${head}: ${returned.type} {\n    return ${returned.initial};\n  }` : `${head}: void {}`;
}
