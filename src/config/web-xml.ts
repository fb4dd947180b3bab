import type { Warning } from '../errors/error.js';
import type { ConfigElement } from './config-element.js';
import type { Configuration, ErrorPage } from './configuration.js';
import { simpleName } from './java-classes.js';
import { wholeNumber } from './setting-values.js';
import { isFacesServlet, readWebSecurity } from './web-security.js';

type WebXml = Pick<
  Configuration,
  'servletMappings' | 'welcomeFiles' | 'errorPages' | 'mimeTypes' | 'displayName' | 'security'
>;

/** What a container maps the FacesServlet to when web.xml does not. */
const AUTOMATIC_MAPPINGS = ['*.xhtml', '*.jsf', '*.faces', '/faces/*'];
const DEFAULT_WELCOME_FILES = ['index.xhtml', 'index.html'];
const ENDLESS_SESSION_DAYS = 30;

export const WEB_XML_ADVICE: ReadonlyMap<string, string> = new Map([
  ['listener', 'Java does not run here; an application bean can do work at the start.'],
  ['max-file-size', 'Set POSTBACK_MAX_UPLOAD_BYTES.'],
  ['max-request-size', 'Set POSTBACK_MAX_UPLOAD_BYTES and POSTBACK_MAX_UPLOAD_FILES.'],
  ['cookie-config', 'Cookies are always HttpOnly and SameSite=Lax, and Secure on HTTPS.'],
  ['default-context-path', 'Set POSTBACK_BASE_PATH.'],
]);

export function readWebXml(root: ConfigElement | undefined, warnings: Warning[]): WebXml {
  root?.accept('distributable', 'module-name');
  const all = (name: string): ConfigElement[] => root?.all(name) ?? [];
  const mappings = root ? facesMappings(root, warnings) : [];
  const welcomeFiles = all('welcome-file-list').flatMap((list) => list.texts('welcome-file'));
  return {
    servletMappings: mappings.length > 0 ? mappings : AUTOMATIC_MAPPINGS,
    welcomeFiles: welcomeFiles.length > 0 ? welcomeFiles.map((file) => file.replace(/^\//, '')) : DEFAULT_WELCOME_FILES,
    displayName: root?.optional('display-name') ?? null,
    security: readWebSecurity(root),
    errorPages: all('error-page').map(readErrorPage),
    mimeTypes: new Map(
      all('mime-mapping').map((mapping) => [
        mapping.required('extension').replace(/^\./, '').toLowerCase(),
        mapping.required('mime-type'),
      ]),
    ),
  };
}

/** In seconds. */
export function readSessionTimeout(root: ConfigElement | undefined, warnings: Warning[]): number | undefined {
  const session = root?.child('session-config');
  for (const mode of session?.all('tracking-mode') ?? []) {
    if (mode.text !== 'COOKIE') warnings.push(mode.warning(`${mode.label} is ignored. Sessions use cookies only.`));
  }
  const timeout = session?.child('session-timeout');
  if (!timeout?.text) return undefined;
  if (/^(?:0|-\d+)$/.test(timeout.text)) {
    warnings.push(timeout.warning(`Sessions cannot last for ever: they end after ${ENDLESS_SESSION_DAYS} idle days.`));
    return ENDLESS_SESSION_DAYS * 86_400;
  }
  return timeout.parse(wholeNumber(1, 10_000_000), timeout.text, '<session-timeout>, in minutes,') * 60;
}

function facesMappings(root: ConfigElement, warnings: Warning[]): string[] {
  const others = new Set<string>();
  const faces = new Set<string>();
  for (const servlet of root.all('servlet')) {
    const name = servlet.required('servlet-name');
    servlet.accept('load-on-startup', 'async-supported', 'enabled');
    if (isFacesServlet(servlet)) {
      faces.add(name);
      for (const config of servlet.all('multipart-config')) config.accept('location', 'file-size-threshold');
    } else {
      others.add(name);
      servlet.accept('init-param', 'jsp-file', 'multipart-config', 'run-as', 'security-role-ref');
      warnings.push(
        servlet.warning(`${servlet.label} is ignored. Java does not run here; add a Fastify route instead.`),
      );
    }
  }
  return root.all('servlet-mapping').flatMap((mapping) => {
    const name = mapping.required('servlet-name');
    const patterns = mapping.texts('url-pattern');
    if (faces.has(name)) return patterns;
    if (!others.has(name)) warnings.push(mapping.warning(`${mapping.label} is ignored. No servlet has that name.`));
    return [];
  });
}

function readErrorPage(page: ConfigElement): ErrorPage {
  const status = page.child('error-code')?.parse(wholeNumber(100, 599));
  const exception = page.optional('exception-type');
  return {
    ...(status !== undefined && { status }),
    ...(exception !== undefined && { exception: simpleName(exception) }),
    location: page.required('location').replace(/^\/?/, '/'),
  };
}
