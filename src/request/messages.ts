import { PostbackError } from '../errors/error.js';

export const SEVERITIES = ['success', 'info', 'warn', 'error', 'fatal'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface MessageText {
  readonly summary: string;
  /** Defaults to the summary. */
  readonly detail?: string | undefined;
}

export interface NewMessage extends MessageText {
  /** Defaults to `info`. */
  readonly severity?: Severity | undefined;
}

export interface Message {
  /** Null for a message that belongs to no component. */
  clientId: string | null;
  readonly severity: Severity;
  readonly summary: string;
  readonly detail: string;
  /** A tag has shown it. */
  rendered: boolean;
}

/** What `reject` throws to fail a conversion or a validation. */
export class Rejection implements MessageText {
  constructor(
    readonly summary: string,
    readonly detail?: string | undefined,
  ) {}
}

const NONE: readonly Message[] = [];

/** The messages of one request, in the order in which they were added. */
export class Messages {
  readonly all: Message[] = [];
  #byClientId: Map<string | null, Message[]> | undefined;

  add(clientId: string | null, { severity = 'info', summary, detail }: NewMessage): Message {
    const level = String(severity).toLowerCase().replace('warning', 'warn') as Severity;
    if (!SEVERITIES.includes(level)) {
      throw new PostbackError('bad-argument', `The severity "${severity}" is unknown. Use ${SEVERITIES.join(', ')}.`);
    }
    const text = String(summary ?? '');
    const message = { clientId, severity: level, summary: text, detail: String(detail ?? text), rendered: false };
    this.all.push(message);
    this.#byClientId = undefined;
    return message;
  }

  for(clientId: string | null): readonly Message[] {
    if (this.all.length === 0) return NONE;
    if (!this.#byClientId) {
      this.#byClientId = new Map();
      for (const message of this.all) {
        const list = this.#byClientId.get(message.clientId);
        if (list) list.push(message);
        else this.#byClientId.set(message.clientId, [message]);
      }
    }
    return this.#byClientId.get(clientId) ?? NONE;
  }

  /** Lets messages follow components whose ids have changed. */
  rename(newId: (clientId: string) => string | null): void {
    for (const message of this.all) message.clientId &&= newId(message.clientId);
    this.#byClientId = undefined;
  }

  get maximumSeverity(): Severity | null {
    return SEVERITIES.findLast((severity) => this.all.some((message) => message.severity === severity)) ?? null;
  }

  get hasErrors(): boolean {
    return this.all.some(({ severity }) => severity === 'error' || severity === 'fatal');
  }
}
