export default class Loan {
  static scope = 'view';
  static types = { books: 'integer', weeks: 'integer' };

  books = 2;
  weeks = 4;

  get pace(): string {
    const days = Math.floor((this.weeks * 7) / this.books);
    return `You have ${days} ${days === 1 ? 'day' : 'days'} for each book.`;
  }
}
