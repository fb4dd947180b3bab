import {
  ANSWER_EVENT,
  type Answer,
  all,
  runAuthorCode,
  STATUS_EVENT,
  type Status,
  Widget,
} from '../../core/client/index.js';

export class AjaxStatus extends Widget<Partial<Record<'delay' | `on${Status['stage']}`, string>>> {
  #delayed: number | undefined;

  override start(): void {
    this.on<CustomEvent<Status>>(document, STATUS_EVENT, ({ detail: { stage, isQuiet } }) => {
      if (isQuiet) return;
      clearTimeout(this.#delayed);
      const delay = Number(this.options.delay);
      if (stage === 'start' && delay > 0) this.#delayed = setTimeout(() => this.trigger(stage), delay);
      else this.trigger(stage);
    });
  }

  trigger(stage: Status['stage']): void {
    runAuthorCode(this.options[`on${stage}`], this.root);
    const facets = all(':scope>[data-stage]', this.root);
    const named = (name: string): HTMLElement | undefined => facets.find((facet) => facet.dataset.stage === name);
    // A success or an error stays until the next request, unless the end has a facet of its own.
    const stays = stage === 'complete' && facets.find(({ hidden, dataset }) => !hidden && dataset.stage !== 'start');
    const shown = named(stage) ?? (stays || (stage === 'start' ? undefined : named('default')));
    for (const facet of facets) facet.hidden = facet !== shown;
  }
}

/** A visitor is told no class names, so only an expired view can be told from other errors. */
export class AjaxExceptionHandler extends Widget<{ onexception?: string; type?: string }> {
  /** Its own request must not start it again. */
  #isHandling = false;

  override start(): void {
    this.on<CustomEvent<Answer>>(document, ANSWER_EVENT, async ({ detail: { error } }) => {
      if (!error || this.#isHandling || !this.#takes(error.name)) return;
      this.#isHandling = true;
      if (this.hasBehavior('update')) await this.request({ event: 'update' });
      this.#isHandling = false;
      runAuthorCode(this.options.onexception, this.root, { errorName: error.name, errorMessage: error.message });
    });
  }

  #takes(code: string): boolean {
    const isForExpiry = (root: HTMLElement): boolean => root.dataset.options?.includes('ViewExpiredException') ?? false;
    const handlers = all('[data-widget=ajaxExceptionHandler]');
    const hasExpired = code === 'view-expired' || code === 'state-invalid';
    return this.root === ((hasExpired && handlers.find(isForExpiry)) || handlers.find((root) => !isForExpiry(root)));
  }
}
