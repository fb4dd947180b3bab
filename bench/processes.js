// Starting servers on loopback and reading what they cost. Linux only.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { freePort } from '../test/support/ports.js';

export const inBench = (path) => fileURLToPath(new URL(path, import.meta.url));
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const MICROS_PER_TICK = 10_000;

/** Runs `measure` with a stand-in for a test's `teardown`, so that the tests' helpers serve here too. */
export async function withCleanup(measure) {
  const steps = [];
  try {
    return await measure({ teardown: (step) => steps.push(step) });
  } finally {
    for (const step of steps.reverse()) await step();
  }
}

/** `argsFor` gets the port. Resolves once `path` answers 200. */
export async function startNode(scope, name, argsFor, { env = {}, path = '/readyz' } = {}) {
  const port = await freePort();
  const began = performance.now();
  const child = spawn(process.execPath, argsFor(String(port)), {
    cwd: inBench('..'),
    env: { PATH: process.env.PATH, POSTBACK_LOG_LEVEL: 'error', ...env },
    stdio: 'inherit',
  });
  const exited = once(child, 'exit');
  scope.teardown(() => child.kill('SIGKILL') && exited);
  const url = `http://127.0.0.1:${port}`;
  while (
    !(await fetch(url + path).then(
      ({ ok }) => ok,
      () => false,
    ))
  ) {
    if (child.exitCode !== null || performance.now() - began > 300_000) throw new Error(`${name} did not start`);
    await sleep(10);
  }
  const status = (field) => Number(readFileSync(`/proc/${child.pid}/status`, 'utf8').match(`${field}:\\s+(\\d+)`)[1]);
  return {
    url,
    port,
    readyMs: performance.now() - began,
    /** How run.mjs names it. */
    word: `${name}:${port}:${child.pid}`,
    residentMB: () => Math.round(status('VmRSS') / 1024),
    peakMB: () => Math.round(status('VmHWM') / 1024),
    cpuMicros() {
      const fields = readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(') ')[1].split(' ');
      return (Number(fields[11]) + Number(fields[12])) * MICROS_PER_TICK;
    },
  };
}

export const startPostback = (scope, name, root = inBench('app'), env = {}) =>
  startNode(scope, name, (port) => ['dist/cli.js', 'serve', root, '--port', port], { env });
