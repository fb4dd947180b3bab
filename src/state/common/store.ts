import type { MaybePromise } from '../../values/maybe-promise.js';

/** Keeps what must outlive a request. It deals in bytes; the codec makes them. */
export interface StateStore {
  readonly mode: 'token' | 'redis';
  /** Called once for each page request, before any application code. Synchronous unless Redis must be asked. */
  open(request: StateRequest): MaybePromise<StateExchange>;
  /** Whether the store answers now. Never rejects. */
  isReady(): Promise<boolean>;
  close(): Promise<void>;
}

export interface StateRequest {
  /** Parses the Cookie header on first use. */
  cookie(name: string): string | undefined;
  /** The request came over HTTPS. */
  readonly secure: boolean;
  /** The base path, or `/`. */
  readonly cookiePath: string;
  /** Present on a postback. */
  readonly postback?:
    | {
        readonly viewId: string;
        /** The hidden field, as sent. */
        readonly viewState: string;
        /** The key that faces.js makes afresh for each submission. */
        readonly submissionKey: string | undefined;
        readonly ajax: boolean;
      }
    | undefined;
}

export type RestoredView =
  /** Not a postback. */
  | { readonly status: 'none' }
  | { readonly status: 'restored'; readonly data: Buffer }
  /** A genuine field of a transient view. */
  | { readonly status: 'transient'; readonly mark: string }
  /** Ours, from this browser and this user, but too old or evicted: safe to show again with what was typed. */
  | { readonly status: 'expired' };

/**
 * One request's dealings with the store. It ends with exactly one `commit` or `abandon`.
 * `open` throws `state-invalid` for a field that is altered or belongs to another browser, user or view,
 * `repeated-submission` for a key that has been used, and `store-unavailable` for a postback while Redis is away.
 */
export interface StateExchange {
  readonly view: RestoredView;
  /** Null when there is none. Throws `store-unavailable` if this browser has one and it could not be fetched. */
  session(): Buffer | null;
  /** What the request before left for this one. Throws like `session`. */
  flash(): Buffer | null;
  /** Random, stable for the life of the session, and safe to use as a push address. Using it starts a session. */
  sessionTag(): string;
  /** The tag of the session that this request's logout or login has ended. */
  endedSessionTag(): string | undefined;
  /** Never changes, and must not reach a page. Using it gives a new browser its cookie. */
  browserId(): string;
  /** Logout: the session's data goes, and what is saved afterwards belongs to a new session. */
  invalidateSession(): void;
  /** Login: the same data under a new id. */
  renewSessionId(): void;
  /** Throws `state-too-large`, or `store-unavailable` (the request can be repeated) or `state-not-saved`. */
  commit(changes: StateChanges): MaybePromise<CommittedState>;
  /** The request failed: frees the lease, and the submission key unless an action may have run. Never rejects. */
  abandon(actionRan: boolean): MaybePromise<void>;
}

export interface SavedView {
  readonly viewId: string;
  /** Null for a transient view. */
  readonly data: Buffer | null;
  /** All that a transient view's field carries: at most 22 letters and digits. */
  readonly mark?: string | undefined;
}

export interface StateChanges {
  /** Absent when the response has no form. */
  readonly view?: SavedView | undefined;
  /** Absent when the request did not use the session. The store notices when the bytes are unchanged. */
  readonly session?: Buffer | undefined;
  /** For the next request. The flash that this request was given ends here in any case. */
  readonly flash?: Buffer | undefined;
  /** No action has run, so if saving fails the request may simply be sent again. */
  readonly isRepeatable?: boolean | undefined;
}

export interface CommittedState {
  /** The value of the hidden field: URL-safe ASCII, so it needs no escaping. */
  readonly viewState: string | undefined;
  /** Set-Cookie header values. Usually none. */
  readonly cookies: readonly string[];
}
