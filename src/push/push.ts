import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { addressOf, type ChannelScope, endingOf } from './addresses.js';
import type { Hub, HubOptions } from './hub.js';
import { createSender, type PushSender } from './sender.js';

export const PUSH_PATH = '/jakarta.faces.push/';

/** The channels that an application's pages declare. All the rest is loaded only if there is one. */
export class Push {
  /** Absent until the application has started, and if it has no channel. */
  hub: Hub | undefined;
  readonly #scopes = new Map<string, ChannelScope>();

  constructor(private readonly maxBytes: number) {}

  /** Returns the scope that counts: the first. With two, a sender could not know who will hear it. */
  declare(channel: string, scope: ChannelScope): ChannelScope {
    if (!this.#scopes.has(channel)) this.#scopes.set(channel, scope);
    return this.#scopes.get(channel) as ChannelScope;
  }

  /** Before a reload, whose pages declare them afresh. */
  forgetChannels(): void {
    this.#scopes.clear();
  }

  async start(options: HubOptions): Promise<void> {
    // In development, a channel may come with any save.
    if (this.#scopes.size > 0 || options.settings.dev) this.hub = await (await import('./hub.js')).Hub.start(options);
  }

  /** `ownerIn` gives the function that names the sender's own session or view. Outside a request there is none. */
  sender(channel: string, ownerIn?: (scope: 'session' | 'view') => () => string): PushSender {
    const scope = this.#scopes.get(channel);
    if (!scope) {
      const suggestion = nearSpelling(String(channel), this.#scopes.keys());
      throw new PostbackError('bad-argument', `No f:websocket has the channel ${channel}.`, { suggestion });
    }
    const owner = scope === 'application' ? (): string => '' : ownerIn?.(scope);
    const ownAddress = (): string => {
      if (owner) return addressOf(scope, channel, owner());
      const advice = 'Name the users, or take the sender from the context of a request.';
      throw new PostbackError('bad-argument', `The channel ${channel} belongs to a ${scope}. ${advice}`);
    };
    return createSender(channel, ownAddress, this.maxBytes, async (delivery) => this.hub?.publish(delivery));
  }

  /** Closes the session, view and user channels of a session, on every instance. */
  endSession(sessionTag: string): void {
    void this.hub?.publish([[endingOf(sessionTag)], null]);
  }
}
