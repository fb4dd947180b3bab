/** Reads outcomes such as `page?faces-redirect=true&a=1#part`. */
import type { Pages } from '../compiler/pages.js';
import { resolvePath } from '../files/paths.js';
import type { QueryParams } from '../request/urls.js';
import type { Destination } from '../view/tree/services.js';

const REDIRECT = 'faces-redirect';
const INCLUDE_VIEW_PARAMS = ['includeViewParams', 'faces-include-view-params'];

/** A name gets its values from the first list that has it. */
export function merged(...lists: QueryParams[]): QueryParams {
  return lists.reduce((all, list) => all.concat(list.filter(([name]) => !all.some(([other]) => other === name))));
}

/** Its `viewId` is still the text that stands before the query. */
export function readOutcome(outcome: string): Destination {
  const [, path = '', query = '', fragment] = /^([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(outcome.trim()) ?? [];
  const all = query === '' ? [] : [...new URLSearchParams(query.replaceAll('&amp;', '&'))];
  const isOn = (...names: string[]): boolean =>
    all.some(([name, value]) => names.includes(name) && value.toLowerCase() === 'true');
  const params = all.filter(([name]) => name !== REDIRECT && !INCLUDE_VIEW_PARAMS.includes(name));
  return { viewId: path, redirect: isOn(REDIRECT), includeViewParams: isOn(...INCLUDE_VIEW_PARAMS), params, fragment };
}

/** The text only ever selects one of the application's views. */
export function viewNamed(pages: Pages, from: string, path: string): string | undefined {
  const wanted = path === '' ? from : resolvePath(from, path);
  return wanted === null ? undefined : (pages.at(wanted) ?? pages.at(wanted.replace(/\.\w+$/, '')))?.viewId;
}

/** Adds what was asked for on the way to the destination, by a navigation rule or an earlier outcome. */
export function withOptions(destination: Destination, earlier: Destination): Destination {
  return {
    viewId: destination.viewId,
    redirect: earlier.redirect || destination.redirect,
    includeViewParams: earlier.includeViewParams || destination.includeViewParams,
    params: merged(earlier.params, destination.params),
    fragment: destination.fragment ?? earlier.fragment,
  };
}
