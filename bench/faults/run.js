// Puts users through three instances behind nginx, and counts the harm while instances stall, are killed and come back
// as the next release, and Redis is frozen.
import { cpSync, readFileSync } from 'node:fs';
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
/** Longer than any time limit on Redis. */
const STALL_MS = 3000;
const DEADLINE_MS = 300_000;
const APP = fileURLToPath(new URL('app', import.meta.url));
const NEXT_LEDGER = new URL('next-ledger.js', import.meta.url);
/** What an instance logs when it takes Redis for absent, and when it cannot use a session. */
const BLAMES_REDIS = /no answer within|has been silent|there is no connection/g;
const BROKEN = /"code":"(?:application-error|unknown-\w+|cannot-store|state-unreadable)"/g;

const cleanUps = [];
const run = { teardown: (cleanUp) => cleanUps.unshift(cleanUp) };
const repeats = (list) => list.length - new Set(list).size;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

const count = (text, pattern) => text.match(pattern)?.length ?? 0;

async function suspend(child, ms) {
  child.kill('SIGSTOP');
  await sleep(ms);
  child.kill('SIGCONT');
}

/** Gives how often an instance took its own stall for Redis's. */
async function causeFaults(instances, redis, startNext) {
  let blamed = 0;
  for (const [index, freezeMs] of FREEZES_MS.entries()) {
    const instance = instances[index];
    await sleep(CALM_MS);
    const logged = instance.output().length;
    await suspend(instance.process, STALL_MS);
    await sleep(CALM_MS);
    blamed += count(instance.output().slice(logged), BLAMES_REDIS);
    await instance.stop('SIGKILL');
    instances.push(await startNext(instance.port));
    await sleep(CALM_MS);
    await suspend(redis.process, freezeMs);
  }
  await sleep(CALM_MS);
  return blamed;
}

/** True when no harm was done. */
async function report(users, actions, failures) {
  const ledgers = await Promise.all(users.map((user) => user.ledger()));
  const harm = {
    lost: sum(
      users.map(({ acknowledged }, i) => [...acknowledged].filter((entry) => !ledgers[i].includes(entry)).length),
    ),
    doubled: Math.max(repeats(actions), repeats(ledgers.flat())),
    leaked: sum(users.map(({ leaked }) => leaked.size)),
    ...failures,
  };
  const answers = users.flatMap((user) => user.answers);
  const statuses = [...new Set(answers.map(({ status }) => status))].sort();
  console.log(
    `${USERS} users with 2 tabs each; ${FREEZES_MS.length} instances stalled, killed and upgraded; Redis frozen ${FREEZES_MS.length} times`,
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
  const next = join(folder, 'next');
  cpSync(APP, next, { recursive: true });
  cpSync(NEXT_LEDGER, join(next, 'WEB-INF/beans/ledger.js'));
  const start = () => spawnApp(run, APP, { env });
  const startNext = (port) => spawnApp(run, next, { env, port });
  const instances = await Promise.all([start(), start(), start()]);
  const url = await startNginx(
    run,
    folder,
    instances.map(({ port }) => port),
  );
  const users = Array.from({ length: USERS }, (_, number) => new User(url, number));
  for (const user of users) await user.openTabs();

  const end = new AbortController();
  const faults = causeFaults(instances, redis, startNext).finally(() => end.abort());
  const [blamed] = await Promise.all([faults, ...users.map((user) => user.work(end.signal))]);
  const broken = sum(instances.map((instance) => count(instance.output(), BROKEN)));
  const actions = readFileSync(env.ACTIONS_FILE, 'utf8').trim().split('\n');
  return report(users, actions, { 'blamed on Redis': blamed, 'broken by the rollout': broken });
}

const interrupted = new Promise((resolve) => {
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, resolve);
  setTimeout(resolve, DEADLINE_MS, `the limit of ${DEADLINE_MS / 1000} s`);
}).then((reason) => Promise.reject(new Error(`Stopped by ${reason}.`)));
const isUnharmed = await Promise.race([main(), interrupted]).catch(console.error);
for (const cleanUp of cleanUps) await cleanUp();
process.exit(isUnharmed ? 0 : 1);
