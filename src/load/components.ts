import type { ApplicationModule, ModuleLoader } from '../beans/modules.js';
import type { Configuration } from '../config/configuration.js';
import type { Manifest } from '../files/manifest.js';
import { backingScriptOf, type Resources } from '../resources/resources.js';
import { CustomComponents } from '../tags/custom/components.js';

export async function loadComponents(
  manifest: Manifest,
  loader: ModuleLoader,
  configuration: Configuration,
  resources: Resources,
): Promise<CustomComponents> {
  const components = await loader.loadFolder('/WEB-INF/components');
  const renderers = await loader.loadFolder('/WEB-INF/renderers');
  const scripts: ApplicationModule[] = [];
  for (const { path } of resources.allSources()) {
    const script = backingScriptOf(manifest, path);
    if (script !== null) scripts.push(await loader.load(script, path));
  }
  return new CustomComponents({ components, renderers, scripts }, configuration);
}
