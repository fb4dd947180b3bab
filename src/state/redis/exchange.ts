import { PostbackError } from '../../errors/error.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import { Browser } from '../common/browser.js';
import { Exchange } from '../common/exchange.js';
import { invalidState, type StateLog, type StateOptions, tooLarge } from '../common/options.js';
import type { RandomPool } from '../common/random.js';
import type { CommittedState, StateChanges, StateRequest } from '../common/store.js';
import type { Connection } from './connection.js';
import type { Field, Fields } from './field.js';
import { OUTCOME } from './scripts.js';
import { type Fetched, RedisSession, type Saving } from './session.js';

/** Cookies that tell, without asking Redis, that there is something to fetch. The flash's holds its id. */
const HAS_SESSION = 'stored';
const FLASH_ID = 'next';
const OVERTAKEN = 'another request changed or ended the session first';

export interface RedisServices {
  readonly options: StateOptions;
  readonly random: RandomPool;
  readonly connection: Connection;
  readonly fields: Fields;
  readonly log: StateLog;
}

function unavailable(error: unknown): PostbackError {
  return new PostbackError('store-unavailable', `State in Redis is not available: ${(error as Error).message}.`);
}

/** Keeps everything in Redis. A postback holds its session from `open` to `commit`; other requests only read it. */
export class RedisExchange extends Exchange {
  private readonly browser: Browser;
  private readonly openedAt = performance.now();
  /** The session that the request came with. */
  private arrived: RedisSession | undefined;
  private fetched: Fetched | undefined;
  private failure: unknown;
  private posted: Field | undefined;

  constructor(
    private readonly request: StateRequest,
    private readonly services: RedisServices,
  ) {
    super(services.options, services.random);
    this.browser = new Browser(request, services.random);
  }

  open(): MaybePromise<this> {
    const { browser } = this;
    const { postback } = this.request;
    const hasData = browser.id !== '' && (browser.get(HAS_SESSION) !== undefined || browser.readId(FLASH_ID) !== '');
    if (!postback) return hasData ? this.prefetch() : this;
    const field = this.services.fields.read(postback.viewState, browser, postback.viewId);
    if (field.kind !== 't') return this.restore(field, field.browserId);
    this.view = { status: 'transient', mark: field.id };
    if (hasData) return this.lease('');
    // Only the check for a repeat needs Redis, and a stateless form is worth more than that.
    return postback.submissionKey ? this.lease('').catch((error) => this.unlessRepeated(error)) : this;
  }

  browserId(): string {
    return this.browser.ensureId();
  }

  flash(): Buffer | null {
    if (this.failure && this.browser.readId(FLASH_ID) !== '') throw unavailable(this.failure);
    return this.fetched?.flash ?? null;
  }

  commit(changes: StateChanges): MaybePromise<CommittedState> {
    const { session, flash, view } = changes;
    const needsRedis = this.request.postback || this.ending || this.hasNewTag || session || flash || view?.data;
    return needsRedis ? this.store(changes) : this.committed(view, undefined);
  }

  async abandon(actionRan: boolean): Promise<void> {
    // A logout holds even if its page fails.
    if (this.ending === 'logout' && this.browser.id !== '') {
      const ending = this.arrivedSession().end('logout');
      await ending.catch(({ message }) => this.services.log.warn({ reason: message }, 'A logout did not reach Redis'));
    }
    await this.arrived?.release(!actionRan);
  }

  protected storedRecord(): Buffer | null {
    if (this.failure && this.browser.get(HAS_SESSION) !== undefined) throw unavailable(this.failure);
    return this.fetched?.record ?? null;
  }

  private async prefetch(): Promise<this> {
    try {
      this.fetched = await this.arrivedSession().read('', this.browser.readId(FLASH_ID));
    } catch (error) {
      this.failure = error;
    }
    return this;
  }

  private async restore(field: Field, browserId: string): Promise<this> {
    const id = this.now() - field.time > this.options.viewTimeoutSeconds * 1000 ? '' : field.id;
    // A tab whose browser id lost to another's has its view state under that id.
    const stray = browserId === this.browser.id ? undefined : await this.readStray(browserId, id);
    await this.lease(id);
    if (this.fetched?.outcome === OUTCOME.ended) throw invalidState();
    const data = (stray ?? this.fetched)?.view;
    this.view = data ? { status: 'restored', data } : { status: 'expired' };
    this.posted = field;
    return this;
  }

  private readStray(browserId: string, viewStateId: string): Promise<Fetched> {
    const reading = this.sessionOf(browserId).read(viewStateId, '');
    return reading.catch((error) => Promise.reject(unavailable(error)));
  }

  private async lease(viewStateId: string): Promise<this> {
    const submissionKey = this.request.postback?.submissionKey;
    try {
      this.fetched = await this.arrivedSession().lease(viewStateId, this.browser.readId(FLASH_ID), submissionKey);
    } catch (error) {
      throw unavailable(error);
    }
    if (this.fetched.outcome !== OUTCOME.repeated) return this;
    throw new PostbackError('repeated-submission', 'A request with this submission key has been received before.');
  }

  private unlessRepeated(error: PostbackError): this {
    if (error.code === 'repeated-submission') throw error;
    return this;
  }

  private async store(changes: StateChanges): Promise<CommittedState> {
    try {
      const saving = this.plan(changes);
      if (this.ending) await this.replaceSession(this.ending, saving);
      else if (holdsData(saving)) await this.save(saving);
      else await this.arrived?.release(false);
      return this.committed(changes.view, saving);
    } catch (error) {
      // Not awaited: if Redis is frozen, the answer must not wait for a second timeout.
      void this.abandon(!changes.isRepeatable);
      if (error instanceof PostbackError) throw error;
      if (!this.request.postback || changes.isRepeatable) throw unavailable(error);
      const reason = (error as Error).message;
      throw new PostbackError('state-not-saved', `The request was processed, but saving its state failed: ${reason}.`);
    }
  }

  private plan(changes: StateChanges): Saving {
    this.checkSizes(changes);
    const { flash, view } = changes;
    const record = this.changedRecord(changes.session);
    const kept = this.ending ? undefined : this.fetched?.record;
    const size = ((record ?? kept)?.length ?? 0) + (flash?.length ?? 0) + (view?.data?.length ?? 0);
    const limit = this.options.maxSessionBytes;
    if (size > limit) throw tooLarge('session with this view state', size, limit, 'POSTBACK_MAX_SESSION_BYTES');
    return {
      record,
      flash: flash && { id: this.random.id(), data: flash },
      view: view?.data ? { id: this.random.id(), data: view.data } : undefined,
      posted: this.posted,
    };
  }

  private async save(saving: Saving): Promise<void> {
    const session = this.arrivedSession();
    const ageMs = performance.now() - this.openedAt;
    const [outcome, endedAgo] = await session.save(saving);
    if (outcome === OUTCOME.done) return;
    // A browser that comes with an ended session needs a new one. A request that the ending overtook must not get
    // one: its cookie would replace the one that the login or logout has just set.
    if (outcome === OUTCOME.ended && !session.wasRead && (endedAgo as number) / 1000 >= ageMs) {
      return this.saveAsNewUser(saving);
    }
    if (!saving.record) return session.release(false);
    if (this.request.postback) throw new Error(OVERTAKEN);
    this.services.log.warn({ reason: OVERTAKEN }, 'A change to the session was dropped, as it came from no postback');
    await session.save({ ...saving, record: undefined });
  }

  /** If the second step fails, a logout has still logged out, and a login has lost nothing. */
  private async replaceSession(reason: 'logout' | 'login', saving: Saving): Promise<void> {
    const old = this.browser.id === '' ? undefined : this.arrivedSession();
    if (reason === 'logout') await old?.end(reason);
    await this.saveAsNewUser(saving);
    if (reason === 'login' && old && !(await old.end(reason))) throw new Error(OVERTAKEN);
  }

  private async saveAsNewUser(saving: Saving): Promise<void> {
    this.browser.changeUser();
    if (!saving.record) this.browser.remove(HAS_SESSION);
    if (holdsData(saving)) await this.sessionOf(this.browser.ensureId()).save(saving);
  }

  private committed(view: StateChanges['view'], saving: Saving | undefined): CommittedState {
    const { browser } = this;
    const hasSession = saving?.record ?? (this.ending ? null : this.fetched?.record);
    if (hasSession && browser.get(HAS_SESSION) === undefined) browser.set(HAS_SESSION, '1');
    if (saving?.flash) browser.set(FLASH_ID, saving.flash.id);
    else if (!this.failure) browser.remove(FLASH_ID);
    const viewState =
      view && this.services.fields.write(this.nextField(saving?.view?.id, view.mark), browser, view.viewId);
    return { viewState, cookies: browser.cookies };
  }

  private nextField(id: string | undefined, mark = ''): Field {
    const time = this.now();
    if (id === undefined) return { kind: 't', id: mark, replaces: '', time };
    if (!this.request.postback?.ajax) return { kind: 'p', id, replaces: '', time };
    return { kind: 'a', id, replaces: this.posted?.kind === 'a' ? this.posted.id : '', time };
  }

  private arrivedSession(): RedisSession {
    this.arrived ??= this.sessionOf(this.browser.ensureId());
    return this.arrived;
  }

  private sessionOf(browserId: string): RedisSession {
    const { connection } = this.services;
    const key = connection.keyOf(browserId, this.browser.user);
    return new RedisSession(connection, key, this.random.id(), () => this.now());
  }
}

function holdsData({ record, flash, view }: Saving): boolean {
  return Boolean(record ?? flash ?? view);
}
