/** `switch`, as a statement and as an expression. */
import { quote } from '../../values/identifiers.js';
import type { JavaType } from '../java/model.js';
import type { Syntax } from '../java/syntax.js';
import { erased, is, primitive, unboxed } from '../java/types.js';
import { braced, type Code, commentLines, indented, operand, primary, refuse } from './code.js';
import { value } from './conversions.js';
import type { Scope } from './scope.js';

const LEAVES = /^(return|throw|break|continue|yield)_statement$/;

/** It surely does not go on to the next statement. */
export function leaves(syntax: Syntax | undefined): boolean {
  if (syntax?.kind === 'block') return leaves(syntax.children.at(-1));
  if (syntax?.kind === 'if_statement')
    return leaves(syntax.part('consequence')) && leaves(syntax.optional('alternative'));
  return LEAVES.test(syntax?.kind ?? '');
}

/** With `yields`, the expression after an arrow is a result. */
export function switchStatement(scope: Scope, syntax: Syntax, yields?: (result: Syntax) => string): string[] {
  const subject = scope.checked(scope.expression(syntax.part('condition')));
  const { own } = erased(subject.type);
  if (own ? own.kind !== 'enum' : !unboxed(subject.type) && !is(subject.type, 'String'))
    refuse(`it switches on a ${subject.type.name}`);
  const labelType = own
    ? subject.type
    : unboxed(subject.type)
      ? primitive(unboxed(subject.type) as string)
      : subject.type;
  const labelOf = (label: Syntax): string[] => {
    const written = (each: Syntax): string =>
      own ? quote(each.text.replace(/.*\./, '')) : value(scope, each, labelType).text;
    return label.children.length === 0 ? ['default:'] : label.children.map((each) => `case ${written(each)}:`);
  };
  scope.doubtWhatChanges(syntax);
  const before = scope.facts;
  const groups = syntax.part('body').children;
  // Without braces, a variable that one case declares is still there in the next.
  const lines = scope.nested(() =>
    groups.flatMap((group) => {
      scope.facts = before;
      const labels = group.children.filter(({ kind }) => kind === 'switch_label');
      const body = group.children.filter(({ kind }) => kind !== 'switch_label');
      const heads = [
        ...commentLines([...group.comments, ...labels.flatMap(({ comments }) => comments)]),
        ...labels.flatMap(labelOf),
      ];
      if (group.kind !== 'switch_rule') return [...heads, ...indented(scope.sequence(body))];
      const [only] = body as [Syntax];
      if (yields && only.kind === 'expression_statement') return [...heads, ...indented([yields(only.first)])];
      return [...heads, ...indented([...scope.statements(body), ...(leaves(only) ? [] : ['break;'])])];
    }),
  );
  scope.facts = before;
  const isClass = own !== undefined && !scope.plan.isPlainEnum(own);
  return braced(`switch (${isClass ? `${operand(subject)}.name()` : subject.text})`, lines);
}

export function switchValue(scope: Scope, syntax: Syntax, expected: JavaType | undefined): Code {
  if (!expected || is(expected, 'Text') || is(expected, 'Object')) refuse('it has a switch whose type is not declared');
  if (syntax.descendants().some(({ kind }) => /^(assignment|update)_expression$/.test(kind)))
    refuse('it assigns inside a switch expression');
  const outer = { facts: scope.facts, result: scope.result };
  scope.facts = new Map();
  scope.result = { type: expected, isLambda: true };
  const lines = switchStatement(
    scope,
    syntax,
    (result) => `return ${scope.asserted(value(scope, result, expected)).text};`,
  );
  Object.assign(scope, outer);
  const end = /^ {2}default:/m.test(lines.join('\n')) ? [] : ['throw new java.IllegalStateException();'];
  return primary(`(${braced(`(): ${scope.written(expected, false)} =>`, [...lines, ...end]).join('\n')})()`, expected);
}
