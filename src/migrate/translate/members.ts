/** Translates the members of classes, each as a whole or not at all. */
import { quote } from '../../values/identifiers.js';
import {
  isField,
  isStatic,
  type JavaClass,
  type JavaField,
  type JavaMethod,
  type Member,
  membersOf,
} from '../java/model.js';
import type { Syntax } from '../java/syntax.js';
import { ownType } from '../java/types.js';
import type { Plan } from '../plan/plan.js';
import { create, delegate } from './calls.js';
import { refuse, Untranslatable } from './code.js';
import { argumentsOf, effect, expression } from './expressions.js';
import { isNullableField, stored } from './fields.js';
import { type ContextUsers, Needs, Scope } from './scope.js';
import { statements } from './statements.js';
import { isNeverNull } from './written-types.js';

export interface Translation {
  /** A method's statements, or a field's first value. */
  readonly lines: readonly string[];
  /** For a constructor, its call of another. With `isDelegating` that is one of its own class. */
  readonly delegation?: readonly string[];
  readonly isDelegating?: boolean;
  /** The names of the parameters, and of the one that the context would have. */
  readonly parameters: readonly string[];
  readonly contextParameter: string;
  readonly needs: Needs;
  /** Why it is not ported. */
  readonly reason?: string | undefined;
}

const TRANSLATORS = { expression, effect, statements };

export class Translations {
  readonly contextUsers: ContextUsers = new Set();
  readonly #results = new Map<Member, Translation>();
  /** The members that must be translated again if the key comes to take the context. */
  readonly #assuming = new Map<Member | JavaClass, Set<Member>>();
  readonly #classes = new Set<JavaClass>();

  constructor(readonly plan: Plan) {}

  of(member: Member): Translation {
    return this.#results.get(member) as Translation;
  }

  has(member: Member): boolean {
    return this.#results.has(member);
  }

  translateClass(type: JavaClass): void {
    if (this.#classes.has(type)) return;
    this.#classes.add(type);
    const injectsBeans = type.fields.some((field) =>
      /^(bean|push|parameter)$/.test(`${this.plan.injections.of(field)?.kind}`),
    );
    if ((injectsBeans || this.plan.isComponent(type)) && this.plan.mayHoldContext(type)) this.useContext(type);
    for (const member of membersOf(type)) this.#translate(member);
  }

  useContext(user: Member | JavaClass): void {
    if (this.contextUsers.has(user)) return;
    this.contextUsers.add(user);
    for (const member of this.#assuming.get(user) ?? []) this.#translate(member);
  }

  /** For a reason that shows only when modules are put together. */
  withdraw(member: Member, reason: string): void {
    this.#results.set(member, { ...this.of(member), lines: [], delegation: [], needs: new Needs(this.plan), reason });
    for (const members of this.#assuming.values()) members.delete(member);
  }

  #translate(member: Member): void {
    const scope = new Scope(this.plan, member, this.contextUsers, TRANSLATORS);
    const parameters = isField(member)
      ? []
      : member.parameters.map(({ name, type }) => scope.declare(name, type, !isNeverNull(type)));
    const signature = { parameters, contextParameter: scope.contextParameter };
    try {
      const code = isField(member) ? { lines: firstValue(scope, member) } : body(scope, member);
      this.#results.set(member, { ...signature, ...code, needs: new Needs(this.plan).add(scope) });
    } catch (thrown) {
      // Java that does not compile can break any assumption, and must cost only its own method.
      const reason =
        thrown instanceof Untranslatable
          ? thrown.message
          : `the translator failed on it (${String(thrown).split('\n')[0]})`;
      this.#results.set(member, { ...signature, lines: [], needs: new Needs(this.plan), reason });
      return;
    }
    for (const other of scope.assumedWithoutContext)
      this.#assuming.set(other, (this.#assuming.get(other) ?? new Set()).add(member));
    if (scope.contextUser) this.useContext(scope.contextUser);
  }
}

function firstValue(scope: Scope, field: JavaField): string[] {
  const { plan } = scope;
  const { owner, syntax, value, type, name } = field;
  if (plan.isAmbient(field) || plan.isPlainEnum(owner)) return [];
  const injection = plan.injections.of(field);
  if (injection?.kind === 'unknown') refuse(injection.reason);
  if (field.kind === 'constant') {
    if (syntax.optional('body')) refuse('it has methods of its own');
    const args = argumentsOf(scope, syntax.optional('arguments'));
    return [create(scope, type, args, undefined, `${quote(name)}, ${owner.fields.indexOf(field)}`).text];
  }
  if (!value || injection) return [];
  const code = stored(scope, scope.expression(value, type), type);
  return [(isNullableField(scope, field) ? code : scope.asserted(code)).text];
}

function body(scope: Scope, method: JavaMethod): Pick<Translation, 'lines' | 'delegation' | 'isDelegating'> {
  const { owner, kind, syntax, modifiers } = method;
  if (modifiers.has('native')) refuse('it is native');
  if (scope.plan.names.fieldBehind(method)) return { lines: [] };
  scope.result = { type: method.returns, isLambda: false };
  const all = method.body?.children ?? [];
  if (kind !== 'constructor') return { lines: scope.statements(all) };
  const call = all[0]?.kind === 'explicit_constructor_invocation' ? (all[0] as Syntax) : undefined;
  const isDelegating = call?.part('constructor').kind === 'this';
  const delegation = delegate(
    scope,
    isDelegating ? ownType(owner) : owner.superclass,
    argumentsOf(scope, call?.part('arguments')),
  );
  const lines = scope.statements(all.slice(call ? 1 : 0));
  if (syntax.kind === 'compact_constructor_declaration') {
    for (const field of owner.fields.filter((each) => !isStatic(each)))
      lines.push(`this.${scope.plan.names.of(field)} = ${scope.safeName(field.name)};`);
  }
  return { lines, delegation, isDelegating };
}
