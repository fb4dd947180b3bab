import type { Duplex } from 'node:stream';
import type { WebSocket } from 'ws';

/** The client stays away after `ended` and `refused`, and comes back after any other code. */
export const CLOSE = { ended: 1000, stopping: 1001, refused: 1008, busy: 1013 } as const;

const CLOSING_GRACE_MS = 1000;
/** A browser only answers pings and says goodbye. */
const MAX_INCOMING_BYTES = 4096;

/** One browser's socket, which only listens. */
export class Subscriber {
  #isAlive = true;
  #incoming = 0;

  /**
   * `wire` is the connection beneath the socket: a host's own WebSocket server may accept frames of any size.
   * @internal Users need not have the types of ws.
   */
  constructor(
    private readonly socket: WebSocket,
    wire: Duplex,
    private readonly maxBufferedBytes: number,
  ) {
    socket.on('message', () => this.close(CLOSE.refused));
    socket.on('pong', () => {
      this.#isAlive = true;
    });
    wire.on('data', ({ length }: Buffer) => {
      this.#incoming += length;
      if (this.#incoming > MAX_INCOMING_BYTES) socket.terminate();
    });
  }

  get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN;
  }

  whenClosed(work: () => void): void {
    this.socket.once('close', work);
  }

  /** A browser that does not keep up is dropped, and reconnects. */
  send(text: string | Buffer): void {
    if (this.socket.bufferedAmount > this.maxBufferedBytes) this.socket.terminate();
    else if (this.isOpen) this.socket.send(text, { binary: false });
  }

  /** Scripts cannot see a ping, so the browser also gets an empty message. */
  beat(): void {
    if (!this.#isAlive) return void this.socket.terminate();
    this.#isAlive = false;
    this.#incoming = 0;
    this.socket.ping();
    this.send('');
  }

  close(code: number): void {
    if (!this.isOpen) return;
    this.socket.close(code);
    const timer = setTimeout(() => this.socket.terminate(), CLOSING_GRACE_MS);
    this.whenClosed(() => clearTimeout(timer));
  }
}
