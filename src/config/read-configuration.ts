import type { Warning } from '../errors/error.js';
import type { Manifest } from '../files/manifest.js';
import { packageFolder } from '../files/packages.js';
import { resolvePath } from '../files/paths.js';
import { ConfigElement } from './config-element.js';
import type { Configuration } from './configuration.js';
import { ContextParams, readParams } from './context-params.js';
import { FACES_CONFIG_ADVICE, readFacesConfig } from './faces-config.js';
import { readFlows } from './flows.js';
import { inConfiguredOrder } from './ordering.js';
import { oneOf } from './setting-values.js';
import type { Settings } from './settings.js';
import { missingFile, readTagLibraries } from './tag-libraries.js';
import { readSessionTimeout, readWebXml, WEB_XML_ADVICE } from './web-xml.js';

export interface ConfigurationReport {
  readonly configuration: Configuration;
  /** What has no effect here, in the order of files and lines. */
  readonly warnings: Warning[];
  /** The settings that web.xml gives. */
  readonly defaults: Partial<Settings>;
}

const FACES_CONFIG = '/WEB-INF/faces-config.xml';

export function readConfiguration(manifest: Manifest): ConfigurationReport {
  const warnings = unreadFiles(manifest);
  const webXml = ConfigElement.open(manifest, '/WEB-INF/web.xml', 'web-app');
  const params = new ContextParams(webXml);

  const listed = (param: string): string[] =>
    params.list(param, /[,;\n]/).flatMap((written) => {
      const path = resolvePath('/', written) ?? written;
      if (!manifest.has(path)) warnings.push(missingFile(path, params.element(param) as ConfigElement, manifest));
      return path;
    });
  const open = (paths: readonly string[], rootName: string): ConfigElement[] =>
    paths
      .filter((path, index) => paths.lastIndexOf(path) === index)
      .flatMap((path) => ConfigElement.open(manifest, path, rootName) ?? []);

  // From the weakest to the strongest: packages, files found by name, files that web.xml lists, the main file.
  const configPaths = found(manifest, /(?:\/META-INF\/|\.)faces-config\.xml$/);
  const configs = open([...configPaths, ...listed('CONFIG_FILES'), FACES_CONFIG], 'faces-config');
  const main = configs.find(({ location }) => location.file === FACES_CONFIG);
  const facesConfigs = inConfiguredOrder(
    configs.filter((root) => root !== main),
    main,
  );
  const taglibs = open([...found(manifest, /\.taglib\.xml$/), ...listed('FACELETS_LIBRARIES')], 'facelet-taglib');

  const configuration: Configuration = {
    ...readParams(params),
    ...readWebXml(webXml, warnings),
    ...readFacesConfig(facesConfigs),
    flows: readFlows(manifest, facesConfigs, warnings),
    facesVersion: main?.attribute('version') ?? null,
    tagLibraries: readTagLibraries(taglibs, manifest, warnings),
  };
  const sessionTimeoutSeconds = readSessionTimeout(webXml, warnings);
  const method = params.get('STATE_SAVING_METHOD', oneOf('client', 'server'));
  const defaults: Partial<Settings> = {
    ...(sessionTimeoutSeconds !== undefined && { sessionTimeoutSeconds }),
    ...(method !== undefined && { state: method === 'client' ? 'token' : 'redis' }),
  };

  warnings.push(
    ...params.warnings(),
    ...(webXml?.unread(WEB_XML_ADVICE) ?? []),
    ...facesConfigs.flatMap((root) => root.unread(FACES_CONFIG_ADVICE)),
    ...taglibs.flatMap((root) => root.unread()),
  );
  return { configuration, warnings: onceEach(warnings), defaults };
}

function found(manifest: Manifest, name: RegExp): string[] {
  const paths = [...manifest.under('/META-INF/'), ...manifest.under('/WEB-INF/')].filter((path) => name.test(path));
  return [...paths.filter(packageFolder), ...paths.filter((path) => !packageFolder(path))];
}

/** Files that a container would act on. */
function unreadFiles(manifest: Manifest): Warning[] {
  const file = [...manifest.paths()].find((path) => /^\/WEB-INF\/lib\/[^/]+\.jar$/.test(path));
  const message = 'Jars are ignored. Libraries come from npm packages with a META-INF folder.';
  return file === undefined ? [] : [{ code: 'ignored-config', message, location: { file, line: 1, column: 1 } }];
}

function onceEach(warnings: readonly Warning[]): Warning[] {
  const sorted = warnings.toSorted(
    ({ location: a }, { location: b }) => (a && b && (a.file.localeCompare(b.file, 'en') || a.line - b.line)) || 0,
  );
  const seen = new Set<string>();
  return sorted.filter(({ message }) => !seen.has(message) && seen.add(message));
}
