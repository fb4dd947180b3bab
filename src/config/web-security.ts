/** What web.xml says about constraints, the login and filters. Whether it can be enforced is decided once modules are loaded. */
import type { SourceLocation } from '../errors/error.js';
import type { ConfigElement } from './config-element.js';

interface Declaration {
  /** How messages name it. */
  readonly label: string;
  readonly location: SourceLocation;
}

/** One web-resource-collection, with what its security-constraint demands. */
export interface Constraint extends Declaration {
  readonly patterns: readonly string[];
  /** Empty for all but the omitted ones. */
  readonly methods: readonly string[];
  readonly omittedMethods: readonly string[];
  /** Null lets everybody in, and an empty list nobody. */
  readonly roles: readonly string[] | null;
  readonly needsHttps: boolean;
}

export interface LoginConfig extends Declaration {
  readonly method: string | undefined;
  readonly realm: string | undefined;
  readonly loginPage: string | undefined;
  readonly errorPage: string | undefined;
}

export interface DeclaredFilter extends Declaration {
  readonly name: string;
  /** Absent when only a mapping names the filter, because an annotation or a jar declares it. */
  readonly className: string | undefined;
  readonly initParams: Readonly<Record<string, string>>;
}

export interface FilterMapping {
  readonly filter: string;
  readonly patterns: readonly string[];
  /** It names the FacesServlet, and so covers all views and resources. */
  readonly coversFaces: boolean;
}

export interface WebSecurity {
  readonly constraints: readonly Constraint[];
  readonly deniesUncoveredMethods: boolean;
  readonly roles: readonly string[];
  readonly login: LoginConfig | undefined;
  readonly filters: readonly DeclaredFilter[];
  /** Only those that apply to requests, as nothing here is forwarded or included. */
  readonly filterMappings: readonly FilterMapping[];
}

/** Never fails, so that an application whose security is ignored starts whatever these elements hold. */
export function readWebSecurity(root: ConfigElement | undefined): WebSecurity {
  const all = (name: string): ConfigElement[] => root?.all(name) ?? [];
  const mappings = all('filter-mapping');
  const filters = new Map<string, DeclaredFilter>();
  for (const element of [...all('filter'), ...mappings]) {
    const name = element.optional('filter-name') ?? '';
    if (!filters.has(name)) filters.set(name, readFilter(element, name));
  }
  const facesServlets = all('servlet').filter((servlet) => isFacesServlet(servlet));
  const facesNames = [
    '*',
    'FacesServlet',
    'Faces Servlet',
    ...facesServlets.flatMap((one) => one.texts('servlet-name')),
  ];
  return {
    constraints: all('security-constraint').flatMap(readConstraint),
    deniesUncoveredMethods: all('deny-uncovered-http-methods').length > 0,
    roles: all('security-role').flatMap((role) => role.texts('role-name')),
    login: all('login-config').map(readLogin).at(-1),
    filters: [...filters.values()],
    filterMappings: mappings.flatMap((mapping) => readMapping(mapping, facesNames)),
  };
}

export const isFacesServlet = (servlet: ConfigElement): boolean =>
  /\.(?:My)?FacesServlet$/.test(servlet.optional('servlet-class') ?? '');

/** The empty pattern is the application's root. */
const patternsOf = (element: ConfigElement): string[] => element.all('url-pattern').map(({ text }) => text.normalize());

function readConstraint(constraint: ConfigElement): Constraint[] {
  const authorisations = constraint.all('auth-constraint');
  const roles = authorisations.length > 0 ? authorisations.flatMap((element) => element.texts('role-name')) : null;
  const guarantee = constraint.child('user-data-constraint')?.optional('transport-guarantee') ?? 'NONE';
  const collections = constraint.all('web-resource-collection');
  // One without a collection has no pattern, and is reported for that.
  return (collections.length > 0 ? collections : [constraint]).map((collection) => {
    const patterns = patternsOf(collection);
    const methodsIn = (name: string): string[] => collection.texts(name).map((method) => method.toUpperCase());
    collection.accept('web-resource-name');
    return {
      label: `<security-constraint>${patterns.length > 0 ? ` on ${patterns.join(', ')}` : ''}`,
      location: constraint.location,
      patterns,
      methods: methodsIn('http-method'),
      omittedMethods: methodsIn('http-method-omission'),
      roles,
      needsHttps: guarantee.toUpperCase() !== 'NONE',
    };
  });
}

function readLogin(login: ConfigElement): LoginConfig {
  const form = login.child('form-login-config');
  return {
    label: '<login-config>',
    location: login.location,
    method: login.optional('auth-method')?.toUpperCase(),
    realm: login.optional('realm-name'),
    loginPage: form?.optional('form-login-page')?.replace(/^\/?/, '/'),
    errorPage: form?.optional('form-error-page')?.replace(/^\/?/, '/'),
  };
}

function readFilter(element: ConfigElement, name: string): DeclaredFilter {
  element.accept('async-supported');
  const params = element
    .all('init-param')
    .map((param) => [param.optional('param-name') ?? '', param.optional('param-value') ?? '']);
  return {
    label: `<${element.name}> ${name}`,
    location: element.location,
    name,
    className: element.optional('filter-class'),
    initParams: Object.fromEntries(params),
  };
}

function readMapping(mapping: ConfigElement, facesNames: readonly string[]): FilterMapping[] {
  const read = {
    filter: mapping.optional('filter-name') ?? '',
    patterns: patternsOf(mapping),
    coversFaces: mapping.texts('servlet-name').some((name) => facesNames.includes(name)),
  };
  const dispatchers = mapping.texts('dispatcher').map((name) => name.toUpperCase());
  return dispatchers.length === 0 || dispatchers.includes('REQUEST') ? [read] : [];
}
