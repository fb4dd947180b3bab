import { createStateStore } from '../../dist/state/index.js';

export const MINUTE = 60_000;
export const VIEW = '/page.xhtml';

/** A store with the default settings and a clock that the test can move. */
export async function startStore(t, options = {}) {
  const clock = { ahead: 0 };
  const warnings = [];
  const defaults = {
    mode: options.redisUrl ? 'redis' : 'token',
    secrets: ['a secret for the tests'],
    redisPrefix: 'postback:',
    sessionTimeoutSeconds: 1800,
    viewTimeoutSeconds: 8 * 3600,
    maxStateBytes: 2 ** 20,
    maxTokenBytes: 2 ** 18,
    maxViewsPerSession: 100,
    maxSessionBytes: 2 ** 23,
    redisTimeoutMs: 5000,
    now: () => Date.now() + clock.ahead,
  };
  const store = await createStateStore({ ...defaults, ...options }, { warn: (_, message) => warnings.push(message) });
  t.teardown(() => store.close());
  return Object.assign(store, { clock, warnings });
}

const bytes = (text) => (typeof text === 'string' ? Buffer.from(text) : text);

/** A browser with a cookie jar, as a store sees it. */
export class Visitor {
  constructor(store, jar = []) {
    this.store = store;
    this.jar = new Map(jar);
  }

  /** Begins a request: a postback when it has a `field`. `finish` commits it and takes the cookies. */
  async open({ field, viewId = VIEW, key, ajax = false, store = this.store, secure = false, cookiePath = '/' } = {}) {
    const sent = new Map(this.jar);
    const postback = field === undefined ? undefined : { viewId, viewState: field, submissionKey: key, ajax };
    const exchange = await store.open({ cookie: (name) => sent.get(name), secure, cookiePath, postback });
    exchange.finish = async ({ view, session, flash } = {}) => {
      const { viewState, cookies } = await exchange.commit({
        view: view === undefined ? undefined : { viewId, data: bytes(view) },
        session: bytes(session),
        flash: bytes(flash),
      });
      for (const cookie of cookies) {
        const [, name, value] = /^([^=]+)=([^;]*)/.exec(cookie);
        if (cookie.includes('Max-Age=0')) this.jar.delete(name);
        else this.jar.set(name, value);
      }
      return { field: viewState, cookies };
    };
    return exchange;
  }

  /** A whole request. Returns what it found, as text, and what it was answered. */
  async visit(request = {}, changes = {}, act = () => {}) {
    const exchange = await this.open(request);
    const found = {
      status: exchange.view.status,
      view: exchange.view.data?.toString(),
      session: exchange.session()?.toString() ?? null,
      flash: exchange.flash()?.toString() ?? null,
    };
    act(exchange);
    return { ...found, ...(await exchange.finish(changes)) };
  }

  /** Gets a page with a form, and returns its hidden field. */
  async page(view = 'view', changes = {}) {
    return (await this.visit({}, { view, ...changes })).field;
  }

  async session() {
    return (await this.visit()).session;
  }
}

export const logOut = (exchange) => exchange.invalidateSession();
export const logIn = (exchange) => exchange.renewSessionId();
