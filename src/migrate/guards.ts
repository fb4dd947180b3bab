/** What protected the application in Java. Whatever of it is not carried over must keep the server from starting. */
import { annotationOf, descendsFrom, type JavaClass, type JavaMethod, type Member, membersOf } from './java/model.js';
import type { Syntax } from './java/syntax.js';
import type { Plan } from './plan/plan.js';
import type { Role } from './plan/roles.js';
import { methodNamed } from './write/entries.js';
import { labelOf, Writing } from './write/members.js';
import type { Modules } from './write/modules.js';
import { startLines } from './write/start.js';

const SECURITY =
  'RolesAllowed|DenyAll|ServletSecurity|Secured|Secures|P(?:re|ost)Authorize|Requires(?:Roles|Permissions|Authentication|User)|EnableWeb(?:Mvc)?Security|\\w+AuthenticationMechanismDefinition|LoginToContinue|Restrict';
const IN_TEXT = new RegExp(`@(?:[\\w.]+\\.)?(WebFilter|${SECURITY})\\b`);

export interface Guard {
  /** The class's, which is also that of the module that can stand in for a filter. */
  readonly name: string;
  readonly text: string;
}

/** In a file that could not be parsed. */
export function guardInText(path: string, text: string): Guard[] {
  const [, annotation] = IN_TEXT.exec(text) ?? [];
  return annotation
    ? [{ name: path.replace(/.*\/|\.java$/g, ''), text: `@${annotation} in ${path}, which could not be read,` }]
    : [];
}

export function securityAnnotations({ program }: Plan): Guard[] {
  const own = program.classes
    .filter((type) => type.kind === 'annotation' && isSecurityBinding(type))
    .map(({ name }) => name);
  const names = new RegExp(`^(${[SECURITY, ...own].join('|').replaceAll('$', '\\$')})$`);
  return program.classes.flatMap((type) => {
    const found = [type, ...membersOf(type)].flatMap((each) => annotationOf(each, names)?.name ?? []);
    const isMechanism = descendsFrom(type, /^(HttpAuthenticationMechanism|WebSecurityConfigurerAdapter)$/);
    if (type.kind === 'annotation' || (found.length === 0 && !isMechanism)) return [];
    const what = isMechanism ? 'The login mechanism' : [...new Set(found)].map((name) => `@${name}`).join(' and ');
    return { name: `${type.name}.security`, text: `${what} in ${type.file.path}` };
  });
}

const isSecurityBinding = (type: JavaClass): boolean =>
  annotationOf(type, /^SecurityBindingType$/) !== undefined ||
  (annotationOf(type, /^InterceptorBinding$/) !== undefined &&
    /secur|auth|role|permi|admin|logged|restrict/i.test(type.name));

/** The members that these lead to and that are not ported. */
export function unportedFrom({ translations }: Modules, start: Iterable<Member>): Member[] {
  const reached = new Set(start);
  for (const member of reached)
    if (translations.has(member)) for (const next of translations.of(member).needs.members) reached.add(next);
  return [...reached].filter((member) => translations.has(member) && translations.of(member).reason);
}

/** Why a filter cannot be carried over. Undefined if it can. */
export function faultOfFilter(modules: Modules, type: JavaClass, role: Role & { kind: 'filter' }): string | undefined {
  const method = methodNamed(type, 'doFilter');
  if (role.urlPatterns?.length === 0) return 'it is mapped to a servlet or by a computed pattern';
  if (method?.parameters.length !== 3) return 'it has no doFilter of its own';
  const out = new Writing(modules.translations);
  startLines(out, type, role);
  const [lacking] = unportedFrom(modules, [method, ...out.members]);
  if (lacking) return `${labelOf(lacking)} is not ported`;
  const setUp = methodNamed(type, 'init')?.body?.children ?? [];
  if (!setUp.every(({ text }) => /^((this\.)?\w*[cC]onfig = \w+;|(log|LOG|System\.out)\w*\.)/.test(text)))
    return 'its init does more than log';
  return passesOnLast(method) ? undefined : 'it does something after the page has been served';
}

/** Here a filter runs only before the page, so nothing may follow `chain.doFilter`. */
function passesOnLast({ body, parameters }: JavaMethod): boolean {
  const chain = parameters[2]?.name;
  const mentions = (syntax: Syntax): boolean =>
    syntax.descendants().some(({ kind, text }) => kind === 'identifier' && text === chain);
  const check = (syntax: Syntax, isLast: boolean): boolean => {
    if (!mentions(syntax)) return true;
    const { kind, children } = syntax;
    if (kind === 'expression_statement') return isLast && syntax.first.optional('object')?.text === chain;
    if (kind === 'if_statement') return children.every((child) => check(child, isLast));
    // A handler there would also see what the page throws, which here goes to the error page.
    if (kind === 'try_statement')
      return children.every((child) => child.kind !== 'finally_clause' && check(child, isLast));
    const ends = (next: Syntax | undefined): boolean => (next ? next.kind === 'return_statement' : isLast);
    return kind === 'block' && children.every((child, index) => check(child, ends(children[index + 1])));
  };
  return check(body as Syntax, true);
}
