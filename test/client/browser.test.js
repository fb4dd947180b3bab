// One browser serves all the suites.
import t from 'tap';
import { startBrowser } from '../support/browser.js';
import { openPage } from './mock-site.js';

const SUITES = ['requests'];
t.setTimeout(300_000);
const browser = await startBrowser(t);

for (const name of SUITES) {
  const { default: suite } = await import(`./suites/${name}.js`);
  await t.test(name, { timeout: 120_000 }, async (t) =>
    suite(t, (test, body, options) => openPage(test, browser, body, options)),
  );
}
