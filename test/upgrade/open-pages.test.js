// A page that was open when Postback was upgraded gets the answers that its own release gave. See fixtures/record.js.
// If this fails, a generated id, a fingerprint, a build-time question or a stored form has changed. Mend the code.
import { readdirSync, readFileSync } from 'node:fs';
import t from 'tap';
import { listen } from '../push/support.js';
import { shiftedClock } from '../security/support.js';
import { serveApp } from '../support/application.js';
import { inBothModes } from '../support/modes.js';
import { askRedis } from '../support/redis.js';
import { eventually } from '../support/waiting.js';
import { answerOf } from './answers.js';

const folder = new URL('fixtures/', import.meta.url);
const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
t.ok(names.includes('892a27a.json'));

for (const name of names) {
  const recording = JSON.parse(readFileSync(new URL(name, folder), 'utf8'));
  inBothModes(t, name, async (t, settings) => {
    shiftedClock(t)(recording.time - Date.now());
    const { keys, pages } = recording[settings.state];
    for (const [key, dump] of Object.entries(keys))
      await askRedis({ port: new URL(settings.redisUrl).port }, 'restore', key, 600_000, Buffer.from(dump, 'base64'));
    const app = await serveApp(t, recording.files, { ...settings, secrets: [recording.secret] });

    for (const [kind, { cookies, sockets, posts }] of Object.entries(pages)) {
      await t.test(kind, async (t) => {
        const visitor = Object.assign(app.visitor(), { cookies: new Map(cookies) });
        const listeners = await Promise.all(sockets.map((url) => listen(t, { visitor }, null, { url })));
        for (const { refusal } of listeners) t.equal(refusal, null, 'its socket opens again');
        for (const { path, headers, body, answer } of posts) {
          const reply = await visitor.request(path, { method: 'POST', headers, body: new URLSearchParams(body) });
          t.equal(answerOf(reply), answer);
        }
        for (const { messages, refusal } of listeners) {
          if (refusal === null)
            await t.resolves(
              eventually(() => messages.length === 1),
              'and receives its message',
            );
        }
      });
    }
  });
}
