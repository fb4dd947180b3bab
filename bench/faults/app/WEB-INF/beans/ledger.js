export default class Ledger {
  static scope = 'session';
  entries = [];

  get text() {
    return this.entries.join(' ');
  }
}
