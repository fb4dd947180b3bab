/** Which recursive uses rendering has reached. ../expand/recursion.ts explains them. */
import { PostbackError } from '../../errors/error.js';

/** A file that uses itself twice can double its stubs with each level. */
const MAX_OPENED = 2000;

export class OpenedStubs {
  readonly #byPage = new Map<string, Set<string>>();

  has(page: string, stub: string): boolean {
    return this.#byPage.get(page)?.has(stub) ?? false;
  }

  open(page: string, stub: string): void {
    const opened = this.#byPage.get(page) ?? new Set();
    this.#byPage.set(page, opened.add(stub));
    if (opened.size <= MAX_OPENED) return;
    opened.clear();
    throw new PostbackError(
      'view-too-large',
      `Recursion needs more than ${MAX_OPENED} places. Use one recursive tag inside ui:repeat.`,
    );
  }
}
