/** The handlers of Java's Application, as far as pages call them. Their first argument is the FacesContext. */

import { toText } from '../../el/index.js';
import { applicationUrl, viewUrl } from '../../request/urls.js';
import { resourceUrl } from '../html/resource-urls.js';
import type { Exchange } from '../state/exchange.js';
import { ApplicationContext } from './application-context.js';
import { withParameterMap } from './external-context.js';

function resourceHandler(exchange: Exchange): object {
  return {
    createResource(name: unknown, library: unknown = null): object | null {
      const requestPath = resourceUrl(exchange, toText(name), toText(library));
      return requestPath ? { requestPath, resourceName: name, libraryName: library } : null;
    },
  };
}

function viewHandler({ request, services, root }: Exchange): object {
  const withParameters = (
    _context: unknown,
    viewId: unknown,
    parameters: unknown,
    includeViewParams: unknown,
  ): string => {
    const destination = {
      viewId: toText(viewId),
      redirect: false,
      includeViewParams: includeViewParams === true,
      params: [],
    };
    return withParameterMap(services.navigator.url(root, destination), parameters);
  };
  return {
    getActionURL: (_context: unknown, viewId: unknown) => viewUrl(request, toText(viewId)),
    getResourceURL: (_context: unknown, path: unknown) => applicationUrl(request, toText(path)),
    getBookmarkableURL: withParameters,
    getRedirectURL: withParameters,
    calculateLocale: () => services.locales.choose(request.headers['accept-language']),
  };
}

/** The application as a request sees it, with the members that need that request. */
export class RequestApplication extends ApplicationContext {
  readonly #exchange: Exchange;
  readonly resourceHandler: object;
  readonly viewHandler: object;
  readonly defaultRenderKitId = null;

  constructor(exchange: Exchange) {
    super(() => exchange.services);
    this.#exchange = exchange;
    this.resourceHandler = resourceHandler(exchange);
    this.viewHandler = viewHandler(exchange);
  }

  get flowHandler(): object {
    const { currentFlow = null, flowScope: currentFlowScope = null } = this.#exchange.carried ?? {};
    return { currentFlow, currentFlowScope };
  }

  getResourceBundle(_context: unknown, name: unknown): unknown {
    const { services, locale } = this.#exchange;
    const baseName = services.configuration.resourceBundles.get(toText(name));
    return baseName === undefined ? null : services.bundles.find(baseName, locale);
  }
}
