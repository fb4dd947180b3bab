// Node takes longer to load some hundreds of modules than Postback takes to start, so the entry points are bundled.
// They share their chunks: a library's tags must be made of the very classes that the command or the plugin runs.
// The modules in dist/ stay, for their types and for the tests.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';

/** Values of these classes pass between the bundles and the modules, so there must be only one of each. */
const SHARED = /\/(data-model|decimal|locale)\.js$/;

export async function bundleEntries(root, build) {
  const source = join(root, 'src');
  const inDist = (file) => `./${relative(source, file).replaceAll(sep, posix.sep).replace(/\.ts$/, '.js')}`;
  const asInDist = {
    name: 'as-in-dist',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: SHARED }, ({ path, resolveDir }) => {
        const module = inDist(join(resolveDir, path));
        return module.startsWith('./values/') ? { path: module, external: true } : undefined;
      });
      // Modules find the package's other files from their own address.
      onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replaceAll(
          'import.meta.url',
          `new URL('${inDist(path)}', import.meta.url).href`,
        ),
        loader: 'ts',
      }));
    },
  };
  for (const file of readdirSync(join(root, 'dist'))) if (file.startsWith('chunk-')) rmSync(join(root, 'dist', file));
  await build({
    absWorkingDir: root,
    entryPoints: ['src/cli.ts', 'src/index.ts', 'src/library.ts'],
    outdir: 'dist',
    chunkNames: 'chunk-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    plugins: [asInDist],
    logLevel: 'warning',
  });
}
