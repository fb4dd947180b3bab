import { EventEmitter, on, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

export const CLIENT = readFileSync(new URL('../../dist/browser/faces.js', import.meta.url), 'utf8');
export const STATE = 'jakarta.faces.ViewState';

export const data = (name, value) => `data-faces-${name}='${JSON.stringify(value).replaceAll("'", '&#39;')}'`;
export const ajax = (...behaviors) => data('ajax', behaviors);
export const button = (id, options = {}, attributes = '') =>
  `<input type="submit" id="${id}" name="${id}" value="Go" ${attributes}
    ${ajax({ on: 'click', event: 'action', command: true, ...options })}>`;
export const form = (content, { id = 'f', action = '/post', attributes = '' } = {}) =>
  `<form id="${id}" method="post" action="${action}" data-faces-form ${attributes}>${content}` +
  `<input type="hidden" name="${STATE}" value="s0"></form>`;
export const update = (id, markup) => `<update id="${id}"><![CDATA[${markup}]]></update>`;
export const state = (value) => update(`j_id1:${STATE}:0`, value);
export const partial = (content) => `<?xml version="1.0"?><partial-response>${content}</partial-response>`;

/** A POST that the test answers when it chooses. */
function exchange(request, response, fields) {
  const reply = (body, headers = {}, status = 200) =>
    response.writeHead(status, { 'content-type': 'text/xml', ...headers }).end(body);
  return {
    fields,
    headers: request.headers,
    reply,
    changes: (content = '', headers = {}) => reply(partial(`<changes>${content}</changes>`), headers),
    html: (body, status = 200) => reply(body, { 'content-type': 'text/html' }, status),
    drop: () => response.writeHead(200, { 'content-length': 99 }).write('<', () => response.destroy()),
  };
}

/** Serves one hand-written page and opens it. The page's `log` array is for its scripts to write in. */
export async function openPage(t, browser, body, options = {}) {
  const { head = '', script = '', html = '', headers = {}, files = {} } = options;
  const text = `<!DOCTYPE html><html ${html}><head><title>Page</title><script src="/faces.js" ${script}></script>
    ${head}</head><body>${body}</body></html>`;
  const served = { '/': text, '/faces.js': CLIENT, ...files };
  const arrivals = new EventEmitter();
  const incoming = on(arrivals, 'post');
  const posts = [];
  const server = createServer(async (request, response) => {
    if (request.method === 'GET') {
      const type = { js: 'text/javascript', css: 'text/css' }[request.url.split('.')[1]] ?? 'text/html';
      response.writeHead(200, { 'content-type': `${type}; charset=utf-8`, ...headers });
      return response.end(served[request.url] ?? '');
    }
    const sent = new Response(await buffer(request), { headers: { 'content-type': request.headers['content-type'] } });
    posts.push(exchange(request, response, Object.fromEntries(await sent.formData())));
    arrivals.emit('post', posts.at(-1));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const context = await browser.newContext({ locale: 'en-US' });
  t.teardown(async () => {
    await context.close();
    server.closeAllConnections();
    server.close();
  });

  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.addInitScript(() => {
    window.log = [];
    document.addEventListener('securitypolicyviolation', (event) => log.push(`violation ${event.violatedDirective}`));
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);

  const next = async () => (await incoming.next()).value[0];
  const idle = () => page.waitForSelector('[aria-busy]', { state: 'detached' });
  return {
    page,
    posts,
    errors,
    next,
    idle,
    log: () => page.evaluate(() => log),
    /** Clicks by script, which moves no focus and does not wait for a navigation. */
    press: (id) => page.evaluate((target) => document.getElementById(target).click(), id),
    /** Answers the next request with these changes, waits until they are applied, and gives its fields. */
    async answer(content, replyHeaders) {
      const post = await next();
      post.changes(content, replyHeaders);
      await idle();
      return post.fields;
    },
  };
}
