import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from './check.js';
import { skeletonOf } from './skeleton.js';

const ENDINGS = ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs'];

/** Writes a skeleton for each missing bean, and says what it did. `folder` is the application's. */
export function writeBeans({ missingBeans }: Report, folder: string): string[] {
  if (missingBeans.size === 0) return ['No bean is missing, so nothing was written.'];
  const beans = join(folder, 'WEB-INF', 'beans');
  mkdirSync(beans, { recursive: true });
  return [...missingBeans].map(([name, shape]) => {
    const taken = ENDINGS.map((ending) => join(beans, `${name}.${ending}`)).find(existsSync);
    if (taken) return `Left ${taken} as it is. To be the bean ${name}, it needs a class as its default export.`;
    const file = join(beans, `${name}.ts`);
    writeFileSync(file, skeletonOf(name, shape), { flag: 'wx' });
    return `Wrote ${file}`;
  });
}
