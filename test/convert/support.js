import { Refusal, STANDARD_CONVERTERS, STANDARD_VALIDATORS } from '../../dist/convert/index.js';
import { Locale } from '../../dist/values/locale.js';

export function context({ locale = 'en_US', timeZone = 'UTC', targetType } = {}) {
  return { locale: Locale.parse(locale), timeZone, targetType };
}

export function converter(name, options = {}, settings = {}) {
  return STANDARD_CONVERTERS.get(`jakarta.faces.${name}`).create(options, context(settings));
}

export function validator(name, options = {}, settings = {}) {
  return STANDARD_VALIDATORS.get(`jakarta.faces.${name}`).create(options, context(settings));
}

/** The Refusal that `attempt` throws, as `[key, ...args]`; undefined if it throws none. */
export function refusalOf(attempt) {
  try {
    attempt();
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return [thrown.key, ...thrown.args];
  }
}

export function refusesAll(t, { parse }, texts) {
  t.strictSame(
    texts.filter((text) => !refusalOf(() => parse(text))),
    [],
    `refuses ${texts.join(' | ').slice(0, 100)}`,
  );
}
