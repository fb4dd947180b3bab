// Builds dist/. Types are checked by `npm run typecheck`, so a build takes a moment.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleEntries } from './bundle-entries.js';
import { bundleWidgets } from './bundle-widgets.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const stamp = join(root, 'dist/.built');
const BROWSER_SCRIPTS = ['faces', 'push', 'reload'];

function isStale() {
  if (!existsSync(stamp)) return true;
  const built = statSync(stamp).mtimeMs;
  const sources = readdirSync(join(root, 'src'), { recursive: true });
  return sources.some((file) => statSync(join(root, 'src', file)).mtimeMs > built);
}

if (!process.argv.includes('--if-stale') || isStale()) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--noCheck'], { cwd: root, stdio: 'inherit' });
  const { build } = await import('esbuild');
  await build({
    entryPoints: BROWSER_SCRIPTS.map((name) => join(root, `src/client/${name}.ts`)).filter(existsSync),
    outdir: join(root, 'dist/browser'),
    bundle: true,
    minify: true,
    target: 'es2022',
    logLevel: 'warning',
  });
  await bundleWidgets(root, build);
  await bundleEntries(root, build);
  chmodSync(join(root, 'dist/cli.js'), 0o755);
  writeFileSync(stamp, '');
}
