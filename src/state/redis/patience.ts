/**
 * Time limits that count only while this process listens. An ordinary timer also runs while application code keeps the
 * process busy, and then fires before the answer that has long been waiting in the socket is read.
 */
import type { Cluster, Redis } from 'ioredis';

/** A wait is made of so many timers. The sockets are read between any two, and a stall uses up only one. */
const STEPS = 4;

/** Returns the function that stops waiting. */
export function afterListening(ms: number, giveUp: () => void): () => void {
  let left = STEPS;
  const timer = setInterval(() => {
    if (--left > 0) return;
    clearInterval(timer);
    setImmediate(() => left === 0 && giveUp());
  }, ms / STEPS);
  return () => {
    left = -1;
    clearInterval(timer);
  };
}

/** Ends each connection that has owed an answer for `ms` and has said nothing. It then reconnects by itself. */
export function dropWhenSilent(client: Redis | Cluster, ms: number): void {
  const silences = new WeakMap<object, { readonly bytesRead: number; readonly steps: number }>();
  const timer = setInterval(() => {
    if (client.status === 'end') return clearInterval(timer);
    for (const { stream, commandQueue } of connectionsOf(client)) {
      if (!stream) continue;
      const { bytesRead } = stream;
      const before = silences.get(stream);
      const steps = commandQueue.length > 0 && before?.bytesRead === bytesRead ? before.steps + 1 : 0;
      silences.set(stream, { bytesRead, steps });
      if (steps > STEPS) stream.destroy(new Error(`Redis has been silent for ${ms} ms`));
    }
  }, ms / STEPS).unref();
}

function connectionsOf(client: Redis | Cluster): Redis[] {
  if (!('nodes' in client)) return [client];
  // A cluster subscribes over a connection that is not among its nodes.
  const subscriber: Redis | null | undefined = Reflect.get(client, 'subscriber')?.getInstance();
  return [...client.nodes('all'), ...(subscriber ? [subscriber] : [])];
}
