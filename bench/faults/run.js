// Puts users through three instances behind nginx while instances are killed and Redis is frozen, and counts the harm.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { spawnApp } from '../../test/support/application.js';
import { makeFolder } from '../../test/support/folder.js';
import { startRedis } from '../../test/support/redis.js';
import { startNginx } from './nginx.js';
import { User } from './user.js';

const USERS = 50;
const CALM_MS = 3000;
/** The second outlasts a lease. */
const FREEZES_MS = [1500, 4000, 2500];
const DEADLINE_MS = 300_000;
const APP = fileURLToPath(new URL('app', import.meta.url));

const cleanUps = [];
const run = { teardown: (cleanUp) => cleanUps.unshift(cleanUp) };
const repeats = (list) => list.length - new Set(list).size;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

async function causeFaults(instances, redis, start) {
  for (const [index, freezeMs] of FREEZES_MS.entries()) {
    await sleep(CALM_MS);
    await instances[index].stop('SIGKILL');
    instances[index] = await start(instances[index].port);
    await sleep(CALM_MS);
    redis.process.kill('SIGSTOP');
    await sleep(freezeMs);
    redis.process.kill('SIGCONT');
  }
  await sleep(CALM_MS);
}

/** True when no harm was done. */
async function report(users, actions) {
  const ledgers = await Promise.all(users.map((user) => user.ledger()));
  const harm = {
    lost: sum(
      users.map(({ acknowledged }, i) => [...acknowledged].filter((entry) => !ledgers[i].includes(entry)).length),
    ),
    doubled: Math.max(repeats(actions), repeats(ledgers.flat())),
    leaked: sum(users.map(({ leaked }) => leaked.size)),
  };
  const answers = users.flatMap((user) => user.answers);
  const statuses = [...new Set(answers.map(({ status }) => status))].sort();
  console.log(
    `${USERS} users with 2 tabs each; ${FREEZES_MS.length} instances killed; Redis frozen ${FREEZES_MS.length} times`,
  );
  console.table(
    statuses.map((status) => {
      const times = answers
        .filter((answer) => answer.status === status)
        .map(({ ms }) => Math.round(ms))
        .sort((a, b) => a - b);
      return { status, answers: times.length, 'median ms': times[times.length >> 1], 'longest ms': times.at(-1) };
    }),
  );
  const [sent, acknowledged] = [sum(users.map((user) => user.sent)), sum(users.map((user) => user.acknowledged.size))];
  console.table([{ sent, 'actions run': actions.length, stored: ledgers.flat().length, acknowledged, ...harm }]);
  if (!statuses.includes(503) || users.some((user) => user.acknowledged.size === 0))
    throw new Error('The run proves nothing: no request met a fault, or some user never got through.');
  return sum(Object.values(harm)) === 0;
}

async function main() {
  const folder = makeFolder(run);
  const redis = await startRedis(run);
  const env = { REDIS_URL: redis.url, ACTIONS_FILE: join(folder, 'actions') };
  const start = (port) => spawnApp(run, APP, { env, port });
  const instances = await Promise.all([start(), start(), start()]);
  const url = await startNginx(
    run,
    folder,
    instances.map(({ port }) => port),
  );
  const users = Array.from({ length: USERS }, (_, number) => new User(url, number));
  for (const user of users) await user.openTabs();

  const end = new AbortController();
  const faults = causeFaults(instances, redis, start).finally(() => end.abort());
  await Promise.all([faults, ...users.map((user) => user.work(end.signal))]);
  return report(users, readFileSync(env.ACTIONS_FILE, 'utf8').trim().split('\n'));
}

const interrupted = new Promise((resolve) => {
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, resolve);
  setTimeout(resolve, DEADLINE_MS, `the limit of ${DEADLINE_MS / 1000} s`);
}).then((reason) => Promise.reject(new Error(`Stopped by ${reason}.`)));
const isUnharmed = await Promise.race([main(), interrupted]).catch(console.error);
for (const cleanUp of cleanUps) await cleanUp();
process.exit(isUnharmed ? 0 : 1);
