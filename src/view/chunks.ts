/**
 * V8 maps fresh memory for each string over 128 KB, and Node for each such write, which would double the cost of a long
 * page. So loops set their markup aside in chunks, and leave a stand-in that only the response replaces.
 */
import type { Component } from './component.js';

const CHUNK_LENGTH = 48_000;

export class Chunks {
  readonly #texts: string[] = [];

  /** No page can hold `secret` by itself. */
  constructor(private readonly secret: string) {}

  get isEmpty(): boolean {
    return this.#texts.length === 0;
  }

  setAside(markup: string): string {
    // Reading it joins its many small strings while they are still in the processor's cache.
    markup.charCodeAt(0);
    return `${this.secret}${this.#texts.push(markup) - 1}${this.secret}`;
  }

  /** The markup, with what was set aside back in its places. */
  piecesOf(markup: string): string[] {
    return markup
      .split(this.secret)
      .flatMap((part, index) => (index % 2 ? this.piecesOf(this.#texts[Number(part)] as string) : part));
  }
}

/** The length from which a loop sets markup aside. An application's own tag may read its content, and so gets all of it. */
export function chunkLengthFor(component: Component | null): number {
  if (!component) return CHUNK_LENGTH;
  return component.type.isOwn ? Infinity : chunkLengthFor(component.parent);
}
