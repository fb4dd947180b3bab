import { PostbackError } from '../errors/error.js';
import type * as Public from '../view/public/flows.js';
import { type Entry, isId, newId, type Shelf } from './shelf.js';

/** Its members are documented in ../view/public/flows.ts. */
export class Conversation implements Public.Conversation {
  readonly #current: () => readonly [Shelf, Entry];
  readonly #defaultTimeout: number;

  /** A bean may keep this object while a logout replaces the conversation behind it, so it asks each time. */
  constructor(current: () => readonly [Shelf, Entry], defaultTimeout: number) {
    this.#current = current;
    this.#defaultTimeout = defaultTimeout;
  }

  get #entry(): Entry {
    return this.#current()[1];
  }

  get id(): string | null {
    return this.#entry.id || null;
  }

  get transient(): boolean {
    return this.id === null;
  }

  get timeout(): number {
    return this.#entry.timeout ?? this.#defaultTimeout;
  }

  set timeout(milliseconds: number) {
    if (!(Number(milliseconds) > 0)) refuse(`${milliseconds} is not a timeout in milliseconds.`);
    this.#entry.timeout = Number(milliseconds);
  }

  begin(id: string = newId()): void {
    const [shelf, entry] = this.#current();
    if (!this.transient) refuse('The conversation has begun already. Ask conversation.transient first.');
    // As an action listener, it is handed an event.
    const wanted = typeof id === 'object' ? newId() : String(id);
    if (!isId(wanted)) refuse('The id of a conversation is up to 64 letters, digits, hyphens, colons and underscores.');
    if (shelf.find('conversation', wanted)) refuse(`The session has a conversation ${wanted} already.`);
    entry.id = wanted;
    shelf.add(entry);
  }

  end(): void {
    const [shelf, entry] = this.#current();
    if (this.transient) refuse('The conversation has not begun. Ask conversation.transient first.');
    entry.id = '';
    shelf.remove(entry);
  }
}

function refuse(message: string): never {
  throw new PostbackError('bad-argument', message);
}
