import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { spawnApp } from '../support/application.js';
import { KNOWN_DIFFERENCES } from './known-differences.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const CASES = readdirSync(here('app/cases'));
export const prefixOf = (name) => name.slice(0, name.indexOf('-') + 1);

/** Plays the cases with these prefixes in Chromium against a real process, one subtest a prefix. */
export async function playCases(t, prefixes, env = {}) {
  const { url } = await spawnApp(t, here('app'), { env });
  for (const prefix of prefixes) {
    await t.test(prefix, async (t) => {
      const output = await new Promise((resolve) => {
        const args = [here('run.mjs'), '--url', url, prefix];
        execFile(process.execPath, args, { cwd: here('../..') }, (_error, stdout, stderr) => resolve(stdout + stderr));
      });
      const count = CASES.filter((name) => name.startsWith(prefix)).length;
      const known = [...KNOWN_DIFFERENCES].filter(([name]) => name.startsWith(prefix));
      const failed = [...output.matchAll(/^FAIL (\S+)\n {2}expected\.txt:(\d+)/gm)].map(([, name, line]) => [
        name,
        Number(line),
      ]);
      t.strictSame(failed.sort(), known.sort(), 'only known differences', { output });
      t.equal(output.trim().split('\n').at(-1), `${count - known.length} passed, ${known.length} failed`);
    });
  }
}
