// Chromium against the real server. What our server never sends is tested against a mock, in test/client/.
import t from 'tap';
import { startBrowser } from '../support/browser.js';
import { openSite } from './site.js';
import continuity from './suites/continuity.js';
import failures from './suites/failures.js';
import myFaces from './suites/myfaces.js';
import policy from './suites/policy.js';
import submits from './suites/submits.js';
import updates from './suites/updates.js';

const SUITES = { policy, continuity, submits, failures, updates, myFaces };

t.setTimeout(900_000);
const browser = await startBrowser(t);

for (const [name, suite] of Object.entries(SUITES))
  t.test(name, { timeout: 300_000 }, (t) => suite(t, (files, settings) => openSite(t, browser, files, settings)));
