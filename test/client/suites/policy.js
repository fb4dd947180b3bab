import { button, data, form, update } from '../mock-site.js';

const policy = (extra = '') => ({ 'content-security-policy': `script-src 'self' ${extra}; style-src 'self' ${extra}` });

export default function contentSecurityPolicy(t, open) {
  t.test('a policy without a nonce, and for styles too, is not violated', async (t) => {
    const site = await open(
      t,
      form(`${button('go', { onevent: 'seen' })}<a id="a" href="#" ${data('submit', { a: 'a' })}></a>`),
      {
        headers: policy(),
        head: '<script src="/app.js"></script>',
        files: { '/app.js': 'function seen({ status }) { if (status === "success") log.push(status) }' },
      },
    );
    await site.press('go');
    await site.answer('<attributes id="a"><attribute name="style" value="order: 3"/></attributes>');
    await site.press('go');
    (await site.next()).html('', 500);
    await site.idle();
    t.equal(await site.page.$eval('.faces-notice', (notice) => getComputedStyle(notice).position), 'fixed');
    await site.press('a');
    const post = await site.next();
    post.reply('', {}, 204);
    t.has(post.fields, { a: 'a' });
    t.strictSame(await site.log(), ['success']);
  });

  const withNonce = { headers: policy("'nonce-page'"), script: 'nonce="page"' };

  t.test('only what carries the response’s nonce gets the page’s', async (t) => {
    const site = await open(t, form(`${button('go')}<p id="p"></p>`), withNonce);
    const scripts = ['nonce="reply"', '', 'nonce="other"', 'nonce="page"'].map(
      (nonce, index) => `<script ${nonce}>log.push(${index})</script>`,
    );
    const markup = `<div id="p">${scripts.join('')}<style nonce="reply">#p { order: 5 }</style></div>`;
    await site.press('go');
    await site.answer(`${update('p', markup)}<eval>log.push('eval')</eval>`, { 'faces-nonce': 'reply' });
    t.equal(await site.page.$eval('#p', (p) => getComputedStyle(p).order), '5');
    t.strictSame(await site.log(), [0, 'eval']);
  });

  t.test('a whole page with nonces causes no violation', async (t) => {
    const site = await open(t, form(button('go')), withNonce);
    const root = `<html><head><script src="/faces.js" nonce="reply"></script><style nonce="reply">body { order: 5 }</style>
      </head><body><script nonce="reply">log.push('ran')</script></body></html>`;
    await site.press('go');
    await site.answer(update('jakarta.faces.ViewRoot', root), { 'faces-nonce': 'reply' });
    t.equal(await site.page.$eval('body', (body) => getComputedStyle(body).order), '5');
    t.strictSame(await site.log(), ['ran']);
  });

  t.test('an author’s inline code never gets the nonce', async (t) => {
    const site = await open(t, form(button('go', { onevent: '() => log.push("inline")' })), withNonce);
    await site.press('go');
    await site.answer();
    t.equal(await site.page.evaluate(() => faces.util.chain(null, null, 'log.push("inline")')), false);
    t.notOk((await site.log()).includes('inline'));
  });
}
