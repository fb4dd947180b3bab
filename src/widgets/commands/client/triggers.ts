import { ANSWER_EVENT, type Answer, elementsNamed, runAuthorCode, Widget } from '../../core/client/index.js';

export class RemoteCommand extends Widget<{ name?: string; autoRun?: boolean }> {
  static startsEarly = true;

  override start(): void {
    if (this.options.autoRun) whenParsed(() => this.#run());
    if (!this.options.name) return;
    const path = this.options.name.split('.');
    const last = path.pop() as string;
    let owner = window as unknown as Record<string, unknown>;
    for (const key of path) {
      owner[key] ??= {};
      owner = owner[key] as typeof owner;
    }
    owner[last] = (parameters?: unknown) => this.#run(parameters);
  }

  /** The parameters are a list of `{ name, value }`. Anything else, such as the event of a handler, is passed over. */
  #run(parameters?: unknown): Promise<object> {
    const list: { name: string; value: unknown }[] = Array.isArray(parameters) ? parameters : [];
    const params = Object.fromEntries(list.map(({ name, value }) => [name, value]));
    // While the page is being parsed, faces.js may not have seen the element yet.
    const ready = new Promise<void>((resolve) => whenParsed(resolve));
    const result = document.readyState === 'loading' ? ready.then(() => this.#send(params)) : this.#send(params);
    // Few pages look at the promise, and the failure has been reported by then.
    result.catch(() => {});
    return result;
  }

  async #send(params: object): Promise<object> {
    const answer = await this.request({ event: 'action', params });
    if (!answer?.isAnswered) throw new Error(`${this.options.name} was ${answer ? 'not answered' : 'cancelled'}`);
    return { jqXHR: { pfArgs: answer.args }, textStatus: 'success' };
  }
}

function whenParsed(work: () => void): void {
  if (document.readyState === 'loading') addEventListener('DOMContentLoaded', work);
  else queueMicrotask(work);
}

export class Poll extends Widget<{ interval: number; autoStart?: boolean }> {
  #timer: number | undefined;
  #hasStarted = false;
  #isWaiting = false;

  /** The registry calls this first, and pages' scripts later. */
  override start(): void {
    if (!this.#hasStarted) {
      this.#hasStarted = true;
      this.on<CustomEvent<Answer>>(
        document,
        ANSWER_EVENT,
        ({ detail }) => detail.args[`stop ${this.id}`] && this.stop(),
      );
      if (!this.options.autoStart) return;
    }
    if (this.options.interval > 0) this.#timer ??= setInterval(() => this.#send(), this.options.interval);
  }

  /** A slow server gets no heap of requests. */
  async #send(): Promise<void> {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    await this.request({ event: 'action' });
    this.#isWaiting = false;
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  isActive(): boolean {
    return this.#timer !== undefined;
  }

  override destroy(): void {
    this.stop();
    super.destroy();
  }
}

const KEY_NAMES: Readonly<Record<string, string>> = {
  esc: 'escape',
  return: 'enter',
  del: 'delete',
  space: ' ',
  left: 'arrowleft',
  right: 'arrowright',
  up: 'arrowup',
  down: 'arrowdown',
};

function isPressed(combination: string, event: KeyboardEvent): boolean {
  const parts = combination.toLowerCase().split('+');
  const name = parts.pop() as string;
  const held = { ctrl: event.ctrlKey, shift: event.shiftKey, alt: event.altKey, meta: event.metaKey };
  const isKey = event.key?.toLowerCase() === (KEY_NAMES[name] ?? name) || event.code === `Digit${name}`;
  return isKey && Object.entries(held).every(([modifier, isHeld]) => isHeld === parts.includes(modifier));
}

export class Hotkey extends Widget<{ bind: string; bindMac?: string; handler?: string; disabled?: boolean }> {
  override start(): void {
    const { bind, bindMac, handler, disabled } = this.options;
    const combinations = ((/Mac/.test(navigator.platform) && bindMac) || bind).split(/[\s,]+/);
    this.on<KeyboardEvent>(document, 'keydown', (event) => {
      const isTyping = (event.target as Element).matches('input,textarea,select,[contenteditable=true]');
      const isCommandKey = event.ctrlKey || event.altKey || event.metaKey || /^(F\d+|Escape)$/.test(event.key);
      if (disabled || (isTyping && !isCommandKey) || !combinations.some((keys) => isPressed(keys, event))) return;
      event.preventDefault();
      if (runAuthorCode(handler, this.root, { event })) this.fire('action');
    });
  }
}

const USUAL_IDLE_MS = 300_000;

export class IdleMonitor extends Widget<{
  timeout?: string;
  onidle?: string;
  onactive?: string;
  multiWindowSupport?: boolean;
}> {
  #timer: number | undefined;
  #isIdle = false;
  #isPaused = false;

  override start(): void {
    const windows = this.options.multiWindowSupport ? new BroadcastChannel('widgets:activity') : undefined;
    this.signal.addEventListener('abort', () => windows?.close());
    this.on(windows, 'message', () => this.reset());
    for (const type of ['pointermove', 'pointerdown', 'keydown', 'wheel']) {
      this.on(
        document,
        type,
        () => {
          windows?.postMessage(null);
          this.reset();
        },
        true,
      );
    }
    this.reset();
  }

  reset(): void {
    clearTimeout(this.#timer);
    if (this.#isPaused) return;
    this.#become(false);
    this.#timer = setTimeout(() => this.#become(true), Number(this.options.timeout) || USUAL_IDLE_MS);
  }

  pause(): void {
    this.#isPaused = true;
    clearTimeout(this.#timer);
  }

  resume(): void {
    this.#isPaused = false;
    this.reset();
  }

  #become(isIdle: boolean): void {
    if (isIdle === this.#isIdle) return;
    this.#isIdle = isIdle;
    runAuthorCode(isIdle ? this.options.onidle : this.options.onactive, this.root);
    this.fire(isIdle ? 'idle' : 'active');
  }

  override destroy(): void {
    this.pause();
    super.destroy();
  }
}

export class DefaultCommand extends Widget<{ target: string; scope?: string }> {
  override start(): void {
    // On the document, so that a field that uses Enter itself has had its turn, and an updated scope still counts.
    this.on<KeyboardEvent>(document, 'keydown', (event) => {
      const field = event.target as Element;
      if (event.key !== 'Enter' || event.defaultPrevented || event.isComposing) return;
      if (!field.matches('input:not([type=button],[type=submit],[type=reset],[type=image],[type=file])')) return;
      const [target] = elementsNamed(this.options.target);
      const scope = elementsNamed(this.options.scope)[0] ?? this.root.closest('form');
      if (!target || !scope?.contains(field)) return;
      event.preventDefault();
      target.click();
    });
  }
}
