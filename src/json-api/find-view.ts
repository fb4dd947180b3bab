import type { FastifyRequest } from 'fastify';
import type { NamedView } from '../driver/view-names.js';
import { viewNamed } from '../driver/view-names.js';
import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { Application } from '../serve/application.js';
import { hasKey } from './keys.js';

export function findView(application: Application, name: string, { headers }: FastifyRequest): NamedView {
  const found = viewNamed(application, name);
  if (found) return found;
  const { pages, services } = application;
  const path = name.replace(/[?#].*/s, '').slice(0, 200);
  // Which views exist is told only to those who may list them.
  const known = hasKey(headers.authorization, services.settings.apiKeys) ? [...pages.all()].map(({ id }) => id) : [];
  throw new PostbackError('not-found', `There is no view ${path}.`, { suggestion: nearSpelling(path, known) });
}
