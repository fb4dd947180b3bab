// Views that do not fit into the budget are built when they are asked for, which nobody must be able to notice.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { BuildBudget } from '../../dist/compiler/build-budget.js';
import { hashNumber, hashText, inBase36 } from '../../dist/values/hash.js';
import { fragment, page, serveApp } from '../support/application.js';

const VIEWS = Array.from({ length: 12 }, (_, index) => `/view${index}.xhtml`);
const LINKS = Array.from({ length: 30 }, (_, n) => `<h:commandButton value="Go ${n}" action="#{b.go(${n})}"/>`);
const client = (content) =>
  fragment(`<ui:define name="main">${content}</ui:define>`, 'template="/WEB-INF/layout.xhtml"');
const FILES = {
  'WEB-INF/beans/b.js': 'export default class { went = null; go(n) { this.went = n; } }',
  'WEB-INF/layout.xhtml': page(
    `<h:form id="f">${LINKS.join('')}</h:form><p id="went">#{b.went}</p><ui:insert name="main"/>`,
  ),
  ...Object.fromEntries(VIEWS.map((id) => [id.slice(1), client(`This is ${id}`)])),
  'z/transient.xhtml': client('<f:view transient="true"/>'),
  'z/broken.xhtml': client('<ui:include src="nothing.xhtml"/>'),
};

const compiledOf = ({ logs }) => logs.find(({ msg }) => msg.startsWith('Compiled'));
const warmIn = ({ application }) => [...application.pages.all()].filter(({ isWarm }) => isWarm).map(({ id }) => id);
const buttonOf = (reply, n) => new RegExp(`name="([^"]+)"[^>]* value="Go ${n}"`).exec(reply.body)[1];

t.test('all views are checked, those that fit are warmed, and the others are served alike', async (t) => {
  const roomy = await serveApp(t, FILES);
  const tight = await serveApp(t, FILES, { maxBuildBytes: '300KB' });
  t.match(compiledOf(roomy), { views: 14, warmed: 13, errors: 1, msg: /warmed 13 of the views/ });
  const { warmed, errors } = compiledOf(tight);
  t.ok(warmed > 0 && warmed < 6, `${warmed} are warmed`);
  t.equal(errors, 1);

  // What was checked at boot is what is served, whatever has happened to the disk since.
  for (const id of VIEWS) rmSync(join(tight.root, id));
  for (const id of [...VIEWS, '/z/transient.xhtml']) {
    for (const [one, other] of [
      [roomy, tight],
      [tight, roomy],
    ]) {
      const shown = await one.visitor().open(id);
      const posted = await shown.submit('f', { [buttonOf(shown, 7)]: 'Go' }, { url: other.url });
      t.strictSame([posted.status, posted.text('went')], [200, '7'], id);
    }
  }
  t.ok(warmIn(tight).length < 6 && warmIn(tight).includes('/z/transient.xhtml'), 'newer builds replace older ones');
  t.equal((await tight.visitor().open('/z/broken.xhtml')).status, 500);
});

t.test('room is made by dropping what has not been used, and one page cannot take it all', async (t) => {
  const dropped = [];
  const holder = (name) => ({ wasUsed: false, dropBuilds: () => dropped.push(name) });
  const budget = new BuildBudget(1000);
  const [used, idle, other, greedy] = ['used', 'idle', 'other', 'greedy'].map(holder);
  for (const one of [used, idle, other]) budget.spend(one, 240);
  used.wasUsed = true;
  budget.spend(holder('new'), 300);
  t.strictSame(dropped.splice(0), ['idle']);
  for (let build = 0; build < 50; build++) budget.spend(greedy, 100);
  t.strictSame([...new Set(dropped)], ['other', 'greedy']);
});

t.test('the quick ways to an id give what the plain ones do', async (t) => {
  const edges = [0, 9, 10, 99_999, 100_000, 100_001, 36 ** 4 - 1, 36 ** 4, 2 ** 31, 2 ** 32 - 1];
  const numbers = [...edges, ...Array.from({ length: 5000 }, (_, n) => hashText(`${n}`) >>> (n % 32))];
  const differs = (n) => hashNumber(n, 77) !== hashText(String(n), 77) || inBase36(n) !== n.toString(36);
  t.strictSame(numbers.filter(differs), []);
});
