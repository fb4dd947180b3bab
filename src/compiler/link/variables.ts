/** The names that every page knows: implicit objects, beans, bundles, and whatever a scope's map holds. */
import type { BeanDefinition } from '../../beans/definitions.js';
import { STATIC_CLASSES } from '../../el/index.js';
import { Computed } from '../../request/computed.js';
import { Model } from '../../request/model.js';
import { isPromise } from '../../values/maybe-promise.js';
import { externalContextOf } from '../../view/api/external-context.js';
import { ComponentHandle } from '../../view/api/handle.js';
import { resourceUrlById } from '../../view/html/resource-urls.js';
import type { Exchange } from '../../view/state/exchange.js';
import { computed, fixed, type Site, type Value } from '../../view/tree/value.js';

const IMPLICIT: Readonly<Record<string, (exchange: Exchange) => unknown>> = {
  facesContext: (exchange) => exchange.context,
  externalContext: (exchange) => exchange.context.externalContext,
  view: (exchange) => exchange.context.viewRoot,
  request: (exchange) => externalContextOf(exchange).request,
  session: (exchange) => externalContextOf(exchange).session,
  application: (exchange) => externalContextOf(exchange).context,
  requestScope: (exchange) => exchange.context.requestScope,
  viewScope: (exchange) => exchange.context.viewScope,
  sessionScope: (exchange) => exchange.context.sessionScope,
  applicationScope: (exchange) => exchange.context.applicationScope,
  flash: (exchange) => exchange.flash,
  paramValues: (exchange) => externalContextOf(exchange).requestParameterValuesMap,
  header: (exchange) => externalContextOf(exchange).requestHeaderMap,
  headerValues: (exchange) => externalContextOf(exchange).requestHeaderValuesMap,
  cookie: (exchange) => externalContextOf(exchange).requestCookieMap,
  initParam: (exchange) => externalContextOf(exchange).initParameterMap,
};

export function isImplicitName(name: string): boolean {
  return Object.hasOwn(IMPLICIT, name) || ['param', 'component', 'resource', 'cc', 'compositeComponent'].includes(name);
}

/** Only then is `conversation` an implicit object, since it is also a likely name for a page's own variable. */
export const hasConversations = (beans: ReadonlyMap<string, BeanDefinition>): boolean =>
  [...beans.values()].some(({ scope }) => scope === 'conversation');

const PARAM: Value = {
  get: (cursor) => externalContextOf(cursor.exchange).requestParameterMap,
  member: (name) => computed((cursor) => cursor.exchange.params.get(name) ?? null),
};

const beanVariable = (bean: BeanDefinition): Value => ({
  get: (cursor) => cursor.exchange.scopes.bean(bean),
  beans: [bean],
});

/** `ownLibrary` is what `this:` means in a resource id. */
export function globalVariable(name: string, site: Site, ownLibrary: string | null): Value | undefined {
  if (name === 'param') return PARAM;
  if (name === 'resource')
    return computed((cursor) => new Computed((id) => resourceUrlById(cursor.exchange, id, ownLibrary)));
  if (name === 'component') {
    const { component } = site;
    return computed((cursor) => new ComponentHandle(component, cursor));
  }
  const implicit = Object.hasOwn(IMPLICIT, name) ? IMPLICIT[name] : undefined;
  if (implicit) return computed((cursor) => implicit(cursor.exchange));

  const { beans, configuration, bundles, shared } = site.component.view.services;
  const bean = beans.get(name);
  if (bean) return shared.once(`bean ${name}`, () => beanVariable(bean));
  const baseName = configuration.resourceBundles.get(name);
  if (baseName !== undefined) return computed((cursor) => bundles.find(baseName, cursor.exchange.locale));
  if (name === 'flowScope') return computed((cursor) => cursor.exchange.context.flowScope);
  if (name === 'conversation' && hasConversations(beans))
    return computed((cursor) => cursor.exchange.context.conversation);
  const statics = STATIC_CLASSES.get(name);
  return statics && fixed(statics);
}

/** A name that only the request can resolve. When nothing has it, it is null, and a write goes to the request scope. */
export function scopedVariable(name: string): Value {
  return {
    name,
    get: (cursor) => {
      const { view, request, scopes, awaited } = cursor.exchange;
      const component = view?.named.get(name);
      if (component) return new ComponentHandle(component, cursor);
      const holder = request.model?.has(name) ? request.model : scopes.holderOf(name);
      const value = holder?.get(name) ?? null;
      return isPromise(value) ? awaited.ask([name, value], () => value) : value;
    },
    set: ({ exchange }, value) => {
      (modelWith(exchange, name) ?? exchange.scopes.holderOf(name) ?? exchange.context.requestScope).set(name, value);
    },
    reference: ({ exchange }) => {
      const base = modelWith(exchange, name);
      return base && { base, property: name };
    },
  };
}

function modelWith({ request: { model } }: Exchange, name: string): Model | null {
  return model instanceof Model && model.has(name) ? model : null;
}
