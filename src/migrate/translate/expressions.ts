/** Each kind of Java expression. */
import { textOf, wholeNumberOf } from '../java/literals.js';
import { ancestryOf, type JavaClass, type JavaType } from '../java/model.js';
import { withDimensions } from '../java/program.js';
import type { Syntax } from '../java/syntax.js';
import { BOOLEAN, INT, is, libraryType, NULL, ownType, primitive, typeText } from '../java/types.js';
import { assign, element, update } from './assignments.js';
import { create, invoke } from './calls.js';
import { hasMethod } from './candidates.js';
import { type Code, Level, operand, primary, refuse } from './code.js';
import { cast, value } from './conversions.js';
import { anonymousClass, lambda, methodReference, parametersOf } from './lambdas.js';
import { isType, qualifier, self } from './names.js';
import { binary, conditional, textLiteral, unary } from './operators.js';
import type { Argument } from './overloads.js';
import { isRepeatable, pathOf, type Scope } from './scope.js';
import { switchValue } from './switches.js';

const SMALL = 2 ** 16;

export function expression(scope: Scope, syntax: Syntax, expected?: JavaType): Code {
  if (syntax.kind.endsWith('integer_literal')) return wholeNumber(syntax);
  switch (syntax.kind) {
    case 'decimal_floating_point_literal':
      return fraction(syntax);
    case 'string_literal':
      return textLiteral(textOf(syntax));
    case 'character_literal':
      return textLiteral(textOf(syntax), primitive('char'));
    case 'true':
    case 'false':
      return { ...primary(syntax.kind, BOOLEAN), constant: syntax.kind === 'true' };
    case 'null_literal':
      return { ...primary('null', NULL), isNullable: true };
    case 'this':
      return self(scope);
    case 'parenthesized_expression':
      return expression(scope, syntax.first, expected);
    case 'identifier':
    case 'field_access': {
      const found = qualifier(scope, syntax);
      return isType(found) ? refuse(`it uses ${syntax.text}`) : found;
    }
    case 'class_literal': {
      const { own } = scope.typeOf(syntax.first);
      return own?.kind === 'class' ? primary(scope.use(own), libraryType('Class')) : refuse(`it uses ${syntax.text}`);
    }
    case 'array_access':
      return element(scope, syntax).read();
    case 'array_initializer':
      return arrayLiteral(scope, syntax, expected);
    case 'array_creation_expression':
      return newArray(scope, syntax);
    case 'binary_expression':
      return binary(scope, syntax);
    case 'unary_expression':
      return unary(scope, syntax);
    case 'ternary_expression':
      return conditional(scope, syntax, expected);
    case 'assignment_expression':
      return assign(scope, syntax);
    case 'update_expression':
      return update(scope, syntax, false);
    case 'cast_expression': {
      const type = scope.typeOf(syntax.part('type'));
      return cast(scope, expression(scope, syntax.part('value'), type.kind === 'primitive' ? undefined : type), type);
    }
    case 'instanceof_expression':
      return instanceTest(scope, syntax);
    case 'method_invocation':
      return methodCall(scope, syntax, expected, false);
    case 'object_creation_expression':
      return creation(scope, syntax, expected);
    case 'lambda_expression':
      return lambda(scope, syntax, expected);
    case 'method_reference':
      return methodReference(scope, syntax, expected);
    case 'switch_expression':
      return switchValue(scope, syntax, expected);
    default:
      return refuse(`it has a ${syntax.kind.replaceAll('_', ' ')}`);
  }
}

export function effect(scope: Scope, syntax: Syntax): Code {
  if (syntax.kind === 'update_expression') return update(scope, syntax, true);
  return syntax.kind === 'method_invocation' ? methodCall(scope, syntax, undefined, true) : expression(scope, syntax);
}

function wholeNumber(syntax: Syntax): Code {
  const { value, type } = wholeNumberOf(syntax);
  const constant = Number(value);
  if (!Number.isSafeInteger(constant)) refuse(`it has the long ${syntax.text}, which a number cannot hold`);
  const text = syntax.kind === 'hex_integer_literal' && constant >= 0 ? `0x${constant.toString(16)}` : String(constant);
  return {
    text,
    level: constant < 0 ? Level.unary : Level.primary,
    type: primitive(type),
    constant,
    isSmall: Math.abs(constant) <= SMALL,
  };
}

function fraction({ text }: Syntax): Code {
  const constant = Number(text.replace(/_|[df]$/gi, ''));
  if (!/f$/i.test(text)) return { ...primary(String(constant), primitive('double')), constant };
  // A float keeps at least six digits as they were written.
  const isShort = Number(constant.toPrecision(6)) === constant;
  return isShort
    ? { ...primary(String(constant), primitive('float')), constant }
    : primary(`java.toFloat(${constant})`, primitive('float'));
}

function arrayLiteral(scope: Scope, syntax: Syntax, type: JavaType | undefined): Code {
  if (type?.kind !== 'array') refuse('it has an array of an unknown type');
  const items = syntax.children.map((item) => scope.asserted(value(scope, item, type.args[0] as JavaType)).text);
  return primary(`[${items.join(', ')}]`, type);
}

export const firstValueOf = ({ kind, name }: JavaType): string =>
  kind !== 'primitive' ? 'null' : name === 'boolean' ? 'false' : name === 'char' ? "'\\0'" : '0';

function newArray(scope: Scope, syntax: Syntax): Code {
  const type = withDimensions(scope.typeOf(syntax.part('type')), syntax);
  const items = syntax.optional('value');
  if (items) return arrayLiteral(scope, items, type);
  const lengths = syntax.parts('dimensions').filter(({ kind }) => kind === 'dimensions_expr');
  if (!lengths.slice(1).every(isRepeatable)) refuse('it makes an array of arrays whose length takes a call');
  const made = (of: JavaType, [length, ...inner]: readonly Syntax[]): string => {
    const [item, count] = [of.args[0] as JavaType, value(scope, length?.children.at(-1) as Syntax, INT).text];
    if (inner.length > 0) return `Array.from({ length: ${count} }, () => ${made(item, inner)})`;
    return `java.newArray<${scope.written(item, false)}>(${count}, ${firstValueOf(item).replace('null', 'null!')})`;
  };
  return primary(made(type, lengths), type);
}

function instanceTest(scope: Scope, syntax: Syntax): Code {
  const [left, name] = [syntax.part('left'), syntax.optional('name')];
  const tested = expression(scope, left);
  const type = scope.typeOf(syntax.optional('right') ?? refuse('it takes a record apart'));
  const { own, library } = type;
  const isClass = own !== undefined && own.kind !== 'interface' && !scope.plan.isPlainEnum(own);
  const rule = isClass
    ? `$0 instanceof ${scope.use(own)}`
    : (library?.test ?? refuse(`it asks whether a value is a ${typeText(type)}`));
  if (name) {
    if (
      left.kind !== 'identifier' ||
      !scope.variable(left.text) ||
      scope.isReassigned(left.text) ||
      scope.isReassigned(name.text)
    )
      refuse('it binds a pattern to something that may change');
    scope.alias(name.text, cast(scope, { ...tested, isNullable: false }, type));
  }
  // TypeScript would narrow the variable by its structure, which classes with the same members share.
  const subject =
    pathOf(tested) && !/^(any|this)$/.test(scope.written(tested.type, false))
      ? `(${tested.text} as unknown)`
      : operand(tested);
  return { text: rule.replace('$0', () => subject), level: Level.equality, type: BOOLEAN };
}

export function argumentsOf(scope: Scope, list: Syntax | undefined): Argument[] {
  return (list?.children ?? []).map((syntax) => {
    const isFunction =
      /^(lambda_expression|method_reference)$/.test(syntax.kind) || /^Comparator\s*\./.test(syntax.text);
    if (!isFunction) return expression(scope, syntax);
    const arity = syntax.kind === 'lambda_expression' ? parametersOf(syntax).length : undefined;
    return { arity, translate: (target: JavaType) => expression(scope, syntax, target) };
  });
}

function methodCall(scope: Scope, syntax: Syntax, expected: JavaType | undefined, isEffect: boolean): Code {
  const [object, name] = [syntax.optional('object'), syntax.part('name').text];
  if (syntax.children.some(({ kind, role }) => kind === 'super' && !role))
    refuse("it calls an interface's own default method");
  // `reversed()` and its like keep the type that is expected of the whole.
  const isChained = object?.kind === 'method_invocation' && expected !== undefined && is(expected, 'Comparator');
  const base = !object
    ? implicitBase(scope, name)
    : isChained
      ? expression(scope, object, expected)
      : qualifier(scope, object);
  const [type, receiver] = isType(base) ? [base, undefined] : [base.type, base];
  if (type.kind === 'foreign') refuse(`it calls ${type.name}.${name}`);
  if (is(type, 'Logger') && !receiver) return primary('console', type);
  return invoke(scope, {
    type,
    receiver,
    name,
    args: argumentsOf(scope, syntax.part('arguments')),
    expected,
    isEffect,
  });
}

/** The innermost class that has a method of this name, or one from which it is imported. */
function implicitBase(scope: Scope, name: string): Code | JavaType {
  const has = (type: JavaType): boolean => hasMethod(scope, { type, receiver: primary('', type), name, args: [] });
  for (let around: JavaClass | undefined = scope.owner; around; around = around.outer) {
    if (!has(ownType(around))) continue;
    const isOwn = ancestryOf(scope.owner).includes(around) && !scope.member.modifiers.has('static');
    return isOwn ? self(scope) : ownType(around);
  }
  return (
    scope.plan.program.staticSources(name, scope.owner).find(has) ??
    refuse(`it calls ${name}, which its class does not declare`)
  );
}

function creation(scope: Scope, syntax: Syntax, expected: JavaType | undefined): Code {
  const type = scope.typeOf(syntax.part('type'));
  if (syntax.ofKind('class_body'))
    return anonymousClass(scope, syntax, type.args.length === 0 && expected ? expected : type);
  if (type.kind === 'foreign') refuse(`it makes a ${type.name}`);
  if (is(type, 'Rejection') && !(expected && is(expected, 'Throwable')))
    refuse('it makes a Faces exception without throwing it');
  return create(scope, type, argumentsOf(scope, syntax.part('arguments')), expected);
}
