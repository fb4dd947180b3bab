import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { serveApp } from '../support/application.js';

/** Stands between the browser and the application, so that a test can hold a POST back or answer it itself. */
async function startProxy(t, target) {
  const proxy = { posts: 0, takeNext: undefined };
  const server = createServer((request, response) => {
    const { method, headers, url } = request;
    const pass = () => {
      const onward = forward(target + url, { method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      );
      request.pipe(onward.on('error', () => response.destroy()));
    };
    if (method !== 'POST') return pass();
    const take = proxy.takeNext ?? pass;
    proxy.posts++;
    proxy.takeNext = undefined;
    take({
      pass,
      drop: () => response.writeHead(200, { 'content-length': 99 }).write('<', () => response.destroy()),
      answer: (status, body) => response.writeHead(status, { 'content-type': 'text/html' }).end(body),
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => {
    server.closeAllConnections();
    server.close();
  });
  return Object.assign(proxy, { url: `http://127.0.0.1:${server.address().port}` });
}

/** Serves an application to one tab. Ids are client ids. `problems` collects uncaught errors and policy violations. */
export async function openSite(t, browser, files, settings) {
  const app = await serveApp(t, files, settings);
  const proxy = await startProxy(t, app.url);
  const context = await browser.newContext({ locale: 'en-US', baseURL: proxy.url });
  t.teardown(() => context.close());
  const tab = await context.newPage();
  const problems = [];
  tab.on('pageerror', (error) => problems.push(error.message));
  await tab.addInitScript(() => {
    window.log = [];
    addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) =>
      reportError(new Error(`${violatedDirective} refused ${blockedURI}`)),
    );
  });

  const at = (id) => tab.locator(`[id="${id}"]`);
  const idle = () => tab.waitForSelector('[aria-busy]', { state: 'detached' });
  /** Clicks by script, which moves no focus and does not wait for a navigation. */
  const press = (id) => tab.evaluate((target) => document.getElementById(target).click(), id);
  return {
    tab,
    proxy,
    problems,
    at,
    idle,
    press,
    log: () => tab.evaluate(() => log),
    focused: () => tab.evaluate(() => document.activeElement.id),
    /** Waits until the element's text is exactly this. */
    shows: (id, text) =>
      tab.waitForFunction(([target, wanted]) => document.getElementById(target)?.textContent === wanted, [id, text]),
    /** Presses an Ajax command and waits until its response has been applied. */
    async ajax(id) {
      await press(id);
      await idle();
    },
    /** Gives the POST that `act` causes, before the application has seen it. */
    async hold(act) {
      const held = new Promise((resolve) => {
        proxy.takeNext = resolve;
      });
      await act();
      return held;
    },
  };
}

export const BEAN = {
  'WEB-INF/beans/b.js': `export default class {
    static scope = 'view';
    #context;
    count = 0;
    text = 'ab';
    other = 'model';
    agree = false;
    file = null;
    constructor(context) { this.#context = context; }
    add() { this.count++; }
    fail() { throw new Error('a secret'); }
    hang() { return new Promise(() => {}); }
    download() { this.#context.download({ content: 'figures', name: 'report.txt' }); }
    evaluate() { this.#context.partialViewContext.evalScripts.push('log.push("eval")'); }
    async read() {
      this.other = this.file ? this.file.submittedFileName + ': ' + (await this.file.text()) : 'no file';
      this.file = null;
    }
  }`,
};

export const COUNT = '<h:outputText id="count" value="#{b.count}"/>';

export const ajaxButton = (id, action, options = 'render="count"') =>
  `<h:commandButton id="${id}" value="${id}" action="${action}"><f:ajax ${options}/></h:commandButton>`;
