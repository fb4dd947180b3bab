import { cpSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { makeFolder, writeFiles } from '../../test/support/folder.js';
import { inBench, median, startPostback, withCleanup } from '../processes.js';

const VIEWS = 1000;
const ROUNDS = 3;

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

const NAMESPACES = 'xmlns:h="jakarta.faces.html" xmlns:ui="jakarta.faces.facelets"';
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const smallView = (text) =>
  `<ui:composition ${NAMESPACES} template="/WEB-INF/layout.xhtml"><ui:define name="main">${text}</ui:define></ui:composition>`;

/** Small views whose template has a menu of 800 links. */
function withMenu(scope, views) {
  const links = times(
    800,
    (n) => `<h:commandLink value="Item ${n}" action="#{menu.open(${n})}" rendered="#{menu.allows(${n})}"/>`,
  );
  return makeFolder(scope, {
    'WEB-INF/beans/menu.js': 'export default class { open() {} allows() { return true; } }',
    'WEB-INF/menu.xhtml': `<ui:composition ${NAMESPACES}>${links.join('\n')}</ui:composition>`,
    'WEB-INF/layout.xhtml': `<html ${NAMESPACES}><h:head/><h:body>
      <h:form><ui:include src="menu.xhtml"/></h:form><ui:insert name="main"/></h:body></html>`,
    ...Object.fromEntries(times(views, (n) => [`part${n % 20}/view${n}.xhtml`, smallView(`View ${n}`)])),
  });
}

/** From saving one page until a request has shown it, in development mode. */
async function msUntilVisible(scope, root) {
  const { url } = await startPostback(scope, 'postback', root, { POSTBACK_DEV: 'true' });
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const began = performance.now();
    writeFiles(root, { 'part7/view7.xhtml': smallView(`Saved ${round}`) });
    const html = await (await fetch(`${url}/part7/view7.xhtml`)).text();
    if (!html.includes(`Saved ${round}`)) throw new Error('The save is not visible');
    rounds.push(performance.now() - began);
  }
  return Math.round(median(rounds));
}

async function starts(root, env = { POSTBACK_STRICT: 'true' }) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    await withCleanup(async (scope) => {
      const server = await startPostback(scope, 'postback', root, env);
      rounds.push([server.readyMs, server.peakMB(), server.cpuMicros() / 1000]);
    });
  }
  return {
    'ready, ms': Math.round(median(rounds.map(([ms]) => ms))),
    'CPU, ms': median(rounds.map(([, , ms]) => ms)),
    'peak resident, MB': median(rounds.map(([, mb]) => mb)),
  };
}

/** With `--app FOLDER`, it starts that application instead. */
export async function boot(scope, options) {
  if (options.includes('--app')) {
    const root = resolve(options[options.indexOf('--app') + 1]);
    return console.table({ [root]: await starts(root, {}) });
  }
  const [few, many] = [withMenu(scope, 300), withMenu(scope, 3000)];
  const [ofFew, ofMany] = [await starts(few), await starts(many)];
  console.table({
    'the benchmark': await starts(inBench('app')),
    [`${VIEWS} views`]: await starts(generated(scope)),
    '300 views with a menu': ofFew,
    '3000 views with a menu': ofMany,
  });
  const ratio = ofMany['peak resident, MB'] / ofFew['peak resident, MB'];
  console.log(`Ten times the views take ${ratio.toFixed(2)} times the memory.`);
  console.log(`With --dev, a save of one of the 3000 is visible after ${await msUntilVisible(scope, many)} ms.`);
}
