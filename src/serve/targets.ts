/** What an address asks for. It is worked out here alone, and every guard decides on the result, never on the address. */
import type { ViewAddress } from '../compiler/pages.js';
import type { Address } from '../request/address.js';
import type { ViewMapping } from '../request/request.js';
import { RESOURCE_PREFIX, type ServedFile } from '../resources/resources.js';
import { LOGIN_ACTION } from '../security/guards.js';
import type { Application } from './application.js';

export const AS_NAMED: ViewMapping = { prefix: '', suffix: null };
/** The action of a login form is answered as a view is, by the lifecycle. */
export const LOGIN: ViewAddress = { viewId: LOGIN_ACTION, mapping: AS_NAMED };
const RESOURCE = /\/(?:jakarta|javax)\.faces\.resource\/(.+)$/;

export interface FileTarget extends ServedFile {
  /** It was asked for through the resource handler, and not by its own path. */
  readonly isResource: boolean;
}

/** Without other spellings, a view has its own path and, as a welcome file, that of its folder. */
export function viewAt({ pages, services }: Application, { path, spelling }: Address): ViewAddress | undefined {
  if (services.guards.login?.method === 'FORM' && path.endsWith(LOGIN_ACTION)) return LOGIN;
  const view = pages.at(path);
  if (!view || services.settings.otherSpellings) return view;
  const isOwn = path === view.viewId || path === view.viewId.replace(/[^/]*$/, '');
  return isOwn && spelling !== 'respelt' ? { viewId: view.viewId, mapping: AS_NAMED } : undefined;
}

export function fileAt({ services }: Application, { path, query, spelling }: Address): FileTarget | undefined {
  const { resources, settings } = services;
  const name = RESOURCE.exec(path)?.[1];
  const isOwn = spelling !== 'respelt' && (name === undefined || path === RESOURCE_PREFIX + name);
  if (!isOwn && !settings.otherSpellings) return undefined;
  const file = name === undefined ? resources.serveStatic(path) : resources.serve(name, new URLSearchParams(query));
  return file ? { ...file, isResource: name !== undefined } : undefined;
}
