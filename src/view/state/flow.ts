/**
 * Lets a page be written although some of its holes have to wait. Writing is synchronous, so what cannot be written yet
 * is put off, and a placeholder stands in for it. From then on every sequence around it puts off its own remainder.
 * The parts that result are in page order, and each is written when the one before is complete, so the page is
 * evaluated as if it had never stopped. Only the rows of a loop overlap.
 */
import { randomUUID } from 'node:crypto';
import type { Awaited } from '../../el/index.js';
import { isPromise, type MaybePromise } from '../../values/maybe-promise.js';
import { type Retry, Suspension } from '../../values/suspension.js';

/** How many rows of one request may be under way at a time, over all its loops. */
const MAX_OPEN_ROWS = 16;

interface Part {
  /** What it waits for, besides the parts before it. */
  readonly until: Promise<unknown> | undefined;
  /** What its beginning waits for, when that is not `until`. */
  readonly firstWait?: Promise<unknown> | undefined;
  write(): MaybePromise<string>;
}

/** The position of a row that was started while the rows before it were incomplete. */
class Turn {
  #hasCome = false;
  #coming: Promise<void> | undefined;
  #announce: (() => void) | undefined;

  constructor(private readonly outer: Turn | null) {}

  /** Undefined once all that stands before the row has been written. */
  get wait(): Promise<void> | undefined {
    if (this.#hasCome) return this.outer?.wait;
    this.#coming ??= new Promise((resolve) => {
      this.#announce = resolve;
    });
    return this.#coming;
  }

  come(): void {
    this.#hasCome = true;
    this.#announce?.();
  }
}

/** What a part inherits from the place where it was put off. */
interface Setting {
  readonly turn: Turn | null;
  /** Set inside `whole`. The parts are then written only so that their promises are remembered. */
  readonly rehearsal: { retry?: Retry } | null;
}

const IN_TURN: Setting = { turn: null, rehearsal: null };

export class Flow {
  /** Something has been put off, so all that follows it must be too. */
  isWaiting = false;
  /** How to take back what writing has noted, should the hole that noted it start again. */
  readonly undoing: (() => void)[] = [];
  /** Null unless markup is being written whose placeholders will be filled. */
  #parts: Part[] | null = null;
  #setting = IN_TURN;
  #marker: string | undefined;
  #openRows = 0;
  #hasFailed = false;

  constructor(private readonly awaited: Awaited) {}

  get canPutOff(): boolean {
    return this.#parts !== null;
  }

  /** Holes that wait by themselves have no use for the journal of the hole around them, unless that starts again. */
  get sharesJournal(): boolean {
    return this.#parts === null || this.#setting.rehearsal !== null;
  }

  /** Gives the markup without placeholders. */
  finish(write: () => string): MaybePromise<string> {
    const html = this.#write(write, IN_TURN);
    if (typeof html === 'string') return html;
    return html.catch((thrown) => {
      this.#hasFailed = true;
      throw thrown;
    });
  }

  /** Gives the placeholder for what `write` will give. */
  putOff(write: () => string): string {
    const setting = this.#setting;
    return this.#add({ until: undefined, write: () => this.#write(write, setting) });
  }

  /** The same for a hole that has thrown a Suspension. `mark` is the length that `undoing` had before the hole. */
  putOffUntil(suspension: Suspension, mark: number, write: () => string): string {
    const setting = this.#setting;
    const retry = suspension.retry ?? ((work) => work());
    return this.#add({
      until: this.#takeBack(suspension, mark),
      write: () => this.#write(() => retry(write), setting),
    });
  }

  /** For what depends on the markup before it, such as a form's number. Throws a Suspension in a row that is ahead. */
  awaitTurn(): void {
    const wait = this.#setting.turn?.wait;
    if (wait) throw new Suspension(wait);
  }

  /** For code that reads the markup it is given. It sees no placeholder in the end, but may be run more than once. */
  whole<T>(write: () => T): T {
    if (!this.#parts) return write();
    const parts: Part[] = [];
    const rehearsal: Setting['rehearsal'] = {};
    try {
      const html = this.#collecting(parts, { turn: this.#setting.turn, rehearsal }, write);
      if (parts.length === 0) return html;
    } catch (thrown) {
      if (parts.length === 0) throw thrown;
    }
    rehearsal.retry = this.awaited.retryWith(this.awaited.journal);
    throw new Suspension(this.#fill('', parts), rehearsal.retry);
  }

  /**
   * For a loop whose row has just been put off. Gives the placeholder for that row and those that `next` will give,
   * which wait side by side. `add` gets their markup in order, and `end` joins it.
   */
  overlap(row: string, next: () => (() => string) | undefined, add: (html: string) => void, end: () => string): string {
    const parts = (this.#parts as Part[]).splice(0);
    const { turn: outer, rehearsal } = this.#setting;
    const open: { readonly html: MaybePromise<string>; readonly turn: Turn | null }[] = [];
    const begin = (html: MaybePromise<string>, turn: Turn | null): void => {
      if (isPromise(html)) html.catch(() => {});
      // The first row of a loop stands in for the row around it, so each loop can always go on.
      if (open.push({ html, turn }) > 1) this.#openRows++;
    };
    const takeFirst = async (): Promise<void> => {
      add(await (open[0]?.html as MaybePromise<string>));
      open.shift();
      if (open.length > 0) this.#openRows--;
      open[0]?.turn?.come();
    };
    const mustWait = (): boolean => this.#openRows + 1 >= MAX_OPEN_ROWS || this.awaited.isListening;
    const write = async (): Promise<string> => {
      begin(this.#fill(row, parts), null);
      for (let writeRow = next(); writeRow && !this.#hasFailed; writeRow = next()) {
        while (open.length > 0 && mustWait()) await takeFirst();
        const turn = new Turn(outer);
        if (open.length === 0) turn.come();
        begin(this.#write(writeRow, { turn, rehearsal }), turn);
      }
      while (open.length > 0) await takeFirst();
      return end();
    };
    return this.#add({ until: undefined, firstWait: parts[0]?.until ?? parts[0]?.firstWait, write });
  }

  /** A hole that starts again writes its fragments again, so what they had put off is dropped. */
  #takeBack({ until }: Suspension, mark: number): Promise<unknown> {
    this.#undoTo(mark);
    const [dropped] = (this.#parts as Part[]).splice(0);
    const both = dropped ? Promise.all([until, dropped.until ?? dropped.firstWait]) : until;
    // If something before it fails, nobody will wait for this.
    both.catch(() => {});
    return both;
  }

  #undoTo(mark: number): void {
    while (this.undoing.length > mark) this.undoing.pop()?.();
  }

  #add(part: Part): string {
    this.isWaiting = true;
    this.#marker ??= `~${randomUUID()}`;
    return `${this.#marker}${(this.#parts as Part[]).push(part) - 1}${this.#marker}`;
  }

  #write(write: () => string, setting: Setting): MaybePromise<string> {
    const parts: Part[] = [];
    const retry = setting.rehearsal?.retry;
    const mark = this.undoing.length;
    try {
      const html = this.#collecting(parts, setting, retry ? () => retry(write) : write);
      if (retry) this.#undoTo(mark);
      return parts.length === 0 ? html : this.#fill(html, parts);
    } catch (thrown) {
      // The caller starts again if this is a Suspension.
      this.#undoTo(mark);
      throw thrown;
    }
  }

  #collecting<T>(parts: Part[], setting: Setting, write: () => T): T {
    const outerParts = this.#parts;
    const outerSetting = this.#setting;
    const wasWaiting = this.isWaiting;
    this.#parts = parts;
    this.#setting = setting;
    this.isWaiting = false;
    try {
      return write();
    } finally {
      this.#parts = outerParts;
      this.#setting = outerSetting;
      this.isWaiting = wasWaiting;
    }
  }

  async #fill(html: string, parts: readonly Part[]): Promise<string> {
    const texts: string[] = [];
    for (const part of parts) {
      if (part.until || texts.length === 0) await part.until;
      // An error page may be under way by now.
      if (this.#hasFailed) return '';
      const text = part.write();
      texts.push(typeof text === 'string' ? text : await text);
    }
    let filled = '';
    html.split(this.#marker as string).forEach((piece, index) => {
      filled += index % 2 ? texts[Number(piece)] : piece;
    });
    return filled;
  }
}
