import { parseArgs } from 'node:util';
import { checkApplication } from '../check/check.js';
import { asJson, asText } from '../check/format.js';
import { writeSkeletons } from '../check/skeletons/write.js';
import { onlyFolder } from './flags.js';
import { progressOn } from './progress.js';

export async function check(args: string[]): Promise<void> {
  const options = {
    json: { type: 'boolean' },
    strict: { type: 'boolean' },
    'write-beans': { type: 'boolean' },
  } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const folder = onlyFolder(positionals) ?? 'views';

  // Beans are loaded, and what they print or set going must neither spoil the report nor end or prolong the run.
  const print = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  process.on('uncaughtException', (error) => console.error('A module of the application failed after loading:', error));
  process.stdout.on('error', () => process.exit(1));
  process.once('beforeExit', () => {
    console.error('bad-module: A module of the application awaits something that never comes, so nothing was checked.');
    process.exit(1);
  });

  const report = await checkApplication(folder, process.env, (verb) => progressOn(process.stderr, verb));
  const written = values['write-beans']
    ? (await writeSkeletons(report, folder, () => checkApplication(folder, process.env))).join('\n')
    : '';
  if (report.note) console.error(report.note);
  if (values.json && written) console.error(written);
  const output = values.json ? asJson(report) : [asText(report, folder), written].filter(Boolean).join('\n\n');
  const fails = report.findings.some(({ severity }) => values.strict || severity === 'error');
  print(`${output}\n`, () => process.exit(fails ? 1 : 0));
}
