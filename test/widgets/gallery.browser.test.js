// Every page of the gallery, under the strict policy. To open only some: node test/widgets/gallery.browser.test.js FAMILY...
import { readdirSync } from 'node:fs';
import t from 'tap';
import { openTab, VIEWS } from '../showcase/tab.js';
import { serveApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';

const app = await serveApp(t, VIEWS, { csp: true, strict: true });
const context = await (await startBrowser(t)).newContext({ reducedMotion: 'reduce' });
const wanted = process.argv.slice(2);

for (const family of wanted.length > 0 ? wanted : readdirSync(`${VIEWS}/WEB-INF/gallery`)) {
  t.test(family, async (t) => {
    const tab = await openTab(t, context, `${app.url}/gallery.xhtml?family=${family}`);
    t.equal(await tab.page.locator('.sample').count(), readdirSync(`${VIEWS}/WEB-INF/gallery/${family}`).length);
    t.equal(await tab.page.locator('[data-faces-unsupported]').count(), 0, 'every tag is built');
    // The showcase's own test has audited the colours of source text, which would take most of the time.
    await tab.page.evaluate(() => document.querySelectorAll('.sources code').forEach((code) => void code.remove()));
    await tab.audit('at first');
    await tab.close();
  });
}
