// `npm run bench [-- NAME... --seconds 2 --rounds 5]`. Options go to run.mjs. docs/reference/performance.md has the method.
import { cpus } from 'node:os';
import { boot } from './measures/boot.js';
import { memory } from './measures/memory.js';
import { promises } from './measures/promises.js';
import { scale } from './measures/scale.js';
import { rivals, speed } from './measures/speed.js';
import { tables } from './measures/tables.js';
import { withCleanup } from './processes.js';

const MEASURES = { speed, rivals, scale, promises, memory, boot, tables };

const args = process.argv.slice(2);
const firstOption = args.findIndex((word) => word.startsWith('--'));
const [names, options] = firstOption < 0 ? [args, []] : [args.slice(0, firstOption), args.slice(firstOption)];
const unknown = names.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown) throw new Error(`There is no measure ${unknown}. Use ${Object.keys(MEASURES).join(', ')}.`);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of names.length > 0 ? names : Object.keys(MEASURES)) {
  console.log(`\n${name}`);
  await withCleanup((scope) => MEASURES[name](scope, options));
}
