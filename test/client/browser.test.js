// One browser serves all the suites.
import t from 'tap';
import { startBrowser } from '../support/browser.js';
import { openPage } from './mock-site.js';
import continuity from './suites/continuity.js';
import failures from './suites/failures.js';
import policy from './suites/policy.js';
import requests from './suites/requests.js';
import submits from './suites/submits.js';
import updates from './suites/updates.js';

const SUITES = { requests, updates, continuity, failures, submits, policy };

t.setTimeout(600_000);
const browser = await startBrowser(t);
const open = (test, body, options) => openPage(test, browser, body, options);

for (const [name, suite] of Object.entries(SUITES)) t.test(name, { timeout: 120_000 }, async (t) => suite(t, open));
