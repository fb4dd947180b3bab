export default class Clicks {
  static scope = 'view';

  count = 0;
  last = 'Nothing yet';

  note(what: string): void {
    this.count++;
    this.last = what;
  }

  async slowly(): Promise<void> {
    await new Promise((done) => setTimeout(done, 800));
    this.note('A slow action');
  }
}
