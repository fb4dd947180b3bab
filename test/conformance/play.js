import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { spawnApp } from '../support/application.js';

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
      t.equal(output.trim(), `${count} passed, 0 failed`);
    });
  }
}
