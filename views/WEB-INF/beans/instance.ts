import { hostname } from 'node:os';
import type { FacesContext } from 'postback';

export default class Instance {
  readonly host = hostname();
  readonly processId = process.pid;
  readonly #context: FacesContext;

  constructor(context: FacesContext) {
    this.#context = context;
  }

  get requestKind(): string {
    if (this.#context.ajax) return 'Ajax';
    return this.#context.postback ? 'postback' : 'page';
  }

  /** Any instance may take an Ajax request, so each one updates the header. */
  joinUpdate(): void {
    this.#context.render('served');
  }
}
