import { getHeapStatistics } from 'node:v8';

/** What holds builds: a page. */
export interface BuildHolder {
  /** The holder sets this whenever a request takes one of its builds. */
  wasUsed: boolean;
  dropBuilds(): void;
}

/** Requests can make a page's builds as many as they like, so a page that holds more than this pushes out no others. */
const SHARE_OF_ONE_HOLDER = 1 / 4;

/** Bounds the memory of built views. To make room, it drops those of the pages that have gone unused for longest. */
export class BuildBudget {
  readonly bytes: number;
  #spent = 0;
  /** In the order in which they are looked at when room is needed. */
  readonly #holders = new Map<BuildHolder, number>();

  constructor(maxBytes: number) {
    this.bytes = Math.min(maxBytes, getHeapStatistics().heap_size_limit / 4);
  }

  hasRoomFor(bytes: number): boolean {
    return this.#spent + bytes <= this.bytes;
  }

  /** Makes room for a build that the holder is about to keep. The newest is kept even if it is larger than the budget. */
  spend(holder: BuildHolder, bytes: number): void {
    const isGreedy = (this.#holders.get(holder) ?? 0) > this.bytes * SHARE_OF_ONE_HOLDER;
    if (isGreedy && !this.hasRoomFor(bytes)) this.drop(holder);
    for (const [oldest, held] of this.#holders) {
      if (this.hasRoomFor(bytes)) break;
      if (oldest.wasUsed) {
        oldest.wasUsed = false;
        this.#holders.delete(oldest);
        this.#holders.set(oldest, held);
      } else this.drop(oldest);
    }
    this.#spent += bytes;
    this.#holders.set(holder, (this.#holders.get(holder) ?? 0) + bytes);
  }

  drop(holder: BuildHolder): void {
    this.#spent -= this.#holders.get(holder) ?? 0;
    this.#holders.delete(holder);
    holder.dropBuilds();
  }
}
