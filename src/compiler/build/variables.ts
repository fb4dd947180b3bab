/** The names that every page knows: implicit objects, beans, bundles, and whatever a scope's map holds. */
import type { BeanDefinition } from '../../beans/definitions.js';
import { STATIC_CLASSES } from '../../el/index.js';
import { Computed } from '../../view/computed.js';
import type { Exchange } from '../../view/exchange.js';
import { ComponentHandle } from '../../view/handle.js';
import * as java from '../../view/java-objects.js';
import { Model } from '../../view/model.js';
import { resourceUrlById } from '../../view/resource-urls.js';
import { computed, fixed, type Site, type Value } from '../../view/value.js';

const IMPLICIT: Readonly<Record<string, (exchange: Exchange) => unknown>> = {
  facesContext: (exchange) => exchange.context,
  externalContext: (exchange) => exchange.context.externalContext,
  view: (exchange) => exchange.context.viewRoot,
  request: (exchange) => new java.ServletRequest(exchange),
  session: (exchange) => new java.ServletSession(exchange),
  application: java.servletContext,
  requestScope: (exchange) => exchange.context.requestScope,
  viewScope: (exchange) => exchange.context.viewScope,
  sessionScope: (exchange) => exchange.context.sessionScope,
  applicationScope: (exchange) => exchange.context.applicationScope,
  flash: (exchange) => exchange.flash,
  paramValues: java.parameterValuesMap,
  header: java.headerMap,
  headerValues: java.headerValuesMap,
  cookie: java.cookieMap,
  initParam: (exchange) => new Map(exchange.services.configuration.initParams),
};

export function isImplicitName(name: string): boolean {
  return Object.hasOwn(IMPLICIT, name) || ['param', 'component', 'resource', 'cc', 'compositeComponent'].includes(name);
}

const PARAM: Value = {
  get: (row) => new Map(row.exchange.params.first),
  member: (name) => computed((row) => row.exchange.params.get(name) ?? null),
};

const beanVariable = (bean: BeanDefinition): Value => ({ get: (row) => row.exchange.scopes.bean(bean), beans: [bean] });

/** `ownLibrary` is what `this:` means in a resource id. */
export function globalVariable(name: string, site: Site, ownLibrary: string | null): Value | undefined {
  if (name === 'param') return PARAM;
  if (name === 'resource')
    return computed((row) => new Computed((id) => resourceUrlById(row.exchange, id, ownLibrary)));
  if (name === 'component') {
    const { component } = site;
    return computed((row) => new ComponentHandle(component, row));
  }
  const implicit = Object.hasOwn(IMPLICIT, name) ? IMPLICIT[name] : undefined;
  if (implicit) return computed((row) => implicit(row.exchange));

  const { beans, configuration, bundles, shared } = site.component.view.services;
  const bean = beans.get(name);
  if (bean) return shared.once(`bean ${name}`, () => beanVariable(bean));
  const baseName = configuration.resourceBundles.get(name);
  if (baseName !== undefined) return computed((row) => bundles.find(baseName, row.exchange.locale));
  const statics = STATIC_CLASSES.get(name);
  return statics && fixed(statics);
}

/** A name that only the request can resolve. When nothing has it, it is null, and a write goes to the request scope. */
export function scopedVariable(name: string): Value {
  return {
    name,
    get: (row) => {
      const { view, request, scopes } = row.exchange;
      const component = view?.named.get(name);
      if (component) return new ComponentHandle(component, row);
      return (request.model?.has(name) ? request.model : scopes.holderOf(name))?.get(name) ?? null;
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
