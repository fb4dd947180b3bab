import type { Premise } from './tag.js';

export type { Premise };

/** The outermost is asked first, because an inner test may rely on it. */
export function somePremise(premise: Premise | null, matches: (premise: Premise) => boolean): boolean {
  return premise !== null && (somePremise(premise.outer, matches) || matches(premise));
}
