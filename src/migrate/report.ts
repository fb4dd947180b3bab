/** What was translated, what is left and which pages need it, and what a person must decide. */
import { unportedFrom } from './guards.js';
import {
  annotationOf,
  descendsFrom,
  isField,
  type JavaClass,
  lineageOf,
  type Member,
  membersOf,
} from './java/model.js';
import { propertyOf } from './plan/accessors.js';
import { DEPENDENT } from './plan/roles.js';
import { LIFECYCLE } from './write/classes.js';
import { labelOf, Writing } from './write/members.js';
import type { Modules } from './write/modules.js';
import { unportedConstraints } from './write/properties.js';
import { startLines } from './write/start.js';

export interface Left {
  /** The module, from the web root. */
  readonly file: string;
  readonly pages: number;
  readonly members: readonly string[];
}

export interface Counts {
  /** Methods and constructors with a body, as they were written. */
  readonly methods: number;
  readonly translated: number;
  /** Those among the translated that only pass a field on. */
  readonly accessors: number;
}

const NOT_CALLED: readonly (readonly [RegExp, string])[] = [
  [/^(WebServlet|Path|RestController|ServerEndpoint)$/, 'These answer HTTP themselves, and need routes of your own'],
  [
    /^(Schedules?|Scheduled|Timeout|Startup|WebListener|Eager|MessageDriven)$/,
    'The container starts these, and here a hook must',
  ],
  [
    /^(Observes|ObservesAsync|PreDestroy|Produces)$/,
    'Nothing calls their observers, producers and @PreDestroy methods',
  ],
  [/^(AroundInvoke|Decorator|Aspect)$/, 'Interceptors and decorators are not applied'],
  [/^(Transactional|TransactionAttribute)$/, 'Their transactions must be begun by the code that reaches the database'],
  [/^(FacesRenderer|FacesBehavior|FlowDefinition)$/, 'Renderers, behaviours and flows are not translated'],
];

export function countsOf({ classes, translations }: Modules): Counts {
  const methods = [...classes]
    .flatMap((type) => [...type.methods, ...type.constructors])
    .filter((each) => each.body && !each.isImplied);
  return {
    methods: methods.length,
    translated: methods.filter((method) => !translations.of(method).reason).length,
    accessors: methods.filter((method) => translations.plan.names.fieldBehind(method)).length,
  };
}

/** The files that most pages need come first. A page needs what its expressions name on a bean, and all that this calls. */
export function leftOf(modules: Modules): Left[] {
  const { translations } = modules;
  const { plan } = translations;
  const needed = new Map<string, Set<string>>();
  const filesFor = (bean: string, name = ''): Set<string> => {
    const [key, { type, role } = {}] = [`${bean}.${name}`, modules.entries.get(`beans/${bean}`)];
    if (!type || !role || needed.has(key)) return needed.get(key) ?? new Set();
    const out = new Writing(translations);
    startLines(out, type, role);
    const isNamed = (member: Member): boolean =>
      member.name === name || (!isField(member) && propertyOf(member) === name);
    const unported = unportedFrom(modules, [...out.members, ...lineageOf(type).flatMap(membersOf).filter(isNamed)]);
    needed.set(
      key,
      new Set(unported.filter(({ owner }) => modules.classes.has(owner)).map(({ owner }) => modules.pathOf(owner))),
    );
    return needed.get(key) as Set<string>;
  };
  const pages = new Map<string, number>();
  for (const chains of plan.pages.chains.values()) {
    for (const file of new Set(chains.flatMap(([bean = '', name]) => [...filesFor(bean, name)])))
      pages.set(file, (pages.get(file) ?? 0) + 1);
  }
  const byFile = new Map<string, string[]>();
  for (const type of modules.classes) {
    const members = membersOf(type).filter((member) => translations.of(member).reason);
    const labels = members.map((member) =>
      member.kind === 'constructor' || type.outer ? labelOf(member) : member.name,
    );
    const all = [...labels, ...unportedConstraints(new Writing(translations), type)];
    if (all.length > 0) byFile.set(modules.pathOf(type), [...(byFile.get(modules.pathOf(type)) ?? []), ...all]);
  }
  const left = [...byFile].map(([path, members]) => ({
    file: `WEB-INF/${path}.ts`,
    pages: pages.get(path) ?? 0,
    members: [...new Set(members)],
  }));
  return left.sort((a, b) => b.pages - a.pages || a.file.localeCompare(b.file, 'en'));
}

export function decisionsOf(modules: Modules): string[] {
  const { plan } = modules.translations;
  const decisions: string[] = [];
  const add = (text: string, names: readonly string[]): void => {
    if (names.length > 0) decisions.push(`${text}: ${[...new Set(names)].join(', ')}.`);
  };
  const beans = [...modules.entries.values()].flatMap(({ type, role }) =>
    role.kind === 'bean' ? [{ type, ...role }] : [],
  );
  for (const javaScope of new Set(beans.flatMap((bean) => bean.javaScope ?? []))) {
    const matters = (type: JavaClass): boolean =>
      javaScope !== 'stateless' && (!DEPENDENT.test(javaScope) || plan.injections.hasState(type));
    const changed = beans.filter((bean) => bean.javaScope === javaScope && matters(bean.type));
    add(
      `There is no ${javaScope} scope here. See whether these beans have the right one`,
      changed.map(({ name, scope }) => `${name} (${scope})`),
    );
  }
  add(
    'These got no module, because another class has their name or no file can',
    modules.homeless.map(({ type, role }) => `${type.qualifiedName} (${role.kind} ${role.name})`),
  );
  const declared = plan.declared.managedBeans.filter(({ className }) => !plan.program.named(className));
  add(
    'The sources lack the classes of these managed beans',
    declared.map(({ name }) => name),
  );
  for (const [annotations, text] of NOT_CALLED) {
    const isMarked = (type: JavaClass): boolean =>
      [type, ...type.methods, ...type.methods.flatMap(({ parameters }) => parameters)].some((each) =>
        annotationOf(each, annotations),
      );
    const isRelevant = (type: JavaClass): boolean =>
      modules.classes.has(type) || !/Produces|Transactional/.test(annotations.source);
    add(
      text,
      plan.program.classes.filter((type) => isRelevant(type) && isMarked(type)).map(({ name }) => name),
    );
  }
  const written = [...modules.classes];
  add(
    'These entities are plain classes now, and nothing loads or saves them',
    written.filter((type) => annotationOf(type, /^Entity$/)).map(({ name }) => name),
  );
  const heirs = written.filter(
    ({ superclass }) => superclass?.kind === 'foreign' && superclass.name !== 'LazyDataModel',
  );
  add(
    'These lack what they inherit from a library',
    heirs.map(({ name, superclass }) => `${name} (${superclass?.name})`),
  );
  const components = written.filter(
    (type) => descendsFrom(type, /^UIComponent$/) && type.methods.some(({ name }) => LIFECYCLE.test(name)),
  );
  add(
    'These components take part in the lifecycle, and need a decode or an encode',
    components.map(({ name }) => name),
  );
  return decisions;
}
