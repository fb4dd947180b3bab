/** The default exports by which Postback finds a class in each of its roles. */
import { quote } from '../../values/identifiers.js';
import { type JavaClass, type JavaMethod, lineageOf } from '../java/model.js';
import type { Role } from '../plan/roles.js';
import { braced, indented } from '../translate/code.js';
import { scopeText, separated, takesContext } from './classes.js';
import type { Writing } from './members.js';
import { initText, isForAll, startLines, startMethodOf, startsWithContext } from './start.js';

export const FOLDERS: Readonly<Record<Role['kind'], string>> = {
  bean: 'beans',
  converter: 'converters',
  validator: 'validators',
  listener: 'listeners',
  filter: 'filters',
  functions: 'functions',
  component: 'components',
};

export function methodNamed(type: JavaClass, name: string): JavaMethod | undefined {
  const all = lineageOf(type).flatMap(({ methods }) => methods.filter((method) => method.name === name && method.body));
  return all.find(({ annotations }) => annotations.some((each) => each.name === 'Override')) ?? all[0];
}

export function entryText(out: Writing, type: JavaClass, role: Role): string[] {
  const name = out.use(type);
  if (role.kind === 'bean') return otherBean(out, type, role);
  if (role.kind === 'functions' || role.kind === 'component') return [`export default ${name};`];
  const first = out.plan.rolesOf(type).find(({ kind }) => kind !== 'functions') as Role;
  const starts = startLines(out, type, first).length > 0;
  const made = `new ${name}(${takesContext(out, type) ? 'context' : ''})`;
  const instance = starts ? 'start(context)' : made;
  const starter = braced(`function start(context: FacesContext): ${name}`, [
    `const instance = ${made};`,
    `instance.${startMethodOf(out, type)}(${isForAll(first) ? 'context.application' : ''});`,
    'return instance;',
  ]);
  const member = (javaName: string, parameters: string, call: (method: string) => string): string[] => {
    const method = methodNamed(type, javaName);
    if (!method) return [];
    out.members.add(method);
    const field = out.plan.names.fieldBehind(method);
    return [
      `${javaName === 'doFilter' ? 'filter' : javaName}: (${parameters}) =>`,
      `  ${call(`${instance}.${out.plan.names.of(field ?? method)}`)},`,
    ];
  };
  const ofInput = (javaName: string, last: string, end = ''): string[] =>
    member(
      javaName,
      `context: FacesContext, component: ComponentHandle, ${last}: any`,
      (method) => `${method}(context, component, ${last})${end}`,
    );
  const ofEvent = (javaName: string): string[] =>
    member(javaName, 'event: any, context: FacesContext', (method) => `${method}(event)`);
  const members: string[] = [];
  if (role.kind === 'converter') {
    if (role.forClass) members.push(`get forClass() { return ${out.use(role.forClass)}; },`);
    members.push(...ofInput('getAsObject', 'text'), ...ofInput('getAsString', 'value', " ?? ''"));
  } else if (role.kind === 'validator') members.push(...ofInput('validate', 'value'));
  else if (role.kind === 'filter') {
    if (role.urlPatterns) members.push(`urlPatterns: [${role.urlPatterns.map(quote).join(', ')}],`);
    members.push(
      ...member(
        'doFilter',
        'context: FacesContext',
        (method) => `java.runFilter(context, (chain) => ${method}(context, context, chain))`,
      ),
    );
  } else {
    const [, phase] =
      /PhaseId\s*\.\s*([A-Z_]+)|return\s+([A-Z_]+)\s*;/
        .exec(methodNamed(type, 'getPhaseId')?.body?.text ?? '')
        ?.filter(Boolean) ?? [];
    if (phase) members.push(`phaseId: '${phase}',`);
    members.push(
      ...['beforePhase', 'afterPhase', 'processAction', 'processValueChange', 'processEvent'].flatMap(ofEvent),
    );
  }
  return separated([starts ? starter : [], ['export default {', ...indented(members), '};']]);
}

/** A class that is a bean under several names, or whose own module is another's. */
function otherBean(out: Writing, type: JavaClass, role: Role & { kind: 'bean' }): string[] {
  const passed = takesContext(out, type) ? 'context' : '';
  const holder = [
    'readonly #context: FacesContext;',
    '',
    ...braced('constructor(context: FacesContext)', [`super(${passed});`, 'this.#context = context;']),
  ];
  const init = initText(out, type, role);
  return braced(
    `export default class extends ${out.use(type)}`,
    separated([scopeText(role), startsWithContext(out, type, role) ? holder : [], init]),
  );
}

/** Inputs convert an enum by the names of its constants. */
export function enumConverterText(out: Writing, type: JavaClass): string[] {
  const name = out.use(type);
  const members = [
    `forClass: ${name},`,
    'getAsObject: (context: FacesContext, _component: ComponentHandle, text: string) =>',
    `  text.trim() === '' ? null : (${name}.values().find((each) => each.name() === text) ?? context.reject(\`\${text} is not one of the choices.\`)),`,
    `getAsString: (_context: FacesContext, _component: ComponentHandle, value: ${name} | string | null) =>`,
    "  typeof value === 'string' ? value : (value?.name() ?? ''),",
  ];
  return ['export default {', ...indented(members), '};'];
}
