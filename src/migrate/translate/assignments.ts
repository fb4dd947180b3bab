/** Assignments, with and without an operator, and `++` and `--`. */
import type { JavaType } from '../java/model.js';
import type { Syntax } from '../java/syntax.js';
import { INT, is, isNumeric, primitive, unboxed } from '../java/types.js';
import { type Code, Level, operand, primary, refuse } from './code.js';
import { converted, narrowed, value } from './conversions.js';
import { assignedField, assignment, fieldOf } from './fields.js';
import { isPlace, isType, resolve } from './names.js';
import { operation } from './operators.js';
import { isRepeatable, type Scope } from './scope.js';

interface Target {
  readonly type: JavaType;
  read(): Code;
  write(given: Code): Code;
}

export function element(scope: Scope, syntax: Syntax): Target {
  const array = scope.dereferenced(scope.expression(syntax.part('array')));
  if (array.type.kind !== 'array') refuse(`it indexes a ${array.type.name}`);
  const [type, index] = [array.type.args[0] as JavaType, value(scope, syntax.part('index'), INT)];
  return {
    type,
    read: () => primary(`java.at(${array.text}, ${index.text})`, type),
    write: (given) =>
      primary(`java.setAt(${array.text}, ${index.text}, ${scope.asserted(converted(scope, given, type)).text})`, type),
  };
}

function targetOf(scope: Scope, syntax: Syntax): Target {
  if (syntax.kind === 'parenthesized_expression') return targetOf(scope, syntax.first);
  if (syntax.kind === 'array_access') return element(scope, syntax);
  const found = resolve(scope, syntax);
  if (isType(found)) refuse(`it assigns to ${syntax.text}`);
  if (!isPlace(found)) {
    return {
      type: found.type,
      read: () => found,
      write: (given) => assignment(scope, found, converted(scope, given, found.type)),
    };
  }
  const { field, holder } = found;
  const read = (): Code => fieldOf(scope, field, holder);
  return {
    type: scope.plan.isAmbient(field) ? field.type : read().type,
    read,
    write: (given) => assignedField(scope, field, holder, given),
  };
}

export function assign(scope: Scope, syntax: Syntax): Code {
  const [left, right, operator] = [
    syntax.part('left'),
    syntax.part('right'),
    syntax.part('operator').text.slice(0, -1),
  ];
  const target = targetOf(scope, left);
  if (is(target.type, 'Logger')) return target.write(target.read());
  if (operator === '') return target.write(scope.expression(right, target.type));
  return combined(scope, left, target, operator, scope.expression(right));
}

function combined(scope: Scope, left: Syntax, target: Target, operator: string, right: Code): Code {
  if (!isRepeatable(left)) refuse('it changes a place that takes a call to find');
  const current = target.read();
  const result = operation(scope, current, operator, right);
  const exact = isNumeric(target.type) ? narrowed(scope, result, primitive(unboxed(target.type) as string)) : result;
  const written = target.write(exact);
  const plain = `${current.text} = ${current.text} ${operator} `;
  const appended = `${current.text} = \`\${${current.text}}`;
  if (written.text.startsWith(appended) && is(right.type, 'String') && !scope.mayBeNull(right) && !current.isNullable)
    return { ...written, text: `${current.text} += ${right.text}` };
  const isPlain = written.text === plain + operand(right, Level.unary);
  return isPlain ? { ...written, text: `${current.text} ${operator}= ${right.text}` } : written;
}

/** A counter does not wrap round at the end of its range. */
export function update(scope: Scope, syntax: Syntax, isEffect: boolean): Code {
  const [sign] = /\+\+|--/.exec(syntax.text.replace(syntax.first.text, '')) as RegExpExecArray;
  const isPrefix = syntax.text.startsWith(sign);
  const target = targetOf(scope, syntax.first);
  const { type } = target;
  if (syntax.first.kind !== 'array_access' && type.kind === 'primitive' && /^(int|long|double)$/.test(type.name)) {
    const { text } = target.read();
    return { text: isPrefix ? sign + text : text + sign, level: Level.unary, type };
  }
  if (!isEffect && !isPrefix) refuse(`it uses the value of ${syntax.text}`);
  return combined(scope, syntax.first, target, sign.charAt(0), { ...primary('1', INT), constant: 1, isSmall: true });
}
