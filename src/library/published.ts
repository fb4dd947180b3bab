import type { Callback } from './types.js';

type Implementation<Public> = Public extends (...args: infer Arguments) => unknown
  ? Callback<Arguments, unknown>
  : never;

/** Gives a function its public type, whose parameters are narrower views of the classes that it really takes. */
export const published = <Public>(implementation: NoInfer<Implementation<Public>>): Public => implementation as Public;
