/**
 * The parser of @fastify/multipart, without its hooks. Registered in the usual way, the plugin adds two asynchronous
 * hooks to every request, and clashes with a host that has registered it too. So it is registered on a stand-in that
 * only collects its request methods.
 */
import type { IncomingMessage } from 'node:http';
import type { FastifyMultipartBaseOptions, Multipart } from '@fastify/multipart';
import type { FastifyBaseLogger, FastifyInstance } from 'fastify';

export type ReadParts = (
  raw: IncomingMessage,
  log: FastifyBaseLogger,
  options: FastifyMultipartBaseOptions,
) => AsyncIterable<Multipart>;

function ignore(): void {}

export async function loadPartReader(): Promise<ReadParts> {
  const { default: plugin } = await import('@fastify/multipart');
  const methods: Record<PropertyKey, unknown> = {};
  const standIn = {
    initialConfig: {},
    addHook: ignore,
    addContentTypeParser: ignore,
    decorate: ignore,
    hasRequestDecorator: () => true,
    decorateRequest: (name: PropertyKey, method: unknown) => Reflect.set(methods, name, method),
  };
  await new Promise((done) => plugin(standIn as unknown as FastifyInstance, {}, done));
  return (raw, log, options) =>
    Object.assign(Object.create(methods), { raw, log, isMultipart: () => true }).parts(options);
}
