import type { Settings } from '../config/settings.js';
import type { StateLog, StateRequest, StateStore } from '../state/index.js';
import { type Delivery, endingOf } from './addresses.js';
import { Relay } from './relay.js';
import { CLOSE, type Subscriber } from './subscriber.js';
import { type Admission, Tickets } from './tickets.js';

export interface HubOptions {
  readonly settings: Settings;
  readonly secrets: readonly string[];
  readonly store: StateStore;
  readonly log: StateLog;
}

interface Member {
  readonly admission: Admission;
  /** The cookies that it came with. */
  readonly request: StateRequest;
}

/** The sockets of one instance, by the addresses that they listen to. */
export class Hub {
  readonly tickets: Tickets;
  readonly #members = new Map<Subscriber, Member>();
  readonly #byAddress = new Map<string, Set<Subscriber>>();
  readonly #heartbeat: NodeJS.Timeout;
  #relay: Relay | undefined;

  static async start(options: HubOptions): Promise<Hub> {
    const { settings, log } = options;
    const hub = new Hub(options);
    if (settings.redisUrl) {
      hub.#relay = await Relay.connect(settings, log, {
        deliver: (delivery) => hub.#deliver(delivery),
        resumed: () => void hub.#checkSessions(),
      });
    } else if (settings.workers > 1) {
      log.warn(
        { workers: settings.workers },
        'Without REDIS_URL, a push message reaches only the browsers that are connected to the process that sent it',
      );
    }
    return hub;
  }

  private constructor(private readonly options: HubOptions) {
    const { secrets, settings } = options;
    this.tickets = new Tickets(secrets, settings.viewTimeoutSeconds * 1000);
    this.#heartbeat = setInterval(() => this.#beat(), settings.pushHeartbeatMs).unref();
  }

  /** Closes the socket unless its ticket is good and there is room. An empty message tells the browser that it listens. */
  async admit(subscriber: Subscriber, channel: string, ticket: string, request: StateRequest): Promise<void> {
    const admission = this.tickets.read(channel, ticket, request);
    if (!admission) return subscriber.close(CLOSE.refused);
    const { addresses, sessionTag, browserId } = admission;
    const browser = `browser ${browserId}`;
    const limit = this.#limitReached(browser);
    if (limit) {
      this.options.log.warn({ channel }, `A push connection was turned away (${limit})`);
      return subscriber.close(CLOSE.busy);
    }
    const member = { admission, request };
    // It hears of a logout from now on, so none can slip in after the check.
    const early = sessionTag ? [browser, endingOf(sessionTag)] : [browser];
    this.#members.set(subscriber, member);
    this.#listen(subscriber, early);
    subscriber.whenClosed(() => this.#forget(subscriber, [...early, ...addresses]));
    await this.#checkSession(subscriber, member);
    if (!subscriber.isOpen) return;
    this.#listen(subscriber, addresses);
    subscriber.send('');
  }

  /** Never rejects. */
  async publish(delivery: Delivery): Promise<void> {
    this.#deliver(delivery);
    await this.#relay?.publish(delivery);
  }

  /** Tells the browsers to find another instance. */
  dismissAll(): void {
    for (const subscriber of this.#members.keys()) subscriber.close(CLOSE.stopping);
  }

  close(): void {
    this.dismissAll();
    clearInterval(this.#heartbeat);
    this.#relay?.close();
  }

  #limitReached(browser: string): string | undefined {
    const { maxPushConnections, maxPushPerBrowser } = this.options.settings;
    if (this.#members.size >= maxPushConnections) return 'POSTBACK_MAX_PUSH_CONNECTIONS';
    if ((this.#byAddress.get(browser)?.size ?? 0) >= maxPushPerBrowser) return 'POSTBACK_MAX_PUSH_PER_BROWSER';
  }

  #listen(subscriber: Subscriber, addresses: readonly string[]): void {
    for (const address of addresses)
      this.#byAddress.set(address, (this.#byAddress.get(address) ?? new Set()).add(subscriber));
  }

  #forget(subscriber: Subscriber, addresses: readonly string[]): void {
    this.#members.delete(subscriber);
    for (const address of addresses) {
      const listeners = this.#byAddress.get(address);
      if (listeners?.delete(subscriber) && listeners.size === 0) this.#byAddress.delete(address);
    }
  }

  #deliver([addresses, json]: Delivery): void {
    const bytes = json === null ? null : Buffer.from(json);
    for (const address of addresses) {
      for (const subscriber of this.#byAddress.get(address) ?? []) {
        if (bytes) subscriber.send(bytes);
        else subscriber.close(CLOSE.ended);
      }
    }
  }

  #beat(): void {
    const now = Date.now();
    for (const [subscriber, { admission }] of this.#members) {
      if (admission.sessionTag && admission.expiresAt < now) subscriber.close(CLOSE.ended);
      else subscriber.beat();
    }
  }

  /** A logout on another instance may have gone unheard. */
  async #checkSessions(): Promise<void> {
    for (const [subscriber, member] of [...this.#members]) await this.#checkSession(subscriber, member);
  }

  async #checkSession(subscriber: Subscriber, { admission, request }: Member): Promise<void> {
    if (!admission.sessionTag) return;
    try {
      const state = await this.options.store.open(request);
      await state.abandon(false);
      if (state.sessionTag() !== admission.sessionTag) subscriber.close(CLOSE.refused);
    } catch {
      // The store is away, so the browser must ask again.
      subscriber.close(CLOSE.busy);
    }
  }
}
