/** Compiling the views of an application: all are checked, and as many are kept built as the budget has room for. */
import { usedByOthers } from '../compiler/fragments.js';
import type { Page } from '../compiler/page.js';
import type { Pages } from '../compiler/pages.js';
import { foreignWarnings } from '../compiler/parse/foreign.js';
import type { PostbackError, Warning } from '../errors/error.js';
import { declareUnbuiltChannels } from '../tags/core/websocket.js';
import { withShortLivedViews } from './short-lived.js';
import { asksTheSameOfWidgets } from './widgets.js';

/** Hears how many of the views have been dealt with. */
export type Progress = (done: number, total: number) => void;

export interface Findings {
  readonly errors: readonly PostbackError[];
  readonly warnings: readonly Warning[];
}

const depthOf = ({ id }: Page): number => id.split('/').length;

/** Pages near the top of the folder tend to be asked for most, so they are the first to be warmed. */
export function compilePages(
  { compiler: { sources, budget } }: Pages,
  pages: readonly Page[],
  progress?: Progress,
): void {
  let built = 0;
  withShortLivedViews(pages.length, () => {
    for (const [index, page] of pages.toSorted((a, b) => depthOf(a) - depthOf(b)).entries()) {
      built += page.compile(built < budget.bytes);
      progress?.(index + 1, pages.length);
    }
  });
  declareUnbuiltChannels(sources);
}

/** Compiles what depends on these files. False, with nothing done, when one of them may bear on more than views. */
export function recompile(pages: Pages, paths: readonly string[]): boolean {
  const { sources } = pages.compiler;
  const concernsOnlyViews = (path: string): boolean => {
    const before = sources.bytesOf(path);
    // A contract's file may become a view or cease to be one, and a channel is declared for the whole application.
    if (!before || path.includes('/contracts/') || sources.isInInterface(path)) return false;
    const now = sources.manifest.read(path);
    return !before.includes('websocket') && !now.includes('websocket') && asksTheSameOfWidgets(before, now);
  };
  if (!paths.every(concernsOnlyViews)) return false;
  compilePages(pages, pages.forget(paths));
  return true;
}

/** What parsing and the surveys have found. */
export function viewFindings(pages: Pages): Findings[] {
  const { sources, surveyor } = pages.compiler;
  const files = sources.parsed().sort((a, b) => (a.path < b.path ? -1 : 1));
  const foreign = sources.isCheck ? [] : foreignWarnings(files.flatMap((file) => file.foreign ?? []));
  const used = usedByOthers([...pages.all()]);
  const surveyed = [...pages.all()].filter(({ id }) => !used.has(id));
  return [{ errors: [], warnings: [...foreign, ...surveyor.warnings] }, ...files, ...surveyed.map(worthTelling)];
}

/** In a fragment, an id may name something that will stand around it. */
function worthTelling(page: Page): Findings {
  const { errors, warnings } = page;
  const isLoose = warnings.length > 0 && page.isFragment;
  return { errors, warnings: isLoose ? warnings.filter(({ code }) => code !== 'missing-target') : warnings };
}
