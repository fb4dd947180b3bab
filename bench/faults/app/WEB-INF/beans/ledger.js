export class Entry {
  constructor(text) {
    this.text = text;
  }
}

export default class Ledger {
  static scope = 'session';
  entries = [];

  add(text) {
    this.entries.push(new Entry(text));
  }

  get text() {
    return this.entries.map(({ text }) => text).join(' ');
  }
}
