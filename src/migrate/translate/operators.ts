/** Java's operators, with the types of their operands deciding what each means. */
import { quote } from '../../values/identifiers.js';
import type { JavaType } from '../java/model.js';
import type { Syntax } from '../java/syntax.js';
import {
  BOOLEAN,
  boxed,
  erased,
  INT,
  is,
  isAssignable,
  isFractional,
  isNumeric,
  OBJECT,
  primitive,
  promoted,
  STRING,
  sameErasure,
  typeText,
  unboxed,
} from '../java/types.js';
import { type Code, type Facts, Level, operand, primary, refuse } from './code.js';
import { converted, embedded, value } from './conversions.js';
import { common, pathOf, type Scope } from './scope.js';
import { isAny } from './written-types.js';

const DOUBLE = primitive('double');
/** Times an int, it is still exact in a double. */
const SMALL_FACTOR = 2 ** 16;

function joined(left: Code, operator: string, right: Code, level: number, type: JavaType): Code {
  // Few know how tightly the bitwise operators bind, so their operands are always set apart.
  const [before, after] = level === Level.bitwise ? [Level.unary, Level.unary] : [level, level + 1];
  return { text: `${operand(left, before)} ${operator} ${operand(right, after)}`, level, type };
}

const cut = (uncut: Code): Code => ({ ...joined(uncut, '|', primary('0', INT), Level.bitwise, INT), uncut });

const merged = (one: Facts | undefined, other: Facts | undefined): Facts => new Map([...(one ?? []), ...(other ?? [])]);

export function binary(scope: Scope, syntax: Syntax): Code {
  const operator = syntax.part('operator').text;
  if (operator === '&&' || operator === '||') return logical(scope, syntax, operator);
  return operation(scope, scope.expression(syntax.part('left')), operator, scope.expression(syntax.part('right')));
}

export function operation(scope: Scope, left: Code, operator: string, right: Code): Code {
  if (operator === '+' && (is(left.type, 'String') || is(right.type, 'String')))
    return concatenation(scope, left, right);
  if (operator === '==' || operator === '!=') {
    const areSame = equality(scope, left, right);
    return operator === '==' ? areSame : negation(areSame);
  }
  if ([left, right].every(({ type }) => unboxed(type) === 'boolean')) {
    const [one, other] = [converted(scope, left, BOOLEAN), converted(scope, right, BOOLEAN)];
    // Both sides are evaluated.
    return primary(`Boolean(Number(${one.text}) ${operator} Number(${other.text}))`, BOOLEAN);
  }
  const odd = [left, right].find(({ type }) => !isNumeric(erased(type)));
  if (odd) refuse(`it applies ${operator} to a ${typeText(odd.type)}`);
  if (!/^[<>]=?$/.test(operator)) return arithmetic(scope, left, operator, right);
  const [one, other] = comparable(scope, left, right);
  return joined(one, operator, other, Level.relation, BOOLEAN);
}

function logical(scope: Scope, syntax: Syntax, operator: '&&' | '||'): Code {
  const left = value(scope, syntax.part('left'), BOOLEAN);
  const before = scope.facts;
  scope.learn(operator === '&&' ? left.whenTrue : left.whenFalse);
  const right = value(scope, syntax.part('right'), BOOLEAN);
  scope.facts = common(before, scope.facts);
  if (operator === '&&')
    return { ...joined(left, operator, right, Level.and, BOOLEAN), whenTrue: merged(left.whenTrue, right.whenTrue) };
  return { ...joined(left, operator, right, Level.or, BOOLEAN), whenFalse: merged(left.whenFalse, right.whenFalse) };
}

/** Characters compare as they are. Two floats have the order of their shortest digits. */
function comparable(scope: Scope, left: Code, right: Code): [Code, Code] {
  const areCharacters = [left, right].every(({ type }) => unboxed(type) === 'char');
  const type = areCharacters ? primitive('char') : promoted(left.type, right.type);
  return [converted(scope, left, type), converted(scope, right, type)];
}

export function same(left: Code, right: Code): Code {
  const compared = (operator: string): string =>
    `${operand(left, Level.relation)} ${operator} ${operand(right, Level.relation)}`;
  return { text: compared('==='), opposite: compared('!=='), level: Level.equality, type: BOOLEAN };
}

function equality(scope: Scope, left: Code, right: Code): Code {
  if (left.type.kind === 'null' || right.type.kind === 'null') {
    const tested = left.type.kind === 'null' ? right : left;
    if (tested.text === 'console') return { ...primary('false', BOOLEAN), opposite: 'true' };
    const path = pathOf(tested);
    const facts = (isNull: boolean): Facts => new Map(path === undefined ? [] : [[path, isNull]]);
    return { ...same(tested, tested === left ? right : left), whenTrue: facts(true), whenFalse: facts(false) };
  }
  if (left.type.kind === 'primitive' || right.type.kind === 'primitive') {
    if (isNumeric(left.type) && isNumeric(right.type)) return same(...comparable(scope, left, right));
    if ([left, right].some(({ type }) => unboxed(type) !== 'boolean')) refuse('it compares an object with a primitive');
    const [one, other] = [converted(scope, left, BOOLEAN), converted(scope, right, BOOLEAN)];
    if (typeof other.constant === 'boolean') return other.constant ? one : negation(one);
    return typeof one.constant === 'boolean' ? equality(scope, right, left) : same(one, other);
  }
  const enumeration = [left, right].map(({ type }) => erased(type).own).find((own) => own?.kind === 'enum');
  if (enumeration && !scope.plan.isPlainEnum(enumeration))
    return primary(`java.equals(${left.text}, ${right.text})`, BOOLEAN);
  const hasIdentity = ({ type }: Code): boolean =>
    !/^(string|number|bigint)$/.test(scope.written(type, false)) ||
    /^(PhaseId|Level)$/.test(type.name) ||
    type.own !== undefined;
  const valued = [left, right].find((code) => !hasIdentity(code));
  if (valued) refuse(`it compares a ${typeText(valued.type)} by identity, where equals was probably meant`);
  return same(left, right);
}

export function negation(code: Code): Code {
  const { text, opposite, level, whenTrue, whenFalse } = code;
  const facts = { type: BOOLEAN, whenTrue: whenFalse, whenFalse: whenTrue };
  if (opposite) return { text: opposite, opposite: text, level, ...facts };
  return { text: `!${operand(code, Level.unary)}`, level: Level.unary, ...facts };
}

function arithmetic(scope: Scope, left: Code, operator: string, right: Code): Code {
  const isShift = /^(<<|>>>?)$/.test(operator);
  const type = isShift ? promoted(left.type) : promoted(left.type, right.type);
  const [one, other] = [converted(scope, left, type), converted(scope, right, isShift ? promoted(right.type) : type)];
  const level = /^[-+]$/.test(operator) ? Level.sum : /^[*/%]$/.test(operator) ? Level.product : Level.bitwise;
  if (type.name === 'double') return joined(one, operator, other, level, type);
  if (type.name === 'float') {
    const exact = joined(converted(scope, one, DOUBLE), operator, converted(scope, other, DOUBLE), level, DOUBLE);
    return converted(scope, exact, type);
  }
  if (level === Level.bitwise) {
    if (type.name === 'long') refuse(`it applies ${operator} to a long`);
    const code = joined(one, operator, other, level, type);
    return operator === '>>>' ? { ...cut(code), uncut: undefined } : code;
  }
  if (operator === '/' || operator === '%') {
    const isSafe = typeof other.constant === 'number' && other.constant !== 0;
    const code = joined(one, operator, isSafe ? other : primary(`java.divisor(${other.text})`, type), level, type);
    if (operator === '%') return { ...code, isSmall: other.isSmall };
    return type.name === 'int'
      ? { ...cut(code), uncut: undefined, isSmall: one.isSmall }
      : primary(`java.toLong(${code.text})`, type);
  }
  return sumOrProduct(one, operator, other, level, type);
}

function sumOrProduct(one: Code, operator: string, other: Code, level: number, type: JavaType): Code {
  const code = joined(one, operator, other, level, type);
  if (typeof one.constant === 'number' && typeof other.constant === 'number') {
    const constant =
      operator === '*' ? one.constant * other.constant : one.constant + Number(`${operator}1`) * other.constant;
    if (constant === (constant | 0)) return { ...code, constant, isSmall: Math.abs(constant) <= SMALL_FACTOR };
  }
  if (level === Level.sum && one.isSmall && other.isSmall) return { ...code, isSmall: true };
  if (type.name === 'long') return level === Level.sum ? code : primary(`java.long(${code.text})`, type);
  if (level === Level.sum) return cut(joined(one.uncut ?? one, operator, other.uncut ?? other, level, type));
  const hasSmallFactor = [one, other].some(
    ({ constant }) => typeof constant === 'number' && Math.abs(constant) <= SMALL_FACTOR,
  );
  return hasSmallFactor ? cut(code) : primary(`Math.imul(${one.text}, ${other.text})`, type);
}

export const textLiteral = (text: string, type = STRING): Code => ({ ...primary(quote(text), type), constant: text });

function concatenation(scope: Scope, left: Code, right: Code): Code {
  const inside = (code: Code): string => {
    if (code.text.startsWith("'") && typeof code.constant === 'string' && code.level === Level.primary)
      return code.text
        .slice(1, -1)
        .replace(/\\(.)|[`$]/g, (all, escaped) => (escaped === "'" ? "'" : escaped ? all : `\\${all}`));
    return code.isTemplate ? code.text.slice(1, -1) : `\${${embedded(scope, code)}}`;
  };
  const areConstant = typeof left.constant === 'string' && typeof right.constant === 'string';
  const constant = areConstant ? `${left.constant}${right.constant}` : undefined;
  if (constant !== undefined && [left, right].every(({ text }) => text.startsWith("'"))) return textLiteral(constant);
  return { ...primary(`\`${inside(left)}${inside(right)}\``, STRING), constant, isTemplate: true };
}

export function unary(scope: Scope, syntax: Syntax): Code {
  const operator = syntax.part('operator').text;
  if (operator === '!') return negation(value(scope, syntax.part('operand'), BOOLEAN));
  const given = scope.expression(syntax.part('operand'));
  const type = promoted(given.type);
  const code = converted(scope, given, type);
  if (operator === '+') return code;
  if (operator === '~' && type.name === 'long') refuse('it applies ~ to a long');
  const result = { text: operator + operand(code), level: Level.unary, type };
  if (operator === '~') return result;
  if (typeof code.constant === 'number') return { ...result, constant: -code.constant, isSmall: code.isSmall };
  // A whole number has no negative zero.
  if (type.name === 'long') return { text: `0 - ${operand(code, Level.product)}`, level: Level.sum, type };
  return type.name === 'int' ? cut(result) : result;
}

export function conditional(scope: Scope, syntax: Syntax, expected: JavaType | undefined): Code {
  const test = value(scope, syntax.part('condition'), BOOLEAN);
  const before = scope.facts;
  const branch = <T>(facts: Facts | undefined, translate: () => T): T => {
    scope.learn(facts);
    const result = translate();
    scope.facts = before;
    return result;
  };
  const one = branch(test.whenTrue, () => scope.expression(syntax.part('consequence'), expected));
  const other = branch(test.whenFalse, () => scope.expression(syntax.part('alternative'), expected));
  const type = typeOfBoth(one, other, expected);
  const finish = (code: Code) => (): Code => {
    const result = converted(scope, code, type);
    return { ...result, isNullable: scope.mayBeNull(result) };
  };
  const [first, second] = [branch(test.whenTrue, finish(one)), branch(test.whenFalse, finish(other))];
  scope.doubtWhatChanges(syntax);
  const text = `${operand(test, Level.or)} ? ${operand(first, Level.or)} : ${operand(second, Level.or)}`;
  return { text, level: Level.loose, type, isNullable: first.isNullable || second.isNullable };
}

function typeOfBoth(one: Code, other: Code, expected: JavaType | undefined): JavaType {
  const [a, b] = [one.type, other.type];
  if (a.kind === 'null' || b.kind === 'null') return boxed(a.kind === 'null' ? b : a);
  if (unboxed(a) && unboxed(a) === unboxed(b)) return a.kind === 'primitive' ? a : b;
  if (isNumeric(a) && isNumeric(b)) {
    // Beside a constant int, a char stays one.
    if ([a, b].some((type) => unboxed(type) === 'char')) refuse('it chooses between a char and a number');
    return promoted(a, b);
  }
  if (isAssignable(b, a, true) && !a.library?.isView && !isAny(b))
    return a.args.some(isAny) && sameErasure(a, b) ? b : a;
  if (isAssignable(a, b, true)) return b;
  if ([a, b].some(isFractional)) refuse('it chooses between a number and an object');
  return expected && expected.kind !== 'primitive' && !is(expected, 'Text') ? expected : OBJECT;
}
