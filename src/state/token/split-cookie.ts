import type { Browser } from '../common/browser.js';

/** Browsers drop a cookie whose name and value pass 4096 bytes. */
const PART_LENGTH = 3750;
/** For the session and the flash together. Proxies commonly refuse a header line over 8 KB, and Node 16 KB in all. */
export const COOKIE_BUDGET = 2 * PART_LENGTH;

/** Empty when there is none. */
export function readSplit(browser: Browser, name: string): string {
  const first = browser.get(name) ?? '';
  return first.length === PART_LENGTH ? first + (browser.get(`${name}.2`) ?? '') : first;
}

/** Empty text removes the cookies. */
export function writeSplit(browser: Browser, name: string, text: string): void {
  if (text === '') browser.remove(name);
  else browser.set(name, text.slice(0, PART_LENGTH));
  if (text.length > PART_LENGTH) browser.set(`${name}.2`, text.slice(PART_LENGTH));
  else browser.remove(`${name}.2`);
}
