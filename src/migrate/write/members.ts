/** The text of one field or method. */
import { quote } from '../../values/identifiers.js';
import { isField, isStatic, type JavaField, type JavaMethod, type Member } from '../java/model.js';
import { is } from '../java/types.js';
import { braced, commentLines } from '../translate/code.js';
import { firstValueOf } from '../translate/expressions.js';
import { isNullableField } from '../translate/fields.js';
import type { Translations } from '../translate/members.js';
import { Needs } from '../translate/scope.js';
import { isNeverNull } from '../translate/written-types.js';

/** What one module needs, and where its translations are. */
export class Writing extends Needs {
  constructor(readonly translations: Translations) {
    super(translations.plan);
  }
}

export const labelOf = (member: Member): string =>
  member.kind === 'constructor' ? `new ${member.owner.name}` : `${member.owner.name}.${member.name}`;

export const failure = (label: string): string => `throw java.notPorted(${quote(label)});`;

/** The reason, and the Java as it was written. */
export function javaComment(member: Member, reason: string): string[] {
  const { source, start, text } = member.syntax;
  const margin = /^\s*/.exec(source.slice(source.lastIndexOf('\n', start) + 1, start))?.[0].length ?? 0;
  const lines = text
    .split('\n')
    .map((line, index) => (index === 0 ? line : line.replace(new RegExp(`^\\s{0,${margin}}`), '')));
  return [`// Not ported, because ${reason}.`, ...lines.map((line) => `// ${line.replaceAll('\t', '    ')}`.trimEnd())];
}

export function parameterList(out: Writing, method: JavaMethod): string {
  const { parameters, contextParameter } = out.translations.of(method);
  const written = method.parameters.map(
    ({ type }, index) => `${parameters[index]}: ${out.written(type, !isNeverNull(type))}`,
  );
  return (out.translations.contextUsers.has(method) ? [`${contextParameter}: FacesContext`, ...written] : written).join(
    ', ',
  );
}

export function methodText(out: Writing, method: JavaMethod): string[] {
  const { lines, needs, reason } = out.translations.of(method);
  const head = `${isStatic(method) ? 'static ' : ''}${out.plan.names.of(method)}(${parameterList(out, method)}): ${out.written(method.returns, true)}`;
  const comments = commentLines(method.syntax.comments);
  if (reason) return [...comments, ...braced(head, [...javaComment(method, reason), failure(labelOf(method))])];
  out.add(needs);
  return [...comments, ...(method.body ? braced(head, lines) : [`abstract ${head};`])];
}

export function constructorText(out: Writing, method: JavaMethod): string[] {
  const { plan, translations } = out;
  const { lines, delegation = [], isDelegating, needs, reason } = translations.of(method);
  const { owner } = method;
  const isOwn = plan.hasOwnConstructor(owner);
  if (plan.doesNothing(method)) return [];
  const parameters = parameterList(out, method);
  const head = isOwn ? `constructor(${parameters})` : `${plan.names.of(method)}(${parameters}): this`;
  const comments = commentLines(method.syntax.comments);
  if (reason) return [...comments, ...braced(head, [...javaComment(method, reason), failure(labelOf(method))])];
  out.add(needs);
  const starts = [...plan.deferredFields(owner), ...owner.initializers.filter((each) => !isStatic(each))];
  const first = isDelegating
    ? []
    : starts.sort((a, b) => a.syntax.start - b.syntax.start).flatMap((each) => startText(out, each));
  const ends = /^(return|throw)_statement$/.test(method.body?.children.at(-1)?.kind ?? '');
  return [
    ...comments,
    ...braced(head, [...delegation, ...first, ...lines, ...(isOwn || ends ? [] : ['return this;'])]),
  ];
}

function startText(out: Writing, member: Member): string[] {
  const { lines, needs, reason } = out.translations.of(member);
  out.add(needs);
  if (isField(member)) return reason ? [] : [`this.${out.plan.names.of(member)} = ${lines[0]};`];
  return reason ? [...javaComment(member, reason), failure(labelOf(member))] : braced('', lines);
}

export function fieldText(out: Writing, field: JavaField): string[] {
  if (out.plan.isAmbient(field)) return [];
  return [...commentLines(field.syntax.comments), ...declarationOf(out, field)];
}

function declarationOf(out: Writing, field: JavaField): string[] {
  const { plan, translations } = out;
  const {
    lines: [value],
    needs,
    reason,
  } = translations.of(field);
  const [name, prefix] = [plan.names.of(field), isStatic(field) ? 'static ' : ''];
  const type = out.written(field.type, isNullableField(out, field));
  const getter = (...body: string[]): string[] => braced(`${prefix}get ${name}(): ${type}`, body);
  const setter = (...body: string[]): string[] => braced(`${prefix}set ${name}(value: ${type})`, body);
  const fails = (why: string): string[] => [
    ...javaComment(field, why),
    ...getter(failure(labelOf(field))),
    ...setter(failure(labelOf(field))),
  ];
  if (reason) return fails(reason);

  const injection = plan.injections.of(field);
  const source = plan.mayHoldContext(field.owner) ? 'this.#context' : 'this.$application';
  if (injection?.kind === 'push') return getter(`return ${source}.push(${quote(injection.text)});`);
  if (injection?.kind === 'bean') {
    out.mention(injection.type);
    return getter(`return ${source}.bean<${type}>(${quote(injection.role.name)});`);
  }
  if (plan.deferredFields(field.owner).includes(field) || value === undefined)
    return [`${prefix}${name}: ${type} = ${firstValueOf(field.type)};`];
  out.add(needs);
  if (!isStatic(field) || needsNothingElse(translations, field)) return [`${prefix}${name}: ${type} = ${value};`];
  // Modules may import one another in a circle, so what needs another one waits until it is first read.
  const kept = `${plan.className(field.owner)}.#${name}`;
  return [
    `static #${name}: { value: ${type} } | undefined;`,
    ...getter(`${kept} ??= { value: ${value} };`, `return ${kept}.value;`),
    ...(field.modifiers.has('final') ? [] : setter(`${kept} = { value };`)),
  ];
}

/** It can run while its module loads. */
export function needsNothingElse(translations: Translations, member: Member, seen = new Set<Member>()): boolean {
  if (seen.has(member)) return true;
  seen.add(member);
  if (!translations.has(member)) return false;
  const { needs, reason } = translations.of(member);
  const ofInstance = member.kind === 'constructor' ? member.owner.fields.filter((field) => !isStatic(field)) : [];
  return (
    !reason &&
    [...needs.values].every((type) => type === member.owner) &&
    [...needs.members, ...ofInstance].every(
      (other) => other.owner === member.owner && needsNothingElse(translations, other, seen),
    )
  );
}

/** Pages name a method without its types, so this picks the overload by the values that they give. */
export function dispatcherText(out: Writing, name: string, overloads: readonly JavaMethod[]): string[] {
  const lines = overloads.flatMap((method) => {
    const count = method.parameters.length;
    const rivals = overloads.filter((other) => other !== method && other.parameters.length === count);
    const tests = rivals.length > 0 ? method.parameters.map((_, index) => testOf(out, method, index)) : [];
    const isClear = rivals.every((other) =>
      tests.some((test, index) => test && ![test, undefined].includes(testOf(out, other, index))),
    );
    if (!isClear || method.isVarargs) return [];
    const call = `this.${out.plan.names.of(method)}(${method.parameters.map((_, index) => `args[${index}]`).join(', ')})`;
    return `if (${[`args.length === ${count}`, ...tests.filter(Boolean)].join(' && ')}) return ${call};`;
  });
  const label = `the choice among the overloads of ${overloads[0]?.owner.name}.${name}`;
  return braced(`${name}(...args: any[]): unknown`, [...lines, failure(label)]);
}

function testOf(out: Writing, { parameters }: JavaMethod, index: number): string | undefined {
  const { type } = parameters[index] as JavaMethod['parameters'][0];
  const written = out.written(type, false);
  if (/^(string|number|boolean)$/.test(written)) return `typeof args[${index}] === '${written}'`;
  if (written.endsWith('[]')) return `Array.isArray(args[${index}])`;
  // By its name, since importing the class could close a circle of modules.
  const isLeaf = type.own?.kind === 'class' && type.own.subtypes.length === 0;
  return isLeaf || is(type, 'Date') || is(type, 'BigDecimal')
    ? `args[${index}]?.constructor.name === '${written}'`
    : undefined;
}
