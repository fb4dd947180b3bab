import type { ComponentHandle, FacesContext, Validator } from 'postback';

const TAKEN = new Set(['admin', 'guest']);

export default class FreeName implements Validator {
  // It could be async, and ask a database.
  validate(context: FacesContext, _input: ComponentHandle, name: string): void {
    if (TAKEN.has(name.toLowerCase())) context.reject('That name is taken.');
  }
}
