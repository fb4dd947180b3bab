// Writes dist/browser/widgets/. Each `src/widgets/FAMILY/client/NAME.bundle.ts` or `.css` becomes NAME.js or NAME.css.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';

/** A page has the core once, so the other bundles take it from there. */
const sharedCore = {
  name: 'shared-core',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/core\/client\/index\.js$/ }, () => ({ path: 'core', namespace: 'shared' }));
    onLoad({ filter: /./, namespace: 'shared' }, () => ({ contents: 'module.exports = window.PrimeFaces.core' }));
  },
};

/** The icon font comes in five formats. Every browser reads WOFF2, which goes into the stylesheet itself. */
const oneFontFormat = {
  name: 'one-font-format',
  setup({ onLoad }) {
    onLoad({ filter: /primeicons\.css$/ }, ({ path }) => {
      const css = readFileSync(path, 'utf8');
      const source = "src: url('./fonts/primeicons.woff2') format('woff2');";
      return { contents: css.replace(/src: [^;]*;\s*src: [^;]*;/, source), loader: 'css' };
    });
  },
};

export async function bundleWidgets(root, build) {
  const [source, outdir] = [join(root, 'src/widgets'), join(root, 'dist/browser/widgets')];
  const bundles = readdirSync(source, { recursive: true }).filter((file) => /\.bundle\.(ts|css)$/.test(file));
  rmSync(outdir, { recursive: true, force: true });
  await build({
    entryPoints: bundles.map((file) => ({ in: join(source, file), out: basename(file).split('.')[0] })),
    outdir,
    bundle: true,
    minify: true,
    target: 'es2022',
    loader: { '.woff2': 'dataurl' },
    plugins: [sharedCore, oneFontFormat],
    logLevel: 'warning',
  });
  mkdirSync(join(outdir, 'jquery'));
  copyFileSync(createRequire(import.meta.url).resolve('jquery/dist/jquery.min.js'), join(outdir, 'jquery/jquery.js'));
}
