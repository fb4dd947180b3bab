import { AbortProcessingException } from '../values/abort.js';
import { DataModel } from '../values/data-model.js';
import { Decimal } from '../values/decimal.js';
import { Locale } from '../values/locale.js';

type Entries = Record<'postback' | 'loadViews', (...args: unknown[]) => Promise<unknown>>;

/** The whole package takes long to load, and few modules want more of it than its values. */
function whenCalled(name: keyof Entries): Entries[typeof name] {
  return async (...args) => ((await import(new URL('../index.js', import.meta.url).href)) as Entries)[name](...args);
}

const postback = whenCalled('postback');

/** What an application's modules get from `postback`: the classes of this installation, whether or not they have one. */
export const OWN_PACKAGE = Object.freeze({
  __esModule: true,
  AbortProcessingException,
  DataModel,
  Decimal,
  Locale,
  loadViews: whenCalled('loadViews'),
  postback,
  default: postback,
});
