/** The life of one process that serves requests. */
import cluster from 'node:cluster';
import type { AddressInfo } from 'node:net';
import type { Logger } from 'pino';
import type { GivenSettings } from '../load/compile.js';
import { startApplication } from '../serve/start.js';
import { drain } from '../server/operations/drain.js';
import { Traffic } from '../server/operations/traffic.js';
import { createServer } from '../server/server.js';
import { cannotListen } from './failure.js';
import { progressOn } from './progress.js';
import { onStopSignal } from './signals.js';
import type { PrimaryLink } from './worker.js';

/** Resolves with the application's address. */
export async function listen(root: string, given: GivenSettings, log: Logger, primary?: PrimaryLink): Promise<string> {
  // A promise that application code forgot must not end everybody's requests.
  let strayLog: Traffic['strayLog'] = log;
  process.on('unhandledRejection', (err) =>
    strayLog.error({ err }, 'A promise was rejected, and nothing waited for it'),
  );
  // Workers would write over each other.
  const progress = (cluster.worker?.id ?? 1) === 1 ? progressOn(process.stderr, 'Compiled') : undefined;
  const application = await startApplication({ root, settings: given, env: process.env, log, progress });
  const { settings } = application.services;
  const { host, port, basePath, drainDelayMs, drainTimeoutMs, dev } = settings;
  const traffic = new Traffic(settings, log);
  strayLog = traffic.strayLog;
  const server = createServer(application, log, { traffic, totals: primary?.totals });
  await server.ready();
  await server.listen({ host, port }).catch((error) => {
    throw cannotListen(error, host, port);
  });

  const stop = onStopSignal(async (signal) => {
    log.info({ signal }, 'Draining');
    setTimeout(() => {
      log.error({ requests: traffic.metrics.inFlight }, 'The drain did not end within POSTBACK_DRAIN_TIMEOUT');
      process.exit(1);
    }, drainTimeoutMs);
    // The delay is for a load balancer, and there is none in front of a person at a terminal.
    await drain(server, traffic, signal === 'SIGTERM' && !dev ? drainDelayMs : 0);
    process.exit(0);
  });
  primary?.listen(() => traffic.metrics.snapshot(), stop);
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.server.address() as AddressInfo).port}${basePath}/`;
}
