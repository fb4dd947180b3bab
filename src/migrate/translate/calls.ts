/** Calls of methods and constructors, the project's own and the library's. */

import { isStatic, type JavaClass, type JavaMethod, type JavaType, lineageOf } from '../java/model.js';
import {
  arrayOf,
  type Bindings,
  bindingsOf,
  erased,
  INT,
  is,
  libraryType,
  OBJECT,
  ownType,
  STRING,
  sameErasure,
  typeText,
  unboxed,
  withSupertypes,
} from '../java/types.js';
import type { LibraryMember } from '../library/entry.js';
import { bind, type Call, type Candidate, candidatesFor, ownSignature } from './candidates.js';
import { type Code, Level, operand, primary, refuse } from './code.js';
import { converted, isSimple } from './conversions.js';
import { assignedField, fieldOf } from './fields.js';
import { same } from './operators.js';
import { type Argument, type Choice, choose, isDeferred } from './overloads.js';
import { applied } from './rules.js';
import type { Scope } from './scope.js';
import { isAny, isNeverNull } from './written-types.js';

export function invoke(scope: Scope, call: Call): Code {
  const { type, name, args } = call;
  const special = ofEnum(scope, call) ?? ofEquals(scope, call);
  if (special) return special;
  const candidates = candidatesFor(scope, call);
  const isComplete =
    candidates.every(({ method }) => method) && withSupertypes(type).every(({ kind }) => kind !== 'foreign');
  const label = `${typeText(type)}.${name}`;
  const choice =
    (erased(type).kind === 'foreign' ? undefined : choose(candidates, args, isComplete)) ?? refuse(`it calls ${label}`);
  const { codes, bindings, result } = bind(scope, choice, call);
  const { method, member } = choice.chosen;
  if (method) return ofOwn(scope, call, method, ownArguments(scope, method, choice, codes), result);
  return ofLibrary(scope, { ...call, type: result }, member as LibraryMember, label, choice, codes, bindings);
}

function ownArguments(
  scope: Scope,
  method: JavaMethod,
  { isSpread }: Choice<Candidate>,
  codes: readonly Code[],
): Code[] {
  const fixed = method.parameters.length - Number(isSpread);
  const given = codes.slice(0, fixed).map((code, index) => {
    const type = method.parameters[index]?.type as JavaType;
    return isNeverNull(type) ? scope.asserted(code) : code;
  });
  const items = codes.slice(fixed).map((code) => scope.asserted(code).text);
  return isSpread ? [...given, primary(`[${items.join(', ')}]`, OBJECT)] : given;
}

const listed = (codes: readonly Code[]): string => codes.map(({ text }) => text).join(', ');

function ofOwn(scope: Scope, { receiver }: Call, method: JavaMethod, args: Code[], type: JavaType): Code {
  const { names } = scope.plan;
  const field = names.fieldBehind(method);
  if (field) {
    const holder = receiver?.text === 'super' ? { ...receiver, text: 'this' } : receiver;
    return args[0] ? assignedField(scope, field, holder, args[0]) : { ...fieldOf(scope, field, holder), type };
  }
  for (const each of receiver?.text === 'super' ? [method] : names.family(method)) scope.members.add(each);
  const holder = isStatic(method) ? scope.use(method.owner) : operand(scope.dereferenced(receiver as Code));
  const all = scope.takesContext(method) ? [scope.context(), ...args] : args;
  const code = primary(`${holder}.${names.of(method)}(${listed(all)})`, type);
  if (type.kind === 'primitive') return code;
  // TypeScript sees `any` where the method has a type variable, and then would lose the types of all that follows.
  const isErased = scope.written(method.returns, false) !== scope.written(type, false);
  return isErased
    ? { text: `${code.text} as ${scope.written(type, true)}`, level: Level.loose, type, isNullable: true }
    : { ...code, isNullable: true };
}

function ofLibrary(
  scope: Scope,
  { receiver, type, isEffect = false }: Call,
  member: LibraryMember,
  label: string,
  { isSpread, chosen }: Choice<Candidate>,
  codes: readonly Code[],
  bindings: Bindings,
): Code {
  const written = (member.parameters ?? '').replace(/<[^<>]*(<[^<>]*>)?>/g, '').split(', ');
  const fixed = chosen.parameters.length - Number(chosen.isVarargs);
  const ready = codes.map((code, index) =>
    /\?$|^Object/.test(written[Math.min(index, fixed)] ?? '') ? code : scope.asserted(code),
  );
  const spread = (code: Code): Code => ({ ...code, text: `...${operand(scope.dereferenced(code))}` });
  const rest = ready.slice(fixed).map((code) => (isSpread ? code : spread(code)));
  let self = receiver && scope.dereferenced(receiver);
  if (self?.type.own && scope.plan.isComponent(self.type.own) && !is(chosen.declaring, 'Object')) {
    if (self.text !== 'this' && self.text !== 'super') refuse(`it calls ${label} of another component`);
    self = scope.component();
  } else if (self?.text === 'super' && !/^\$0\.\w+\(/.test(`${member.rule}`))
    refuse(`it calls ${label} of a superclass`);
  if (self && member.name === 'toString' && member.rule === 'java.text($0)')
    return converted(scope, self, libraryType('Text'));
  return applied(scope, { member, label, receiver: self, args: ready.slice(0, fixed), rest, bindings, type, isEffect });
}

/** Between simple values of one type, `equals` is `===`. */
function ofEquals(scope: Scope, { receiver, name, args: [other, ...more] }: Call): Code | undefined {
  if (name !== 'equals' || !receiver || !other || isDeferred(other) || more.length > 0) return undefined;
  const inheritsIdentity = receiver.text === 'super' && is(receiver.type, 'Object');
  if (inheritsIdentity) return same(primary('this', OBJECT), other);
  const areAlike = sameErasure(receiver.type, other.type) || (unboxed(other.type) ?? '') === unboxed(receiver.type);
  if (!isSimple(scope, receiver.type) || !(areAlike || isAny(other.type))) return undefined;
  if (typeof receiver.constant === 'boolean') return undefined;
  // Java fails if the receiver is null, where === would go on.
  return same(scope.checked(receiver), other);
}

function ofEnum(scope: Scope, { type, receiver, name, args }: Call): Code | undefined {
  const { own } = erased(type);
  if (own?.kind !== 'enum') return undefined;
  const isPlain = scope.plan.isPlainEnum(own);
  const all = (): string => {
    for (const field of own.fields) if (field.kind === 'constant') scope.members.add(field);
    return isPlain ? `Object.values(${scope.use(own)})` : `${scope.use(own)}.values()`;
  };
  const [first, ...more] = args;
  const given = first && !isDeferred(first) && more.length === 0 ? first : undefined;
  if (name === 'values' && !first) return primary(all(), arrayOf(ownType(own)));
  if (name === 'valueOf' && given && is(given.type, 'String'))
    return primary(`java.constantNamed(${all()}, ${given.text})`, ownType(own));
  if (!isPlain || !receiver) return undefined;
  const ordinal = (code: Code): string => `${all()}.indexOf(${scope.checked(code).text})`;
  if (name === 'name' || name === 'toString') return { ...scope.checked(receiver), type: STRING };
  if (name === 'ordinal') return { ...primary(ordinal(receiver), INT), isSmall: true };
  if (name !== 'compareTo' || !given) return undefined;
  return { text: `${ordinal(receiver)} - ${ordinal(given)}`, level: Level.sum, type: INT, isSmall: true };
}

function chooseConstructor(scope: Scope, type: JavaType, args: readonly Argument[], expected?: JavaType) {
  const own = type.own as JavaClass;
  const bindings = type.args.length > 0 ? bindingsOf(type) : new Map();
  const candidates = own.constructors.map((method): Candidate => {
    const declared = { ...ownSignature(method), returns: ownType(own) };
    return { ...declared, declared, declaring: type, method, bindings };
  });
  const choice =
    choose(candidates, args, true) ?? refuse(`it is not certain which constructor of ${own.name} it calls`);
  const method = choice.chosen.method as JavaMethod;
  const { codes, result } = bind(scope, choice, { args, expected });
  scope.members.add(method);
  return { method, result, given: listed(ownArguments(scope, method, choice, codes)) };
}

/** `first` is what the constructor of an enum's class takes. */
export function create(scope: Scope, type: JavaType, args: readonly Argument[], expected?: JavaType, first = ''): Code {
  const { plan } = scope;
  const { own } = type;
  if (!own) {
    if (!type.library) refuse(`it makes a ${type.name}`);
    return invoke(scope, { type, receiver: undefined, name: 'new', args, expected });
  }
  const unknown = lineageOf(own).at(-1)?.superclass;
  if (plan.isComponent(own) || (unknown?.kind === 'foreign' && !/^(Lazy|Tree|Abstract)\w*Model$/.test(unknown.name)))
    refuse(`it makes a ${own.name}, which extends ${unknown?.name}`);
  const { method, result, given } = chooseConstructor(scope, type, args, expected);
  if (plan.hasOwnConstructor(own)) return primary(`new ${scope.use(own)}(${given})`, result);
  const context = lineageOf(own).some((each) => scope.takesContext(each)) ? scope.context().text : first;
  const made = `new ${scope.use(own)}(${context})`;
  return primary(plan.doesNothing(method) ? made : `${made}.${plan.names.of(method)}(${given})`, result);
}

/** `this(...)` or `super(...)`. Empty if that does nothing. */
export function delegate(scope: Scope, type: JavaType | undefined, args: readonly Argument[]): string[] {
  if (type?.own) {
    const { method, given } = chooseConstructor(scope, type, args);
    return scope.plan.doesNothing(method) ? [] : [`this.${scope.plan.names.of(method)}(${given});`];
  }
  if (!type || args.length === 0) return [];
  const made = create(scope, type, args).text;
  return [`this.describe${made.slice(made.indexOf('('))};`];
}
