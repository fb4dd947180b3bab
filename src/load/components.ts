import type { ModuleFolders } from '../beans/module-folder.js';
import type { ApplicationModule } from '../beans/modules.js';
import type { Configuration } from '../config/configuration.js';
import { backingScriptOf, type Resources } from '../resources/resources.js';
import { CustomComponents } from '../tags/custom/components.js';

export async function loadComponents(
  folders: ModuleFolders,
  configuration: Configuration,
  resources: Resources,
): Promise<CustomComponents> {
  const { manifest, loader } = folders;
  const components = await folders.load('components');
  const renderers = await folders.load('renderers');
  const scripts: ApplicationModule[] = [];
  for (const { path } of resources.allSources()) {
    const script = backingScriptOf(manifest, path);
    if (script !== null) scripts.push(await loader.load(script, path));
  }
  return new CustomComponents({ components, renderers, scripts }, configuration);
}
