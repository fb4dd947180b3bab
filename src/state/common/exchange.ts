import type { MaybePromise } from '../../values/maybe-promise.js';
import { type StateOptions, tooLarge } from './options.js';
import { ID_LENGTH, type RandomPool } from './random.js';
import type { CommittedState, RestoredView, StateChanges, StateExchange } from './store.js';

/** The tag in a session record. */
export function tagOf(record: Buffer): string {
  return record.toString('latin1', 0, ID_LENGTH);
}

/** What a session means, in either store. A stored session is a record: its tag, then its data. */
export abstract class Exchange implements StateExchange {
  view: RestoredView = { status: 'none' };
  /** Set once the request has ended the identity that it came with. */
  protected ending: 'logout' | 'login' | undefined;
  private newTag: string | undefined;
  private endedTag: string | undefined;

  constructor(
    protected readonly options: StateOptions,
    protected readonly random: RandomPool,
  ) {}

  abstract flash(): Buffer | null;
  abstract browserId(): string;
  abstract commit(changes: StateChanges): MaybePromise<CommittedState>;
  abstract abandon(actionRan: boolean): MaybePromise<void>;
  /** The session record that the request came with. */
  protected abstract storedRecord(): Buffer | null;

  session(): Buffer | null {
    const record = this.record();
    return record && record.length > ID_LENGTH ? record.subarray(ID_LENGTH) : null;
  }

  sessionTag(): string {
    const record = this.ending ? null : this.storedRecord();
    if (record) return tagOf(record);
    this.newTag ??= this.random.id();
    return this.newTag;
  }

  endedSessionTag(): string | undefined {
    return this.endedTag;
  }

  invalidateSession(): void {
    this.noteEndedTag();
    this.ending = 'logout';
    this.newTag = undefined;
  }

  /** The tag changes too: whoever knew the session before the login must not hear what is pushed after it. */
  renewSessionId(): void {
    this.noteEndedTag();
    this.ending ??= 'login';
    this.newTag = undefined;
  }

  protected get hasNewTag(): boolean {
    return this.newTag !== undefined;
  }

  /** The session record to write, or undefined when there is nothing new. */
  protected changedRecord(data: Buffer | undefined): Buffer | undefined {
    if (data === undefined && !this.hasNewTag && !this.ending) return undefined;
    const before = this.session();
    const isNew = data !== undefined && !before?.equals(data);
    const isMoved = this.ending !== undefined && before !== null;
    if (!isNew && !isMoved && !this.hasNewTag) return undefined;
    return Buffer.concat([Buffer.from(this.sessionTag(), 'latin1'), data ?? before ?? Buffer.alloc(0)]);
  }

  protected now(): number {
    return Math.floor((this.options.now ?? Date.now)());
  }

  protected checkSizes({ view, session, flash }: StateChanges): void {
    this.checkSize('view state', view?.data);
    this.checkSize('session', session);
    this.checkSize('flash', flash);
  }

  private checkSize(what: string, data: Buffer | null | undefined): void {
    const limit = this.options.maxStateBytes;
    if (data && data.length > limit) throw tooLarge(what, data.length, limit, 'POSTBACK_MAX_STATE_BYTES');
  }

  /** Once the ending is saved, the cookies no longer open the old session. */
  private noteEndedTag(): void {
    try {
      const record = this.storedRecord();
      if (record) this.endedTag = tagOf(record);
    } catch {
      // Redis is away, which must not stop a logout. Each socket's session is checked when it is back.
    }
  }

  private record(): Buffer | null {
    return this.ending === 'logout' ? null : this.storedRecord();
  }
}
