/** Getters and setters that only pass a field on are left out, because pages read and write the field itself. */
import { capitalized } from '../../values/identifiers.js';
import { annotationOf, decapitalized, isStatic, type JavaField, type JavaMethod } from '../java/model.js';
import type { Syntax } from '../java/syntax.js';
import { is, sameErasure } from '../java/types.js';
import { INJECTING } from './injection.js';

/** The property that a method gets or sets. */
export function propertyOf(method: JavaMethod): string | undefined {
  const [, verb, rest] = /^(get|is|set)(.+)$/.exec(method.name) ?? [];
  if (!rest || isStatic(method) || method.parameters.length !== Number(verb === 'set')) return undefined;
  return verb !== 'set' && is(method.returns, 'void') ? undefined : decapitalized(rest);
}

/** Java takes `geteMail` for the getter of `eMail`, and expressions here look for `getEMail`. */
export function usualName(method: JavaMethod, properties: ReadonlySet<string>): string {
  const property = propertyOf(method);
  if (property === undefined || !properties.has(property)) return method.name;
  return method.name.slice(0, -property.length) + capitalized(property);
}

export function onlyPassesOn(method: JavaMethod, field: JavaField): boolean {
  const { body, parameters, returns, owner } = method;
  const [parameter] = parameters;
  const statement = body?.children.length === 1 ? body.first : undefined;
  if (owner !== field.owner || !statement || annotationOf(method, INJECTING)) return false;
  const isTheField = (syntax: Syntax | undefined): boolean => {
    const text = syntax?.text.replace(/[\s()]/g, '');
    const isSimple = syntax?.descendants().every(({ kind }) => kind !== 'method_invocation');
    return !!isSimple && (text === `this.${field.name}` || (text === field.name && parameter?.name !== text));
  };
  if (owner.kind === 'record' && method.isImplied) return true;
  if (!parameter)
    return statement.kind === 'return_statement' && isTheField(statement.first) && sameErasure(returns, field.type);
  const { first } = statement;
  if (statement.kind !== 'expression_statement' || first.kind !== 'assignment_expression') return false;
  const assigns = first.part('operator').text === '=' && first.part('right').text === parameter.name;
  return assigns && isTheField(first.part('left')) && sameErasure(parameter.type, field.type);
}
