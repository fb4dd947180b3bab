import t from 'tap';
import { CASES, playCases, prefixOf } from './play.js';

await playCases(t, new Set(CASES.map(prefixOf)));
