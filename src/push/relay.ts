import { randomUUID } from 'node:crypto';
import type { Settings } from '../config/settings.js';
import { connectRedis, type RedisClient, type StateLog } from '../state/index.js';
import type { Delivery } from './addresses.js';

export interface RelayListener {
  deliver(delivery: Delivery): void;
  /** The subscription stands again, and whatever was published meanwhile has been missed. */
  resumed(): void;
}

const CHECK_EVERY_MS = 2000;

/** Carries deliveries between instances, over one Redis channel. An instance serves its own sockets without it. */
export class Relay {
  readonly #id = randomUUID();
  readonly #timer: NodeJS.Timeout;
  #isSubscribed = false;
  #isLosing = false;
  #isRefused = false;

  static async connect(settings: Settings, log: StateLog, listener: RelayListener): Promise<Relay> {
    const connect = (): Promise<RedisClient> => connectRedis(settings.redisUrl as string, settings.redisTimeoutMs, log);
    const [publisher, subscriber] = await Promise.all([connect(), connect()]);
    const relay = new Relay(`${settings.redisPrefix}push`, publisher, subscriber, log, listener);
    await relay.#subscribe();
    return relay;
  }

  private constructor(
    private readonly channel: string,
    private readonly publisher: RedisClient,
    private readonly subscriber: RedisClient,
    private readonly log: StateLog,
    private readonly listener: RelayListener,
  ) {
    subscriber.on('message', (_channel: string, text: string) => this.#receive(text));
    subscriber.on('ready', () => void this.#subscribe());
    subscriber.on('close', () => {
      this.#isSubscribed = false;
    });
    // An idle connection cannot tell that its server is gone. Subscribing again is harmless, and needs an answer.
    this.#timer = setInterval(() => void this.#subscribe(), CHECK_EVERY_MS).unref();
  }

  async publish(delivery: Delivery): Promise<void> {
    try {
      await this.publisher.publish(this.channel, JSON.stringify([this.#id, ...delivery]));
      this.#isLosing = false;
    } catch (error) {
      if (!this.#isLosing)
        this.log.warn({ reason: (error as Error).message }, 'Push messages are not reaching other instances');
      this.#isLosing = true;
    }
  }

  close(): void {
    clearInterval(this.#timer);
    this.publisher.disconnect();
    this.subscriber.disconnect();
  }

  async #subscribe(): Promise<void> {
    try {
      await this.subscriber.subscribe(this.channel);
    } catch (error) {
      const { name, message } = error as Error;
      // Any other failure is the connection's, which has logged it.
      if (name === 'ReplyError' && !this.#isRefused) {
        this.log.warn(
          { reason: message },
          'Redis refuses the subscription, so other instances cannot push to this one',
        );
        this.#isRefused = true;
      }
      this.#isSubscribed = false;
      return;
    }
    this.#isRefused = false;
    if (!this.#isSubscribed) this.listener.resumed();
    this.#isSubscribed = true;
  }

  #receive(text: string): void {
    try {
      const [sender, addresses, json] = JSON.parse(text) as [string, ...Delivery];
      if (sender !== this.#id) this.listener.deliver([addresses, json]);
    } catch {
      this.log.warn({ channel: this.channel }, 'Something other than Postback publishes on its Redis channel');
    }
  }
}
