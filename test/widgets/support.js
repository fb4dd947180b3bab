import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { page } from '../support/application.js';

export const APP = fileURLToPath(new URL('app', import.meta.url));
export const CASES = readdirSync(`${APP}/cases`);

/** A whole page that knows the prefixes `p` and `o`. */
export const widgetPage = (body, head) =>
  page(body, head).replace('<html ', '<html lang="en" xmlns:p="primefaces" xmlns:o="omnifaces" ');

/** A page of Chromium that fails the test on any uncaught error. `settled` waits until no request is under way. */
export async function openPage(t, browser, address) {
  const context = await browser.newContext({ locale: 'en-US', timezoneId: 'UTC', reducedMotion: 'reduce' });
  const tab = await context.newPage();
  tab.on('pageerror', (error) => t.fail(`script error: ${error.message}`));
  t.teardown(() => context.close());
  await tab.goto(address);
  return {
    page: tab,
    byId: (id) => tab.locator(`[id="${id}"]`),
    settled: () => tab.waitForFunction(() => !document.querySelector('[aria-busy=true]')),
  };
}

/** A view bean `log`, whose `text` lists what `add` was given. */
export const LOG_BEAN = `export default class Log {
  static scope = 'view';
  entries = [];
  get text() { return this.entries.join(' | '); }
  add(entry) { this.entries.push(String(entry)); }
}`;
