/** A model on its way in and out. */
import { isImplicitName } from '../compiler/link/variables.js';
import { isForbiddenName, STATIC_CLASSES } from '../el/index.js';
import { PostbackError } from '../errors/error.js';
import { Model } from '../request/model.js';
import { Decimal } from '../values/decimal.js';
import { FacesContext } from '../view/api/context.js';
import { ComponentHandle } from '../view/api/handle.js';
import type { Exchange } from '../view/state/exchange.js';
import type { Services } from '../view/tree/services.js';

export type JsonObject = Record<string, unknown>;

/** Throws `bad-model` or `model-shadows`. */
export function readModel(given: JsonObject, { beans, configuration, settings }: Services): Model {
  const variables = checkedCopy(given, 'model', settings.maxDepth) as JsonObject;
  for (const name of Object.keys(variables)) {
    if (beans.has(name)) throw shadows(name, 'a bean');
    if (configuration.resourceBundles.has(name)) throw shadows(name, 'a bundle');
    if (isImplicitName(name) || STATIC_CLASSES.has(name)) throw shadows(name, 'an implicit object');
  }
  return new Model(variables, (value) => toJson(value, settings.maxDepth));
}

/** These names are known only once the request runs: those of f:loadBundle and `binding`, and the scopes' own. */
export function refuseShadowing(model: Model, { scopes, view }: Exchange): void {
  for (const name of model.keys()) {
    if (view?.named.has(name) || scopes.holderOf(name)) throw shadows(name, 'a variable of the page or of a scope');
  }
}

function shadows(name: string, what: string): PostbackError {
  return new PostbackError('model-shadows', `The model cannot have "${name}", which is the name of ${what}.`);
}

function checkedCopy(value: unknown, path: string, depthLeft: number): unknown {
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    throw new PostbackError('bad-model', `${path} is a number too large to be kept exactly. Send it as text.`);
  if (typeof value !== 'object' || value === null) return value;
  if (depthLeft === 0) throw new PostbackError('bad-model', 'The model is nested too deeply (POSTBACK_MAX_DEPTH).');
  if (Array.isArray(value)) return value.map((item, index) => checkedCopy(item, `${path}[${index}]`, depthLeft - 1));
  return mapEntries(Object.entries(value), (inner, key) => checkedCopy(inner, `${path}.${key}`, depthLeft - 1));
}

/** What converters and expressions have put into the model, or passed to an action, as JSON without loss. */
export function toJson(value: unknown, depthLeft: number): unknown {
  if (value === undefined || typeof value === 'function' || value instanceof FacesContext) return null;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value instanceof Decimal || (typeof value === 'number' && !Number.isFinite(value))) return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof ComponentHandle) return { clientId: value.clientId };
  if (depthLeft === 0) {
    const message = 'The page has made the model contain itself, or nested it too deeply (POSTBACK_MAX_DEPTH).';
    throw new PostbackError('cannot-store', message);
  }
  const inner = (part: unknown): unknown => toJson(part, depthLeft - 1);
  const { toJSON, component, phase, oldValue, newValue } = value as JsonObject;
  if (typeof toJSON === 'function') return inner(toJSON.call(value));
  if (Array.isArray(value) || value instanceof Set) return [...value].map(inner);
  if (component instanceof ComponentHandle && phase) {
    const change = 'newValue' in value && { oldValue: inner(oldValue), newValue: inner(newValue) };
    return { clientId: component.clientId, ...change };
  }
  return mapEntries(value instanceof Map ? [...value] : Object.entries(value), inner);
}

function mapEntries(entries: [unknown, unknown][], map: (value: unknown, key: string) => unknown): JsonObject {
  const copy: JsonObject = {};
  for (const [key, value] of entries) if (!isForbiddenName(String(key))) copy[String(key)] = map(value, String(key));
  return copy;
}
