import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { parse } from 'yaml';
import { serveApp } from '../support/application.js';
import { inBothModes as inEachMode } from '../support/modes.js';

export const KEY = 'a-key-that-only-these-tests-use';
export const OPENAPI = parse(readFileSync(new URL('../../openapi.yaml', import.meta.url), 'utf8'));

const ajv = new Ajv2020({ strict: false }).addSchema({ components: closed(OPENAPI.components) }, 'api');

/** Response schemas are open to later members. Here, a member that is not described is a fault. */
function closed(schema) {
  if (typeof schema !== 'object' || Array.isArray(schema)) return schema;
  const copy = Object.fromEntries(Object.entries(schema).map(([name, inner]) => [name, closed(inner)]));
  return schema.type === 'object' && schema.properties ? { additionalProperties: false, ...copy } : copy;
}

/** Throws unless openapi.yaml describes this response. */
export function checkAgainstDescription(path, method, response, body) {
  const operation = OPENAPI.paths[path]?.[method];
  if (!operation) return;
  const { status } = response;
  const { content } = operation.responses[status] ?? (status >= 500 ? operation.responses.default : {});
  const schema = content?.[response.headers.get('content-type').split(';')[0]]?.schema;
  if (!schema) throw new Error(`${path} is not described as answering ${status}: ${JSON.stringify(body)}`);
  if (!ajv.validate(`api${schema.$ref}`, body)) throw new Error(`${ajv.errorsText()}: ${JSON.stringify(body)}`);
}

/** A client of the API. It sends the key with a model, unless `headers` says otherwise. */
export function clientOf(url) {
  const call = async (route, body, headers = {}) => {
    const method = body === undefined ? 'get' : 'post';
    const response = await fetch(`${url}/api/v1/${route}`, {
      method,
      body: typeof body === 'object' ? JSON.stringify(body) : body,
      headers: {
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...(body?.model && { authorization: `Bearer ${KEY}` }),
        ...headers,
      },
    });
    const answer = await response.json();
    checkAgainstDescription(`/api/v1/${route.split('?')[0]}`, method, response, answer);
    return Object.defineProperty(answer, 'http', { value: response });
  };
  return {
    call,
    render: (view, more, headers) => call('render', { view, ...more }, headers),
    post: ({ viewState, session }, source, fields, more) =>
      call('postback', { viewState, session, source, fields, ...more }),
    again: ({ viewState, session }, model, more) => call('render', { viewState, session, model, ...more }),
  };
}

export async function serveApi(t, files, settings) {
  const app = await serveApp(t, files, { apiKeys: ['another-key-of-these-tests', KEY], ...settings });
  return { ...app, ...clientOf(app.url + (settings?.basePath ?? '')) };
}

/** Runs `tests(t, settings)` with the state in tokens, and then in a real Redis. */
export function inBothModes(t, tests) {
  inEachMode(t, 'state', (t, mode) => tests(t, mode.redisUrl ? { ...mode, redisTimeoutMs: 20_000 } : mode));
}

export const fieldOf = ({ forms }, id) => forms.flatMap(({ fields }) => fields).find(({ clientId }) => clientId === id);
export const textOf = (html, id) => new RegExp(`id="${id}"[^>]*>([^<]*)`).exec(html)?.[1];
export const problemOf = ({ status, code }) => [status, code];
