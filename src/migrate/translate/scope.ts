/** The state of translating one member: its variables, what is known to be null, and what it needs from elsewhere. */
import { isField, isStatic, type JavaClass, type JavaType, type Member } from '../java/model.js';
import type { Syntax } from '../java/syntax.js';
import { is, libraryType, VOID } from '../java/types.js';
import type { Plan } from '../plan/plan.js';
import { type Code, type Facts, Level, operand, primary, refuse } from './code.js';
import { isAny, type Mention, nullableType, writtenType } from './written-types.js';

const RESERVED =
  /^(arguments|await|console|crypto|debugger|delete|eval|export|function|in|let|thrown|typeof|undefined|var|with|yield|NaN|Infinity)$/;
const PATH = /^[\p{L}_$][\p{L}\d_$]*(\.#?[\p{L}\d_$]+)*$/u;

/** Expressions hold statements and statements hold expressions, so each reaches the other through the scope. */
export interface Translators {
  expression(scope: Scope, syntax: Syntax, expected?: JavaType): Code;
  /** An expression whose value is not used. */
  effect(scope: Scope, syntax: Syntax): Code;
  statements(scope: Scope, syntaxes: readonly Syntax[]): string[];
}

/** The methods that take the context as their first parameter, and the classes whose constructors take it. */
export type ContextUsers = Set<Member | JavaClass>;

/** What a piece of generated code needs. */
export class Needs {
  /** Classes that must be there when it runs, and classes that it names only as types. */
  readonly values = new Set<JavaClass>();
  readonly types = new Set<JavaClass>();
  /** The methods that it calls and the fields that it reads. */
  readonly members = new Set<Member>();

  constructor(readonly plan: Plan) {}

  readonly mention: Mention = (type) => {
    this.types.add(type);
    return this.plan.className(type);
  };

  add(other: Needs): this {
    for (const type of other.values) this.values.add(type);
    for (const type of other.types) this.types.add(type);
    for (const member of other.members) this.members.add(member);
    return this;
  }

  use(type: JavaClass): string {
    this.values.add(type);
    return this.plan.className(type);
  }

  written(type: JavaType, isNullable: boolean): string {
    return isNullable ? nullableType(type, this.mention) : writtenType(type, this.mention);
  }
}

export class Scope extends Needs {
  readonly owner: JavaClass;
  /** What it asked for that does not take the context yet. If that changes, it must be translated again. */
  readonly assumedWithoutContext = new Set<Member | JavaClass>();
  /** Its class or itself, if it has used the context. */
  contextUser: Member | JavaClass | undefined;
  facts: Facts = new Map();
  /** What `return` and `yield` give. Inside a lambda a result is never null to TypeScript, and its type is noted. */
  result: { type: JavaType; isLambda: boolean; found?: JavaType } = { type: VOID, isLambda: false };
  readonly #words: ReadonlySet<string>;
  readonly #reassigned: ReadonlySet<string>;
  #variables = new Map<string, Code>();

  constructor(
    plan: Plan,
    readonly member: Member,
    private readonly contextUsers: ContextUsers,
    private readonly translators: Translators,
  ) {
    super(plan);
    this.owner = member.owner;
    const all = member.syntax.descendants();
    this.#words = new Set(all.flatMap(({ kind, text }) => (kind === 'identifier' ? text : [])));
    this.#reassigned = new Set(targetsIn(member.syntax).map(({ text }) => text));
  }

  expression(syntax: Syntax, expected?: JavaType): Code {
    return this.translators.expression(this, syntax, expected);
  }

  effect(syntax: Syntax): Code {
    return this.translators.effect(this, syntax);
  }

  statements(syntaxes: readonly Syntax[]): string[] {
    return this.nested(() => this.translators.statements(this, syntaxes));
  }

  /** As `statements`, but what they declare is still there afterwards. */
  sequence(syntaxes: readonly Syntax[]): string[] {
    return this.translators.statements(this, syntaxes);
  }

  /** A method that stands for a constructor returns its object. */
  get bareReturn(): string {
    const isChained =
      this.member.kind === 'constructor' && !this.result.isLambda && !this.plan.hasOwnConstructor(this.owner);
    return isChained ? 'return this;' : 'return;';
  }

  typeOf(syntax: Syntax): JavaType {
    return this.plan.program.typeOf(syntax, this.owner, isField(this.member) ? [] : this.member.typeParameters);
  }

  /** Variables that are declared meanwhile end with it. */
  nested<T>(translate: () => T): T {
    const outer = this.#variables;
    this.#variables = new Map(outer);
    try {
      return translate();
    } finally {
      this.#variables = outer;
    }
  }

  /** Returns its name in TypeScript. */
  declare(name: string, type: JavaType, isNullable: boolean): string {
    const text = this.safeName(name);
    this.alias(name, { ...primary(text, type), isNullable: isNullable && type.kind !== 'primitive' });
    this.forget(text);
    return text;
  }

  alias(name: string, code: Code): void {
    this.#variables.set(name, code);
  }

  variable(name: string): Code | undefined {
    return this.#variables.get(name);
  }

  safeName(name: string): string {
    return RESERVED.test(name) || this.plan.takenNames.has(name) ? `${name}_` : name;
  }

  /** A name that the member does not use. */
  freshName(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.#words.has(name) || this.#variables.has(name); count++) name = `${wanted}${count}`;
    return name;
  }

  isReassigned(name: string): boolean {
    return this.#reassigned.has(name);
  }

  takesContext(callee: Member | JavaClass): boolean {
    if (!this.contextUsers.has(callee)) this.assumedWithoutContext.add(callee);
    return this.contextUsers.has(callee);
  }

  get contextParameter(): string {
    return this.#words.has('context') ? this.freshName('currentContext') : 'context';
  }

  /** Java finds the request's context anywhere. Here it is handed to a bean, and from there to what needs it. */
  context(): Code {
    const { member, owner, plan } = this;
    const found = (text: string): Code => primary(text, libraryType('FacesContext'));
    const given = isField(member) ? undefined : member.parameters.find(({ type }) => is(type, 'FacesContext'));
    if (given && !this.isReassigned(given.name)) return found(this.safeName(given.name));
    if (!isStatic(member) && plan.mayHoldContext(owner)) {
      this.contextUser = owner;
      return found('this.#context');
    }
    if (isField(member) || !plan.mayTakeContext(member))
      refuse('it needs the context of a request, and nothing can hand it one');
    this.contextUser = member;
    return found(this.contextParameter);
  }

  /** In Java a component is its own handle. */
  component(): Code {
    if (isStatic(this.member) || !this.plan.mayHoldContext(this.owner))
      refuse('its class is no component of the pages');
    this.contextUser = this.owner;
    return primary('this.#component', libraryType('UIComponent'));
  }

  /** For a value that is handed on. A null stays null, as in Java. */
  asserted(code: Code): Code {
    if (!this.mayBeNull(code) || isAny(code.type) === (code.type.kind !== 'null')) return code;
    return { ...code, text: `${operand(code)}!`, level: Level.primary, isNullable: false };
  }

  /** For a value whose member is used. */
  dereferenced(code: Code): Code {
    // TypeScript does not see that a call may have set a field since it was null, and would allow nothing on it.
    return this.facts.get(pathOf(code) ?? '') ? this.checked(code) : this.asserted(code);
  }

  /** For a value that JavaScript would quietly take for 0 or false if it were null. */
  checked(code: Code): Code {
    if (!this.mayBeNull(code)) return code;
    const type = this.facts.get(pathOf(code) ?? '') ? `<${this.written(code.type, false)}>` : '';
    return primary(`java.nonNull${type}(${code.text})`, code.type);
  }

  mayBeNull(code: Code): boolean {
    return code.isNullable === true && this.facts.get(pathOf(code) ?? '') !== false;
  }

  learn(facts: Facts | undefined): void {
    if (facts?.size) this.facts = new Map([...this.facts, ...facts]);
  }

  /** After `target = value`. */
  assigned(target: Code, value: Code): void {
    const path = pathOf(target);
    if (path === undefined) return;
    const isNull = value.type.kind === 'null' || this.facts.get(pathOf(value) ?? '');
    const isKnown = isNull || !(this.mayBeNull(value) || isAny(value.type));
    this.forget(path);
    if (isKnown) this.learn(new Map([[path, Boolean(isNull)]]));
  }

  forget(path: string): void {
    this.facts = new Map([...this.facts].filter(([known]) => known !== path && !known.startsWith(`${path}.`)));
  }

  /** Before and after code whose parts run in no one order: whatever it assigns to may be null again. */
  doubtWhatChanges(syntax: Syntax): void {
    const setters = syntax
      .descendants()
      .flatMap((each) => (each.kind === 'method_invocation' ? each.part('name') : []));
    const names = [...targetsIn(syntax), ...setters].map(({ text }) =>
      text.replace(/.*\.|^set(?=.)/s, '').toLowerCase(),
    );
    const changes = (path: string): boolean =>
      path.split('.').some((part) => names.includes(part.replace(/^_|_$/g, '').toLowerCase()));
    this.facts = new Map([...this.facts].filter(([path, isNull]) => isNull || !changes(path)));
  }
}

export function pathOf({ text }: Code): string | undefined {
  const path = text.replaceAll('!', '');
  return PATH.test(path) ? path : undefined;
}

/** What holds after either way. */
export const common = (one: Facts, other: Facts): Facts =>
  new Map([...one].filter(([path, isNull]) => other.get(path) === isNull));

function targetsIn(syntax: Syntax): Syntax[] {
  return syntax.descendants().flatMap((each) => {
    if (each.kind === 'assignment_expression') return each.part('left');
    return each.kind === 'update_expression' ? each.first : [];
  });
}

/** Evaluating it twice does no harm. */
export const isRepeatable = (syntax: Syntax): boolean =>
  syntax
    .descendants()
    .every(({ kind }) => !/^(method_invocation|(assignment|update|\w+_creation)_expression)$/.test(kind));
