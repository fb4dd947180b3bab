import { PostbackError } from '../../errors/error.js';
import { Browser } from '../common/browser.js';
import { Exchange, tagOf } from '../common/exchange.js';
import { invalidState, type StateOptions, tooLarge } from '../common/options.js';
import { ID_LENGTH, type RandomPool } from '../common/random.js';
import type { CommittedState, RestoredView, SavedView, StateChanges, StateRequest } from '../common/store.js';
import { claimedTime, type Opened, type Sealer } from './sealer.js';
import { COOKIE_BUDGET, readSplit, writeSplit } from './split-cookie.js';

/** The hidden field is one of these letters, the browser's hint, and sealed text. */
const STATEFUL = 'v';
const TRANSIENT = 't';
/** Compressing costs more than all the rest of a small postback. A cookie travels with every request, so it pays sooner. */
const COMPRESS_VIEW_ABOVE = 16_384;
const COMPRESS_COOKIE_ABOVE = 1024;
const LONGEST_SLIDE_MS = 60_000;
const NOTHING = Buffer.alloc(0);

function fieldTooLarge(limit: number, setting: string): PostbackError {
  return new PostbackError('token-too-large', `The view state is over ${limit} bytes. Raise ${setting} to accept it.`);
}

/** Keeps the view state in the hidden field, and the session and the flash in cookies. */
export class TokenExchange extends Exchange {
  private readonly browser: Browser;
  private opened: Buffer | null | undefined;
  private hasOtherSecret = false;

  constructor(
    request: StateRequest,
    options: StateOptions,
    random: RandomPool,
    private readonly sealer: Sealer,
  ) {
    super(options, random);
    this.browser = new Browser(request, random);
    if (request.postback) this.view = this.restore(request.postback.viewState, request.postback.viewId);
  }

  browserId(): string {
    return this.browser.ensureId();
  }

  flash(): Buffer | null {
    const flash = this.openCookie('flash', this.browser.user);
    return flash && this.isRecent(flash.sealedAt) ? flash.data : null;
  }

  commit(changes: StateChanges): CommittedState {
    const { browser } = this;
    this.checkSizes(changes);
    const record = this.changedRecord(changes.session) ?? this.recordToSealAnew();
    if (this.ending) browser.changeUser();
    if (record || this.ending) browser.remove('seen');
    else this.slide();

    const keepsSession = !record && !this.ending && this.opened !== null;
    const session = keepsSession ? readSplit(browser, 'session') : this.sealCookie('session', record);
    const flash = this.sealCookie('flash', changes.flash);
    if (session.length + flash.length > COOKIE_BUDGET && (record || flash)) {
      throw new PostbackError(
        'state-too-large',
        `The session (${session.length} bytes) and the flash (${flash.length}) do not fit in the ${COOKIE_BUDGET} bytes ` +
          'that cookies can carry. Keep less in them, or set REDIS_URL to keep them in Redis.',
      );
    }
    if (!keepsSession) writeSplit(browser, 'session', session);
    writeSplit(browser, 'flash', flash);
    return {
      viewState: changes.view && this.sealView(changes.view),
      cookies: browser.cookies,
    };
  }

  abandon(): void {
    // Nothing is held between `open` and `commit`.
  }

  protected storedRecord(): Buffer | null {
    if (this.opened === undefined) {
      const session = this.openCookie('session', this.browser.user);
      const isLive = session?.data && (this.isRecent(session.sealedAt) || this.wasSeenRecently(session.data));
      this.opened = isLive ? session.data : null;
      this.hasOtherSecret = session?.hasOtherSecret ?? false;
    }
    return this.opened;
  }

  /** While the secret is rotated, a session that is only read must move to the new one too. */
  private recordToSealAnew(): Buffer | undefined {
    if (this.ending || this.options.secrets.length === 1) return undefined;
    const record = this.storedRecord();
    return record && this.hasOtherSecret ? record : undefined;
  }

  private restore(field: string, viewId: string): RestoredView {
    const { maxTokenBytes, maxStateBytes, viewTimeoutSeconds } = this.options;
    if (field.length > maxTokenBytes) throw fieldTooLarge(maxTokenBytes, 'POSTBACK_MAX_TOKEN_BYTES');
    const kind = field.charAt(0);
    for (const id of this.browser.idsFor(field.charAt(1))) {
      const view = this.sealer.open(field.slice(2), this.viewContext(kind, id, viewId), maxStateBytes);
      if (!view) continue;
      if (kind === TRANSIENT) return { status: 'transient', mark: view.data?.toString('latin1') ?? '' };
      if (this.now() - view.sealedAt > viewTimeoutSeconds * 1000) return { status: 'expired' };
      if (!view.data) throw fieldTooLarge(maxStateBytes, 'POSTBACK_MAX_STATE_BYTES');
      return { status: 'restored', data: view.data };
    }
    throw invalidState();
  }

  private sealView({ viewId, data, mark = '' }: SavedView): string {
    const limit = this.options.maxTokenBytes;
    const id = this.browser.ensureId();
    const kind = data ? STATEFUL : TRANSIENT;
    const context = this.viewContext(kind, id, viewId);
    const compressAbove = Math.min(COMPRESS_VIEW_ABOVE, limit / 2);
    const field =
      kind + id[0] + this.sealer.seal(data ?? Buffer.from(mark, 'latin1'), context, this.now(), compressAbove);
    if (field.length > limit) throw tooLarge('sealed view state', field.length, limit, 'POSTBACK_MAX_TOKEN_BYTES');
    return field;
  }

  private viewContext(kind: string, browserId: string, viewId: string): string {
    return `view ${kind} ${browserId} ${kind === TRANSIENT ? '' : this.browser.user} ${viewId}`;
  }

  /** Notes use in a cookie of its own: writing the session's again could undo another tab's change. */
  private slide(): void {
    const { browser } = this;
    const session = browser.get('session');
    if (session === undefined) return;
    const idle = this.now() - Math.max(claimedTime(session), claimedTime(browser.get('seen')));
    if (idle < Math.min(LONGEST_SLIDE_MS, (this.options.sessionTimeoutSeconds * 1000) / 10)) return;
    const record = this.storedRecord();
    if (record) browser.set('seen', this.sealer.seal(NOTHING, `seen ${tagOf(record)}`, this.now(), 0));
    else browser.remove('seen');
  }

  private wasSeenRecently(record: Buffer): boolean {
    const seen = this.openCookie('seen', tagOf(record));
    return seen !== null && this.isRecent(seen.sealedAt);
  }

  private openCookie(name: string, owner: string): Opened | null {
    const text = readSplit(this.browser, name);
    return text === '' ? null : this.sealer.open(text, `${name} ${owner}`, this.options.maxStateBytes + ID_LENGTH);
  }

  private sealCookie(name: string, data: Buffer | undefined): string {
    return data ? this.sealer.seal(data, `${name} ${this.browser.user}`, this.now(), COMPRESS_COOKIE_ABOVE) : '';
  }

  private isRecent(time: number): boolean {
    return this.now() - time <= this.options.sessionTimeoutSeconds * 1000;
  }
}
