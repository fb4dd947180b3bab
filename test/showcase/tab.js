import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

export const VIEWS = fileURLToPath(new URL('../../views', import.meta.url));
const AXE = createRequire(import.meta.url)('axe-core').source;

/** A page of Chromium that fails the test on any console error, uncaught error or refusal by the policy. */
export async function openTab(t, context, address, { status = 200 } = {}) {
  const page = await context.newPage();
  const problems = [];
  let isAudited = false;
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    const isOwnStatus = status !== 200 && message.location().url === address && message.text().includes(`${status}`);
    if (message.type() === 'error' && !isOwnStatus) problems.push(message.text());
  });
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) => console.error(`Refused by ${event.violatedDirective}`)),
  );
  const response = await page.goto(address);
  t.equal(response.status(), status, `status ${status}`);
  t.match(response.headers()['content-security-policy'], "script-src 'self'", 'the policy is on');

  return {
    page,
    field: (label) => page.getByLabel(label, { exact: true }),
    press: (name) => page.getByRole('button', { name, exact: true }).click(),

    async shows(text) {
      await page.locator('.demo').getByText(text).waitFor();
      t.pass(`shows ${text}`);
    },

    /** Runs `act`, and waits until the Ajax update that it causes is in place. */
    async updated(act) {
      const waiting = await page.evaluateHandle(() => ({
        done: new Promise((resolve) => document.addEventListener('faces:updated', () => resolve(), { once: true })),
      }));
      await act();
      await waiting.evaluate(({ done }) => done);
    },

    /** The page as it stands: in light on a desktop, and in dark on a small phone. */
    async audit(state) {
      if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
      // The source's many spans take most of the time, and do not change.
      const exclude = isAudited ? ['.sources code'] : [];
      isAudited = true;
      for (const [colorScheme, width] of [
        ['dark', 320],
        ['light', 1280],
      ]) {
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize({ width, height: 800 });
        const found = await page.evaluate(async (exclude) => {
          const { violations } = await axe.run({ exclude }, { resultTypes: ['violations'], preload: false });
          const { scrollWidth, clientWidth } = document.documentElement;
          const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
          return scrollWidth > clientWidth ? [...faults, 'The page scrolls sideways'] : faults;
        }, exclude);
        t.strictSame(found, [], `accessible ${state}, ${colorScheme}`);
      }
    },

    async close() {
      await page.close();
      t.strictSame(problems, [], 'the console is clean');
    },
  };
}
