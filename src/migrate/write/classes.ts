/** The text of a class, an interface or an enum. */
import { quote } from '../../values/identifiers.js';
import {
  ancestryOf,
  isField,
  isStatic,
  type JavaClass,
  type JavaMethod,
  lineageOf,
  type Member,
} from '../java/model.js';
import type { Role } from '../plan/roles.js';
import { braced, commentLines } from '../translate/code.js';
import {
  constructorText,
  dispatcherText,
  failure,
  fieldText,
  javaComment,
  methodText,
  parameterList,
  type Writing,
} from './members.js';
import { schemaText, typesText } from './properties.js';
import { holdsApplication, initText } from './start.js';

/** Faces calls these on a component, and nothing here would. */
export const LIFECYCLE =
  /^(encode\w+|decode|process[A-Z]\w+|validate\w*|updateModel|getSubmittedValue|getConvertedValue|broadcast|queueEvent)$/;

export const separated = (groups: readonly (readonly string[])[]): string[] =>
  groups.filter((group) => group.length > 0).flatMap((group, index) => (index > 0 ? ['', ...group] : group));

export function classText(out: Writing, type: JavaClass, isDefault: boolean): string[] {
  const { plan } = out;
  const name = plan.className(type);
  const comments = commentLines(type.syntax.comments);
  if (type.kind === 'annotation') return [];
  if (plan.isPlainEnum(type)) {
    const constants = type.fields.map((field) => field.name);
    return [
      ...comments,
      `export type ${name} = ${constants.map(quote).join(' | ') || 'never'};`,
      `export const ${name}: Readonly<Record<${name}, ${name}>> = { ${constants.map((each) => `${each}: ${quote(each)}`).join(', ')} };`,
    ];
  }
  const { superclass } = type;
  const parent = superclass?.own ? out.use(superclass.own) : superclass?.library?.written.match(/^java\..*/)?.[0];
  const isAbstract = type.kind === 'interface' || type.modifiers.has('abstract');
  const head = `${isAbstract ? 'abstract ' : ''}class ${name}${parent ? ` extends ${parent}` : ''}`;
  return [
    ...comments,
    ...braced(`export ${isDefault ? 'default ' : ''}${head}`, separated(bodyOf(out, type, isAbstract))),
  ];
}

function bodyOf(out: Writing, type: JavaClass, isAbstract: boolean): string[][] {
  const { plan } = out;
  const role = plan.rolesOf(type).find(({ kind }) => kind !== 'functions');
  const statics = [
    ...(role?.kind === 'bean' ? scopeText(role) : []),
    ...typesText(out, type),
    ...schemaText(out, type),
  ];
  const hasBlocks = type.initializers.some(isStatic);
  // Java knows a constant before anything runs, and TypeScript wants each field declared above the code that names it.
  const rank = (member: Member): number =>
    isStatic(member)
      ? Number(!isField(member) || plan.program.constantOf(member.value, type) === undefined)
      : hasBlocks
        ? 0.5
        : 2;
  const inOrder = [...type.fields, ...type.initializers.filter(isStatic)].sort(
    (a, b) => rank(a) - rank(b) || a.syntax.start - b.syntax.start,
  );
  const fields = inOrder.map((member) => (isField(member) ? fieldText(out, member) : staticBlock(out, member)));
  const isAccessor = (lines: string[]): boolean => lines.some((line) => /^get \w+\(/.test(line));
  const constants = type.fields
    .filter(({ kind }) => kind === 'constant')
    .map((field) => `${plan.className(type)}.${plan.names.of(field)}`);
  return [
    statics,
    [
      ...fields.filter((lines) => !isAccessor(lines)).flat(),
      ...(holdsApplication(out, type) &&
      !lineageOf(type)
        .slice(1)
        .some((each) => holdsApplication(out, each))
        ? ['$application!: ApplicationContext;']
        : []),
    ],
    contextText(out, type),
    ...fields.filter(isAccessor),
    role ? initText(out, type, role) : [],
    ...type.constructors.map((method) => constructorText(out, method)),
    type.kind === 'enum'
      ? braced(`static values(): ${plan.className(type)}[]`, [`return [${constants.join(', ')}];`])
      : [],
    ...[...plan.names.dispatched(type)].map(([name, overloads]) => dispatcherText(out, name, overloads)),
    ...type.methods
      .filter((method) => !plan.names.fieldBehind(method))
      .map((method) => ownMethod(out, method, isAbstract)),
    ...inheritedText(out, type, isAbstract),
  ];
}

function ownMethod(out: Writing, method: JavaMethod, isAbstract: boolean): string[] {
  const lines = methodText(out, method);
  // An enum may leave a method to its constants.
  return isAbstract
    ? lines
    : lines.map((line) => line.replace(/^abstract (.*);$/, (_, head) => `${head} { ${failure(method.name)} }`));
}

export function scopeText({ scope, javaScope, flow }: Role & { kind: 'bean' }): string[] {
  const isSame = javaScope === undefined || javaScope === 'stateless';
  return [
    ...(isSame ? [] : [`// In Java its scope was ${javaScope}.`]),
    `static scope = '${scope}';`,
    ...(flow ? [`static flow = ${quote(flow)};`] : []),
  ];
}

function staticBlock(out: Writing, block: JavaMethod): string[] {
  const { lines, needs, reason } = out.translations.of(block);
  out.add(needs);
  return reason ? javaComment(block, reason) : braced('static', lines);
}

export const takesContext = ({ translations }: Writing, type: JavaClass | undefined): boolean =>
  type !== undefined && lineageOf(type).some((each) => translations.contextUsers.has(each));

function contextText(out: Writing, type: JavaClass): string[] {
  if (!out.translations.contextUsers.has(type)) return [];
  const kept = [['context', 'FacesContext'], ...(out.plan.isComponent(type) ? [['component', 'ComponentHandle']] : [])];
  const passed = takesContext(out, type.superclass?.own) ? kept.map(([name]) => name).join(', ') : '';
  const body = [
    ...(type.superclass?.own ? [`super(${passed});`] : []),
    ...kept.map(([name]) => `this.#${name} = ${name};`),
  ];
  const uncalled = type.methods.filter(({ name }) => out.plan.isComponent(type) && LIFECYCLE.test(name));
  const refusal = uncalled.map(({ name }) => failure(`the calls that Faces made of ${type.name}.${name}`)).slice(0, 1);
  return [
    ...kept.map(([name, written]) => `readonly #${name}: ${written};`),
    '',
    ...braced(`constructor(${kept.map((pair) => pair.join(': ')).join(', ')})`, [...body, ...refusal]),
  ];
}

/** An interface is an abstract class here, so what a class has only from one is spelt out. */
function inheritedText(out: Writing, type: JavaClass, isAbstract: boolean): string[][] {
  const { names } = out.plan;
  const ancestry = ancestryOf(type);
  const fromParent = type.superclass?.own ? ancestryOf(type.superclass.own) : [];
  const seen = new Set(
    lineageOf(type).flatMap(({ methods }) =>
      methods.filter((method) => !isStatic(method)).map((method) => names.of(method)),
    ),
  );
  const added = ancestry.filter((each) => each !== type && each.kind === 'interface' && !fromParent.includes(each));
  const methods = added.flatMap((each) => each.methods).filter((method) => !isStatic(method));
  return methods
    .toSorted((a, b) => Number(!a.body) - Number(!b.body))
    .flatMap((method) => {
      const name = names.of(method);
      if (seen.has(name) || (!method.body && !isAbstract)) return [];
      seen.add(name);
      const head = `${name}(${parameterList(out, method)}): ${out.written(method.returns, true)}`;
      if (!method.body) return [[`abstract ${head};`]];
      const { parameters, contextParameter } = out.translations.of(method);
      const args = ['this', ...(out.translations.contextUsers.has(method) ? [contextParameter] : []), ...parameters];
      return [braced(head, [`return ${out.use(method.owner)}.prototype.${name}.call(${args.join(', ')});`])];
    });
}
