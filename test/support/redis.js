import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { freePort } from './ports.js';
import { eventually } from './waiting.js';

export { eventually };

/** Starts a real redis-server on loopback and stops it when the test ends. With `sentinel` lines, it is a Sentinel. */
export async function startRedis(t, { port, args = [], sentinel } = {}) {
  port ??= await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'postback-redis-'));
  const options = ['--port', String(port), '--bind', '127.0.0.1', '--save', '', '--dir', folder, ...args];
  if (sentinel) {
    const file = join(folder, 'sentinel.conf');
    writeFileSync(file, sentinel.map((line) => `sentinel ${line}\n`).join(''));
    options.unshift(file, '--sentinel');
  }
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
      if (/ready to accept connections|\+monitor master/i.test(output)) resolve();
    });
    exited.then(() => reject(new Error(`redis-server ended:\n${output}`)));
  });
  return { port, url: `redis://127.0.0.1:${port}`, process: child, stop };
}

/** Runs one command on a connection of its own. */
export async function askRedis({ port, password }, ...command) {
  const client = new Redis({ host: '127.0.0.1', port, password, protocol: 2, retryStrategy: null });
  try {
    return await client.call(...command);
  } finally {
    client.disconnect();
  }
}

/** A master, its replica and one Sentinel, each with a password, ready to fail over. */
export async function startSentinel(t) {
  const password = 'data-password';
  const args = ['--requirepass', password, '--masterauth', password, '--repl-diskless-sync-delay', '0'];
  const master = { ...(await startRedis(t, { args })), password };
  const follow = ['--replicaof', '127.0.0.1', String(master.port)];
  const replica = { ...(await startRedis(t, { args: [...args, ...follow] })), password };
  await eventually(async () => (await askRedis(replica, 'info', 'replication')).includes('master_link_status:up'));
  const lines = [
    `monitor main 127.0.0.1 ${master.port} 1`,
    `auth-pass main ${password}`,
    'down-after-milliseconds main 1000',
    'failover-timeout main 3000',
  ];
  const started = await startRedis(t, { sentinel: lines, args: ['--requirepass', 'sentinel-password'] });
  const sentinel = { ...started, password: 'sentinel-password' };
  await eventually(async () => (await askRedis(sentinel, 'sentinel', 'replicas', 'main'))[0]?.includes('ok'));
  const url = `redis+sentinel://:${password}@127.0.0.1:${sentinel.port}/main?sentinelPassword=${sentinel.password}`;
  return { url, master, replica, sentinel };
}

/** Three masters with a password, which share the hash slots. */
export async function startCluster(t) {
  const password = 'cluster-password';
  const nodes = [];
  for (const slots of [
    [0, 5460],
    [5461, 10922],
    [10923, 16383],
  ]) {
    const bus = String(await freePort());
    const args = ['--cluster-enabled', 'yes', '--cluster-port', bus, '--requirepass', password];
    const node = { ...(await startRedis(t, { args })), password };
    await askRedis(node, 'cluster', 'addslotsrange', ...slots);
    for (const earlier of nodes) await askRedis(earlier, 'cluster', 'meet', '127.0.0.1', node.port, bus);
    nodes.push(node);
  }
  for (const node of nodes)
    await eventually(async () => (await askRedis(node, 'cluster', 'info')).includes('state:ok'));
  return { url: `redis+cluster://:${password}@${nodes.map(({ port }) => `127.0.0.1:${port}`)}`, nodes };
}
