import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from './ports.js';

/** Starts a real redis-server on loopback and stops it when the test ends. */
export async function startRedis(t, { port, args = [] } = {}) {
  port ??= await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'postback-redis-'));
  const options = ['--port', String(port), '--bind', '127.0.0.1', '--save', '', '--dir', folder, ...args];
  const child = spawn('redis-server', options, { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const stop = async () => {
    child.kill('SIGKILL');
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };
  t.teardown(stop);
  await new Promise((resolve, reject) => {
    let output = '';
    child.stdout.on('data', (chunk) => {
      output += chunk;
      if (/ready to accept connections/i.test(output)) resolve();
    });
    exited.then(() => reject(new Error(`redis-server ended:\n${output}`)));
  });
  return { port, url: `redis://127.0.0.1:${port}`, process: child, stop };
}
