/** Reading and writing the fields of the project's classes. */

import { isStatic, type JavaField, type JavaType } from '../java/model.js';
import { asSupertype, bindingsOf, erased, is, ownType, substituted, VOID } from '../java/types.js';
import { NOTHING } from '../library/entry.js';
import { type Code, Level, operand, primary, refuse } from './code.js';
import { converted } from './conversions.js';
import type { Scope } from './scope.js';

const SMALL = 2 ** 16;

/** `holder` is absent for a static field. */
export function fieldOf(scope: Scope, field: JavaField, holder: Code | undefined): Code {
  const { plan } = scope;
  if (plan.isAmbient(field))
    return is(field.type, 'Logger') ? primary('console', field.type) : { ...scope.context(), type: field.type };
  scope.members.add(field);
  const before = isStatic(field)
    ? scope.use(field.owner)
    : operand(scope.dereferenced(holder ?? refuse(`it reads ${field.name}`)));
  const type = typeIn(field, holder);
  const isConstant = isStatic(field) && field.modifiers.has('final');
  const constant = isConstant ? plan.program.constantOf(field.value, field.owner) : undefined;
  const text = `${before}.${plan.names.of(field)}`;
  const isSmall = typeof constant === 'number' && Math.abs(constant) <= SMALL;
  return {
    ...primary(text, type),
    isNullable: isNullableField(scope, field),
    constant: typeof constant === 'boolean' ? undefined : constant,
    isSmall,
  };
}

/** A field that always gets a new object or a literal cannot be null, and neither can an injected bean. */
export function isNullableField({ plan }: Pick<Scope, 'plan'>, field: JavaField): boolean {
  const { kind, type, modifiers, value } = field;
  if (kind === 'constant' || type.kind === 'primitive' || /^(bean|push)$/.test(`${plan.injections.of(field)?.kind}`))
    return false;
  const isMade = /^(object_creation_expression|array_creation_expression|array_initializer|string_literal)$/.test(
    `${value?.kind}`,
  );
  return !(modifiers.has('final') && isMade && !plan.deferredFields(field.owner).includes(field));
}

function typeIn({ type, owner }: JavaField, holder: Code | undefined): JavaType {
  const seen = holder && asSupertype(holder.type, ownType(owner));
  return seen ? substituted(type, bindingsOf(seen), erased) : type;
}

export function assignedField(scope: Scope, field: JavaField, holder: Code | undefined, given: Code): Code {
  if (scope.plan.isAmbient(field)) return primary(NOTHING, VOID);
  if (/^(bean|push)$/.test(`${scope.plan.injections.of(field)?.kind}`))
    refuse(`it sets the injected field ${field.name}`);
  const target = fieldOf(scope, field, holder);
  return assignment(scope, target, stored(scope, given, target.type));
}

/** For a value that goes into a field. */
export function stored(scope: Scope, given: Code, type: JavaType): Code {
  // A view bean would store a copy of it, which follows no later change.
  if (given.type.library?.isView) refuse('it keeps a live view of a map or a list in a field');
  return converted(scope, given, type);
}

export function assignment(scope: Scope, target: Code, given: Code): Code {
  const value = target.isNullable ? given : scope.asserted(given);
  const isNullable = scope.mayBeNull(value);
  scope.assigned(target, value);
  return { text: `${target.text} = ${value.text}`, level: Level.loose, type: target.type, isNullable };
}
