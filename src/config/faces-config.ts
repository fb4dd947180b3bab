import { Locale } from '../values/locale.js';
import type { ConfigElement } from './config-element.js';
import type { Configuration } from './configuration.js';
import { readJavaClasses } from './java-classes.js';
import { readNavigationRules } from './navigation-rules.js';
import { oneOf, type Parser } from './setting-values.js';

export const FACES_CONFIG_ADVICE: ReadonlyMap<string, string> = new Map([
  ['managed-bean', 'A bean is a module in WEB-INF/beans/, named as the pages call it.'],
]);

const LOCALE: Parser<Locale> = {
  expected: 'a locale such as de or de_CH',
  parse: (text) => Locale.parse(String(text)) ?? undefined,
};
const PROCESSING = oneOf('html5', 'xhtml', 'xml', 'jspx');

/** Merges the faces-config files. Where they disagree, the later wins. */
export function readFacesConfig(roots: readonly ConfigElement[]) {
  for (const root of roots) root.accept('name');
  const applications = within(roots, 'application');
  const mappings = within(within(applications, 'resource-library-contracts'), 'contract-mapping');
  return {
    ...readLocales(within(applications, 'locale-config')),
    messageBundle: applications.flatMap((application) => application.texts('message-bundle')).at(-1) ?? null,
    resourceBundles: new Map(
      within(applications, 'resource-bundle').map((bundle) => [bundle.required('var'), bundle.required('base-name')]),
    ),
    navigationRules: readNavigationRules(within(roots, 'navigation-rule')),
    protectedViews: within(roots, 'protected-views').flatMap((views) => views.all('url-pattern').map(readPattern)),
    contractMappings: mappings.flatMap((mapping) => {
      mapping.required('url-pattern');
      const contracts = mapping.texts('contracts').flatMap((list) => list.match(/[^\s,]+/g) ?? []);
      return mapping.texts('url-pattern').map((pattern) => ({ pattern, contracts }));
    }),
    processing: new Map(
      within(within(roots, 'faces-config-extension'), 'facelets-processing').map((processing) => [
        processing.required('file-extension').replace(/^\*?\.?/, '.'),
        processing.parse(PROCESSING, processing.required('process-as'), '<process-as>'),
      ]),
    ),
    ...readJavaClasses(roots),
  } satisfies Partial<Configuration>;
}

/** Any other star would match nothing, and leave open what its author meant to protect. */
function readPattern(element: ConfigElement): string {
  const pattern = element.text.replace(/^(?![/*])/, '/');
  if (!pattern.replace(/^\*\.|\/\*$/, '').includes('*')) return pattern;
  return element.fail(`"${pattern}" is no url-pattern. Write /page.xhtml, /folder/* or *.ending.`);
}

function readLocales(configs: readonly ConfigElement[]): Pick<Configuration, 'defaultLocale' | 'supportedLocales'> {
  const locales = (name: string): Locale[] => within(configs, name).map((element) => element.parse(LOCALE));
  const supported = locales('supported-locale');
  return {
    // Java falls back on the machine's locale, but every instance must give the same page.
    defaultLocale: locales('default-locale').at(-1) ?? new Locale('en'),
    supportedLocales: [...new Map(supported.map((locale) => [locale.toString(), locale])).values()],
  };
}

function within(parents: readonly ConfigElement[], name: string): ConfigElement[] {
  return parents.flatMap((parent) => parent.all(name));
}
