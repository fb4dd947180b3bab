import { all, itemAfterKey } from './dom.js';

const TYPING_PAUSE_MS = 700;
const PAGE = 10;

/**
 * The keyboard and the pointer in a list of `role="option"` elements. Focus stays on `control`, which names the active
 * option with aria-activedescendant. What is chosen is the widget's own business.
 */
export class OptionList {
  active: HTMLElement | undefined;
  #typed = '';
  #typedAt = 0;

  constructor(
    readonly list: HTMLElement,
    private readonly control: HTMLElement,
    signal: AbortSignal,
    /** An option has been clicked, or Enter was pressed on it. */
    private readonly choose: (option: HTMLElement, event: MouseEvent | KeyboardEvent) => void,
  ) {
    const at = (event: Event): HTMLElement | undefined =>
      this.options.find((option) => option.contains(event.target as Node));
    // The control keeps the focus.
    list.addEventListener('mousedown', (event) => list !== control && event.preventDefault(), { signal });
    list.addEventListener(
      'click',
      (event) => {
        const option = at(event);
        if (!option) return;
        this.activate(option);
        choose(option, event);
      },
      { signal },
    );
  }

  /** Those that can be chosen now. */
  get options(): HTMLElement[] {
    return all('[role=option]:not([hidden],[aria-disabled=true])', this.list);
  }

  activate(option: HTMLElement | undefined): void {
    this.active?.classList.remove('ui-state-focus');
    this.active = option;
    if (!option) return this.control.removeAttribute('aria-activedescendant');
    option.id ||= `${this.list.id}_${all('[role=option]', this.list).indexOf(option)}`;
    option.classList.add('ui-state-focus');
    option.scrollIntoView({ block: 'nearest' });
    this.control.setAttribute('aria-activedescendant', option.id);
  }

  /** True when the key meant something here. In a text field, Home, End and letters are left to the field. */
  handleKey(event: KeyboardEvent): boolean {
    const { key } = event;
    const { options, active } = this;
    const isInField = (event.target as Element).matches('input:not([readonly]),textarea');
    if (key === 'Enter' && active && options.includes(active)) this.choose(active, event);
    else {
      if (isInField && !/^(Arrow|Page)(Up|Down)$/.test(key)) return false;
      const next = itemAfterKey(key, options, active, 'y') ?? this.#afterPage(key) ?? this.#afterTyping(event);
      if (!next) return false;
      this.activate(next);
    }
    event.preventDefault();
    return true;
  }

  #afterPage(key: string): HTMLElement | undefined {
    const { options } = this;
    const step = key === 'PageDown' ? PAGE : key === 'PageUp' ? -PAGE : 0;
    const index = options.indexOf(this.active as HTMLElement) + step;
    return step ? options[Math.max(0, Math.min(options.length - 1, index))] : undefined;
  }

  /** The same letter again goes on to the next option that starts with it. */
  #afterTyping({ key, timeStamp, ctrlKey, metaKey, altKey }: KeyboardEvent): HTMLElement | undefined {
    const before = timeStamp - this.#typedAt < TYPING_PAUSE_MS ? this.#typed : '';
    if (key.length > 1 || ctrlKey || metaKey || altKey || (key === ' ' && !before)) return undefined;
    const letter = key.toLowerCase();
    this.#typed = before === letter ? letter : before + letter;
    this.#typedAt = timeStamp;
    const { options } = this;
    const from = Math.max(0, options.indexOf(this.active as HTMLElement) + Number(this.#typed.length === 1));
    return [...options.slice(from), ...options.slice(0, from)].find((option) =>
      option.textContent?.trim().toLowerCase().startsWith(this.#typed),
    );
  }
}

/** Whether a label passes a filter, by PrimeFaces's `filterMatchMode`. */
export function matchesFilter(label: string, filter: string, mode = 'startsWith', caseSensitive = false): boolean {
  const [text, wanted] = [label.trim(), filter.trim()].map((part) => (caseSensitive ? part : part.toLowerCase())) as [
    string,
    string,
  ];
  if (mode === 'contains') return text.includes(wanted);
  return mode === 'endsWith' ? text.endsWith(wanted) : text.startsWith(wanted);
}
