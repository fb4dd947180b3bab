/** The conversions that Java makes without a word, and casts. */
import type { JavaType } from '../java/model.js';
import type { Syntax } from '../java/syntax.js';
import {
  erased,
  INT,
  is,
  isAssignable,
  isFractional,
  isNumeric,
  primitive,
  STRING,
  typeText,
  unboxed,
} from '../java/types.js';
import { type Code, Level, operand, primary, refuse } from './code.js';
import type { Scope } from './scope.js';
import { isAny } from './written-types.js';

/** For an assignment, an argument or a result. */
export function converted(scope: Scope, code: Code, target: JavaType): Code {
  if (is(target, 'Text')) return asText(scope, code);
  if (target.kind === 'primitive') return toPrimitive(scope, code, target);
  if (code.type.kind === 'primitive' && unboxed(target))
    return toPrimitive(scope, code, primitive(unboxed(target) as string));
  if (isAny(code.type) || isAny(target)) return code;
  // An instance of the project's class is not the function, array or handle that stands for a type of the library.
  const fits = isAssignable(code.type, target, true);
  if (fits === false || (code.type.own && target.library && (!fits || is(target, 'UIComponent'))))
    refuse(`it uses a ${typeText(code.type)} as a ${typeText(target)}`);
  return code;
}

export const value = (scope: Scope, syntax: Syntax, target: JavaType): Code =>
  converted(scope, scope.expression(syntax, target), target);

function toPrimitive(scope: Scope, given: Code, target: JavaType): Code {
  const from = unboxed(erased(given.type));
  if (!from && !isAny(given.type)) refuse(`it uses a ${typeText(given.type)} as a ${target.name}`);
  const code = given.type.kind === 'primitive' ? given : scope.checked(given);
  const to = target.name;
  if (!from) return { text: `${operand(code)} as ${scope.written(target, false)}`, level: Level.loose, type: target };
  if (from === to) return { ...code, type: target };
  if (from === 'char')
    return toPrimitive(scope, { ...primary(`${operand(code)}.charCodeAt(0)`, INT), isSmall: true }, target);
  if (to === 'char') return primary(`String.fromCharCode(${code.text})`, target);
  const isExact = code.isSmall || (typeof code.constant === 'number' && Math.fround(code.constant) === code.constant);
  if (from === 'float' && !isExact) return primary(`Math.fround(${code.text})`, target);
  if (to === 'float' && !isExact) return primary(`java.toFloat(${code.text})`, target);
  return { ...code, type: target, uncut: undefined };
}

export function cast(scope: Scope, code: Code, target: JavaType): Code {
  if (target.kind === 'primitive')
    return isNumeric(code.type) ? narrowed(scope, code, target) : converted(scope, code, target);
  if (code.type.kind === 'primitive') return { ...converted(scope, code, target), type: target };
  const isNullable = scope.mayBeNull(code) || isAny(code.type);
  const [from, to] = [scope.written(code.type, false), scope.written(target, false)];
  if (from === to || (to === 'any' && code.type.kind !== 'null')) return { ...code, type: target };
  const areRelated = from === 'any' || isAssignable(code.type, target, false) || isAssignable(target, code.type, false);
  if (!areRelated && !(code.type.own && target.own))
    refuse(`it casts a ${typeText(code.type)} to a ${typeText(target)}`);
  // TypeScript doubts a cast between types that it sees no likeness in, and one of what it takes for null.
  const isPlain = from === 'any' || (areRelated && code.type.own !== undefined && !scope.facts.get(code.text));
  const text = `${operand(code, Level.unary)}${isPlain ? '' : ' as unknown'} as ${scope.written(target, isNullable)}`;
  return { text, level: Level.loose, type: target, isNullable };
}

/** Between any two numeric types. */
export function narrowed(scope: Scope, code: Code, target: JavaType): Code {
  const from = primitive(unboxed(code.type) as string);
  if (isAssignable(from, target, false) || target.name === 'float') return toPrimitive(scope, code, target);
  let whole = toPrimitive(scope, code, isFractional(from) ? primitive('double') : primitive('long'));
  if (isFractional(from)) whole = primary(`java.${target.name === 'long' ? 'toLong' : 'toInt'}(${whole.text})`, target);
  if (target.name === 'char') return primary(`String.fromCharCode(${whole.text})`, target);
  const shift = { byte: 24, short: 16 }[target.name];
  if (shift)
    return {
      text: `(${operand(whole, Level.sum)} << ${shift}) >> ${shift}`,
      level: Level.bitwise,
      type: target,
      isSmall: true,
    };
  return isFractional(from)
    ? whole
    : { text: `${operand(whole, Level.unary)} | 0`, level: Level.bitwise, type: target };
}

/** `===` compares such values as `equals` does. */
export function isSimple(scope: Scope, type: JavaType): boolean {
  if (type.own) return scope.plan.isPlainEnum(type.own);
  return type.kind === 'primitive' ? !isFractional(type) : type.library?.isSimple === true;
}

const holdsFractions = (type: JavaType): boolean => isFractional(type) || (!type.own && type.args.some(holdsFractions));

/** What stands for the value inside a template literal. */
export function embedded(scope: Scope, code: Code): string {
  const { type, text } = code;
  if (isFractional(type)) return `java.doubleText(${text})`;
  if (isSimple(scope, type) || type.kind === 'null' || is(type, 'BigDecimal')) return text;
  // Java writes 2.0 for a double, and inside a collection nothing tells it from an int.
  if (type.kind === 'foreign' || type.kind === 'array' || holdsFractions(type))
    refuse(`it writes a ${typeText(type)} as text`);
  return `java.text(${text})`;
}

function asText(scope: Scope, code: Code): Code {
  if (scope.written(code.type, false) === 'string' && !scope.mayBeNull(code)) return { ...code, type: STRING };
  const text = embedded(scope, code);
  return primary(text === code.text ? `String(${text})` : text, STRING);
}
