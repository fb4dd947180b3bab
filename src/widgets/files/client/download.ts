/** Saves the files that Ajax responses carry, and prints. */
import { ANSWER_EVENT, type Answer, elementsNamed, make } from '../../core/client/index.js';

export function saveCarriedFile({ args }: Answer): void {
  const file = args['primefaces.download'] as { name?: string; type?: string; base64: string } | undefined;
  if (!file) return;
  const bytes = Uint8Array.from(atob(file.base64), (character) => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: file.type }));
  make('a', { href, download: file.name ?? '' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** `PrimeFaces.monitorDownload`: calls `start` now, and `complete` once the file has begun to arrive. */
export function monitorDownload(start?: () => void, complete?: () => void): void {
  const mark = (): string | undefined => /faces\.download=(\w+)/.exec(document.cookie)?.[1];
  const before = mark();
  const poll = setInterval(() => mark() !== before && end(), 200);
  const end = (): void => {
    clearInterval(poll);
    document.removeEventListener(ANSWER_EVENT, end);
    complete?.();
  };
  document.addEventListener(ANSWER_EVENT, end);
  start?.();
}

/** The stylesheet hides all else on paper, so the target keeps its styles and what has been entered in it. */
export function printTarget(_element: HTMLElement, _event: Event, { render }: { render?: string } = {}): false {
  const targets = elementsNamed(render);
  const mark = (on: boolean): void => {
    for (const target of targets) target.classList.toggle('ui-printed', on);
  };
  mark(true);
  addEventListener('afterprint', () => mark(false), { once: true });
  print();
  return false;
}
