import type { SourceLocation } from '../errors/error.js';

/** Turns offsets in a text into lines and columns. Columns count UTF-16 units, as editors' protocols do. */
export class LineIndex {
  readonly #starts = [0];
  readonly #file: string;

  constructor(text: string, file: string) {
    this.#file = file;
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.#starts.push(lineEnd.lastIndex);
  }

  at(offset: number): SourceLocation {
    const starts = this.#starts;
    let low = 0;
    for (let high = starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.#file, line: low + 1, column: offset - (starts[low] as number) + 1 };
  }
}
