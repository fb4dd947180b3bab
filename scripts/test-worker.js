// Runs one test file after another in this process, for `npm run test:quick`. Most files take less time than loading
// tap, Fastify and Postback does.
import { on } from 'node:events';
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';

// tap would take the channel for one to its own command, and send messages on it.
const report = process.send.bind(process);
process.send = undefined;
const { default: t } = await import('tap');

// To each file, `tap` is the subtest in which it runs.
const HOOKS = `export function resolve(specifier, context, next) {
  if (specifier !== 'tap') return next(specifier, context);
  const source = 'export default globalThis.currentTest; //' + context.parentURL;
  return { url: 'data:text/javascript,' + encodeURIComponent(source), shortCircuit: true };
}`;
register(`data:text/javascript,${encodeURIComponent(HOOKS)}`);

// tap stops the channel from keeping the process alive while it waits for the next file.
setInterval(() => {}, 60_000);
process.on('disconnect', () => process.exit());
// The root test would end as soon as it was idle.
t.test('files', async (t) => {
  for await (const [file] of on(process, 'message')) {
    await t.test(file, async (subtest) => {
      globalThis.currentTest = subtest;
      await import(pathToFileURL(file));
    });
    const { pass, fail, skip } = globalThis.currentTest.assertTotals;
    report({ isOk: t.passing() && pass > 0, pass, fail, skip });
  }
});
