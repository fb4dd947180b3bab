/**
 * A transient view keeps no answers and no edits, so its fingerprint may differ between two requests without any deploy.
 * Its field carries three hashes instead: of the page with all its branches, of those two, and of the build.
 */
import type { Page } from '../compiler/page.js';
import { hashText } from '../values/hash.js';
import type { View } from '../view/view.js';

const WIDTH = 7;
const part = (number: number): string => (number >>> 0).toString(36).padStart(WIDTH, '0');

export function markOf(page: Page, { answers, edits, fingerprint }: View): string {
  return part(page.fingerprint) + part(hashText(answers + (edits?.key ?? ''))) + part(fingerprint);
}

/** Whether the ids of a page that was shown with the mark `shown` mean the same in `view`. */
export function stillFits(shown: string, page: Page, view: View): boolean {
  const now = markOf(page, view);
  const agreesOn = (parts: number): boolean => now.startsWith(shown.slice(0, parts * WIDTH));
  return agreesOn(3) || (agreesOn(1) && !agreesOn(2));
}
