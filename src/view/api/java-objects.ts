/** What pages read from Java's FacesContext, and application code has no use for. */
import { callMethod } from '../../el/index.js';
import type { Exchange } from '../state/exchange.js';
import { slot } from '../tree/slot.js';

const ATTRIBUTES = slot('request', () => new Map<unknown, unknown>());

/** Undefined for any other name. */
export function javaContextProperty(exchange: Exchange, name: string): unknown {
  const { messages, services, response } = exchange;
  const { skipsToRender, phase } = exchange.progress;
  switch (name) {
    case 'messages':
      return callMethod(messages.all, 'iterator', []);
    case 'clientIdsWithMessages':
      return callMethod(new Set(messages.all.map(({ clientId }) => clientId)), 'iterator', []);
    case 'namingContainerSeparatorChar':
      return services.configuration.separator;
    case 'resourceLibraryContracts':
      return [...(exchange.view?.contracts ?? [])];
    case 'renderResponse':
      return skipsToRender || phase === 'RENDER_RESPONSE';
    case 'responseComplete':
      return response.isComplete;
    case 'attributes':
      return exchange.slot(ATTRIBUTES);
    case 'currentInstance':
      return exchange.context;
    case 'released':
      return false;
    case 'processingEvents':
      return true;
    default:
      return undefined;
  }
}

export class PartialViewContext {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  get ajaxRequest(): boolean {
    return this.#exchange.progress.partial !== null;
  }
  get partialRequest(): boolean {
    return this.ajaxRequest;
  }
  get renderAll(): boolean {
    return this.renderIds.includes('@all');
  }
  get executeAll(): boolean {
    return this.executeIds.includes('@all');
  }
  get resetValues(): boolean {
    return this.#exchange.progress.partial?.resetValues ?? false;
  }
  get renderIds(): string[] {
    return this.#exchange.progress.partial?.render ?? [];
  }
  get executeIds(): readonly string[] {
    return this.#exchange.progress.partial?.execute ?? [];
  }
  get evalScripts(): string[] {
    return this.ajaxRequest ? this.#exchange.response.additions.scripts : [];
  }
}
