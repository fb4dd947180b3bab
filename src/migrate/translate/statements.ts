/** Each kind of Java statement, as lines of TypeScript. */

import { quote } from '../../values/identifiers.js';
import type { JavaType } from '../java/model.js';
import { withDimensions } from '../java/program.js';
import type { Syntax } from '../java/syntax.js';
import { asSupertype, BOOLEAN, is, isAssignable, libraryType, OBJECT, typeText } from '../java/types.js';
import { NOTHING } from '../library/entry.js';
import { braced, type Code, commentLines, type Facts, indented, primary, refuse, unbraced } from './code.js';
import { converted, value } from './conversions.js';
import { common, type Scope } from './scope.js';
import { leaves, switchStatement } from './switches.js';

const THROWABLE = libraryType('Throwable');
/** A loop needs no copy of a map's keys or values. */
const COPY = /^(?:new Set\((.*\.keys\(\))\)|\[\.\.\.([^,]*\.values\(\))\])$/;

export function statements(scope: Scope, syntaxes: readonly Syntax[]): string[] {
  return syntaxes.flatMap((syntax) => [...commentLines(syntax.comments), ...statement(scope, syntax)]);
}

const bodyOf = (scope: Scope, syntax: Syntax): string[] =>
  scope.statements(syntax.kind === 'block' ? syntax.children : [syntax]);

function statement(scope: Scope, syntax: Syntax): string[] {
  switch (syntax.kind) {
    case ';':
      return [];
    case 'block':
      return braced('', bodyOf(scope, syntax));
    case 'synchronized_statement':
      return braced('', bodyOf(scope, syntax.part('body')));
    case 'expression_statement': {
      if (syntax.first.kind === 'switch_expression') return switchStatement(scope, syntax.first);
      const code = scope.effect(syntax.first);
      return code.text === NOTHING ? [] : [`${unbraced(code)};`];
    }
    case 'local_variable_declaration':
      return syntax.parts('declarator').map((declarator) => `${variable(scope, syntax, declarator).join(' ')};`);
    case 'if_statement':
      return ifStatement(scope, syntax);
    case 'while_statement':
    case 'do_statement':
    case 'for_statement':
      return scope.nested(() => loop(scope, syntax));
    case 'enhanced_for_statement':
      return scope.nested(() => forEach(scope, syntax));
    case 'labeled_statement': {
      const [first = ';', ...rest] = statement(scope, syntax.children[1] as Syntax);
      scope.doubtWhatChanges(syntax);
      return [`${scope.safeName(syntax.first.text)}: ${first}`, ...rest];
    }
    case 'break_statement':
    case 'continue_statement':
      return [
        `${[syntax.kind.replace('_statement', ''), ...syntax.children.map(({ text }) => scope.safeName(text))].join(' ')};`,
      ];
    case 'return_statement':
    case 'yield_statement':
      return [syntax.children.length > 0 ? `return ${result(scope, syntax.first).text};` : scope.bareReturn];
    case 'throw_statement': {
      const code = scope.expression(syntax.first, THROWABLE);
      if (!is(code.type, 'Rejection') && !isAssignable(code.type, THROWABLE, false) && code.type.kind !== 'foreign')
        refuse(`it throws a ${typeText(code.type)}`);
      return [`throw ${code.text};`];
    }
    case 'switch_expression':
      return switchStatement(scope, syntax);
    case 'try_statement':
      return tryStatement(scope, syntax);
    case 'assert_statement':
      // Servers run without assertions.
      return syntax.text.split('\n').map((line) => `// ${line.trim()}`);
    default:
      return refuse(`it has a ${syntax.kind.replaceAll('_', ' ')}`);
  }
}

function result(scope: Scope, syntax: Syntax): Code {
  const { type, isLambda } = scope.result;
  const code = scope.expression(syntax, type);
  if (code.type.kind !== 'null') scope.result.found ??= code.type;
  return isLambda ? scope.asserted(converted(scope, code, type)) : converted(scope, code, type);
}

function variable(scope: Scope, declaration: Syntax, declarator: Syntax): [keyword: string, rest: string] {
  const [{ text: name }, written, first] = [
    declarator.part('name'),
    declaration.part('type'),
    declarator.optional('value'),
  ];
  const declared = written.text === 'var' ? undefined : withDimensions(scope.typeOf(written), declarator);
  if (!first)
    return ['let', `${scope.declare(name, declared ?? OBJECT, true)}: ${scope.written(declared ?? OBJECT, true)}`];
  const given = scope.expression(first, declared);
  const code = declared ? converted(scope, given, declared) : given;
  const isConstant = !scope.isReassigned(name);
  const type = !declared || (isConstant && code.type.library?.isView) ? code.type : declared;
  if (!isConstant && code.type.library?.isView)
    refuse('it keeps a live view of a map or a list in a variable that changes');
  const isNullable = type.kind !== 'primitive' && (!isConstant || scope.mayBeNull(code));
  const annotation = scope.written(type, isNullable);
  // A literal would give a constant a type of its own, and TypeScript would then refuse to compare it with another.
  const isPlain =
    type.kind === 'primitive' ? !isConstant && code.constant !== undefined : isConstant && isObvious(code, annotation);
  const text = scope.declare(name, type, isNullable);
  if (isConstant && code.constant !== undefined && typeof code.constant !== 'boolean' && !isNullable)
    scope.alias(name, { ...primary(text, type), constant: code.constant, isSmall: code.isSmall });
  if (isNullable) scope.assigned(primary(text, type), code);
  return [isConstant ? 'const' : 'let', `${text}${isPlain ? '' : `: ${annotation}`} = ${code.text}`];
}

const isObvious = ({ text, isTemplate }: Code, type: string): boolean =>
  text.startsWith(`new ${type}(`) || text === 'this.#context' || (isTemplate === true && type === 'string');

function ifStatement(scope: Scope, syntax: Syntax): string[] {
  const test = value(scope, syntax.part('condition'), BOOLEAN);
  const [consequence, alternative] = [syntax.part('consequence'), syntax.optional('alternative')];
  const before = scope.facts;
  const branch = (body: Syntax | undefined, facts: Facts | undefined): [string[], Facts] => {
    scope.facts = before;
    scope.learn(facts);
    const comments = body?.kind === 'block' ? commentLines(body.comments) : [];
    return [body ? [...comments, ...bodyOf(scope, body)] : [], scope.facts];
  };
  const [[one, afterOne], [other, afterOther]] = [
    branch(consequence, test.whenTrue),
    branch(alternative, test.whenFalse),
  ];
  scope.facts = leaves(consequence) ? afterOther : leaves(alternative) ? afterOne : common(afterOne, afterOther);
  const head = [`if (${test.text}) {`, ...indented(one)];
  if (other.length === 0) return [...head, '}'];
  const isChain = alternative?.kind === 'if_statement' && alternative.comments.length === 0;
  return isChain ? [...head, `} else ${other[0]}`, ...other.slice(1)] : [...head, '} else {', ...indented(other), '}'];
}

function loop(scope: Scope, syntax: Syntax): string[] {
  const effects = (role: string): string =>
    syntax
      .parts(role)
      .map((each) => scope.effect(each).text)
      .join(', ');
  const declaration = syntax.parts('init').find(({ kind }) => kind === 'local_variable_declaration');
  const declared = declaration?.parts('declarator').map((declarator) => variable(scope, declaration, declarator)[1]);
  const start = declared ? `let ${declared.join(', ')}` : effects('init');
  scope.doubtWhatChanges(syntax);
  const [before, condition] = [scope.facts, syntax.optional('condition')];
  const test = condition && value(scope, condition, BOOLEAN);
  if (syntax.kind === 'do_statement') scope.facts = before;
  else scope.learn(test?.whenTrue);
  const body = bodyOf(scope, syntax.part('body'));
  scope.facts = before;
  if (syntax.kind === 'do_statement') return ['do {', ...indented(body), `} while (${test?.text});`];
  const head =
    syntax.kind === 'while_statement'
      ? `while (${test?.text})`
      : `for (${start}; ${test?.text ?? ''}; ${effects('update')})`;
  scope.facts = before;
  return braced(head, body);
}

function forEach(scope: Scope, syntax: Syntax): string[] {
  const items = scope.dereferenced(scope.expression(syntax.part('value')));
  const iterable = items.type.kind === 'array' ? items.type : asSupertype(items.type, libraryType('Iterable'));
  if (!iterable) refuse(`it loops over a ${typeText(items.type)}`);
  const [item, written, { text: name }] = [iterable.args[0] ?? OBJECT, syntax.part('type'), syntax.part('name')];
  const type = written.text === 'var' ? item : withDimensions(scope.typeOf(written), syntax);
  scope.doubtWhatChanges(syntax);
  const before = scope.facts;
  const spare = primary(scope.freshName(`${name}Item`), item);
  const first = converted(scope, spare, type);
  const isDirect =
    first.text === spare.text && !scope.isReassigned(name) && scope.written(type, false) === scope.written(item, false);
  const isNullable = scope.isReassigned(name);
  const text = scope.declare(name, type, isNullable);
  const declaration = isDirect
    ? []
    : [`${isNullable ? 'let' : 'const'} ${text}: ${scope.written(type, isNullable)} = ${first.text};`];
  const body = [...declaration, ...bodyOf(scope, syntax.part('body'))];
  scope.facts = before;
  const source =
    items.text.startsWith("['") && !is(item, 'String') ? `${items.text} as const` : items.text.replace(COPY, '$1$2');
  return braced(`for (const ${isDirect ? text : spare.text} of ${source})`, body);
}

function tryStatement(scope: Scope, syntax: Syntax): string[] {
  scope.doubtWhatChanges(syntax);
  const before = scope.facts;
  const part = (block: Syntax): string[] => {
    const lines = bodyOf(scope, block);
    scope.facts = before;
    return lines;
  };
  const lines = ['try {', ...indented(part(syntax.part('body')))];
  const clauses = syntax.children.filter(({ kind }) => kind === 'catch_clause');
  if (clauses.length > 0)
    lines.push('} catch (thrown) {', ...indented(scope.nested(() => handlers(scope, clauses, part))));
  const last = syntax.ofKind('finally_clause');
  return [...lines, ...(last ? ['} finally {', ...indented(part(last.first))] : []), '}'];
}

function handlers(scope: Scope, clauses: readonly Syntax[], part: (block: Syntax) => string[]): string[] {
  const parameters = clauses.map((clause) => clause.ofKind('catch_formal_parameter') as Syntax);
  const [name = '', ...others] = new Set(parameters.map((parameter) => parameter.part('name').text));
  const text = scope.declare(others.length === 0 ? name : scope.freshName('exception'), THROWABLE, false);
  const testOf = (type: JavaType): string => {
    if (is(type, 'Rejection')) refuse('it catches a Faces exception');
    // Only code that a person has ported can throw a library's exception, and it is then known by its name.
    if (type.kind === 'foreign') return `${text}.name === ${quote(type.name)}`;
    return `${text} instanceof ${type.own ? scope.use(type.own) : scope.written(type, false)}`;
  };
  const branches = parameters.map((parameter, index) => {
    const types = (parameter.ofKind('catch_type') as Syntax).children.map((each) => scope.typeOf(each));
    const [only] = types;
    const catchesAll = types.some((type) => is(type, 'Exception') || is(type, 'Throwable'));
    const test = catchesAll ? undefined : types.map(testOf).join(' || ');
    const body = scope.nested(() => {
      scope.alias(
        parameter.part('name').text,
        primary(text, types.length === 1 && only && only.kind !== 'foreign' ? only : libraryType('Exception')),
      );
      return part((clauses[index] as Syntax).part('body'));
    });
    return { test, body };
  });
  const start = `const ${text} = java.caught(thrown);`;
  const [first] = branches;
  if (first && (!first.test || branches.length === 1))
    return [start, ...(first.test ? [`if (!(${first.test})) throw thrown;`] : []), ...first.body];
  const end = branches.findIndex(({ test }) => !test);
  const all = end < 0 ? [...branches, { test: undefined, body: ['throw thrown;'] }] : branches.slice(0, end + 1);
  const opening = (test: string | undefined, index: number): string =>
    `${index > 0 ? '} else ' : ''}${test ? `if (${test}) ` : ''}{`;
  return [start, ...all.flatMap(({ test, body }, index) => [opening(test, index), ...indented(body)]), '}'];
}
