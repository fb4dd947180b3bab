import { page } from '../support/application.js';

export { inBothModes } from '../support/modes.js';

/** Gives a function that sets how far ahead `Date.now` is, for applications in this process. */
export function shiftedClock(t) {
  const real = Date.now;
  let ahead = 0;
  Date.now = () => real() + ahead;
  t.teardown(() => {
    Date.now = real;
  });
  return (ms) => {
    ahead = ms;
  };
}

export const HOURS = 3_600_000;
export const EXPIRED = /had expired/;

export const bean = (scope, body) =>
  `export default class { static scope = '${scope}'; #context; constructor(context) { this.#context = context; } ${body} }`;

export const form = (content) => `<h:form id="f">${content}</h:form>`;
export const button = (id, action) => `<h:commandButton id="${id}" action="#{${action}}"/>`;
export const shown = (id, expression) => `<p id="${id}">#{${expression}}</p>`;

/** What has run in this instance, whether or not any state was saved. */
export const JOURNAL = {
  'WEB-INF/beans/journal.js': bean(
    'application',
    `entries = []; gates = new Map();
    note(entry) { this.entries.push(entry); }
    take() { return this.entries.splice(0).join(' '); }
    waitAt(name) { return new Promise((resolve) => this.gates.set(name, resolve)); }
    open(name) { this.gates.get(name)(); this.gates.delete(name); }`,
  ),
  'journal.xhtml': page('#{journal.take()}'),
  'waiting.xhtml': page('#{journal.gates.keySet()}'),
  'open.xhtml': page('#{journal.open(param.gate)}'),
};

/** Empties the journal too. */
export const journalOf = async (app) => (await app.visitor().open('/journal.xhtml')).text();
export const isWaiting = async (app, gate) => (await app.visitor().open('/waiting.xhtml')).text().includes(gate);
export const openGate = (app, gate) => app.visitor().open(`/open.xhtml?gate=${gate}`);

/** A counter in the view and one in the session, with a login and ways to go wrong. */
export const COUNTERS = {
  ...JOURNAL,
  'WEB-INF/beans/account.js': bean('session', `user = 'nobody'; total = 0;`),
  'WEB-INF/beans/tab.js': bean(
    'view',
    `count = 0; text = ''; password = '';
    get #account() { return this.#context.bean('account'); }
    add() { this.#context.bean('journal').note('add'); this.count++; this.#account.total++; }
    async addSlowly() {
      const { total } = this.#account;
      await this.#context.bean('journal').waitAt('slow');
      this.add();
      this.#account.total = total + 1;
    }
    login() { this.#context.renewSessionId(); this.#account.user = this.text; }
    logout(outcome) { this.#context.invalidateSession(); return outcome; }`,
  ),
  'index.xhtml': page(
    shown('counts', `tab.count += ' ' += account.total`) +
      shown('user', 'account.user') +
      form(
        '<h:inputText id="text" value="#{tab.text}"/>' +
          button('add', 'tab.add') +
          button('slow', 'tab.addSlowly') +
          button('login', 'tab.login') +
          button('logout', 'tab.logout(null)') +
          button('badLogout', `tab.logout('failing')`),
      ),
  ),
  'failing.xhtml': page('#{tab.nothing}'),
  'plain.xhtml': page('No state here'),
};

export const submission = (key) => ({ 'faces.submission': key });
