import { cpSync, readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import t from 'tap';
import { page as pageOf, spawnApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';
import { makeFolder } from '../support/folder.js';
import { startRedis } from '../support/redis.js';
import { openTab, VIEWS } from './tab.js';

const app = await spawnApp(t, VIEWS, { env: { POSTBACK_CSP: 'true' }, args: ['--strict'] });
const browser = await startBrowser(t);
const context = await browser.newContext();
const driven = [];

/** Opens an example, and checks what they all have in common before it is driven. */
function example(name, drive) {
  driven.push(`/${name}.xhtml`);
  t.test(name, async (t) => {
    const tab = await openTab(t, context, `${app.url}/${name}.xhtml`);
    const sources = await tab.page
      .locator('.sources details')
      .evaluateAll((all) => all.map(({ children }) => [...children].map(({ textContent }) => textContent)));
    t.equal(sources[0][0], `${name}.xhtml`);
    for (const [path, shown] of sources) t.equal(shown, readFileSync(`${VIEWS}/${path}`, 'utf8').trimEnd(), path);
    await tab.audit('at first');
    await drive(t, tab);
    await tab.close();
  });
}

const served = (page) => page.locator('#served dd').allTextContents();
const rowHeads = (page) => page.locator('tbody th').allInnerTexts();

example('ajax', async (t, { page, field, shows, audit }) => {
  t.strictSame(await served(page), [hostname(), String(app.process.pid), 'token', 'page']);
  await field('Title or author').pressSequentially('time');
  await shows('One book found');
  t.strictSame(await page.locator('.demo cite').allTextContents(), ['The Time Machine']);
  t.equal((await served(page)).at(-1), 'Ajax', 'the header follows an update');
  await field('Title or author').fill('no such book');
  await shows('No books found');
  await audit('with nothing found');
});

example('spinner', async (t, { page, field, press, shows, updated, audit }) => {
  await press('Weeks: one more');
  await shows('17 days');
  await updated(() => press('Books: one less'));
  await updated(() => page.keyboard.press('Enter'));
  t.equal(await field('Books').inputValue(), '1', 'it stops at its minimum');
  await field('Weeks').fill('13');
  await page.keyboard.press('Tab');
  await shows(/^Weeks .*between 1 and 12/);
  await audit('with an error');
  await field('Weeks').fill('10');
  await page.keyboard.press('Enter');
  await shows('70 days');
});

example('registration', async (t, { page, field, press, shows, audit }) => {
  await press('Register');
  await shows('Password again is required.');
  t.equal(await page.locator('[aria-invalid=true]').count(), 3);
  await audit('with errors');
  await field('User name').fill('Admin');
  await page.keyboard.press('Tab');
  await shows('That name is taken.');
  const register = async (again) => {
    await field('User name').fill('reader');
    await field('Password').fill('a long password');
    await field('Password again').fill(again);
    await press('Register');
  };
  await register('another password');
  await shows('The two passwords differ.');
  await register('a long password');
  await shows('Welcome, reader.');
  await audit('when done');
});

example('books', async (t, { page, press, updated }) => {
  const sorted = () => page.locator('th[aria-sort]').evaluate((th) => `${th.textContent.trim()} ${th.ariaSort}`);
  t.equal(await sorted(), 'Title ascending');
  await updated(() => press('Year'));
  t.equal(await sorted(), 'Year ascending');
  t.strictSame((await rowHeads(page)).slice(0, 3), ['Emma', 'Persuasion', 'Frankenstein']);
  await updated(() => page.keyboard.press('Enter'));
  t.equal(await sorted(), 'Year descending', 'the focus has stayed on the heading');
  t.equal((await rowHeads(page))[0], 'The Invisible Man');
});

example('wizard', async (t, { field, press, shows, audit }) => {
  await press('Next');
  await shows('Book is required.');
  await audit('with no book');
  await field('Middlemarch').check();
  await press('Next');
  await shows('Day of collection');
  await press('Back');
  t.ok(await field('Middlemarch').isChecked(), 'going back validates nothing, and keeps the choice');
  await press('Next');
  await shows('Day of collection');
  await press('Next');
  await shows('Day of collection is required.');
  await audit('with no day');
  await field('Day of collection').fill('2031-03-04');
  await field('Day of collection').press('Enter');
  await shows('Tuesday, March 4, 2031');
  await audit('at the last step');
  await press('Reserve');
  await shows('Middlemarch is reserved for 2031-03-04.');
});

example('stock', async (t, { page, field, press, shows, updated, audit }) => {
  await field('Copies of Emma').fill('100');
  await press('Save');
  await shows(/^Copies of Emma .*99/);
  await audit('with an error');

  const other = await openTab(t, context, page.url());
  await other.updated(() => other.press('Reverse'));
  await other.close();
  await field('Copies of Emma').fill('40');
  await press('Save');
  await shows('49 copies in stock');
  t.equal((await rowHeads(page)).at(-1), 'Emma');
  t.equal(await field('Copies of Emma').inputValue(), '40', 'the edit has followed its record');

  await press('Remove Emma');
  await shows(/^9 copies in stock/);
  await field('Copies of Persuasion').fill('many');
  await updated(() => press('Save'));
  await press('Reset');
  await shows('12 copies in stock');
  t.equal(await page.locator('[aria-invalid=true]').count(), 0);
});

example('menus', async (t, { field, shows, updated }) => {
  t.ok(await field('Book').isDisabled());
  await updated(() => field('Author').selectOption('Mary Shelley'));
  t.strictSame(await field('Book').locator('option').allTextContents(), [
    'Choose a book',
    'Frankenstein',
    'The Last Man',
  ]);
  await field('Book').selectOption({ label: 'Frankenstein' });
  await shows('Frankenstein first appeared in 1818.');
  await field('Author').selectOption('Jane Austen');
  await shows('No book is chosen.');
});

example('upload', async (t, { page, field, press, shows, audit }) => {
  const send = async (text) => {
    await field('Text file').setInputFiles({ name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from(text) });
    await press('Count the words');
  };
  await press('Count the words');
  await shows('Text file is required.');
  await audit('with an error');
  await send('x'.repeat(1024 * 1024 + 1));
  await shows('up to 1 MB');
  await send('one two\nthree');
  await shows('notes.txt');
  t.strictSame(await page.locator('#report dd').allTextContents(), ['notes.txt', '13', '3']);
  await audit('with a result');
});

example('languages', async (t, { page, field, press, shows, audit }) => {
  await shows('120 copies cost €1,500.00.');
  await press('Deutsch');
  await shows('kosten 120 Exemplare 1.500,00 €.');
  t.equal(await page.locator('#order').getAttribute('lang'), 'de');
  await field('Exemplare').fill('0');
  await shows(/^Exemplare .*zwischen/);
  await audit('with an error');
  await field('Exemplare').fill('1');
  await shows('kostet ein Exemplar 12,50 €.');
});

example('push', async (t, { page, press, shows, audit }) => {
  const other = await openTab(t, await browser.newContext(), page.url());
  await other.shows('Listening.');
  await shows('Listening.');
  await press('Ring the bell');
  await other.shows(`by process ${app.process.pid}`);
  await other.close();
  await shows('Rung at');
  await audit('with a message');
});

t.test('the first page links every example, and starts with a skip link', async (t) => {
  const { page, audit, close } = await openTab(t, context, `${app.url}/`);
  t.strictSame(await page.locator('.cards a').evaluateAll((links) => links.map(({ pathname }) => pathname)), driven);
  const icon = await fetch(await page.locator('link[rel=icon]').evaluate(({ href }) => href));
  t.match(icon.headers.get('content-type'), 'image/svg+xml');
  await audit('at first');
  for (const key of ['Tab', 'Enter', 'Tab']) await page.keyboard.press(key);
  t.equal(await page.locator(':focus').innerText(), 'Ajax field');
  await close();
});

t.test('the wizard works without scripts', async (t) => {
  const first = await app.visitor().open('/wizard.xhtml');
  const second = await first.submit('wizard:next', { 'wizard:title': 'Emma' });
  const third = await second.submit('wizard:next', { 'wizard:day': '2031-03-04' });
  t.match(third.text('wizard:summary'), /Emma.*March 4, 2031/);
});

t.test('nothing so far has logged a warning', async (t) => {
  const lines = app.output().trim().split('\n');
  t.strictSame(
    lines.filter((line) => JSON.parse(line).level > 30),
    [],
  );
});

t.test('the error pages, from a copy outside the checkout that uses Redis', async (t) => {
  const root = makeFolder(t, { 'broken.xhtml': pageOf('#{loan.lacking}') });
  cpSync(VIEWS, root, { recursive: true });
  const redis = await startRedis(t);
  const { url } = await spawnApp(t, root, { env: { POSTBACK_CSP: 'true', REDIS_URL: redis.url } });
  for (const [path, status, heading] of [
    ['/no/such/page', 404, 'There is no such page'],
    ['/broken.xhtml', 500, 'Something went wrong'],
  ]) {
    const { page, audit, close } = await openTab(t, context, url + path, { status });
    t.equal(await page.locator('h1').innerText(), heading);
    t.equal((await served(page))[2], 'redis');
    await audit(`as ${status}`);
    await close();
  }
});
