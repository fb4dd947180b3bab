/** Java's rules for types: boxing, subtypes, and filling in type variables. */
import type { LibraryClass, LibraryMember } from '../library/entry.js';
import { LIBRARY } from '../library/index.js';
import { type JavaClass, type JavaType, supertypesOf } from './model.js';

export type Bindings = Map<string, JavaType>;

const BOXES: Readonly<Record<string, string>> = {
  boolean: 'Boolean',
  char: 'Character',
  byte: 'Byte',
  short: 'Short',
  int: 'Integer',
  long: 'Long',
  float: 'Float',
  double: 'Double',
};
const PRIMITIVES = new Map(Object.entries(BOXES).map(([name, box]) => [box, name]));
const WIDENING = ['byte', 'short', 'int', 'long', 'float', 'double'];

export const primitive = (name: string): JavaType => ({ kind: 'primitive', name, args: [] });
export const arrayOf = (element: JavaType): JavaType => ({ kind: 'array', name: '[]', args: [element] });
export const ownType = (own: JavaClass, args: readonly JavaType[] = own.typeParameters): JavaType => ({
  kind: 'own',
  name: own.name,
  args,
  own,
});
export const libraryType = (name: string, ...args: JavaType[]): JavaType => ({
  kind: 'library',
  name,
  args,
  library: LIBRARY.get(name) as LibraryClass,
});

export const NULL: JavaType = { kind: 'null', name: 'null', args: [] };
export const VOID = primitive('void');
export const INT = primitive('int');
export const BOOLEAN = primitive('boolean');
export const OBJECT = libraryType('Object');
export const STRING = libraryType('String');

/** Whether it is this primitive or library type. */
export const is = ({ kind, name }: JavaType, wanted: string): boolean =>
  name === wanted && (kind === 'library' || kind === 'primitive');

/** The name of the primitive that it is or boxes. */
export const unboxed = ({ kind, name }: JavaType): string | undefined =>
  kind === 'primitive' ? name : kind === 'library' ? PRIMITIVES.get(name) : undefined;

export const boxed = (type: JavaType): JavaType =>
  type.kind === 'primitive' && type.name !== 'void' ? libraryType(BOXES[type.name] as string) : type;

export const isNumeric = (type: JavaType): boolean =>
  /^(char|byte|short|int|long|float|double)$/.test(`${unboxed(type)}`);

export const isFractional = (type: JavaType): boolean => /^(float|double)$/.test(`${unboxed(type)}`);

/** The type in which Java computes with these operands. */
export const promoted = (...operands: JavaType[]): JavaType =>
  primitive(['double', 'float', 'long'].find((name) => operands.some((type) => unboxed(type) === name)) ?? 'int');

export const erased = (type: JavaType): JavaType => (type.kind === 'variable' ? erased(type.args[0] ?? OBJECT) : type);

export function sameErasure(a: JavaType, b: JavaType): boolean {
  const [one, other] = [erased(a), erased(b)];
  if (one.kind !== other.kind || one.name !== other.name || one.own !== other.own) return false;
  return one.kind !== 'array' || sameErasure(one.args[0] as JavaType, other.args[0] as JavaType);
}

/** A variable without a binding becomes `unbound`, or else stays. */
export function substituted(type: JavaType, bindings: Bindings, unbound?: (variable: JavaType) => JavaType): JavaType {
  if (type.kind === 'variable') return bindings.get(type.name) ?? unbound?.(type) ?? type;
  return type.args.length === 0 ? type : { ...type, args: type.args.map((arg) => substituted(arg, bindings, unbound)) };
}

/** What the variables of a generic class stand for in this use of it. In a raw type, their bounds. */
export function bindingsOf({ own, library, args }: JavaType): Bindings {
  const variables = own?.typeParameters ?? [...(library?.variables ?? '')].map(parseType);
  return new Map(variables.map((variable, index) => [variable.name, args[index] ?? erased(variable)]));
}

/** Itself and all its supertypes with their arguments, classes before interfaces. Object is last. */
export function withSupertypes(start: JavaType): JavaType[] {
  const [classes, interfaces] = [[] as JavaType[], [] as JavaType[]];
  const visit = (type: JavaType): void => {
    (type.own?.kind === 'interface' ? interfaces : classes).push(type);
    const direct = type.own ? supertypesOf(type.own) : (type.library?.supertypes?.map(parseType) ?? []);
    for (const each of direct) visit(substituted(each, bindingsOf(type)));
  };
  visit(erased(start));
  const all = [...classes, ...interfaces];
  return [...all.filter(({ own }) => own), ...all.filter(({ own }) => !own), OBJECT];
}

export const asSupertype = (type: JavaType, wanted: JavaType): JavaType | undefined =>
  withSupertypes(type).find((each) => sameErasure(each, wanted));

/** Undefined when that depends on a type of which nothing is known. */
export function isAssignable(from: JavaType, to: JavaType, mayBox: boolean): boolean | undefined {
  const target = erased(to);
  if (from.kind === 'null') return target.kind !== 'primitive';
  if (target.kind === 'primitive') {
    const name = from.kind === 'primitive' || mayBox ? unboxed(from) : undefined;
    if (name === undefined || name === target.name) return name !== undefined;
    const rank = WIDENING.indexOf(name === 'char' ? 'short' : name);
    return rank >= 0 && rank < WIDENING.indexOf(target.name);
  }
  if (from.kind === 'primitive') return mayBox && isAssignable(boxed(from), target, false);
  if (from.kind === 'array' && target.kind === 'array') {
    const [element, wanted] = [from.args[0] as JavaType, target.args[0] as JavaType];
    const holdsPrimitives = element.kind === 'primitive' || wanted.kind === 'primitive';
    return holdsPrimitives ? sameErasure(element, wanted) : isAssignable(element, wanted, false);
  }
  const supertypes = withSupertypes(from);
  if (supertypes.some((each) => sameErasure(each, target))) return true;
  if (target.kind === 'array' || target.own || is(target, 'String') || unboxed(target)) return false;
  const isOpen = supertypes.some(({ kind }) => kind === 'foreign') || (target.kind === 'foreign' && !from.own);
  return isOpen ? undefined : false;
}

/** Learns the variables in `pattern` from a type that stands in its place. The first binding holds. */
export function infer(pattern: JavaType, actual: JavaType, bindings: Bindings): void {
  if (actual.kind === 'null') return;
  if (pattern.kind === 'variable') {
    if (!bindings.has(pattern.name)) bindings.set(pattern.name, boxed(actual));
    return;
  }
  const match = pattern.kind === 'array' ? actual : asSupertype(actual, pattern);
  for (const [index, arg] of pattern.args.entries()) if (match?.args[index]) infer(arg, match.args[index], bindings);
}

/** Reads a type as the library's tables write it. A single capital is a variable. */
export function parseType(text: string): JavaType {
  if (/(\[\]|\.\.\.)$/.test(text)) return arrayOf(parseType(text.replace(/(\[\]|\.\.\.)$/, '')));
  const [, name = '', args] = /^(\w+)(?:<(.*)>)?\??$/.exec(text) ?? [];
  if (name.length === 1) return { kind: 'variable', name, args: [] };
  return /^[a-z]/.test(name) ? primitive(name) : libraryType(name, ...splitTypes(args ?? '').map(parseType));
}

function splitTypes(list: string): string[] {
  const types = [''];
  let depth = 0;
  for (const character of list) {
    depth += Number(character === '<') - Number(character === '>');
    if (character === ',' && depth === 0) types.push('');
    else types[types.length - 1] += character;
  }
  return types.map((type) => type.trim()).filter(Boolean);
}

export interface Signature {
  readonly parameters: readonly JavaType[];
  readonly isVarargs: boolean;
  readonly returns: JavaType;
}

export function signatureOf({ parameters, returns }: LibraryMember): Signature {
  const types = splitTypes(parameters ?? '');
  return { parameters: types.map(parseType), isVarargs: !!parameters?.endsWith('...'), returns: parseType(returns) };
}

/** The one method of a functional interface, with the type's arguments filled in. */
export function functionOf(type: JavaType): Signature | undefined {
  if (!type.library?.isFunction) return undefined;
  const { parameters, returns } = signatureOf(type.library.members[0] as LibraryMember);
  const filled = (each: JavaType): JavaType => substituted(each, bindingsOf(type));
  return { parameters: parameters.map(filled), isVarargs: false, returns: filled(returns) };
}

export function typeText({ kind, name, args }: JavaType): string {
  return kind === 'array' ? `${typeText(args[0] as JavaType)}[]` : name;
}
