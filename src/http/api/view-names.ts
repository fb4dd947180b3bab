import type { FastifyRequest } from 'fastify';
import type { Application } from '../../app/application.js';
import type { ViewAddress } from '../../compiler/pages.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import { addressOf } from '../page-request.js';
import { hasKey } from './keys.js';

export interface NamedView {
  readonly address: ViewAddress;
  readonly query: string;
}

/** The view at an address that a browser has asked for, with the base path. */
export function viewAtUrl({ pages, services }: Application, url: string, basePath?: string): NamedView | undefined {
  const request = { url: url.replace(/#.*/s, '') } as FastifyRequest;
  const { path, query } = addressOf(request, basePath ?? services.settings.basePath);
  const address = pages.at(path || '/');
  return address && { address, query };
}

/** A name is a path from the web root, or else an address such as a response gives in `redirect`. */
export function viewNamed(application: Application, name: string): NamedView | undefined {
  return viewAtUrl(application, name.startsWith('/') ? name : `/${name}`, '') ?? viewAtUrl(application, name);
}

export function findView(application: Application, name: string, { headers }: FastifyRequest): NamedView {
  const found = viewNamed(application, name);
  if (found) return found;
  const { pages, services } = application;
  const path = name.replace(/[?#].*/s, '').slice(0, 200);
  // Which views exist is told only to those who may list them.
  const known = hasKey(headers.authorization, services.settings.apiKeys) ? [...pages.all()].map(({ id }) => id) : [];
  throw new PostbackError('not-found', `There is no view ${path}.`, { suggestion: nearSpelling(path, known) });
}
