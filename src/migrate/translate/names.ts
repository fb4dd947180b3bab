/** What a name, or names joined by dots, stands for: a variable, a field or a class. */
import { ancestryOf, isStatic, type JavaClass, type JavaField, type JavaType } from '../java/model.js';
import { fieldOf as findField } from '../java/program.js';
import type { Syntax } from '../java/syntax.js';
import { erased, INT, OBJECT, ownType, parseType, typeText } from '../java/types.js';
import { type Code, operand, primary, refuse } from './code.js';
import { fieldOf } from './fields.js';
import { applied } from './rules.js';
import type { Scope } from './scope.js';

/** A field of the project, with the object that has it. */
export interface FieldPlace {
  readonly field: JavaField;
  readonly holder: Code | undefined;
}

export function self(scope: Scope): Code {
  if (isStatic(scope.member)) refuse('it uses an object from a static context');
  return primary('this', ownType(scope.owner));
}

export const isPlace = (found: Code | FieldPlace | JavaType): found is FieldPlace => 'field' in found;
export const isType = (found: Code | FieldPlace | JavaType): found is JavaType => 'kind' in found;

/** Any expression, or the name of a class. */
export function resolve(scope: Scope, syntax: Syntax): Code | FieldPlace | JavaType {
  if (syntax.kind === 'super') return primary('super', scope.owner.superclass ?? OBJECT);
  if (syntax.kind !== 'identifier' && syntax.kind !== 'field_access') return scope.expression(syntax);
  return lookUp(scope, syntax) ?? refuse(`it uses ${syntax.text.replace(/\s+/g, '').slice(0, 60)}`);
}

/** An object or a class, whose member comes next. */
export function qualifier(scope: Scope, syntax: Syntax): Code | JavaType {
  const found = resolve(scope, syntax);
  return isPlace(found) ? fieldOf(scope, found.field, found.holder) : found;
}

function lookUp(scope: Scope, syntax: Syntax): Code | FieldPlace | JavaType | undefined {
  const asClass = (): JavaType | undefined => scope.plan.program.typeNamed(syntax.text.replace(/\s/g, ''), scope.owner);
  if (syntax.kind === 'identifier') return scope.variable(syntax.text) ?? inReach(scope, syntax.text) ?? asClass();
  const [object, { kind, text: name }] = [syntax.part('object'), syntax.part('field')];
  if (kind === 'this') refuse('it uses the object around its class');
  const isName = object.kind === 'identifier' || object.kind === 'field_access';
  const found = isName ? lookUp(scope, object) : resolve(scope, object);
  if (!found) return asClass();
  const base = isPlace(found) ? fieldOf(scope, found.field, found.holder) : found;
  if (isType(base)) return staticField(scope, base, name) ?? asClass();
  const type = erased(base.type);
  if (type.kind === 'array') return { ...primary(`${operand(scope.dereferenced(base))}.length`, INT), isSmall: true };
  const field = (type.own && findField(type.own, name)) ?? refuse(`it uses ${typeText(type)}.${name}`);
  return { field, holder: base.text === 'super' ? { ...base, text: 'this' } : base };
}

function inReach(scope: Scope, name: string): Code | FieldPlace | undefined {
  for (let around: JavaClass | undefined = scope.owner; around; around = around.outer) {
    const field = findField(around, name);
    if (!field) continue;
    if (isStatic(field) || scope.plan.isAmbient(field)) return { field, holder: undefined };
    return ancestryOf(scope.owner).includes(field.owner)
      ? { field, holder: self(scope) }
      : refuse('it uses the object around its class');
  }
  for (const source of scope.plan.program.staticSources(name, scope.owner)) {
    const found = staticField(scope, source, name);
    if (found) return found;
  }
  return undefined;
}

function staticField(scope: Scope, type: JavaType, name: string): Code | FieldPlace | undefined {
  const field = type.own && findField(type.own, name);
  if (field) return { field, holder: undefined };
  const member = type.library?.members.find((each) => each.name === name && each.parameters === undefined);
  if (!member) return undefined;
  const given = { receiver: undefined, args: [], rest: [], bindings: new Map(), isEffect: false };
  return applied(scope, { ...given, member, label: name, type: parseType(member.returns) });
}
