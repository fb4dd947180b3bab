import { appendFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

export default class Tab {
  static scope = 'view';
  entry = '';
  #context;

  constructor(context) {
    this.#context = context;
  }

  /** The file stands for a database, and the wait lets faults strike between reading the session and saving it. */
  async add() {
    appendFileSync(process.env.ACTIONS_FILE, `${this.entry}\n`);
    await sleep(40);
    this.#context.bean('ledger').add(this.entry);
  }
}
