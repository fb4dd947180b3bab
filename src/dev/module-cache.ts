import { randomUUID } from 'node:crypto';
import { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';

/** Makes modules load afresh. jiti keeps what it transforms in the CommonJS cache, and leaves ES modules to Node. */
export class ModuleCache {
  #hooks: string | undefined;

  async forget(files: readonly string[]): Promise<void> {
    const { cache } = createRequire(import.meta.url);
    for (const file of files) delete cache[file];
    if (this.#hooks === undefined) {
      this.#hooks = new URL(`module-hooks.js?${randomUUID()}`, import.meta.url).href;
      register(this.#hooks);
    }
    await import(`${this.#hooks}#${JSON.stringify([randomUUID(), ...files.map((file) => pathToFileURL(file).href)])}`);
  }
}
