/** The routes of the JSON API, with their own parser and their own errors. */
import { readFile } from 'node:fs/promises';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { viewNamed } from '../driver/view-names.js';
import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { addHeaders } from '../http/send.js';
import type { Site } from '../http/site.js';
import type { Endpoints } from './endpoints.js';
import { requireKey } from './keys.js';
import { asApiError, FailedCall, sendProblem } from './problem.js';

const METHODS = {
  render: 'POST',
  postback: 'POST',
  login: 'POST',
  relay: 'POST',
  views: 'GET',
  components: 'GET',
} as const;
const HEADERS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
const OPENAPI = new URL('../../openapi.yaml', import.meta.url);

type Name = keyof typeof METHODS;

/** `fastify` must be a scope of its own. */
export function apiRoutes(fastify: FastifyInstance, site: Site): void {
  const { basePath, maxBodyBytes, jsonApi, apiKeys } = site.application.services.settings;
  let loaded: Endpoints | undefined;
  const endpoints = async (): Promise<Endpoints> => {
    const module = loaded ? undefined : await import('./endpoints.js');
    if (module) loaded ??= new module.Endpoints(site);
    return loaded as Endpoints;
  };

  /** The calls whose view a hook asked for before the body, which names it, had been read. */
  const askedTooSoon = new WeakSet<FastifyRequest>();
  fastify.decorateRequest('postbackView', {
    getter(): string | undefined {
      if (this.body !== undefined) return loaded?.viewOf(this.body);
      askedTooSoon.add(this);
      return announcedView(site, this);
    },
  });

  const handle = async (name: Name, request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    const api = await endpoints();
    if (
      site.isEmbedded &&
      name !== 'login' &&
      askedTooSoon.has(request) &&
      api.viewOf(request.body) !== announcedView(site, request)
    )
      throw viewUnseen();
    const answer = await api[name](request);
    return answer instanceof FailedCall ? sendProblem(reply, answer) : addHeaders(reply, HEADERS).send(answer);
  };

  if (jsonApi === 'keyed')
    fastify.addHook('onRequest', async ({ headers }) => requireKey(headers.authorization, apiKeys, 'The JSON API'));
  fastify.removeAllContentTypeParsers();
  const asText = { parseAs: 'string', bodyLimit: maxBodyBytes } as const;
  fastify.addContentTypeParser('application/json', asText, async (_request: FastifyRequest, text: string | Buffer) => {
    await endpoints();
    return parseJson(text as string);
  });
  fastify.setErrorHandler((error: FastifyError, _request, reply) => {
    // What the host's hooks throw is for the host's error handler.
    if (site.isEmbedded && !(error instanceof PostbackError) && !String(error.code).startsWith('FST_ERR_CTP_'))
      throw error;
    return sendProblem(reply, new FailedCall(asApiError(error, maxBodyBytes), {}));
  });

  // An embedding server may have had a login route of its own at this address.
  const hasLogin = !site.isEmbedded || site.application.services.guards.login?.method === 'FORM';
  for (const [name, method] of Object.entries(METHODS).filter(([name]) => hasLogin || name !== 'login'))
    fastify.route({
      method,
      url: `/api/v1/${name}`,
      handler: (request, reply) => handle(name as Name, request, reply),
    });
  // Before the body is read, as it may be of any type. A host server keeps its other addresses.
  if (!site.isEmbedded) fastify.all('/api/v1/*', { onRequest: refuseRoute }, refuseRoute);
  if (!fastify.hasRoute({ method: 'GET', url: `${basePath}/openapi.yaml` })) {
    fastify.get('/openapi.yaml', async (_request, reply) =>
      reply.type('application/yaml').send(await readFile(OPENAPI)),
    );
  }
}

/** The parser's own message would quote the body, and so put field values in the log. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new PostbackError('bad-request', 'The body is not JSON.');
  }
}

function announcedView({ application }: Site, { query }: FastifyRequest): string | undefined {
  const { view } = query as { view?: unknown };
  return typeof view === 'string' ? viewNamed(application, view)?.address.viewId : undefined;
}

/** The hook may guard some views, so the call must not pass behind its back. */
function viewUnseen(): PostbackError {
  return new PostbackError(
    'view-unseen',
    'A hook of this server checks the view before the body is read. Add ?view= with the view of this call to its address.',
  );
}

async function refuseRoute({ params }: FastifyRequest, reply: FastifyReply): Promise<never> {
  const name = (params as { '*': string })['*'];
  if (!Object.hasOwn(METHODS, name))
    throw new PostbackError('not-found', 'The API has no such route.', {
      suggestion: nearSpelling(name, Object.keys(METHODS)),
    });
  reply.header('allow', METHODS[name as Name]);
  throw new PostbackError('method-not-allowed', `/api/v1/${name} takes ${METHODS[name as Name]}.`);
}
