// The cases in browser-cases.txt. To play only some: node test/conformance/browser.test.js PREFIX...
import t from 'tap';
import { serveApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';
import { inBothModes } from '../support/modes.js';
import { browserPlayers } from './player/browser-player.js';
import { APP, BROWSER_CASES, playCases } from './player/cases.js';

/** The other cases are about markup and resources, which are the same wherever the state is. */
const ABOUT_STATE = /^(state|life|ajax|nav|jstl|rows|classic)-/;

const newPlayer = browserPlayers(await startBrowser(t));

inBothModes(t, 'in Chromium', async (t, settings) => {
  const { url } = await serveApp(t, APP, settings);
  const names = BROWSER_CASES.filter((name) => settings.state === 'token' || ABOUT_STATE.test(name));
  await playCases(t, url, names, newPlayer, { atOnce: 3 });
});
