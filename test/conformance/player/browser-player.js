import { setTimeout as sleep } from 'node:timers/promises';
import { describeMissing, describeNavigation, typedText } from './cases.js';
import { describePage } from './snapshot.js';

/** A step is over when no request has started or ended for this long. */
const QUIET_MS = 60;
const STEP_TIMEOUT_MS = 30_000;
const WATCHED = ['request', 'requestfailed', 'requestfinished', 'pageerror', 'dialog'];

/** Gives the function that makes a player. A new profile costs more than most cases, so they are cleaned and used again. */
export function browserPlayers(browser) {
  const idle = [];
  return async (base) => {
    const context = idle.pop() ?? (await browser.newContext({ locale: 'en-US', timezoneId: 'UTC' }));
    const player = new BrowserPlayer(context, base, () => idle.push(context));
    await player.useTab(1);
    return player;
  };
}

/** One browser profile playing one case. `events` collects what happened since the last step. */
class BrowserPlayer {
  events = [];
  tabs = [];
  pending = 0;
  activity = 0;
  acceptDialogs = true;

  constructor(context, base, release) {
    this.context = context;
    this.base = base;
    this.release = release;
  }

  async perform(verb, target, rest) {
    await this.act(verb, target, rest);
    await this.settle();
    return this.events.splice(0).filter(Boolean);
  }

  describe() {
    return this.failed ? '(error page)' : this.page.evaluate(describePage);
  }

  async close() {
    const [first, ...others] = this.context.pages();
    for (const page of others) await page.close();
    for (const event of WATCHED) first.removeAllListeners(event);
    await Promise.all([this.context.unrouteAll(), this.context.clearCookies()]);
    this.release();
  }

  async useTab(number) {
    while (this.tabs.length < number)
      this.tabs.push(this.watch(this.context.pages()[this.tabs.length] ?? (await this.context.newPage())));
    this.page = this.tabs[number - 1];
    await this.page.bringToFront();
  }

  watch(page) {
    const track = (change) => {
      this.pending += change;
      this.activity += 1;
    };
    page.setDefaultTimeout(STEP_TIMEOUT_MS);
    page.on('request', () => track(+1));
    page.on('requestfailed', () => track(-1));
    page.on('requestfinished', (request) =>
      this.noteExchange(request)
        .catch(() => {})
        .finally(() => track(-1)),
    );
    page.on('pageerror', () => this.events.push('script error'));
    page.on('dialog', (dialog) => {
      this.events.push(`dialog: ${dialog.message()}`);
      return this.acceptDialogs ? dialog.accept() : dialog.dismiss();
    });
    return page;
  }

  async noteExchange(request) {
    const slot = this.events.push('') - 1;
    const response = await request.response();
    const url = new URL(request.url());
    if (request.isNavigationRequest()) {
      this.failed = response.status() >= 400;
      this.events[slot] = describeNavigation(request.method(), url, response.status());
    } else if (request.method() === 'POST') {
      this.events[slot] = `ajax -> ${describePartial(await response.text().catch(() => '<redirect'))}`;
    } else if (response.status() >= 400 && url.pathname !== '/favicon.ico') {
      this.events[slot] = describeMissing(url);
    }
  }

  async settle() {
    const deadline = Date.now() + STEP_TIMEOUT_MS;
    for (let seen = -1; (this.pending > 0 || seen !== this.activity) && Date.now() < deadline; ) {
      seen = this.activity;
      await sleep(QUIET_MS);
      await this.page.evaluate(() => new Promise((done) => setTimeout(done))).catch(() => this.activity++);
    }
    await this.page.waitForLoadState('load');
  }

  locate(target) {
    if (target.startsWith('css=')) return this.page.locator(target.slice(4)).first();
    if (target.startsWith('text=')) return this.page.getByText(target.slice(5), { exact: true }).first();
    return this.page.locator(`[id="${target}"]`);
  }

  act(verb, target, rest) {
    switch (verb) {
      case 'open':
        return this.page.goto(new URL(target ?? 'page.xhtml', this.base).href);
      case 'click':
        return this.locate(target).click();
      case 'fill':
        return this.locate(target).fill(typedText(rest));
      case 'select':
        return this.locate(target).selectOption(rest ? rest.split(',').map((label) => ({ label })) : []);
      case 'check':
        return this.locate(target).check();
      case 'uncheck':
        return this.locate(target).uncheck();
      case 'blur':
        return this.locate(target).blur();
      case 'press':
        return this.locate(target).press(rest);
      case 'tamper':
        return this.locate(target).evaluate(tamper, rest);
      case 'js':
        return this.page.evaluate(`void (${[target, rest].join(' ')})`);
      case 'language':
        return this.context.route('**', (route) =>
          route.continue({ headers: { ...route.request().headers(), 'accept-language': target } }),
        );
      case 'dismiss':
        this.acceptDialogs = false;
        return undefined;
      case 'tab':
        return this.useTab(Number(target));
      case 'wait':
        return sleep(Number(target));
      default:
        throw new Error(`unknown step: ${verb}`);
    }
  }
}

/** Runs in the browser: makes a control send `value`, although the page did not offer it. */
function tamper(control, value) {
  control.disabled = control.readOnly = false;
  if (control.localName === 'select') control.add(new Option(value, value, true, true));
  else if (value) control.value = value;
}

function describePartial(xml) {
  const bare = xml.replace(/<!\[CDATA\[[\s\S]*?\]\]>/g, '');
  if (bare.includes('<redirect')) return 'redirect';
  if (bare.includes('<error>')) return 'error';
  if (!bare.includes('<partial-response')) return 'not a partial response';
  const ids = [...bare.matchAll(/<update id="([^"]*)"/g)].map(([, id]) => id.replace(/j_id[\w-]*/g, 'j_id'));
  return `update [${ids
    .filter((id) => !/faces\.(ViewState|ClientWindow|Resource)/.test(id))
    .sort()
    .join(' ')}]`;
}
