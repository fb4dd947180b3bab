import type { Supervision } from '../request/supervision.js';
import type { Application } from '../serve/application.js';

/** Holds the application that is being served. Routes ask for it on each request, since a reload replaces it. */
export class Site {
  #application: Application;

  constructor(
    application: Application,
    /** Inside another server, which keeps its own 404s and errors. */
    readonly isEmbedded: boolean,
    readonly supervision: Supervision,
  ) {
    this.#application = application;
    this.application = application;
  }

  get application(): Application {
    return this.#application;
  }

  set application(next: Application) {
    next.supervise(this.supervision);
    this.#application = next;
  }
}
