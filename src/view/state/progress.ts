import type { ErrorCode } from '../../errors/catalogue.js';
import type { Message } from '../../request/messages.js';
import type { Parameters } from '../../request/parameters.js';
import type { Phase } from '../../request/phases.js';
import type { PhaseTimer } from '../../request/supervision.js';
import type { View } from '../tree/view.js';
import type { Cursor } from './cursor.js';
import type { PartialRequest } from './partial-request.js';

/** Work that waits for the end of a phase. It keeps the cursor at which it arose. */
export interface QueuedEvent {
  readonly phase: Phase;
  readonly cursor: Cursor;
  /** What a command, an f:ajax or a view action has queued comes after the other events of its phase. */
  readonly kind?: 'action' | 'viewAction';
  deliver(): unknown;
}

/** A message that says why a request was not carried out. It must reach the person even if no tag shows it. */
export interface Notice {
  readonly code: ErrorCode;
  readonly message: Message;
}

/** How far a request has come through the phases, and what decides the rest of its way. Only its methods change it. */
export class Progress {
  phase: Phase = 'RESTORE_VIEW';
  isPostback = false;
  /** Null unless it is an Ajax request. */
  partial: PartialRequest | null = null;
  /** The client id that an Ajax request names as its source. */
  source: string | undefined;
  /** Replaced when the view is left, which is how a delivery that is under way notices that. */
  events: QueuedEvent[] = [];
  /** The id prefixes of rows that the browser shows, but whose records no longer exist. */
  goneRows: readonly string[] = [];
  /** The phases before rendering that are still to come are skipped. */
  skipsToRender = false;
  validationFailed = false;
  /** An action or one of its listeners has been called, so the request cannot simply be repeated. */
  actionRan = false;
  /** The request has timed out: whatever is still running must change nothing. */
  isAbandoned = false;
  /** The view that was posted has been left. */
  hasNavigated = false;
  /** The build that was posted, when an Ajax request has navigated to the same view. */
  restartedView: View | null = null;
  /** It was posted with a state that has expired, and is shown afresh. */
  hasExpired = false;
  notice: Notice | undefined;

  constructor(
    /** The request's own, except while an expired view is asked for again with its first query. */
    public params: Parameters,
    /** The last view that the request has been allowed to enter. */
    public admitted: string | null,
    readonly timer: PhaseTimer | null,
  ) {}

  enter(phase: Phase): void {
    if (phase !== this.phase) this.timer?.enter(phase);
    this.phase = phase;
  }

  startAjax(partial: PartialRequest, source: string | undefined): void {
    this.partial = partial;
    this.source = source;
  }

  startPostback(): void {
    this.isPostback = true;
  }

  /** Goes on as the GET that first asked for the view, with its parameters. */
  expire(params: Parameters): void {
    this.isPostback = false;
    this.hasExpired = true;
    this.params = params;
  }

  /** Goes on as a post of a whole form with these fields, until the function that it returns is called. */
  replay(fields: Parameters): () => void {
    const { params, partial } = this;
    this.params = fields;
    this.partial = null;
    return () => {
      this.params = params;
      this.partial = partial;
    };
  }

  admit(viewId: string): void {
    this.admitted = viewId;
  }

  queue(event: QueuedEvent): void {
    this.events.push(event);
  }

  noteGoneRow(prefix: string): void {
    (this.goneRows as string[]).push(prefix);
  }

  forgetGoneRows(): void {
    this.goneRows = [];
  }

  noteAction(): void {
    this.actionRan = true;
  }

  /** Reports the request as invalid, and leaves its way through the phases as it is. */
  noteInvalid(): void {
    this.validationFailed = true;
  }

  failValidation(): void {
    this.validationFailed = this.skipsToRender = true;
  }

  skipToRender(): void {
    this.skipsToRender = true;
  }

  giveNotice(notice: Notice): void {
    this.notice = notice;
  }

  leaveView(restartedView: View | null): void {
    this.hasNavigated = true;
    this.restartedView = restartedView;
    this.events = [];
  }

  /** Forgets what failed work had decided. The view may be the very one that was refused, so permission is asked again. */
  recover(): void {
    this.skipsToRender = false;
    this.events = [];
    this.admitted = null;
  }

  abandon(): void {
    this.isAbandoned = true;
  }
}
