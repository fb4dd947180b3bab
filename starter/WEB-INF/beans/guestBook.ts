// Only types are imported, so the application runs wherever the postback command does.
import type { FacesContext } from 'postback';

/** Pages know this bean as #{guestBook}, by the name of its file. */
export default class GuestBook {
  /** It lasts as long as the page is open. The others are request, session and application. */
  static scope = 'view';

  // Fields are stored between requests, and #private ones are not.
  name = '';
  guests: string[] = [];
  readonly #context: FacesContext;

  constructor(context: FacesContext) {
    this.#context = context;
  }

  sign(): void {
    this.guests.push(this.name);
    this.#context.addMessage(null, { summary: `Thank you, ${this.name}.` });
    this.name = '';
  }
}
