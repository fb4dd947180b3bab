import { setTimeout as sleep } from 'node:timers/promises';
import { Visitor } from '../../test/support/visitor.js';

/** Long enough that the random text of a view state never looks like one. */
const ENTRY = /entry-of-\d+-\d+/g;
const PAUSE_MS = 400;
const TRIES = 20;
const DOUBLE_CLICK_EVERY = 5;

/** One browser with two tabs. Each update is an entry that no other has, and is its own submission key. */
export class User {
  acknowledged = new Set();
  /** Entries of other users that any response showed. */
  leaked = new Set();
  /** The status and the duration of every answer to a postback. */
  answers = [];
  sent = 0;
  #visitor;

  constructor(url, number) {
    this.#visitor = new Visitor(url);
    this.prefix = `entry-of-${number}-`;
  }

  async openTabs() {
    this.tabs = [await this.#visitor.open(), await this.#visitor.open()];
  }

  /** One tab posts whole pages, and the other uses Ajax. */
  async work(signal) {
    await Promise.all(
      this.tabs.map(async (opened, index) => {
        for (let page = opened; !signal.aborted; await sleep(Math.random() * 2 * PAUSE_MS)) {
          const isAjax = index === 1;
          const entry = this.prefix + this.sent++;
          const clicks = this.sent % DOUBLE_CLICK_EVERY === 0 ? [page, page] : [page];
          const replies = await Promise.all(clicks.map((from) => this.#submit(from, entry, isAjax)));
          if (!isAjax) page = replies.find(Boolean) ?? page;
        }
      }),
    );
  }

  async ledger() {
    const reply = await this.#visitor.open();
    if (reply.status !== 200) throw new Error(`The last look at a ledger gave ${reply.status}.`);
    return this.#entriesIn(reply.text('f:ledger'));
  }

  /** Sends the same request again for as long as the service seems to be away. Gives the reply that acknowledged it. */
  async #submit(page, entry, isAjax) {
    const fields = { 'f:entry': entry, 'faces.submission': entry };
    for (let tries = 0; tries < TRIES; tries++, await sleep(PAUSE_MS)) {
      const began = performance.now();
      const sending = isAjax
        ? page.ajax('f:add', { execute: 'f', render: 'f:ledger', fields })
        : page.submit('f:add', fields);
      const reply = await sending.catch(() => ({ status: 502, body: '' }));
      // An Ajax response reports a failure under status 200.
      const status = reply.status === 200 && reply.body.includes('<error>') ? 500 : reply.status;
      this.answers.push({ status, ms: performance.now() - began });
      this.#entriesIn(reply.body);
      if (status === 200) {
        this.acknowledged.add(entry);
        return reply;
      }
      if (status < 500) return;
    }
  }

  #entriesIn(text) {
    const entries = text.match(ENTRY) ?? [];
    for (const entry of entries) if (!entry.startsWith(this.prefix)) this.leaked.add(entry);
    return entries;
  }
}
