// The cases that need no browser. To play only some: node test/conformance/plain.test.js PREFIX...
import t from 'tap';
import { serveApp } from '../support/application.js';
import { inBothModes } from '../support/modes.js';
import { APP, PLAIN_CASES, playCases } from './player/cases.js';
import { PlainPlayer } from './player/plain-player.js';

inBothModes(t, 'over plain HTTP', async (t, settings) => {
  const { url } = await serveApp(t, APP, settings);
  await playCases(t, url, PLAIN_CASES, (base) => new PlainPlayer(base));
});
