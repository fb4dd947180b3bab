// The ledger of the next release. Its Entry has a new field, and it keeps an instance of a new class.
export class Entry {
  notes = [];

  constructor(text) {
    this.text = text;
  }
}

export class Layout {
  line({ text, notes }) {
    return [text, ...notes].join(':');
  }
}

export default class Ledger {
  static scope = 'session';
  entries = [];
  layout = new Layout();

  add(text) {
    this.entries.push(new Entry(text));
  }

  get text() {
    return this.entries.map((entry) => this.layout.line(entry)).join(' ');
  }
}
