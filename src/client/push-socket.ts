/** The connection of one f:websocket, which comes back whenever it breaks. */
import { guarded, resolveFunction } from './author-code.js';
import type { PushChannel } from './protocol.js';

type Handler = 'onopen' | 'onmessage' | 'onerror' | 'onclose';

const ENDED = 1000;
const BROKEN = 1006;
const REFUSED = 1008;
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 30_000;
/** Timers of a busy server or a hidden tab run late. */
const SILENCE_ALLOWANCE_MS = 10_000;

export class PushSocket {
  /** From `open` until it is closed for good, also while it waits to reconnect. */
  isWanted = false;
  #socket: WebSocket | undefined;
  #timer: number | undefined;
  #failures = 0;
  #hasOpened = false;

  constructor(
    /** Each Ajax response brings a fresh ticket. */
    public settings: PushChannel,
    private readonly received: (message: unknown) => void,
  ) {}

  open(): void {
    if (this.isWanted) return;
    this.isWanted = true;
    this.#hasOpened = false;
    this.#failures = 0;
    this.#connect();
  }

  close(code = ENDED, event = new CloseEvent('close', { code, wasClean: true })): void {
    if (!this.isWanted) return;
    this.isWanted = false;
    this.suspend();
    this.#tell('onclose', code, this.settings.channel, event);
  }

  /** Lets go of the connection and tells nobody. */
  suspend(): void {
    clearTimeout(this.#timer);
    const socket = this.#socket;
    this.#socket = undefined;
    if (!socket) return;
    socket.onmessage = socket.onclose = null;
    socket.close(ENDED);
  }

  resume(): void {
    if (this.isWanted && !this.#socket) this.#connect();
  }

  #connect(): void {
    const { url } = this.settings;
    const socket = new WebSocket(location.origin.replace(/^http/, 'ws') + url);
    this.#socket = socket;
    this.#expectNews();
    socket.onmessage = (event) => this.#receive(event);
    socket.onclose = (event) => {
      const isFinal = event.code === ENDED || event.code === REFUSED;
      // The ticket may only have grown old, and the page may have been given a newer one.
      if (isFinal && url === this.settings.url) this.close(event.code, event);
      else this.#retry(event, !isFinal);
    };
  }

  /** An empty message is the server's welcome or its heartbeat. */
  #receive(event: MessageEvent<string>): void {
    const { channel } = this.settings;
    this.#failures = 0;
    this.#expectNews();
    if (!this.#hasOpened) {
      this.#hasOpened = true;
      this.#tell('onopen', channel);
    }
    if (event.data === '') return;
    const message = JSON.parse(event.data);
    this.#tell('onmessage', message, channel, event);
    this.received(message);
  }

  /** A connection that a proxy or a sleeping laptop has dropped does not always say so. */
  #expectNews(): void {
    clearTimeout(this.#timer);
    const giveUp = (): void => this.#retry(new CloseEvent('close', { code: BROKEN }), true);
    this.#timer = setTimeout(giveUp, this.settings.heartbeat * 2 + SILENCE_ALLOWANCE_MS);
  }

  #retry(event: CloseEvent, isError: boolean): void {
    this.suspend();
    // Chance keeps the browsers of a restarted server from all coming back at once.
    const pause = Math.min(FIRST_PAUSE_MS * 2 ** this.#failures++, LONGEST_PAUSE_MS) * (0.5 + Math.random() / 2);
    this.#timer = setTimeout(() => this.resume(), pause);
    if (isError) this.#tell('onerror', event.code, this.settings.channel, event);
  }

  #tell(handler: Handler, ...args: unknown[]): void {
    guarded(() => resolveFunction<(...args: unknown[]) => void>(this.settings[handler])?.(...args));
  }
}
