// Pages that an earlier release left open in a browser must go on working. See fixtures/record.js.
import { readdirSync, readFileSync } from 'node:fs';
import t from 'tap';
import { serveApp } from '../support/application.js';
import { askRedis } from '../support/redis.js';
import { inBothModes, shiftedClock } from './support.js';

const folder = new URL('fixtures/', import.meta.url);
const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
t.ok(names.includes('format-1.json'));

for (const name of names) {
  const recording = JSON.parse(readFileSync(new URL(name, folder), 'utf8'));
  inBothModes(t, name, async (t, settings) => {
    shiftedClock(t)(recording.time - Date.now());
    const { cookies, view, transient, keys = {} } = recording[settings.state];
    for (const [key, dump] of Object.entries(keys))
      await askRedis({ port: new URL(settings.redisUrl).port }, 'restore', key, 600_000, Buffer.from(dump, 'base64'));
    const ann = (await serveApp(t, recording.files, { ...settings, secrets: [recording.secret] })).visitor();
    ann.cookies = new Map(cookies);
    const post = (path, viewState, fields) =>
      ann.request(path, {
        method: 'POST',
        body: new URLSearchParams({ f: 'f', 'jakarta.faces.ViewState': viewState, ...fields }),
      });

    const next = await ann.open('/next.xhtml');
    t.strictSame([next.text('note'), next.text('messages')], ['flashed', 'Kept'], 'the flash');
    const reply = await post('/index.xhtml', view, { 'f:needed': 'x', 'f:rows:1:pick:go': '' });
    t.equal(reply.text('all'), '[42, 1000000000000, Ann, b, Line Emma, de]', 'the view state and the session');
    t.strictSame(
      [reply.attribute('f:name', 'title'), reply.text('f:added')],
      ['changed', 'Added'],
      'changes at run time',
    );
    t.equal((await post('/transient.xhtml', transient, { 'f:go': '' })).text('note'), 'ran', 'a transient view');
  });
}
