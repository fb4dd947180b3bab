import { fileURLToPath } from 'node:url';
import t from 'tap';
import { serveApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';
import { inBothModes } from '../support/modes.js';

const ROOT = fileURLToPath(new URL('../../examples/bookshop/web', import.meta.url));
const browser = await startBrowser(t);

inBothModes(t, 'the bookshop', async (t, settings) => {
  const { url, logs } = await serveApp(t, ROOT, { ...settings, strict: true });
  const errors = [];
  const logIn = async (name, password, path) => {
    const page = await (await browser.newContext({ viewport: { width: 1100, height: 800 } })).newPage();
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(url + path);
    const enter = async (typed) => {
      await page.getByLabel('Name').fill(name);
      await page.getByLabel('Password').fill(typed);
      await page.getByRole('button', { name: 'Log in' }).click();
    };
    await enter('wrong');
    await page.getByText('The name or the password is wrong.').waitFor();
    await enter(password);
    await page.getByRole('button', { name: 'Log out' }).waitFor();
    return page;
  };
  const rowOf = (page, title) => page.getByRole('row').filter({ hasText: title });
  const cellsOf = async (page, title) =>
    (await rowOf(page, title).getByRole('cell').allInnerTexts()).slice(0, 4).map((text) => text.trim());

  const clerk = await logIn('clerk', 'paperback', '/');
  t.equal(await clerk.locator('tbody tr').count(), 10);
  t.equal(await clerk.getByRole('button', { name: 'Edit' }).count(), 0);
  await clerk.getByRole('button', { name: '3', exact: true }).click();
  await rowOf(clerk, 'The Time Machine').waitFor();
  await clerk.locator('thead input').nth(1).pressSequentially('austen');
  await rowOf(clerk, 'Northanger Abbey').waitFor();
  await rowOf(clerk, 'The Time Machine').waitFor({ state: 'detached' });
  t.strictSame(await cellsOf(clerk, 'Emma'), ['Emma', 'Jane Austen', '€9.50', '1']);

  const manager = await logIn('manager', 'hardcover', '/shop/manager/sales.xhtml');
  t.match(manager.url(), /sales/, 'the page that was asked for comes back');
  await manager.getByRole('link', { name: 'Books' }).click();
  await rowOf(manager, 'Emma').getByRole('button', { name: 'Edit' }).click();
  const dialog = manager.getByRole('dialog');
  await dialog.getByLabel('Price').fill('-1');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await dialog.getByText(/Price must be/).waitFor();

  await rowOf(clerk, 'Emma').getByRole('button', { name: 'Sell' }).click();
  await clerk.getByText('Sold Emma.').waitFor();
  t.ok(await rowOf(clerk, 'Emma').getByRole('button', { name: 'Sell' }).isDisabled());

  await dialog.getByLabel('Price').fill('12');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await dialog.getByText(/sold or changed meanwhile/).waitFor();
  t.equal(await dialog.getByLabel('In stock').inputValue(), '0', 'a stale copy does not undo the sale');
  await dialog.getByLabel('Price').fill('12');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await dialog.waitFor({ state: 'hidden' });
  t.strictSame(await cellsOf(manager, 'Emma'), ['Emma', 'Jane Austen', '€12.00', '0']);

  await manager.getByRole('button', { name: 'Add a book' }).click();
  await dialog.waitFor();
  for (const [label, text] of Object.entries({ Title: 'Candide', Author: 'Voltaire', Price: '99', 'In stock': '2' }))
    await dialog.getByLabel(label).fill(text);
  await dialog.getByRole('button', { name: 'Save' }).click();
  await rowOf(manager, 'Candide').waitFor();
  await manager.getByRole('columnheader', { name: /Price/ }).click();
  await rowOf(manager, 'Candide').waitFor({ state: 'detached' });

  await manager.getByRole('link', { name: 'Sales' }).click();
  t.match(await manager.locator('#total').innerText(), '€9.50');
  t.strictSame((await cellsOf(manager, 'Emma')).slice(1), ['Emma', 'clerk', '€9.50']);

  t.equal((await clerk.goto(`${url}/shop/manager/sales.xhtml`)).status(), 403);
  await manager.getByRole('button', { name: 'Log out' }).click();
  await manager.getByLabel('Password').waitFor();
  await manager.goto(`${url}/shop/books.xhtml`);
  t.match(manager.url(), /login/);

  t.strictSame([...errors, ...logs.filter(({ level }) => level >= 50)], []);
  t.notMatch(JSON.stringify(logs), /paperback|hardcover/);
});
