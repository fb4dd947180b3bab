import type { Progress } from '../load/views.js';

/** Work that is over sooner than this shows nothing. */
const QUIET_MS = 1000;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line that counts the views and then goes away. Undefined where the output is no terminal, such as in a log. */
export function progressOn(
  terminal: { readonly isTTY?: boolean; write(text: string): unknown },
  verb: string,
  now = (): number => performance.now(),
): Progress | undefined {
  if (!terminal.isTTY) return undefined;
  let next = now() + QUIET_MS;
  let isShown = false;
  return (done, total) => {
    if (done === total) {
      if (isShown) terminal.write(CLEAR_LINE);
      isShown = false;
    } else if (now() >= next) {
      terminal.write(`${CLEAR_LINE}${verb} ${done} of ${total} views`);
      [isShown, next] = [true, now() + REDRAW_MS];
    }
  };
}
