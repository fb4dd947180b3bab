import { Widget } from '../../core/client/index.js';

/** Tells the page and its behaviours of a change that a script has made, as the browser does for a person's. */
export function announceChange(control: Element): void {
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
}

/** For a widget that keeps something beside its controls, which a reset button would leave out of step with them. */
export function afterReset(widget: Widget, restore: () => void): void {
  widget.on(widget.root.closest('form'), 'reset', () => setTimeout(restore));
}

/**
 * Runs `finish` when the person has left the control, before the page's own handlers. The browser also sends `blur`
 * when another window comes to the front, and while an update replaces the control, and neither ends an edit.
 */
export function onLeaving({ control, signal }: Field, finish: () => void): void {
  const decide = (): unknown => control.isConnected && document.activeElement !== control && finish();
  control.addEventListener('blur', () => queueMicrotask(decide), { signal, capture: true });
}

/** A field. Its behaviours are on its control, which is its own element or the one with `data-control`. */
export class Field<Options = object, Control extends HTMLElement = HTMLInputElement> extends Widget<Options> {
  readonly control = (this.root.querySelector('[data-control]') ?? this.root) as Control;

  override get behaviorElement(): HTMLElement {
    return this.control;
  }

  get isLocked(): boolean {
    return this.control.matches(':disabled,[readonly]');
  }

  /** Its control as a jQuery object, in a page that has jQuery. */
  get input(): unknown {
    return (window as { jQuery?: (element: Element) => unknown }).jQuery?.(this.control);
  }

  focus(): void {
    this.control.focus();
  }

  blur(): void {
    this.control.blur();
  }
}

export class TextField<Options = object> extends Field<Options> {
  getValue(): unknown {
    return this.control.value;
  }

  setValue(value: unknown): void {
    this.control.value = String(value ?? '');
  }
}
