import type { ViewAddress } from '../compiler/pages.js';
import { addressOf } from '../request/address.js';
import type { Application } from '../serve/application.js';
import { viewAt } from '../serve/targets.js';

export interface NamedView {
  readonly address: ViewAddress;
  readonly query: string;
}

/** The view at an address that a browser has asked for, with the base path. */
export function viewAtUrl(application: Application, url: string): NamedView | undefined {
  const given = addressOf(withoutFragment(url), application.services.settings.basePath);
  const address = viewAt(application, { ...given, path: given.path || '/' });
  return address && { address, query: given.query };
}

/** A name is a path from the web root, or else an address such as a response gives in `redirect`. */
export function viewNamed(application: Application, name: string): NamedView | undefined {
  const { path, query } = addressOf(withoutFragment(name.startsWith('/') ? name : `/${name}`), '');
  const address = application.pages.at(path);
  return address ? { address, query } : viewAtUrl(application, name);
}

const withoutFragment = (url: string): string => url.replace(/#.*/s, '');
