// Runs the test files and reports in TAP: node scripts/test.js [--quick] [PATH_PREFIX...]
// The files use tap, but not its command. That puts module hooks and source maps into every process that a test
// starts, servers included, which costs more than most tests do.
import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { changesProcess, ROOT, slowPartsOf, testFiles } from './test-files.js';

const TIMEOUT_S = 900;
const MAX_JOBS = 4;
/** The longest files by far. */
const PLAYS_RECORDINGS = /(widgets\/cases\.|conformance\/)browser/;

const { values: options, positionals: prefixes } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' } },
});

const env = {
  TAP_TIMEOUT: String(TIMEOUT_S),
  ...process.env,
  QUICK_TESTS: options.quick ? '1' : '',
};

async function runAlone(file) {
  // The limit is for a process that stays alive after its tests have ended.
  const child = spawn(process.execPath, [file], { cwd: ROOT, env, timeout: (TIMEOUT_S + 30) * 1000 });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  const [exitCode] = await once(child, 'close');
  const summary = /^# \{ total: .*/m.exec(output)?.[0] ?? '';
  const [pass, fail, skip] = ['pass', 'fail', 'skip'].map((name) => Number(summary.match(`${name}: (\\d+)`)?.[1] ?? 0));
  return { isOk: exitCode === 0 && pass > 0, pass, fail, skip, output };
}

/** Runs files in one process. A file that fails there runs again alone, as in `npm test`, and that result counts. */
class SharedProcess {
  #child;
  #ended;

  async run(file) {
    if (!this.#child) {
      const stdio = ['ignore', 'ignore', 'ignore', 'ipc'];
      this.#child = fork(join(ROOT, 'scripts/test-worker.js'), { cwd: ROOT, env, stdio, execArgv: [] });
      this.#ended = once(this.#child, 'exit').then(() => []);
    }
    // If the process has ended, the file cannot be sent, and runs alone.
    this.#child.send(file, () => {});
    const [result] = await Promise.race([once(this.#child, 'message'), this.#ended]);
    if (result?.isOk) return result;
    this.stop();
    console.log(`# ${file} did not pass in a shared process, and runs again alone`);
    return runAlone(file);
  }

  stop() {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }
}

const withoutPasses = (output) => output.replace(/^ *(ok \d+(?!.*# SKIP)\b|1\.\.\d+|# Subtest|TAP version).*\n+/gm, '');
const secondsSince = (start) => `${((performance.now() - start) / 1000).toFixed(1)} s`;

const files = testFiles().filter((file) => prefixes.length === 0 || prefixes.some((start) => file.startsWith(start)));
const slow = files.filter((file) => slowPartsOf(file).length > 0);
// The slow ones go first, so that the last to end is a short one.
slow.sort((one, other) => PLAYS_RECORDINGS.test(other) - PLAYS_RECORDINGS.test(one));
const queue = [...(options.quick ? [] : slow), ...files.filter((file) => !slow.includes(file))];
if (queue.length === 0) throw new Error(`There is no test file to run for: ${process.argv.slice(2).join(' ')}`);

console.log(`TAP version 14\n1..${queue.length}`);
const results = [];
async function runQueue() {
  const shared = new SharedProcess();
  for (let file = queue.shift(); file; file = queue.shift()) {
    const start = performance.now();
    const result = await (options.quick && !changesProcess(file) ? shared.run(file) : runAlone(file));
    const number = results.push({ file, ...result });
    console.log(`${result.isOk ? 'ok' : 'not ok'} ${number} - ${file} (${result.pass} passed, ${secondsSince(start)})`);
    if (!result.isOk || (result.skip > 0 && !options.quick))
      console.log(withoutPasses(result.output).replace(/^/gm, '#   '));
  }
  shared.stop();
}
await Promise.all(Array.from({ length: Math.min(availableParallelism(), MAX_JOBS) }, runQueue));

const total = (name) => results.reduce((sum, result) => sum + result[name], 0);
const failed = results.filter(({ isOk }) => !isOk);
if (options.quick) {
  for (const file of slow) console.log(`# Left to npm test: ${file} (${slowPartsOf(file).join(', ')})`);
  console.log(`# Left to npm test: ${total('skip')} groups that run again with their state in Redis`);
}
for (const { file } of failed) console.log(`# Failed: ${file}`);
console.log(`# ${results.length - failed.length} of ${results.length} files passed in ${secondsSince(0)}`);
console.log(`# Assertions: ${total('pass')} passed, ${total('fail')} failed, ${total('skip')} skipped`);
process.exitCode = failed.length > 0 ? 1 : 0;
