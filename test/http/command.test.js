/** The command is a bundle, apart from the modules that applications import. */
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { OWN_PACKAGE } from '../../dist/beans/own-package.js';
import * as exported from '../../dist/index.js';
import { page, spawnApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { eventually, startRedis } from '../support/redis.js';
import { CLOSE } from './site.js';

const PRICE = `class { static scope = 'view'; price = Decimal.from('1.50'); locale = Locale.parse('de_CH'); }`;
const MODULE = `import { Decimal, Locale } from 'postback'; export default ${PRICE}`;

t.test('beans get the classes of the running installation, whether or not they have the package', async (t) => {
  t.strictSame(Object.keys(OWN_PACKAGE).sort(), ['__esModule', ...Object.keys(exported)].sort());
  for (const isInstalled of [false, true]) {
    const root = makeFolder(t, {
      'WEB-INF/beans/a.ts': MODULE,
      'WEB-INF/beans/b.mjs': MODULE,
      'WEB-INF/beans/c.cjs': `const { Decimal, Locale } = require('postback'); module.exports = ${PRICE}`,
      'WEB-INF/beans/mail.ts': `import { loadViews } from 'postback';
        export default class {
          text = '';
          async init() { this.text = await (await loadViews({ root: __dirname + '/../mail' })).renderToString('a.xhtml'); }
        }`,
      'WEB-INF/mail/a.xhtml': '<p>#{1 + 1}</p>',
      'index.xhtml': page(`<h:form id="f"><h:commandButton id="go"/></h:form>
        <ui:repeat value="#{[a, b, c]}" var="one">#{one.price * 2} #{one.locale.country} </ui:repeat>#{mail.text}`),
      'wrong.xhtml': page('#{component.nothing}'),
    });
    if (isInstalled) {
      mkdirSync(join(root, 'node_modules'));
      symlinkSync(fileURLToPath(new URL('../..', import.meta.url)), join(root, 'node_modules/postback'));
    }
    const app = await spawnApp(t, root);
    const posted = await (await app.visitor().open()).submit('f:go');
    t.equal(posted.text(), '3.00 CH 3.00 CH 3.00 CH <p>2</p>');
    await app.visitor().open('/wrong');
    await eventually(() => app.output().includes('unknown-property'));
    t.match(app.output(), 'an instance of ComponentHandle');
  }
});

t.test('workers outlast Redis, and drain without it', async (t) => {
  const redis = await startRedis(t);
  const files = {
    'WEB-INF/beans/visits.js': `import { existsSync } from 'node:fs';
      import { setTimeout as sleep } from 'node:timers/promises';
      export default class {
        static scope = 'session';
        count = 0;
        add() { this.count++; }
        async wait() { console.log('waiting'); while (!existsSync(process.env.GO)) await sleep(20); this.count++; }
      }`,
    'index.xhtml': page(`<p id="count">#{visits.count}</p><h:form id="f">
      <h:commandButton id="add" action="#{visits.add}"/><h:commandButton id="wait" action="#{visits.wait}"/></h:form>`),
    'plain.xhtml': page('plain'),
  };
  const GO = join(makeFolder(t, {}), 'go');
  const args = ['--workers', '2', '--drain-delay', '1ms', '--redis-timeout', '2s'];
  const app = await spawnApp(t, files, { args, env: { REDIS_URL: redis.url, GO } });
  const statusOf = async (path) => (await fetch(app.url + path, CLOSE)).status;
  const areAll = async (status, path) => (await Promise.all([path, path].map(statusOf))).every((one) => one === status);
  await eventually(() => areAll(200, '/readyz'));
  const form = await app.visitor().open();

  redis.process.kill('SIGSTOP');
  const [refused, ...others] = await Promise.all([form.submit('f:add'), areAll(503, '/readyz'), areAll(200, '/plain')]);
  t.strictSame([refused.status, ...others], [503, true, true]);
  redis.process.kill('SIGCONT');
  await eventually(() => areAll(200, '/readyz'));
  t.equal((await form.submit('f:add')).text('count'), '1');

  const waiting = form.submit('f:wait');
  await eventually(() => app.output().includes('waiting'));
  redis.process.kill('SIGSTOP');
  const ended = app.stop('SIGTERM');
  await eventually(() => app.output().includes('Draining'));
  mkdirSync(GO);
  t.equal((await waiting).status, 500, 'the action has run, so it is not offered again');
  t.equal(await ended, 0);
  t.match(app.output(), 'state-not-saved');
});
