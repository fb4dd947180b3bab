/** Markup of long loops that is set aside, so that a page can be sent without ever being one string. */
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

  /** What `write` gives, as one string in which nothing is set aside. */
  joined(write: () => string): string {
    const before = this.#texts.length;
    const markup = write();
    return this.#texts.length === before ? markup : this.piecesOf(markup).join('');
  }

  /** The markup, with what was set aside back in its places. */
  piecesOf(markup: string): string[] {
    return markup
      .split(this.secret)
      .flatMap((part, index) => (index % 2 ? this.piecesOf(this.#texts[Number(part)] as string) : part));
  }
}
