/** Spring Security's tag and functions for roles, on Postback's own logins. */
import {
  type BuildTag,
  badAttribute,
  type Cursor,
  computed,
  evaluate,
  type Library,
  own,
  toText,
  withContext,
} from '../../library/index.js';

type Context = Cursor['context'];

/** Spring writes `ROLE_ADMIN` for the role that web.xml calls `ADMIN`. */
const holds = (context: Context, role: string): boolean =>
  [role, role.replace(/^ROLE_/, ''), `ROLE_${role}`].some((name) =>
    (context.externalContext as { isUserInRole(role: string): boolean }).isUserInRole(name),
  );

const rolesIn = (list: unknown): string[] => toText(list).match(/[^\s,'"]+/g) ?? [];
const hasAll = (context: Context, list: unknown): boolean => rolesIn(list).every((role) => holds(context, role));
const hasAny = (context: Context, list: unknown): boolean => rolesIn(list).some((role) => holds(context, role));
const isKnown = ({ user }: Context): boolean => user !== null && user !== undefined;

const TESTS = new Map<string, (context: Context, roles: string) => boolean>([
  ...['hasRole', 'hasAnyRole', 'hasAuthority', 'hasAnyAuthority'].map((name) => [name, hasAny] as const),
  ['isAuthenticated', isKnown],
  ['isFullyAuthenticated', isKnown],
  ['isAnonymous', (context) => !isKnown(context)],
  ['permitAll', () => true],
  ['denyAll', () => false],
]);

/** Those tests, joined by `and` and `or`, each perhaps after `!` or `not`. Anything else is an error, never a guess. */
function grants(context: Context, access: string): boolean {
  const passes = (term: string): boolean => {
    const [, negation, name = '', roles = ''] = /^(!|not\s)?\s*(\w+)(?:\(([^()]*)\))?$/.exec(term.trim()) ?? [];
    const test = TESTS.get(name);
    if (!test)
      throw badAttribute(
        `access cannot read "${term.trim()}". It knows ${[...TESTS.keys()].join(', ')}, and, or and not.`,
      );
    return test(context, roles) !== Boolean(negation);
  };
  const groups = access.split(/\s+or\s+|\|\|/).map((group) => group.split(/\s+and\s+|&&/).map(passes));
  return groups.some((group) => group.every(Boolean));
}

const CONDITIONS: Readonly<Record<string, (context: Context, text: string) => boolean>> = {
  access: grants,
  ifAllGranted: hasAll,
  ifAnyGranted: hasAny,
  ifNotGranted: (context, roles) => !hasAny(context, roles),
};

const authorize: BuildTag = {
  kind: 'build',
  description: 'Builds its content only for a user with these roles.',
  attributes: own(`${Object.keys(CONDITIONS).join(' ')} var`),
  expand(tag, expansion) {
    const given = Object.entries(CONDITIONS)
      .map(([name, test]) => ({ value: expansion.value(tag, name), test }))
      .filter(({ value }) => value.constant?.value !== null);
    if (given.length === 0) throw badAttribute(`${tag.name} needs one of ${Object.keys(CONDITIONS).join(', ')}.`);
    const isGranted = computed((cursor) =>
      given.every(({ value, test }) => {
        const text = toText(evaluate(value, cursor));
        return text !== '' && test(cursor.context, text);
      }),
    );
    const name = expansion.text(tag, 'var');
    if (name !== null) expansion.define(tag, name, isGranted);
    expansion.guard(tag, isGranted);
  },
};

export const SECURITY: Library = {
  namespaces: ['http://www.springframework.org/security/tags'],
  isPartial: true,
  tags: { authorize },
  functions: {
    areAllGranted: withContext(hasAll),
    areAnyGranted: withContext(hasAny),
    areNotGranted: withContext((context, roles: unknown) => !hasAny(context, roles)),
  },
};
