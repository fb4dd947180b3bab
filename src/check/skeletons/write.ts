/** `--write-beans`. No file is ever overwritten. */
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readManagedBeans } from '../../config/managed-beans.js';
import type { Report } from '../check.js';
import { Shape } from '../shapes.js';
import { skeletonOf } from './bean.js';
import { standIns } from './stand-ins.js';

const FILE_NAME = /^\w+\/[\p{L}\d_$][\p{L}\d_$.-]*$/u;

/** Says what it did. `folder` is the application's, and `checkAgain` looks at it once more. */
export async function writeSkeletons(
  report: Report,
  folder: string,
  checkAgain: () => Promise<Report>,
): Promise<string[]> {
  const moduleAt = (path: string): string | undefined => {
    const [parent, name] = [dirname(join(folder, 'WEB-INF', path)), path.replace(/.*\//, '')];
    // A stand-in is found by its name in any case, and a bean is not.
    const isIt = (stem: string): boolean =>
      path.startsWith('beans/') ? stem === name : stem.toLowerCase() === name.toLowerCase();
    const found =
      existsSync(parent) && readdirSync(parent).find((file) => isIt(/^(.*)\.[cm]?[jt]s$/.exec(file)?.[1] ?? ''));
    return found ? join(parent, found) : undefined;
  };
  const write = (path: string, text: string): string => {
    const file = join(folder, 'WEB-INF', `${path}.ts`);
    if (!FILE_NAME.test(path)) return `Wrote nothing for ${path}, which cannot be the name of a module.`;
    if (existsSync(file)) return `Wrote nothing for ${path}, because ${file} exists under another spelling.`;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    return `Wrote ${file}`;
  };
  const others = [...standIns(report.project)].filter(([path]) => !moduleAt(path));
  const said = others.map(([path, text]) => write(path, text));
  // An expression that calls a missing function could not be read, nor could the beans in it.
  const { missingBeans, manifest, project } = others.some(([path]) => path.startsWith('functions/'))
    ? await checkAgain()
    : report;
  const managed = readManagedBeans(manifest).filter(({ name }) => !project.compiled.services.beans.has(name));
  for (const name of new Set([...missingBeans.keys(), ...managed.map((bean) => bean.name)])) {
    const taken = moduleAt(`beans/${name}`);
    const text = skeletonOf(
      name,
      missingBeans.get(name) ?? new Shape(),
      managed.find((bean) => bean.name === name),
    );
    said.push(
      taken
        ? `Left ${taken} as it is. To be the bean ${name}, it needs a class as its default export.`
        : write(`beans/${name}`, text),
    );
  }
  return said.length > 0 ? said : ['No module is missing, so nothing was written.'];
}
