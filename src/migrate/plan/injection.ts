/** Which bean each injection point gets, and how long the beans without a scope of their own last. */
import {
  annotationOf,
  decapitalized,
  isStatic,
  type JavaClass,
  type JavaField,
  lineageOf,
  type Parameter,
  progenyOf,
} from '../java/model.js';
import type { Program } from '../java/program.js';
import { type BeanRole, beanRole, DEPENDENT, isConcrete, type Role } from './roles.js';

export const INJECTING = /^(Inject|Autowired|EJB|Resource|PersistenceContext|PersistenceUnit|ManagedProperty|Value)$/;
const BY_LENGTH = ['request', 'view', 'flow', 'conversation', 'clientWindow', 'session', 'application'];
const USES_REQUEST = /Faces|Jsf|JSF|Messages|HttpServlet|HttpSession|ExternalContext/;

export type Injection =
  | { readonly kind: 'bean'; readonly type: JavaClass; readonly role: BeanRole }
  /** The value of a request parameter or a literal, which is set once. */
  | { readonly kind: 'parameter' | 'literal' | 'push'; readonly text: string }
  | { readonly kind: 'unknown'; readonly reason: string };

export class Injections {
  readonly #byField = new Map<JavaField, Injection>();
  readonly #qualifiers: ReadonlySet<string>;

  /** Adds a role for each plain class that is injected. */
  constructor(
    private readonly program: Program,
    private readonly roles: Map<JavaClass, Role[]>,
  ) {
    const qualifiers = program.classes.filter((type) => annotationOf(type, /^Qualifier$/)).map(({ name }) => name);
    this.#qualifiers = new Set(qualifiers);
    for (const type of program.classes) {
      for (const field of type.fields.filter((each) => !isStatic(each) && annotationOf(each, INJECTING)))
        this.#byField.set(field, this.at(field, type));
    }
    for (const type of roles.keys()) for (const role of this.#beanRoles(type)) this.#lengthen(type, role.scope);
  }

  of(field: JavaField): Injection | undefined {
    return this.#byField.get(field);
  }

  /** For a field, or for the parameter of a constructor or a setter. */
  at(point: Parameter, place: JavaClass): Injection {
    const textOf = (names: RegExp): string | undefined => {
      const { values } = annotationOf(point, names) ?? {};
      const value = this.program.constantOf((values?.get('value') ?? values?.get('channel'))?.[0], place);
      return value === undefined ? undefined : String(value);
    };
    if (annotationOf(point, /^Push$/)) return { kind: 'push', text: textOf(/^Push$/) ?? point.name };
    if (annotationOf(point, /^Param$/)) return unknown('it is a converted request parameter');
    const expression = textOf(/^ManagedProperty$/);
    if (expression !== undefined) return this.ofValue(expression);
    if (point.annotations.some(({ name }) => this.#qualifiers.has(name))) return unknown('it is chosen by a qualifier');
    const { own, name } = point.type;
    if (!own) return unknown(`the container provides its ${name}`);
    const wanted = textOf(/^(Named|Qualifier)$/);
    const classes = progenyOf(own).filter((type) => isConcrete(type) && !annotationOf(type, /^(Alternative|Vetoed)$/));
    const beans = classes.flatMap((type) =>
      this.#beanRoles(type)
        .slice(0, 1)
        .map((role) => ({ type, role })),
    );
    const unqualified = beans.filter(({ type }) => !type.annotations.some((each) => this.#qualifiers.has(each.name)));
    const found = wanted ? beans.filter(({ role }) => role.name === wanted) : unqualified;
    if (found.length === 1) return { kind: 'bean', ...(found[0] as (typeof found)[0]) };
    const [type] = classes;
    if (!type || classes.length > 1 || wanted || this.#isProduced(own)) return unknown(`no single bean is its ${name}`);
    const role = { ...beanRole(decapitalized(type.name), 'dependent'), isService: true };
    this.roles.set(type, [...(this.roles.get(type) ?? []), role]);
    return { kind: 'bean', type, role };
  }

  /** For the value of a managed property. */
  ofValue(value: string): Injection {
    if (!/[#$]\{/.test(value)) return { kind: 'literal', text: value };
    const [, parameter, quoted] = /^#\{param(?:\.(\w+)|\['([^']+)'\])\}$/.exec(value) ?? [];
    if (parameter ?? quoted) return { kind: 'parameter', text: (parameter ?? quoted) as string };
    for (const type of this.roles.keys()) {
      const role = this.#beanRoles(type).find(({ name }) => value.replace(/\s/g, '') === `#{${name}}`);
      if (role) return { kind: 'bean', type, role };
    }
    return unknown(`its value is ${value}`);
  }

  #beanRoles(type: JavaClass): BeanRole[] {
    return (this.roles.get(type) ?? []).filter((role) => role.kind === 'bean');
  }

  #isProduced(wanted: JavaClass): boolean {
    return this.program.classes.some(({ methods }) =>
      methods.some((method) => method.returns.own === wanted && annotationOf(method, /^(Produces|Bean)$/)),
    );
  }

  #injectedInto(type: JavaClass): (Injection & { kind: 'bean' })[] {
    const injections = lineageOf(type).flatMap(({ fields }) => fields.flatMap((field) => this.of(field) ?? []));
    return injections.filter((injection) => injection.kind === 'bean');
  }

  /** A dependent bean with state must last as long as what holds it, and an application bean can reach only its like. */
  #lengthen(holder: JavaClass, scope: string): void {
    for (const { type, role } of this.#injectedInto(holder)) {
      if (BY_LENGTH.indexOf(role.scope) >= BY_LENGTH.indexOf(scope)) continue;
      const keepsState = DEPENDENT.test(role.javaScope ?? '') && this.hasState(type);
      if (scope === 'application' ? keepsState || !this.#needsNoRequest(type, role, new Set()) : !keepsState) continue;
      role.scope = scope;
      this.#lengthen(type, scope);
    }
  }

  #needsNoRequest(type: JavaClass, role: BeanRole, seen: Set<JavaClass>): boolean {
    if (role.scope === 'application' || seen.has(type)) return true;
    seen.add(type);
    const isFlexible = role.javaScope === 'stateless' || (DEPENDENT.test(role.javaScope ?? '') && !this.hasState(type));
    if (!isFlexible || lineageOf(type).some(({ syntax }) => USES_REQUEST.test(syntax.text))) return false;
    return this.#injectedInto(type).every((each) => this.#needsNoRequest(each.type, each.role, seen));
  }

  hasState(type: JavaClass): boolean {
    const isState = (field: JavaField): boolean => !isStatic(field) && !this.of(field) && field.type.name !== 'Logger';
    return lineageOf(type).some(({ fields }) => fields.some(isState));
  }
}

const unknown = (reason: string): Injection => ({ kind: 'unknown', reason });
