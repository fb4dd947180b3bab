// Plays the recordings of PrimeFaces. To play only some: node test/widgets/cases.browser.test.js PREFIX...
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { serveApp } from '../support/application.js';
import { inBothModes } from '../support/modes.js';
import { APP, CASES } from './support.js';

const PLAYER = fileURLToPath(new URL('run.mjs', import.meta.url));
/** A widget keeps its state in the same form in both modes, so Redis plays the cases that depend on it most. */
const ABOUT_STATE = /^(crud-|panel-(state|toggle|wizard)|table-(lazy|inputs|row-edit|commands)|data-tree-dynamic)/;
const wanted = process.argv.slice(2);

inBothModes(t, 'the widget cases', async (t, settings) => {
  const names = CASES.filter((name) => wanted.length === 0 || wanted.some((prefix) => name.startsWith(prefix)));
  const prefixes = settings.state === 'token' ? names : names.filter((name) => ABOUT_STATE.test(name));
  if (prefixes.length === 0) return t.comment('None of these cases is about state.');
  const { url } = await serveApp(t, APP, settings);
  const output = await new Promise((resolve) => {
    const args = [PLAYER, '--url', url, '--jobs', '3', '--timeout', '20000', ...prefixes];
    execFile(process.execPath, args, { cwd: `${APP}/../../..` }, (_error, stdout, stderr) => resolve(stdout + stderr));
  });
  const played = CASES.filter((name) => prefixes.some((prefix) => name.startsWith(prefix)));
  t.equal(output.trim(), `${played.length} passed, 0 failed`);
});
