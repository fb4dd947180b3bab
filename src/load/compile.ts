/** Reads an application's folder and compiles all of it. Nothing here needs a store or a port. */

import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { defineBeans, storableClasses } from '../beans/definitions.js';
import { ModuleFolders } from '../beans/module-folder.js';
import { type ApplicationModule, ModuleLoader } from '../beans/modules.js';
import { BeanScope } from '../beans/scope.js';
import { Pages } from '../compiler/pages.js';
import { Libraries } from '../compiler/parse/libraries.js';
import { Sources } from '../compiler/sources/sources.js';
import { standaloneLinker } from '../compiler/standalone.js';
import type { Configuration } from '../config/configuration.js';
import { readConfiguration } from '../config/read-configuration.js';
import { resolveSettings, type Settings } from '../config/settings.js';
import { type PostbackError, toPostbackError, type Warning } from '../errors/error.js';
import { loadXmlParser } from '../files/libxml.js';
import { Manifest } from '../files/manifest.js';
import type { Flows } from '../flows/flows.js';
import { Bundles, LocaleChooser } from '../i18n/index.js';
import * as library from '../library/index.js';
import { NavigationRules } from '../lifecycle/navigation-rules.js';
import { ViewNavigator } from '../lifecycle/navigator.js';
import { Push } from '../push/push.js';
import { StandardMessages } from '../request/standard-messages.js';
import { Resources } from '../resources/resources.js';
import { StateCodec } from '../state/index.js';
import type { CustomComponents } from '../tags/custom/components.js';
import { ApplicationContext } from '../view/api/application-context.js';
import { API_FACTORY } from '../view/api/factory.js';
import type { Converter, ListenerObject, Validator } from '../view/public/modules.js';
import { AttributeOverrides } from '../view/tree/overrides.js';
import type { Navigator, Services } from '../view/tree/services.js';
import { Shared } from '../view/tree/shared.js';
import { loadComponents } from './components.js';
import { type Extensions, loadExtensions } from './extensions.js';
import { loadFlows } from './flows.js';
import { functionLibraries } from './functions.js';
import { type LoadedGuards, loadGuards } from './guards.js';
import { ModuleRegistry } from './registry.js';
import { stylesheetEvaluator } from './stylesheets.js';
import { tagLibraries } from './tag-libraries.js';
import { compilePages, type Progress, recompile, viewFindings } from './views.js';
import { loadWidgets } from './widgets.js';

export type GivenSettings = Partial<Record<keyof Settings, unknown>>;

export interface CompiledApplication {
  readonly services: Services;
  readonly sources: Sources;
  readonly pages: Pages;
  readonly flows: Flows;
  readonly compositeCount: number;
  /** Each once, however many views it affects. */
  readonly errors: readonly PostbackError[];
  readonly warnings: readonly Warning[];
  /** The parts of web.xml that protect the application in Java, and would not here. */
  readonly unenforced: readonly Warning[];
  /**
   * For development mode: compiles again only the views that depend on these files, in place. Undefined, with nothing
   * done, when more than views may depend on them.
   */
  withChanged(paths: readonly string[]): CompiledApplication | undefined;
}

export interface CompileOptions {
  /** In place of the files that are in the folder now. */
  readonly manifest?: Manifest;
  /** For `postback check`, which surveys the pages itself, and goes on where a file has mistakes. */
  readonly isCheck?: boolean;
  /** What a reload takes over from the application that is running. */
  readonly kept?: Partial<Pick<Services, 'settings' | 'push' | 'applicationScope'>>;
  /** Gets all that is known before the views are compiled, which may take long. It throws to stop there. */
  readonly beforeViews?: (loaded: CompiledApplication) => void;
  readonly progress?: Progress | undefined;
}

/** Mistakes in views and modules are listed, not thrown. A wrong setting or configuration file is thrown. */
export async function compileApplication(
  root: string,
  given: GivenSettings,
  env: NodeJS.ProcessEnv,
  { manifest = Manifest.scan(root), isCheck = false, kept, beforeViews, progress }: CompileOptions = {},
): Promise<CompiledApplication> {
  await loadXmlParser((kept?.settings ?? resolveSettings(given, env, {})).xmlParser);
  const { configuration, warnings, defaults } = readConfiguration(manifest);
  const settings = kept?.settings ?? resolveSettings(given, env, defaults);
  const navigator = new ViewNavigator(() => routes);
  const { services, components, extensions, flowModules, errors, security } = await loadServices(
    manifest,
    configuration,
    settings,
    navigator,
  );
  Object.assign(services, kept);

  const { behaviors } = extensions;
  const byNamespace = tagLibraries(configuration, extensions, { ...services, components, behaviors });
  const declared = Array.from(byNamespace, ([namespace, tags]) => [`{${namespace}}`, tags] as const);
  const libraries = new Libraries(
    new Map([...components.standardLibraries, ...functionLibraries(extensions.functionModules), ...declared]),
    services.resources,
    services.resources.allContracts,
  );
  const sources = new Sources(manifest, services, libraries, isCheck);
  const pages = new Pages(sources);
  const routes = { pages, rules: new NavigationRules(configuration.navigationRules, standaloneLinker(sources)) };
  const { flows, carry, errors: ofFlows } = loadFlows(flowModules, pages, routes.rules);
  Object.assign(services, { carry });

  const ofModules = {
    errors: [...errors, ...ofFlows, ...services.bundles.check(), ...sources.expressions.errors],
    warnings: [...warnings, ...extensions.warnings, ...security.warnings, ...services.bundles.warnings],
  };
  const all = [...pages.all()];
  const composites = services.resources.allSources();
  const result = (): CompiledApplication => {
    const findings = [ofModules, ...viewFindings(pages)];
    return {
      services,
      sources,
      pages,
      flows,
      compositeCount: composites.length,
      errors: distinct(findings.flatMap((found) => found.errors).map((error) => toPostbackError(error))),
      warnings: distinct(findings.flatMap((found) => found.warnings)),
      unenforced: security.unenforced,
      withChanged: (paths) => (recompile(pages, paths) ? result() : undefined),
    };
  };
  beforeViews?.(result());
  if (isCheck)
    for (const [index, { path }] of all.entries()) {
      sources.read(path);
      progress?.(index + 1, all.length);
    }
  for (const { path } of composites) sources.read(path);
  compilePages(pages, isCheck ? [] : all, progress);
  return result();
}

function distinct<T extends Warning>(findings: readonly T[]): T[] {
  return [
    ...new Map(findings.map((found) => [JSON.stringify([found.location, found.code, found.message]), found])).values(),
  ];
}

async function loadServices(
  manifest: Manifest,
  configuration: Configuration,
  settings: Settings,
  navigator: Navigator,
): Promise<{
  services: Services;
  components: CustomComponents;
  extensions: Extensions;
  flowModules: readonly ApplicationModule[];
  errors: PostbackError[];
  security: LoadedGuards;
}> {
  const loader = new ModuleLoader(manifest, { 'postback/library': library });
  const beanModules = await loader.loadFolder('/WEB-INF/beans');
  const beans = defineBeans(beanModules);
  const folders = new ModuleFolders(manifest, loader);
  const converters = new ModuleRegistry<Converter>(
    await folders.load('converters'),
    ['getAsObject', 'getAsString'],
    configuration.convertersById,
  );
  const validators = new ModuleRegistry<Validator>(
    await folders.load('validators'),
    ['validate'],
    configuration.validatorsById,
  );
  const listeners = new ModuleRegistry<ListenerObject>(await folders.load('listeners'), []);
  const flowModules = (await folders.load('flows')).inUse;
  const bundles = new Bundles(manifest, configuration, (await folders.load('bundles')).inUse);
  const stylesheets = stylesheetEvaluator(configuration, settings.basePath);
  const widgets = await loadWidgets(manifest, settings);
  const resources = new Resources(
    manifest,
    configuration,
    new Map([...browserScripts(), ...widgets.resources]),
    stylesheets,
  );
  const components = await loadComponents(folders, configuration, resources);
  const application = new ApplicationContext(() => services);
  const extensions = await loadExtensions(folders, configuration);
  for (const builtIn of widgets.libraries) extensions.libraries.add(builtIn);
  const classes = storableClasses(beanModules, await loader.importedBy(beanModules));
  const security = await loadGuards(manifest, loader, configuration, settings);
  const services: Services = {
    configuration,
    settings,
    beans,
    beanOfClass: new Map([...beans.values()].filter((bean) => bean.type).map((bean) => [bean.type, bean])),
    exportedClasses: [...classes.values()],
    applicationScope: new BeanScope(undefined, [application]),
    application,
    push: new Push(settings.maxPushBytes),
    guards: security.guards,
    converters,
    validators,
    listeners,
    ...extensions.services,
    bundles,
    locales: new LocaleChooser(configuration),
    standardMessages: new StandardMessages(configuration, bundles),
    resources,
    backings: components,
    codec: new StateCodec(classes),
    navigator,
    carry: null,
    api: API_FACTORY,
    overrides: new AttributeOverrides(),
    shared: new Shared(),
    stateMarker: `~${randomBytes(16).toString('hex')}`,
    chunkMarker: `~${randomBytes(16).toString('hex')}`,
  };
  const beanErrors = [...beans.values()].flatMap(({ error }) => error ?? []);
  return {
    services,
    components,
    extensions: { ...extensions, warnings: [...extensions.warnings, ...(await loader.warnings())] },
    flowModules,
    security,
    errors: [
      ...beanErrors,
      ...security.errors,
      ...extensions.errors,
      ...components.errors,
      ...converters.errors,
      ...validators.errors,
      ...listeners.errors,
    ],
  };
}

function browserScripts(): Map<string, Buffer> {
  const files = ['faces.js', 'push.js'].map((name) => [name, new URL(`../browser/${name}`, import.meta.url)] as const);
  return new Map(
    files.filter(([, url]) => existsSync(url)).map(([name, url]) => [`jakarta.faces/${name}`, readFileSync(url)]),
  );
}
