/** `init()`: what the container does when it makes an object, in its order: construct, inject, and `@PostConstruct`. */
import type { ManagedValue } from '../../config/managed-beans.js';
import { quote } from '../../values/identifiers.js';
import {
  annotationOf,
  isStatic,
  type JavaClass,
  type JavaMethod,
  type JavaType,
  lineageOf,
  progenyOf,
} from '../java/model.js';
import { is, isNumeric, unboxed } from '../java/types.js';
import { propertyOf } from '../plan/accessors.js';
import { INJECTING, type Injection } from '../plan/injection.js';
import type { Role } from '../plan/roles.js';
import { braced } from '../translate/code.js';
import { failure, type Writing } from './members.js';
import { itemOf } from './properties.js';

export const isForAll = (role: Role | undefined): boolean => role?.kind === 'bean' && role.scope === 'application';

/** `init` has to reach the context for a bean that it hands on, or for a parameter. */
export function startsWithContext({ plan }: Pick<Writing, 'plan'>, type: JavaClass, role: Role): boolean {
  const hasInjectedCode = lineageOf(type).some(
    ({ methods, constructors, fields }) =>
      [...methods, ...constructors].some((each) => annotationOf(each, INJECTING)) ||
      fields.some((field) => plan.injections.of(field)?.kind === 'parameter'),
  );
  const hasProperties = role.kind === 'bean' && role.properties.length > 0;
  return (
    !isForAll(role) && (hasInjectedCode || hasProperties || (plan.managedConstructor(type)?.parameters.length ?? 0) > 0)
  );
}

export function startLines(out: Writing, type: JavaClass, role: Role): string[] {
  const { plan } = out;
  const { names, injections } = plan;
  const source = isForAll(role) ? 'application' : 'this.#context';
  const given = (injection: Injection, wanted: JavaType): string | undefined => {
    if (injection.kind === 'literal') return literalOf(out, injection.text, wanted);
    if (injection.kind === 'parameter') return isForAll(role) ? undefined : parameterOf(injection.text, wanted);
    if (injection.kind !== 'bean' || (isForAll(role) && !isForAll(injection.role))) return undefined;
    return `${source}.bean<${out.mention(injection.type)}>(${quote(injection.role.name)})`;
  };
  const call = (method: JavaMethod, args: (string | undefined)[]): string => {
    for (const each of names.family(method)) out.members.add(each);
    if (args.includes(undefined)) return failure(`what is injected into ${type.name}.${method.name}`);
    const field = names.fieldBehind(method);
    return field ? `this.${names.of(field)} = ${args[0]};` : `this.${names.of(method)}(${args.join(', ')});`;
  };
  const injected = (method: JavaMethod): string =>
    call(
      method,
      method.parameters.map((point) =>
        given(
          injections.at({ ...point, annotations: [...point.annotations, ...method.annotations] }, type),
          point.type,
        ),
      ),
    );

  const lineage = lineageOf(type).toReversed();
  const methods = lineage.flatMap((each) => each.methods).filter((method) => !isStatic(method));
  const fields = lineage.flatMap((each) => each.fields);
  const made = plan.managedConstructor(type);
  const lines =
    isForAll(role) && lineage.some((each) => holdsApplication(out, each)) ? ['this.$application = application;'] : [];
  if (made && !plan.doesNothing(made)) lines.push(injected(made));
  for (const field of fields) {
    const injection = injections.of(field);
    if (injection?.kind !== 'literal' && injection?.kind !== 'parameter') continue;
    const value = given(injection, field.type);
    lines.push(
      value === undefined ? failure(`the value of ${type.name}.${field.name}`) : `this.${names.of(field)} = ${value};`,
    );
  }
  lines.push(
    ...methods.filter((method) => annotationOf(method, INJECTING) && method.parameters.length > 0).map(injected),
  );
  for (const { name, value } of role.kind === 'bean' ? role.properties : []) {
    const setter = methods.findLast((method) => method.parameters.length === 1 && propertyOf(method) === name);
    const wanted = setter?.parameters[0]?.type;
    const text = wanted && managedText(value, wanted, (each, of) => given(injections.ofValue(each), of));
    lines.push(setter ? call(setter, [text]) : failure(`the managed property ${name} of ${type.name}`));
  }
  const started = methods.filter((method) => annotationOf(method, /^PostConstruct$/)).map((method) => call(method, []));
  return [...lines, ...new Set(started)];
}

/** An application bean has no request, and finds other beans through what its `init` was given. */
export function holdsApplication({ plan }: Writing, type: JavaClass): boolean {
  return (
    !plan.mayHoldContext(type) &&
    type.fields.some((field) => /^(bean|push)$/.test(`${plan.injections.of(field)?.kind}`))
  );
}

/** Where pages call a Java method named `init`, that keeps its name, and the object starts with another. */
export function startMethodOf({ plan }: Writing, type: JavaClass): string {
  const family = progenyOf(lineageOf(type).at(-1) as JavaClass);
  const hasInit = family.some(({ methods }) => methods.some(({ name }) => name === 'init'));
  return hasInit && plan.pages.members.has('init') ? 'startUp' : 'init';
}

export function initText(out: Writing, type: JavaClass, role: Role): string[] {
  const [lines, name] = [startLines(out, type, role), startMethodOf(out, type)];
  const isInherited = lineageOf(type).some((each) => each !== type && out.plan.rolesOf(each).length > 0);
  // A subclass may be in another scope, and both must then take the same parameters.
  const isAlone = !isInherited && type.subtypes.length === 0 && out.plan.rolesOf(type).length === 1;
  const parameter = isForAll(role) ? `application: ApplicationContext${isAlone ? '' : ' = null!'}` : '';
  const method = braced(`${name}(${parameter}): void`, lines);
  if (name !== 'init') return [`static startMethod = '${name}';`, '', ...method];
  return lines.length > 0 || isInherited ? method : [];
}

function managedText(
  value: ManagedValue,
  type: JavaType,
  single: (text: string, type: JavaType) => string | undefined,
): string | undefined {
  const one = (text: string | null, of: JavaType | undefined): string | undefined =>
    text === null ? 'null!' : of && single(text, of);
  if (value === null || typeof value === 'string') return one(value, type);
  const isMap = 'get' in value;
  const items = isMap
    ? [...value].flatMap((pair) => pair.map((each, index) => one(each, type.args[index])))
    : value.map((item) => one(item, itemOf(type)));
  if (items.includes(undefined)) return undefined;
  return isMap
    ? `new Map([${[...value].map((_, index) => `[${items[2 * index]}, ${items[2 * index + 1]}]`).join(', ')}])`
    : `[${items.join(', ')}]`;
}

function literalOf({ plan }: Writing, text: string, type: JavaType): string | undefined {
  if (is(type, 'String') || is(type, 'Object')) return quote(text);
  if (unboxed(type) === 'boolean') return String(text.toLowerCase() === 'true');
  if (type.own && plan.isPlainEnum(type.own))
    return type.own.fields.some(({ name }) => name === text) ? quote(text) : undefined;
  if (!/^[-+]?\d+(\.\d+)?$/.test(text) || unboxed(type) === 'char') return undefined;
  return is(type, 'BigDecimal') ? `Decimal.from(${quote(text)})` : isNumeric(type) ? String(Number(text)) : undefined;
}

function parameterOf(name: string, type: JavaType): string | undefined {
  const text = `this.#context.params[${quote(name)}]`;
  if (is(type, 'String')) return `${text} ?? null`;
  const parse = { int: 'parseInt', long: 'parseLong', double: 'parseDouble' }[unboxed(type) ?? ''];
  return parse && `${text} ? java.${parse}(${text} ?? null) : ${type.kind === 'primitive' ? 0 : null}`;
}
