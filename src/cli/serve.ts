import cluster from 'node:cluster';
import { pino } from 'pino';
import { resolveSettings } from '../config/settings.js';
import type { GivenSettings } from '../load/compile.js';
import { describeFailure } from './failure.js';
import { tryPort } from './port.js';
import { Primary } from './primary.js';
import { PrimaryLink, tellPrimary } from './worker.js';

export async function serve(root: string, given: GivenSettings): Promise<void> {
  const settings = resolveSettings(given, process.env, {});
  const log = pino({ level: settings.logLevel });
  if (cluster.isPrimary && settings.port !== 0) await tryPort(settings.host, settings.port);
  if (settings.workers > 1 && cluster.isPrimary) return new Primary(settings, log).start();

  // A postback takes a few kilobytes from Node's pool, and each new pool is work for the garbage collector.
  Buffer.poolSize = 64 * 1024;
  const { listen } = await import('./listen.js');
  if (settings.workers === 1) return log.info(`Serving ${await listen(root, given, log)}`);
  try {
    await tellPrimary({ type: 'serving', url: await listen(root, given, log, new PrimaryLink()) });
  } catch (error) {
    // Every worker fails alike, and the primary process says so once.
    await tellPrimary({ type: 'failed', line: describeFailure(error) });
    process.exit(1);
  }
}
