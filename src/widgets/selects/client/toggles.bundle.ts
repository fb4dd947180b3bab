import { all, define } from '../../core/client/index.js';
import { announceChange, Field } from '../../inputs/client/field.js';

// Browsers ignore `readonly` on these.
document.addEventListener(
  'click',
  (event) =>
    (event.target as Element).matches('[data-control][readonly]:is([type=checkbox],[type=radio])') &&
    event.preventDefault(),
  true,
);

function setChecked(input: HTMLInputElement | undefined, checked: boolean, silent = false): void {
  if (!input || input.checked === checked) return;
  input.checked = checked;
  if (!silent) announceChange(input);
}

class Toggle extends Field {
  isChecked(): boolean {
    return this.control.checked;
  }

  check(silent?: boolean): void {
    setChecked(this.control, true, silent);
  }

  uncheck(silent?: boolean): void {
    setChecked(this.control, false, silent);
  }

  toggle(): void {
    setChecked(this.control, !this.control.checked);
  }
}

/** A group of radio buttons or check boxes, which may stand anywhere in the page. */
class Choices extends Field<{ unselectable?: boolean }> {
  #chosen: HTMLInputElement | undefined;

  override start(): void {
    const isOwn = ({ target }: Event): boolean => (target as HTMLInputElement).name === this.id;
    const place = this.root.childElementCount > 0 ? this.root : document;
    const note = (): void => {
      this.#chosen = this.#inputs.find(({ checked }) => checked);
    };
    this.on(place, 'change', (event) => {
      if (!isOwn(event)) return;
      note();
      this.fire('itemSelect');
    });
    if (!this.options.unselectable) return;
    note();
    const release = (event: Event): void => {
      if (event.target !== this.#chosen || this.#chosen?.readOnly) return;
      if (event.type === 'keydown') event.preventDefault();
      setChecked(this.#chosen, false);
    };
    this.on(place, 'click', release);
    this.on<KeyboardEvent>(place, 'keydown', (event) => event.key === ' ' && release(event));
  }

  get #inputs(): HTMLInputElement[] {
    return all<HTMLInputElement>(`input[name="${CSS.escape(this.id)}"]`);
  }

  override get behaviorElement(): HTMLElement {
    return this.#inputs[0] ?? this.root;
  }

  /** With an index, only that option. */
  override disable(index?: number): void {
    if (index === undefined) this.setDisabled(true);
    else this.#inputs[index]?.toggleAttribute('disabled', true);
  }

  override enable(index?: number): void {
    if (index === undefined) this.setDisabled(false);
    else this.#inputs[index]?.toggleAttribute('disabled', false);
  }

  selectValue(value: unknown): void {
    setChecked(
      this.#inputs.find((input) => input.value === String(value)),
      true,
    );
  }

  checkAll(checked = true): void {
    const changed = this.#inputs.filter((input) => !input.disabled && input.checked !== checked);
    for (const input of changed) setChecked(input, checked, input !== changed.at(-1));
  }

  uncheckAll(): void {
    this.checkAll(false);
  }
}

class TriState extends Field<Partial<Record<`state${'One' | 'Two' | 'Three'}Title`, string>>, HTMLButtonElement> {
  readonly #hidden = this.find('[type=hidden]') as HTMLInputElement;

  override start(): void {
    this.#show();
    this.on(this.control, 'click', () => this.isLocked || this.toggle());
  }

  toggle(): void {
    this.#hidden.value = String((Number(this.#hidden.value) + 1) % 3);
    this.#show();
    announceChange(this.control);
  }

  #show(): void {
    const [{ stateOneTitle, stateTwoTitle, stateThreeTitle }, state] = [this.options, Number(this.#hidden.value)];
    this.control.ariaChecked = ['mixed', 'true', 'false'][state] ?? 'mixed';
    this.control.title = [stateOneTitle, stateTwoTitle, stateThreeTitle][state] ?? this.control.title;
  }
}

define('toggle', Toggle);
define('choices', Choices);
define('triState', TriState);
