/** Joins what web.xml says about security to WEB-INF/identity and WEB-INF/filters/, and reports what cannot be enforced. */
import { type ApplicationModule, badModule, isClass, type ModuleLoader } from '../beans/modules.js';
import type { Configuration } from '../config/configuration.js';
import type { Settings } from '../config/settings.js';
import { unenforcedNotes } from '../config/unenforced-notes.js';
import type { Constraint, LoginConfig } from '../config/web-security.js';
import { PostbackError, type Warning } from '../errors/error.js';
import type { Manifest } from '../files/manifest.js';
import { encodePath } from '../request/address.js';
import { Constraints } from '../security/constraints.js';
import { type FormPage, Guards, LOGIN_ACTION, type Login } from '../security/guards.js';
import { isUrlPattern, RANK, UrlPatterns } from '../security/url-patterns.js';
import type { Identity } from '../view/public/security.js';
import { FilterLoader, notEnforced } from './filters.js';

export interface LoadedGuards {
  readonly guards: Guards;
  readonly errors: readonly PostbackError[];
  readonly warnings: readonly Warning[];
  /** What would protect the application in Java, and does not here. */
  readonly unenforced: readonly Warning[];
}

const IDENTITY_FILE = /^\/WEB-INF\/identity\.[cm]?[jt]s$/;
const NO_IDENTITY = 'Nobody can log in. Write WEB-INF/identity.ts or .js';

export async function loadGuards(
  manifest: Manifest,
  loader: ModuleLoader,
  configuration: Configuration,
  { ignoreWebXmlSecurity: isIgnored, otherSpellings }: Settings,
): Promise<LoadedGuards> {
  const { security } = configuration;
  const patterns = new UrlPatterns(configuration);
  const filters = new FilterLoader(await loader.loadFolder('/WEB-INF/filters'), security, isIgnored);
  const { errors, warnings, unenforced } = filters;
  unenforced.push(...unenforcedNotes(manifest));
  const identityFiles = [...manifest.under('/WEB-INF')].filter((path) => IDENTITY_FILE.test(path));
  let identity: Identity | undefined;
  try {
    const [file, twin] = identityFiles;
    if (twin) throw badModule(twin, `${file} has the same name. Remove one of the two.`);
    if (file) identity = identityIn(await loader.load(file, 'identity'));
  } catch (thrown) {
    errors.push(
      thrown instanceof PostbackError ? thrown : badModule(identityFiles[0] as string, String(thrown), thrown),
    );
  }

  const canLogIn = identityFiles.length > 0;
  for (const constraint of security.constraints) {
    const obstacle = isIgnored ? '' : obstacleTo(constraint, canLogIn);
    if (obstacle !== undefined) unenforced.push(notEnforced(constraint, obstacle));
  }
  let login: Login | undefined;
  if (security.login && isIgnored) unenforced.push(notEnforced(security.login, ''));
  else if (security.login) {
    const pageAt = (location: string): FormPage | undefined => formPage(location, manifest, patterns, otherSpellings);
    const found = canLogIn ? loginOf(security.login, pageAt) : NO_IDENTITY;
    // A login protects nothing by itself.
    const isNeeded = security.constraints.some(({ roles }) => roles?.length);
    if (typeof found !== 'string') login = found;
    else if (isNeeded) unenforced.push(notEnforced(security.login, found));
    else warnings.push({ ...notEnforced(security.login, found), code: 'ignored-config' });
  }

  const enforced = isIgnored ? [] : security.constraints.map((one) => withoutSourcePatterns(one, configuration));
  const constraints =
    enforced.length > 0 ? new Constraints({ ...security, constraints: enforced }, patterns) : undefined;
  const guards = new Guards({ patterns, constraints, filters: filters.mapped, identity, login, fault: errors[0] });
  return { guards, errors, warnings, unenforced };
}

function identityIn({ exports, error, file }: ApplicationModule): Identity {
  if (error) throw error;
  const identity = (isClass(exports.default) ? new exports.default() : exports.default) as Identity | undefined;
  if (typeof identity?.validate === 'function') return identity;
  throw badModule(file, 'The default export must be an object or a class with the method validate(name, password).');
}

function obstacleTo({ patterns, roles }: Constraint, canLogIn: boolean): string | undefined {
  if (patterns.length === 0) return 'It has no <url-pattern>';
  if (!patterns.every(isUrlPattern)) return 'A pattern must look like /folder/*, *.ending or /file';
  return roles?.length && !canLogIn ? NO_IDENTITY : undefined;
}

/** Applications that map the servlet to *.jsf forbid *.xhtml, to hide the source of their views. No source is served here. */
function withoutSourcePatterns(constraint: Constraint, { viewSuffixes, servletMappings }: Configuration): Constraint {
  const isOfSource = (pattern: string): boolean =>
    viewSuffixes.some((suffix) => pattern === `*${suffix}`) && !servletMappings.includes(pattern);
  if (constraint.roles?.length !== 0) return constraint;
  return { ...constraint, patterns: constraint.patterns.filter((pattern) => !isOfSource(pattern)) };
}

/** Text says what is wrong. Undefined when web.xml leaves the login to beans. */
function loginOf(config: LoginConfig, pageAt: (location: string) => FormPage | undefined): Login | string | undefined {
  const { method = config.loginPage ? 'FORM' : 'NONE', realm = 'Login' } = config;
  if (method === 'NONE') return undefined;
  if (method === 'BASIC') return { method, realm };
  if (method !== 'FORM') return `Only FORM and BASIC are supported, and not ${method}`;
  if (!config.loginPage) return 'FORM needs a <form-login-page>';
  const locations = [config.loginPage, config.errorPage ?? config.loginPage];
  const [loginPage, errorPage] = locations.map(pageAt);
  if (!loginPage || !errorPage) return `${locations[loginPage ? 1 : 0]} is neither a view nor an HTML file`;
  const isHidden = errorPage.address === LOGIN_ACTION;
  return { method, loginPage, errorPage: isHidden ? { ...errorPage, address: `${LOGIN_ACTION}?failed` } : errorPage };
}

/** A page under WEB-INF has no address of its own, so it is shown at that of the login. */
function formPage(
  location: string,
  manifest: Manifest,
  patterns: UrlPatterns,
  keepsSpelling: boolean,
): FormPage | undefined {
  const [, written = '', query = ''] = /^([^?]*)(.*)$/s.exec(location.normalize()) ?? [];
  const isAt = (path: string): boolean =>
    patterns.rank(written === '/' ? '' : written, { path, kind: 'view' }) === RANK.exact;
  const pages = [...manifest.paths()].filter((path) => /\.(?:x?html?|jspx|view\.xml)$/.test(path));
  const path = pages.includes(written)
    ? written
    : pages.find((candidate) => !/\.html?$/.test(candidate) && isAt(candidate));
  if (path === undefined) return undefined;
  if (/^\/(?:WEB|META)-INF\//.test(path))
    return { path, address: LOGIN_ACTION, html: /\.html?$/.test(path) ? manifest.read(path) : undefined };
  return { path, address: encodePath(keepsSpelling ? written : path) + query };
}
