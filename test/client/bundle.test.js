import { gzipSync } from 'node:zlib';
import t from 'tap';
import { CLIENT } from './mock-site.js';

t.test('faces.js is at most 8 KB gzipped', async (t) => {
  const size = gzipSync(CLIENT).length;
  t.ok(size <= 8000, `${size} bytes`);
});

t.test('faces.js names neither eval nor Function', async (t) => {
  t.notMatch(CLIENT, /(?<!")\b(eval|Function)\b/);
});
