import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { startRedis } from '../../test/support/redis.js';
import { inBench, startNode, startPostback } from '../processes.js';

const PAGE = { path: '/table.xhtml?n=1&rows=1' };

/** Microseconds by scenario and server, and the resident memory of each. */
export async function play(servers, ...options) {
  const args = [inBench('run.mjs'), '--json', ...options, ...servers.map(({ word }) => word)];
  return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
}

function print({ residentMB, ...scenarios }) {
  const cell = (micros, floor) => `${micros} µs (${(micros / floor).toFixed(2)})`;
  const rows = Object.entries(scenarios).map(([scenario, micros]) => [
    scenario,
    Object.fromEntries(Object.entries(micros).map(([name, value]) => [name, cell(value, micros.floor)])),
  ]);
  console.table({ ...Object.fromEntries(rows), 'resident MB': residentMB });
}

const startFloor = (scope) => startNode(scope, 'floor', (port) => [inBench('floor.mjs'), port], PAGE);

export async function speed(scope, options) {
  const { url } = await startRedis(scope);
  const servers = [
    await startFloor(scope),
    await startPostback(scope, 'token'),
    await startPostback(scope, 'redis', undefined, { REDIS_URL: url }),
  ];
  print(await play(servers, ...options));
}

export async function rivals(scope, options) {
  const servers = [await startFloor(scope), await startPostback(scope, 'postback')];
  for (const name of ['eta', 'react'])
    servers.push(await startNode(scope, name, (port) => [inBench('rivals.js'), name, port], PAGE));
  print(await play(servers, '--only', 'table,cards', ...options));
}
