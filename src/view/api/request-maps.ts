/** The parts of a request as pages read them: maps and enumerations. */

import { Locale } from '../../values/locale.js';
import { parsePreferences } from '../../values/preferences.js';
import type { Exchange } from '../state/exchange.js';

/** A name is found in any case. */
class Headers<T> extends Map<string, T> {
  readonly #response: Exchange['response'];

  constructor({ response }: Exchange, entries: Iterable<readonly [string, T]>) {
    super(entries);
    this.#response = response;
  }

  override get(name: string): T | undefined {
    const key = String(name).toLowerCase();
    if (key === 'accept-language') this.#response.variesByLanguage = true;
    return super.get(key);
  }

  override has(name: string): boolean {
    return super.has(String(name).toLowerCase());
  }
}

export const headerValuesMap = (exchange: Exchange): Map<string, string[]> =>
  new Headers(
    exchange,
    Object.entries(exchange.request.headers).map(([name, value]) => [name, [value ?? []].flat()]),
  );

export const headerMap = (exchange: Exchange): Map<string, string | undefined> =>
  new Headers(
    exchange,
    [...headerValuesMap(exchange)].map(([name, [first]]) => [name, first]),
  );

export const initParameterMap = ({ services }: Exchange): Map<string, string> =>
  new Map(services.configuration.initParams);

export const parameterMap = ({ params }: Exchange): Map<string, string> => new Map(params.first);

export const parameterValuesMap = ({ params }: Exchange): Map<string, readonly string[]> =>
  new Map([...params.first.keys()].map((name) => [name, params.all(name)]));

/** A browser sends only the name and the value, so the rest is what Java has then. */
export const cookieMap = ({ context }: Exchange): Map<string, object> =>
  new Map(
    Object.entries(context.cookies).map(([name, value]) => [
      name,
      { name, value, maxAge: -1, secure: false, httpOnly: false },
    ]),
  );

/** The most wanted first, and never none. */
export function acceptedLocales({ request, response, services }: Exchange): Locale[] {
  response.variesByLanguage = true;
  const wanted = parsePreferences(request.headers['accept-language'] ?? '').filter(({ quality }) => quality > 0);
  const locales = wanted.flatMap(({ value }) => Locale.parse(value) ?? []);
  return locales.length > 0 ? locales : [services.configuration.defaultLocale];
}

/** Serves as Java's Enumeration and Iterator, and a loop can go through it too. */
export class Enumeration<T> {
  readonly #items: readonly T[];
  #position = 0;

  constructor(items: Iterable<T>) {
    this.#items = [...items];
  }

  hasMoreElements(): boolean {
    return this.#position < this.#items.length;
  }
  nextElement(): T | null {
    return this.#items[this.#position++] ?? null;
  }
  hasNext(): boolean {
    return this.hasMoreElements();
  }
  next(): T | null {
    return this.nextElement();
  }
  [Symbol.iterator](): Iterator<T> {
    return this.#items.values();
  }
}
