/** An application for programs and tests, with no HTTP. */

import type { Page } from '../compiler/page.js';
import { viewNamed } from '../driver/view-names.js';
import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { detachedExchange, modelOf, renderToString } from '../lifecycle/to-string.js';
import { type CompositeDescription, describeComposite, listViews, type ViewListing } from '../load/inventory.js';
import { Parameters } from '../request/parameters.js';
import type { Logger } from '../request/request.js';
import { startApplication } from '../serve/start.js';
import type { PostbackOptions } from '../server/plugin.js';
import { resumable } from '../values/suspension.js';
import type { RenderOptions } from '../view/public/context.js';
import type { Cursor } from '../view/state/cursor.js';
import { Client, type TestClient } from './client.js';
import { type Extension, extensionsOf } from './extensions.js';
import { metadataOf, type ViewMetadata } from './metadata.js';
import { type OpenView, openView, type SavedView } from './open-view.js';
import { Requests, type VisitorOptions } from './requests.js';

/** No setting is taken from the environment, so a test cannot reach the Redis of a live application by accident. */
export interface ViewsOptions extends Omit<PostbackOptions, 'prefix' | 'authorize'> {
  /** A logger such as pino's. Without one, nothing is logged. */
  readonly log?: Logger;
}

export interface ViewOptions extends VisitorOptions {
  /** Further variables for the page. */
  readonly model?: object;
}

export interface CompositeMetadata extends CompositeDescription {
  readonly extensions: Extension[];
}

/** A view is named by any address at which it is served, such as `/shop/cart.xhtml` or `/shop/cart?id=1`. */
export interface Views {
  exists(view: string): boolean;
  /** The views in the folder `path`, and in `depth - 1` levels of folders below it. */
  list(path?: string, depth?: number): ViewListing;
  metadata(view: string): Promise<ViewMetadata>;
  /** The names of the resource library contracts that a GET of the view is built with. */
  contracts(view: string): Promise<string[]>;
  composite(library: string, name: string): CompositeMetadata;
  create(view: string, options?: ViewOptions): Promise<OpenView>;
  restore(saved: SavedView, options?: ViewOptions): Promise<OpenView>;
  /** `file` is a path from the web root, and may be under WEB-INF. */
  renderToString(file: string, options?: RenderOptions): Promise<string>;
  client(options?: VisitorOptions): TestClient;
  close(): Promise<void>;
}

const SILENT: Logger = { debug() {}, info() {}, warn() {}, error() {} };

export async function loadViews({ root, log = SILENT, ...given }: ViewsOptions): Promise<Views> {
  if (typeof root !== 'string' || root === '')
    throw new PostbackError('bad-setting', 'The option root must name the folder that holds the views.');
  // Nothing is served, so there is nothing for web.xml to protect.
  const application = await startApplication({
    root,
    settings: { ignoreWebXmlSecurity: true, ...given },
    env: {},
    log,
  });
  const { compiled, services, pages } = application;
  const requests = new Requests(application, log);

  const lookAt = (view: string): [page: Page, root: Cursor] => {
    const request = requests.get(view);
    return [pages.get(request.viewId), detachedExchange(services, request, () => null).root];
  };
  return {
    exists: (view) => viewNamed(application, view) !== undefined,
    list: (path, depth) => listViews(compiled, path, depth),
    metadata: async (view) => metadataOf(...lookAt(view)),
    async contracts(view) {
      const [page, cursor] = lookAt(view);
      return [...(await resumable(() => page.viewFor(cursor, {}))).contracts];
    },
    composite(library, name) {
      const { resources } = services;
      const path = resources.findSource(`${name}.xhtml`, library, {
        localePrefix: null,
        contracts: resources.allContracts,
      });
      if (path === null) {
        const suggestion = nearSpelling(
          name,
          resources.librarySources(library).map((file) => file.replace(/\.xhtml$/, '')),
        );
        throw new PostbackError('not-found', `There is no composite ${name} in the library ${library}.`, {
          suggestion,
        });
      }
      // This raises the file's first mistake.
      compiled.sources.compositeAt(path);
      const description = describeComposite(compiled, { library, name: `${name}.xhtml`, path });
      return { ...description, extensions: extensionsOf(compiled.sources.manifest, path) };
    },
    create: async (view, options = {}) =>
      openView(application, { ...requests.get(view, options), model: modelOf(services, options.model) }),
    async restore({ viewId, viewState, cookie }, options = {}) {
      if (viewState === null) throw new PostbackError('bad-argument', `${viewId} has no form, so it saved no state.`);
      const request = requests.get(viewId, { ...options, headers: { ...options.headers, cookie } });
      const params = new Parameters().add('jakarta.faces.ViewState', viewState);
      return openView(application, { ...request, method: 'POST', params, model: modelOf(services, options.model) });
    },
    renderToString: (file, options = {}) =>
      renderToString(services, pages, requests.blank(), () => null, file, options),
    client: (options = {}) => new Client(requests, options),
    close: () => application.close(),
  };
}
