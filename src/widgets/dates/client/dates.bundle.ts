import { define, Popup } from '../../core/client/index.js';
import { Field } from '../../inputs/client/field.js';
import { applyMask } from '../../inputs/client/mask.js';
import {
  brokenLimit,
  DATE_LETTERS,
  joinDates,
  readDate,
  shows,
  splitDates,
  TIME_LETTERS,
  writeDate,
} from '../date-text.js';
import { addDays, addMonths, type DateOptions, isoDay, onTheWall, timeOf } from './options.js';
import { buttonBar, clock, grid, header, startOfWeek } from './panel.js';

const ACTIVE_CELL = 'td[tabindex="0"]';

/** The field's text is all its state. The panel reads it when it opens, and writes it when something is picked. */
class DateField extends Field<DateOptions> {
  readonly #panel = this.find('.ui-datepicker') as HTMLElement;
  /** An inline panel has none. */
  readonly #popup = this.#panel.popover
    ? new Popup(this.#panel, this.signal, { focusAfter: this.control, onHide: () => this.#noteClosed() })
    : undefined;
  readonly #hasDate = shows(this.options.pattern, DATE_LETTERS);
  readonly #hasTime = shows(this.options.pattern, TIME_LETTERS);
  /** The day that the keyboard is on, whose month is on show. */
  #shown = new Date();

  override start(): void {
    const [{ control, options }, panel, popup] = [this, this.#panel, this.#popup];
    this.delegate('click', 'td[data-day]', (cell) => this.#pickCell(cell));
    this.delegate('click', 'button[data-part]', ({ dataset }) => this.#press(dataset.part));
    this.delegate('change', '[data-part]', (part) => this.#adjust(part as HTMLInputElement));
    this.on<KeyboardEvent>(panel, 'keydown', (event) => this.#onKeyInPanel(event));
    if (!popup) return this.#follow();

    if (options.mask) applyMask(this, options);
    this.on(this.find('.ui-datepicker-trigger'), 'click', () => (popup.isOpen ? this.hide() : this.#enter()));
    this.on(control, 'click', () => options.opensByButton || this.show());
    // Focus that a script gives, as after a refusal, leaves the panel shut.
    this.on<KeyboardEvent>(control, 'keyup', ({ key }) => key === 'Tab' && !options.opensByButton && this.show());
    this.on(control, 'input', () => popup.isOpen && this.#follow());
    this.on<KeyboardEvent>(control, 'keydown', (event) => {
      if (event.key === 'Tab' || event.key === 'Enter') popup.hide();
      if (event.key !== 'ArrowDown') return;
      event.preventDefault();
      this.#enter();
    });
    this.on<FocusEvent>(
      this.root,
      'focusout',
      ({ relatedTarget }) => relatedTarget && !this.root.contains(relatedTarget as Node) && popup.hide(),
    );
  }

  /** `readonlyInput` makes the text read-only, but not the field. */
  override get isLocked(): boolean {
    return this.control.disabled || this.options.locked === true;
  }

  get #dates(): Date[] {
    const [{ value }, { options }] = [this.control, this];
    const texts = options.separator ? splitDates(value, options.separator, options.pattern) : [value];
    return texts.flatMap((text) => readDate(text, options) ?? []);
  }

  /** Of the last date, or else the default. */
  get #time(): number {
    const { defaultHour = this.options.minHour ?? 0, defaultMinute = 0, defaultSecond = 0 } = this.options;
    const last = this.#dates.at(-1);
    return last
      ? timeOf(last)
      : ((Number(defaultHour) * 60 + Number(defaultMinute)) * 60 + Number(defaultSecond)) * 1000;
  }

  /** Shows the month of the text, or else the nearest to today in which something can be chosen. */
  #follow(): void {
    const { options } = this;
    const [first] = this.#dates;
    const day = first ? isoDay(first) : (options.pageDate?.slice(0, 10) ?? isoDay(onTheWall(new Date())));
    const broken = this.#hasDate && !first && brokenLimit(day, options);
    this.#shown = new Date((broken === 'min' || broken === 'max' ? (options[broken] as string) : day).slice(0, 10));
    this.#draw();
  }

  #draw(): void {
    const [{ options }, panel, shown] = [this, this.#panel, this.#shown];
    const focused = panel.contains(document.activeElement) ? (document.activeElement as HTMLElement) : undefined;
    panel.replaceChildren(
      ...(this.#hasDate ? [header(shown, options), grid(shown, this.#dates, options)] : []),
      this.#hasTime ? clock(this.#time, options) : '',
      options.showButtonBar ? buttonBar(options) : '',
    );
    panel.inert = this.control.disabled;
    if (focused) (this.find(`[data-part="${focused.dataset.part}"]:enabled`) ?? this.find(ACTIVE_CELL))?.focus();
  }

  #goTo(date: Date): void {
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + 1];
    if (!(year >= 1 && year <= 9999)) return;
    const turns = isoDay(date).slice(0, 7) !== isoDay(this.#shown).slice(0, 7);
    this.#shown = date;
    this.#draw();
    if (turns) this.fire('viewChange', { [`${this.id}_month`]: month, [`${this.id}_year`]: year });
  }

  #onKeyInPanel(event: KeyboardEvent): void {
    const [{ key, shiftKey }, target, shown] = [event, event.target as HTMLElement, this.#shown];
    if (key === 'Enter' && target.matches('input')) {
      event.preventDefault();
      this.#adjust(target as HTMLInputElement);
    }
    if (!target.matches('td')) return;
    const isMonths = this.options.view === 'month';
    const forth = target.matches(':dir(rtl)') ? -1 : 1;
    const row = isMonths ? 3 : 7;
    const steps = { ArrowLeft: -forth, ArrowRight: forth, ArrowUp: -row, ArrowDown: row }[key];
    const pages = { PageUp: -1, PageDown: 1 }[key];
    const weekday = { Home: 0, End: 6 }[key];
    if (steps) this.#goTo((isMonths ? addMonths : addDays)(shown, steps));
    else if (pages) this.#goTo(addMonths(shown, pages * (shiftKey || isMonths ? 12 : 1)));
    else if (weekday !== undefined) this.#goTo(addDays(startOfWeek(shown, this.options), weekday));
    else if (key === 'Enter' || key === ' ') this.#pickCell(target);
    else return;
    event.preventDefault();
  }

  #press(part: string | undefined): void {
    const months = this.options.view === 'month' ? 12 : 1;
    const now = onTheWall(new Date());
    if (part === 'prev' || part === 'next') this.#goTo(addMonths(this.#shown, part === 'prev' ? -months : months));
    else if (part === 'clear') this.#write([], true);
    else if (this.#hasDate && brokenLimit(isoDay(now), this.options)) this.#goTo(new Date(isoDay(now)));
    else this.#pick(now);
  }

  #adjust({ dataset: { part }, value }: HTMLInputElement): void {
    const shown = this.#shown;
    if (part === 'month') return this.#goTo(addMonths(shown, Number(value) - shown.getUTCMonth()));
    if (part === 'year') return this.#goTo(addMonths(shown, (Number(value) - shown.getUTCFullYear()) * 12));
    const dates = this.#dates;
    const date = new Date(dates.pop() ?? shown.getTime() + this.#time);
    date[part === 'hour' ? 'setUTCHours' : part === 'minute' ? 'setUTCMinutes' : 'setUTCSeconds'](Number(value));
    this.#write([...dates, date], false);
  }

  #pickCell(cell: HTMLElement): void {
    if (cell.ariaDisabled !== 'true') this.#pick(new Date(Date.parse(cell.dataset.day as string) + this.#time));
  }

  #pick(date: Date): void {
    const { selectionMode, maxDateCount, hideOnDateTimeSelect, hideOnRangeSelection } = this.options;
    const dates = this.#dates;
    const others = dates.filter((one) => isoDay(one) !== isoDay(date));
    this.#shown = new Date(isoDay(date));
    if (selectionMode === 'range') {
      const ends = dates.length === 1 && (dates[0] as Date) <= date;
      this.#write(ends ? [...dates, date] : [date], ends && hideOnRangeSelection === true);
    } else if (selectionMode === 'multiple') {
      const adds = others.length === dates.length && !(dates.length >= Number(maxDateCount));
      this.#write(adds ? [...dates, date] : others, false);
    } else this.#write([date], !this.#hasTime || hideOnDateTimeSelect === true);
  }

  #write(dates: readonly Date[], closes: boolean): void {
    if (this.isLocked) return;
    this.#setText(dates);
    this.#draw();
    // Half a range is no value yet.
    if (this.options.selectionMode !== 'range' || dates.length !== 1) {
      this.control.dispatchEvent(new Event('change', { bubbles: true }));
      this.fire('dateSelect');
    }
    if (closes) this.hide();
  }

  #setText(dates: readonly Date[]): void {
    this.control.value = joinDates(
      dates.map((date) => writeDate(date, this.options)),
      this.options.separator ?? '',
    );
  }

  #enter(): void {
    this.show();
    (this.find(ACTIVE_CELL) ?? this.find('select'))?.focus();
  }

  #noteClosed(): void {
    this.control.ariaExpanded = 'false';
    this.fire('close');
  }

  show(): void {
    if (this.isLocked || !this.#popup || this.#popup.isOpen) return;
    this.#follow();
    this.#popup.show(this.root);
    this.control.ariaExpanded = 'true';
  }

  hide(): void {
    this.#popup?.hide();
  }

  /** In the browser's time zone. A field for several dates gives a list. */
  getDate(): Date | Date[] | null {
    const dates = this.#dates.map((date) => new Date(date.toISOString().slice(0, -1)));
    return this.options.separator ? dates : (dates[0] ?? null);
  }

  setDate(date: Date | Date[] | string | null): void {
    if (typeof date === 'string') this.control.value = date;
    else this.#setText([date ?? []].flat().map(onTheWall));
    this.#follow();
  }
}

define('date', DateField);
