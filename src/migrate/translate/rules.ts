/** Applies a rule of the library's tables to a receiver and its arguments. */

import type { JavaType } from '../java/model.js';
import { type Bindings, is, isNumeric, OBJECT, unboxed } from '../java/types.js';
import type { LibraryMember } from '../library/entry.js';
import { type Code, Level, levelOf, operand, primary, refuse } from './code.js';
import { isSimple } from './conversions.js';
import type { Scope } from './scope.js';
import { isAny } from './written-types.js';

export interface Application {
  readonly member: LibraryMember;
  /** For the reason of a refusal. */
  readonly label: string;
  readonly receiver: Code | undefined;
  /** Converted to their parameters' types. Variable arguments are in `rest`. */
  readonly args: readonly Code[];
  readonly rest: readonly Code[];
  readonly bindings: Bindings;
  readonly type: JavaType;
  readonly isEffect: boolean;
}

const PLACE = /(, )?\$\*|\$(context|[A-Z]|\d!?)/g;
const OPENS = /(^|[([]|[,:] | = |\.\.\.)$/;
const CLOSES = /^($|[),\]]| \})/;
const FINDS_ITEM = /^(contains|containsKey|get|getOrDefault|remove|indexOf)$/;

export function applied(scope: Scope, application: Application): Code {
  const { member, receiver, rest, bindings, type } = application;
  const [rule, first] = ruleFor(scope, application);
  checkMeaning(scope, application, rule);
  const args = first ? [primary(first, OBJECT), ...application.args.slice(1)] : application.args;
  const codeAt = (place: string): Code => {
    if (place === 'context') return scope.context();
    const code = [receiver, ...args][Number.parseInt(place, 10)] as Code;
    return place.endsWith('!') ? scope.asserted(code) : code;
  };
  // TypeScript learns nothing from a value of `any`, which is what a widget's event carries.
  const isNullable =
    member.returns.endsWith('?') || isAny(type) || receiver?.type.library?.written === 'java.WidgetEvent';
  const whole = /^\$(context|\d)$/.exec(rule)?.[1];
  if (whole) return { ...codeAt(whole), type, constant: undefined, uncut: undefined };
  const text = rule.replace(PLACE, (all, comma = '', place: string | undefined, at: number) => {
    if (place === undefined) return rest.length > 0 ? comma + rest.map((code) => code.text).join(', ') : '';
    if (/^[A-Z]$/.test(place)) return scope.written(bindings.get(place) ?? OBJECT, false);
    const standsAlone = OPENS.test(rule.slice(0, at)) && CLOSES.test(rule.slice(at + all.length));
    return operand(codeAt(place), standsAlone ? Level.loose : Level.primary);
  });
  const constant = /^(true|false)$/.test(rule) && member.parameters === undefined ? rule === 'true' : undefined;
  return {
    text,
    type,
    isNullable,
    constant,
    level: levelOf(rule),
    isSmall: /^(length|size|indexOf|lastIndexOf)$/.test(member.name),
  };
}

function ruleFor(
  scope: Scope,
  { member, label, args, rest, bindings, isEffect }: Application,
): readonly [string, string?] {
  const { rule } = member;
  if (typeof rule === 'string') return [rule];
  if (typeof rule === 'function') {
    const found = rule(
      ...[...args, ...rest].map(({ text, type, constant }) => ({ text, constant, type: unboxed(type) ?? type.name })),
    );
    return typeof found === 'string'
      ? [found]
      : (found ?? refuse(`it calls ${label} with arguments that are not certain to mean the same`));
  }
  if (rule === null) refuse(`it calls ${label}`);
  const [item = OBJECT] = bindings.values();
  const [given] = args;
  const isOfItsKind = given !== undefined && scope.written(given.type, false) === scope.written(item, false);
  const mayBeSimple = isSimple(scope, item) && isOfItsKind;
  if (isEffect && rule.effect && (mayBeSimple || !rule.simple)) return [rule.effect];
  return [(mayBeSimple && rule.simple) || rule.usual];
}

/** Refuses the uses of a rule in which Java would do something else. */
function checkMeaning(scope: Scope, { member, receiver, args, bindings }: Application, rule: string): void {
  const [given] = args;
  const [item] = bindings.values();
  const isPlainEnum = ({ own, args }: JavaType): boolean =>
    own ? scope.plan.isPlainEnum(own) : args.some(isPlainEnum);
  const ordersNaturally =
    /java\.(compare\b|greatest|least|sort\([^,]*\)$)/.test(rule) && [...bindings.values()].some(isPlainEnum);
  const key = rule.includes('java.comparing') ? bindings.get('U') : undefined;
  if (ordersNaturally || (key && isPlainEnum(key))) refuse('it sorts the constants of an enum, which are strings here');

  const subject = member.name === 'equals' ? receiver?.type : FINDS_ITEM.test(member.name) ? item : undefined;
  if (
    subject &&
    given &&
    member.parameters?.startsWith('Object') &&
    isNumeric(subject) &&
    isNumeric(given.type) &&
    unboxed(subject) !== unboxed(given.type)
  )
    refuse(`it asks whether a ${unboxed(given.type)} equals a ${subject.name}, which in Java it never does`);

  const readsScope = /Scope\b/.test(rule) || (receiver !== undefined && is(receiver.type, 'ScopeMap'));
  if (readsScope && scope.plan.namesInScopeMaps.has(`${given?.constant}`))
    refuse(`it looks for the bean ${given?.constant} among a scope's attributes, where beans are not kept here`);
}
