import { pino } from 'pino';
import type { GivenSettings } from '../app/compile.js';
import { startApplication } from '../app/start.js';
import { resolveSettings } from '../config/settings.js';
import { createServer } from '../http/server.js';

export async function serve(root: string, settings: GivenSettings): Promise<void> {
  const log = pino({ level: resolveSettings(settings, process.env, {}).logLevel });
  // A promise that application code forgot must not end everybody's requests.
  process.on('unhandledRejection', (err) => log.error({ err }, 'A promise was rejected, and nothing waited for it'));
  const application = await startApplication({ root, settings, env: process.env, log });
  const { host, port, basePath } = application.services.settings;
  const server = createServer(application, log);
  await server.listen({ host, port, listenTextResolver: (address) => `Serving ${address}${basePath}/` });
  for (const signal of ['SIGTERM', 'SIGINT'])
    process.once(signal, () => void server.close().then(() => process.exit(0)));
}
