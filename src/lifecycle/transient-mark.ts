/**
 * A transient view keeps no answers and no edits, so its fingerprint may differ between two requests without any deploy.
 * Its field carries three hashes instead: of the page with all its branches, of those two, and of the build.
 */
import type { Page } from '../compiler/page.js';
import { hashText } from '../values/hash.js';
import type { View } from '../view/tree/view.js';

const WIDTH = 7;
const part = (number: number): string => (number >>> 0).toString(36).padStart(WIDTH, '0');

export function markOf(page: Page, { answers, edits, fingerprint }: View): string {
  return part(page.fingerprint) + part(hashText(answers + (edits?.key ?? ''))) + part(fingerprint);
}

/** Whether the ids of a page that was shown with the mark `shown` mean the same in `view`. */
export function stillFits(shown: string, page: Page, view: View): boolean {
  const [before, now] = [partsOf(shown), partsOf(markOf(page, view))];
  if (before.page !== now.page) return false;
  // Other answers give another build of the same page. With the same answers, only a deploy can have changed the build.
  return before.choices !== now.choices || before.build === now.build;
}

function partsOf(mark: string): Record<'page' | 'choices' | 'build', string> {
  return { page: mark.slice(0, WIDTH), choices: mark.slice(WIDTH, 2 * WIDTH), build: mark.slice(2 * WIDTH) };
}
