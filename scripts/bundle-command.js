// Node takes longer to load some hundreds of modules than Postback takes to start, so the command is bundled.
// The modules in dist/ stay, for programs that import the package.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';

/** Applications import these classes from the package, so the command must not have copies of its own. */
const SHARED = /\/(decimal|locale)\.js$/;

export async function bundleCommand(root, build) {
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
  for (const file of readdirSync(join(root, 'dist'))) if (file.startsWith('cli-')) rmSync(join(root, 'dist', file));
  await build({
    absWorkingDir: root,
    entryPoints: ['src/cli.ts'],
    outdir: 'dist',
    chunkNames: 'cli-[hash]',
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
