/** Plays the steps of a case, writes down what happens, and compares that with its recording. */
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const APP = fileURLToPath(new URL('../app', import.meta.url));

const SILENT_STEPS = new Set(['fill', 'select', 'check', 'uncheck', 'wait', 'dismiss', 'language', 'tamper']);

const linesOf = (file) =>
  readFileSync(file, 'utf8')
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith('#'));

const prefixes = process.argv.slice(2);
const isChosen = (name) => prefixes.length === 0 || prefixes.some((prefix) => name.startsWith(prefix));
const listed = linesOf(new URL('../browser-cases.txt', import.meta.url));

/** Prefixes on the command line choose among the cases. */
export const BROWSER_CASES = listed.filter(isChosen);
export const PLAIN_CASES = readdirSync(`${APP}/cases`).filter((name) => isChosen(name) && !listed.includes(name));

/** What `fill` types. */
export const typedText = (written) => written.replaceAll('\\n', '\n').replaceAll('\\s', ' ');

export function describeNavigation(method, url, status) {
  const outcome = status >= 300 && status < 400 ? 'redirect' : status;
  return `${method} ${url.pathname}${method === 'GET' ? url.search : ''} -> ${outcome}`;
}

export const describeMissing = (url) => `missing ${url.pathname.replace(/\.xhtml$/, '')}`;

/** A player has `perform(verb, target, rest)`, which gives the events of that step, `describe()` and `close()`. */
async function transcriptOf(player, steps) {
  const transcript = [];
  let before;
  for (const step of steps) {
    const [, verb, quoted, bare, rest] = step.match(/^(\S+)(?: +(?:"([^"]*)"|(\S+)))? ?(.*)$/);
    transcript.push(`> ${step}`);
    try {
      const events = await player.perform(verb, quoted ?? bare, rest);
      if (SILENT_STEPS.has(verb) && events.length === 0) continue;
      const now = await player.describe();
      transcript.push(...events, now === before ? '(page unchanged)' : now, '');
      before = now;
    } catch (error) {
      transcript.push(`STEP FAILED: ${error.message.split('\n')[0]}`);
      break;
    }
  }
  return `${transcript.join('\n').trimEnd()}\n`;
}

/** One assertion for each case. `newPlayer` is given the address of the case's folder. */
export async function playCases(t, url, names, newPlayer, { atOnce = 1 } = {}) {
  const queue = [...names];
  const playQueue = async () => {
    for (let name = queue.shift(); name; name = queue.shift()) {
      const steps = linesOf(`${APP}/cases/${name}/steps.txt`);
      if (!/^(open|language)\b/.test(steps[0] ?? '')) steps.unshift('open');
      const player = await newPlayer(`${url}/cases/${name}/`);
      const transcript = await transcriptOf(player, steps);
      await player.close();
      t.equal(transcript, readFileSync(`${APP}/cases/${name}/expected.txt`, 'utf8'), name);
    }
  };
  await Promise.all(Array.from({ length: atOnce }, playQueue));
}
