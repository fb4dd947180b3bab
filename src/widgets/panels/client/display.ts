import { runAuthorCode, Widget } from '../../core/client/index.js';

export class Chip extends Widget {
  override start(): void {
    this.delegate('click', '.ui-chip-remove-icon', () => this.close());
  }

  close(): void {
    this.root.hidden = true;
    this.fire('close');
  }
}

const USUAL_INTERVAL_MS = 3000;

export class ProgressBar extends Widget<{
  ajax?: boolean;
  global?: boolean;
  interval?: string;
  labelTemplate?: string;
  oncomplete?: string;
}> {
  #timer: number | undefined;
  #isSetUp = false;

  /** The registry calls this first, and pages' scripts later. */
  override start(): void {
    if (this.#isSetUp && this.options.ajax && this.#timer === undefined) {
      this.fire('start');
      this.#wait();
    }
    this.#isSetUp = true;
  }

  #wait(): void {
    this.#timer = setTimeout(() => this.#ask(), Number(this.options.interval) || USUAL_INTERVAL_MS);
  }

  async #ask(): Promise<void> {
    const answer = await this.request({
      event: 'progress',
      params: { [`${this.id}_poll`]: true },
      quiet: !this.options.global,
    });
    if (this.#timer === undefined) return;
    this.setValue(Number(answer?.args.progress ?? this.getValue()));
    if (this.getValue() < 100) return this.#wait();
    this.stop();
    runAuthorCode(this.options.oncomplete, this);
    this.fire('complete');
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  cancel(): void {
    this.stop();
    this.setValue(0);
  }

  getValue(): number {
    return Number(this.root.ariaValueNow);
  }

  setValue(value: number): void {
    const percent = String(Math.max(0, Math.min(100, value)));
    this.root.ariaValueNow = percent;
    (this.find('.ui-progressbar-value') as HTMLElement).style.width = `${percent}%`;
    (this.find('.ui-progressbar-label') as HTMLElement).textContent =
      this.options.labelTemplate?.replaceAll('{value}', percent) ?? '';
  }

  override destroy(): void {
    this.stop();
    super.destroy();
  }
}

/** What each letter of a Java date pattern asks of Intl, by how often it is repeated. */
const LETTERS: Readonly<Record<string, (count: number) => [Intl.DateTimeFormatPartTypes, Intl.DateTimeFormatOptions]>> =
  {
    y: (count) => ['year', { year: count === 2 ? '2-digit' : 'numeric' }],
    M: (count) => ['month', { month: count > 3 ? 'long' : count === 3 ? 'short' : 'numeric' }],
    d: () => ['day', { day: 'numeric' }],
    E: (count) => ['weekday', { weekday: count > 3 ? 'long' : 'short' }],
    H: () => ['hour', { hour: 'numeric', hourCycle: 'h23' }],
    h: () => ['hour', { hour: 'numeric', hourCycle: 'h12' }],
    m: () => ['minute', { minute: 'numeric' }],
    s: () => ['second', { second: 'numeric' }],
    a: () => ['dayPeriod', { hour: 'numeric', hourCycle: 'h12' }],
    z: () => ['timeZoneName', { timeZoneName: 'short' }],
  };

export class Clock extends Widget<{ pattern?: string; timeZone?: string; now?: number; locale: string }> {
  override start(): void {
    const lead = this.options.now ? this.options.now - Date.now() : 0;
    const tick = (): void => {
      this.root.textContent = this.#format(new Date(Date.now() + lead));
    };
    const timer = setInterval(tick, 1000);
    this.signal.addEventListener('abort', () => clearInterval(timer));
    tick();
  }

  #format(date: Date): string {
    const { pattern, timeZone, locale } = this.options;
    if (!pattern) return date.toLocaleString(locale, { timeZone });
    return pattern.replace(/'([^']*)'|([a-z])\2*/gi, (run, quoted?: string, letter = '') => {
      const [type, options] = LETTERS[letter]?.(run.length) ?? [];
      if (!type) return quoted ?? run;
      const text =
        new Intl.DateTimeFormat(locale, { ...options, timeZone }).formatToParts(date).find((part) => part.type === type)
          ?.value ?? '';
      return /^\d+$/.test(text) ? String(Number(text)).padStart(run.length, '0') : text;
    });
  }
}
