import type { Options, ScalarType, StandardDefinition } from '../../convert/index.js';
import { toText } from '../../el/index.js';
import type { Locale } from '../../values/locale.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Services } from '../../view/tree/services.js';
import { evaluate, type Value } from '../../view/tree/value.js';

/** Options may come from a request, so the instances of one tag have a bound. */
const MAX_INSTANCES = 32;

/** Equal for tags that configure the same thing by literal text alone. Undefined for any other. */
export function sharingKey(
  { id, options }: StandardDefinition<unknown>,
  attributes: ReadonlyMap<string, Value>,
): string | undefined {
  const given = [...attributes].filter(([name]) => options.includes(name));
  const texts = given.map(([name, { constant }]) => [name, constant?.value]);
  return texts.every(([, text]) => typeof text === 'string') ? JSON.stringify([id, texts]) : undefined;
}

/** Gives the standard converter or validator that a tag's attributes describe, made once for each locale and options. */
export function standardInstances<T>(
  definition: StandardDefinition<T>,
  attributes: ReadonlyMap<string, Value>,
  { configuration }: Services,
): (cursor: Cursor, targetType?: ScalarType) => T {
  const { timeZone, defaultLocale } = configuration;
  const options = [...attributes].filter(([name]) => definition.options.includes(name));
  const create = (values: readonly unknown[], locale: Locale, targetType?: ScalarType): T => {
    const given: Options = Object.fromEntries(options.map(([name], index) => [name, values[index]]));
    return definition.create(given, { locale, timeZone, targetType });
  };
  const instances = new Map<string, T>();
  const find = (values: readonly unknown[], locale: Locale, targetType?: ScalarType): T => {
    const key = JSON.stringify([
      locale.tag,
      targetType,
      values.map((value) => (value === null ? null : toText(value))),
    ]);
    let instance = instances.get(key);
    if (instance === undefined) {
      if (instances.size >= MAX_INSTANCES) instances.clear();
      instance = create(values, locale, targetType);
      instances.set(key, instance);
    }
    return instance;
  };
  if (!options.every(([, value]) => value.constant)) {
    return (cursor, targetType) =>
      find(
        options.map(([, value]) => evaluate(value, cursor)),
        cursor.exchange.locale,
        targetType,
      );
  }

  const constants = options.map(([, value]) => value.constant?.value);
  // Made now, so that a bad pattern is found at boot.
  let last = {
    locale: defaultLocale,
    targetType: undefined as ScalarType | undefined,
    instance: find(constants, defaultLocale),
  };
  return ({ exchange: { locale } }, targetType) => {
    if (locale !== last.locale || targetType !== last.targetType) {
      last = { locale, targetType, instance: find(constants, locale, targetType) };
    }
    return last.instance;
  };
}
