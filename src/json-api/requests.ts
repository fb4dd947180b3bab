/** Checks requests against the schemas that also make openapi.yaml. */

import { Ajv2020, type ErrorObject } from 'ajv/dist/2020.js';
import type { Entries, GivenValue } from '../driver/submission.js';
import type { Additions } from '../driver/unfinished.js';
import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { JsonObject } from './model-json.js';
import { SCHEMAS } from './schemas.js';

export interface RenderBody extends Additions {
  readonly view?: string;
  readonly viewState?: string;
  readonly params?: Record<string, GivenValue>;
  readonly locale?: string;
  readonly session?: string | null;
  readonly model?: JsonObject;
}

export interface PostbackBody extends Entries {
  readonly viewState: string;
  readonly session: string;
  readonly model?: JsonObject;
}

export interface LoginBody {
  readonly name: string;
  readonly password: string;
  readonly session?: string | null;
}

export interface RelayBody extends Additions {
  readonly url: string;
  readonly body?: string | null;
  readonly encoding?: 'utf-8' | 'base64';
  readonly headers?: Record<string, string>;
  readonly secure?: boolean;
  readonly viewState?: string;
  readonly model: JsonObject;
}

interface Requests {
  RenderRequest: RenderBody;
  PostbackRequest: PostbackBody;
  LoginRequest: LoginBody;
  RelayRequest: RelayBody;
  ViewsQuery: { readonly path?: string; readonly depth?: number };
}

/** Fastify's own validator would coerce values and drop unknown names, in ways that a host server can change. */
export class RequestChecker {
  readonly #ajv = new Ajv2020({ strict: false, meta: false, validateSchema: false, verbose: true }).addSchema(
    { components: { schemas: SCHEMAS } },
    'api',
  );

  /** Each schema is compiled on first use. Throws `bad-request`. */
  check<Name extends keyof Requests>(name: Name, request: unknown): Requests[Name] {
    const validate = this.#ajv.getSchema(`api#/components/schemas/${name}`);
    if (validate?.(request)) return request as Requests[Name];
    throw explain(validate?.errors?.[0] as ErrorObject);
  }
}

/** It goes to the log too, so it never quotes a value. */
function explain({ keyword, instancePath, params, message, parentSchema }: ErrorObject): PostbackError {
  const subject = instancePath ? instancePath.slice(1) : 'The request';
  if (keyword === 'oneOf') return new PostbackError('bad-request', 'Give either view or viewState, not both.');
  if (keyword !== 'additionalProperties') return new PostbackError('bad-request', `${subject} ${message}.`);
  const name = String(params.additionalProperty).slice(0, 100);
  const suggestion = nearSpelling(name, Object.keys(parentSchema?.properties ?? {}));
  return new PostbackError('bad-request', `${subject} cannot have "${name}".`, { suggestion });
}
