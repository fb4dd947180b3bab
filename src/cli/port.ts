import { once } from 'node:events';
import { createServer } from 'node:net';
import { cannotListen } from './failure.js';

/** Takes the port and gives it back at once, so that a start that cannot have it fails before the views are compiled. */
export async function tryPort(host: string, port: number): Promise<void> {
  const trial = createServer((socket) => socket.destroy()).listen({ host, port });
  await once(trial, 'listening').catch((error) => {
    throw cannotListen(error, host, port);
  });
  await once(trial.close(), 'close');
}
