/** The packages that only charts, the editor and the schedule need, and that an application installs itself. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

/** The files of each that browsers load, by their name in the resource library `primefaces`. */
const BROWSER_FILES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'chart.js': { 'packages/chart.js': 'dist/chart.umd.min.js' },
  quill: { 'packages/quill.js': 'dist/quill.js', 'packages/quill.css': 'dist/quill.snow.css' },
  fullcalendar: { 'packages/fullcalendar.js': 'index.global.min.js' },
  '@fullcalendar/core': { 'packages/fullcalendar-locales.js': 'locales-all.global.min.js' },
};

/** Looks beside the application first, and then beside Postback. */
export class OptionalPackages {
  readonly #folders: readonly string[];

  constructor(root: string) {
    this.#folders = [resolve(root, 'index.js'), import.meta.url].flatMap(
      (from) => createRequire(from).resolve.paths('quill') ?? [],
    );
  }

  /** The `exports` of these packages hide the files that are needed, so the folders are searched by hand. */
  folderOf(name: string): string | undefined {
    return this.#folders.map((folder) => join(folder, name)).find((folder) => existsSync(join(folder, 'package.json')));
  }

  require(name: string): unknown {
    return createRequire(import.meta.url)(this.folderOf(name) as string);
  }

  browserFiles(): [name: string, content: Buffer][] {
    return Object.entries(BROWSER_FILES).flatMap(([name, files]) => {
      const folder = this.folderOf(name);
      return Object.entries(files).flatMap(([served, path]): [string, Buffer][] =>
        folder && existsSync(join(folder, path)) ? [[served, readFileSync(join(folder, path))]] : [],
      );
    });
  }
}
