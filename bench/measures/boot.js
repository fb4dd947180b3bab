import { cpSync, readFileSync } from 'node:fs';
import { makeFolder, writeFiles } from '../../test/support/folder.js';
import { inBench, median, startPostback, withCleanup } from '../processes.js';

const VIEWS = 1000;
const ROUNDS = 5;

/** Copies of the benchmark's five pages, each with text and ids of its own, sharing the template and the composites. */
function generated(scope) {
  const root = makeFolder(scope);
  cpSync(inBench('app'), root, { recursive: true });
  const pages = ['hello', 'table', 'cards', 'form', 'grid'].map((name) =>
    readFileSync(inBench(`app/${name}.xhtml`), 'utf8'),
  );
  const views = Array.from({ length: VIEWS }, (_, index) => [
    `part${index % 20}/view${index}.xhtml`,
    pages[index % pages.length].replace(/(name="title" value="\w+| id="(?:f|items|cards))"/g, `$1${index}"`),
  ]);
  writeFiles(root, Object.fromEntries(views));
  return root;
}

async function starts(root) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    await withCleanup(async (scope) => {
      const server = await startPostback(scope, 'postback', root, { POSTBACK_STRICT: 'true' });
      rounds.push([server.readyMs, server.peakMB()]);
    });
  }
  return {
    'ready, ms': Math.round(median(rounds.map(([ms]) => ms))),
    'peak resident, MB': median(rounds.map(([, mb]) => mb)),
  };
}

export async function boot(scope) {
  console.table({ 'the benchmark': await starts(inBench('app')), [`${VIEWS} views`]: await starts(generated(scope)) });
}
