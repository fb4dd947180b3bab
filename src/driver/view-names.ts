import type { ViewAddress } from '../compiler/pages.js';
import { addressOf } from '../request/address.js';
import type { Application } from '../serve/application.js';

export interface NamedView {
  readonly address: ViewAddress;
  readonly query: string;
}

/** The view at an address that a browser has asked for, with the base path. */
export function viewAtUrl({ pages, services }: Application, url: string, basePath?: string): NamedView | undefined {
  const { path, query } = addressOf(url.replace(/#.*/s, ''), basePath ?? services.settings.basePath);
  const address = pages.at(path || '/');
  return address && { address, query };
}

/** A name is a path from the web root, or else an address such as a response gives in `redirect`. */
export function viewNamed(application: Application, name: string): NamedView | undefined {
  return viewAtUrl(application, name.startsWith('/') ? name : `/${name}`, '') ?? viewAtUrl(application, name);
}
