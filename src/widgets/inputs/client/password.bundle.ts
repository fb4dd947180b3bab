import { define, glyph, make, Popup } from '../../core/client/index.js';
import { TextField } from './field.js';

const KINDS = [
  [/[a-z]/, 26],
  [/[A-Z]/, 26],
  [/\d/, 10],
  [/[^a-zA-Z\d]/, 30],
] as const;

/** 0 for no text, and otherwise 1 to 3, by the bits that guessing it would take. Repeated characters count half. */
function strengthOf(text: string): number {
  const alphabet = KINDS.reduce((sum, [kind, size]) => sum + (kind.test(text) ? size : 0), 1);
  const bits = ((text.length + new Set(text).size) / 2) * Math.log2(alphabet);
  return text ? 1 + Number(bits >= 40) + Number(bits >= 65) : 0;
}

class Password extends TextField<{ strengths?: string[]; showLabel?: string; inline?: boolean }> {
  #popup: Popup | undefined;

  override start(): void {
    const { strengths, showLabel } = this.options;
    if (showLabel) this.#addToggle(showLabel);
    if (strengths) this.#addFeedback(strengths);
  }

  toggleMask(): void {
    const shows = this.control.type === 'password';
    this.control.type = shows ? 'text' : 'password';
    this.root.parentElement?.querySelector('.ui-password-icon')?.setAttribute('aria-pressed', String(shows));
  }

  /** The field has the client id, so an update replaces only that, and finds the box there already. */
  #addToggle(label: string): void {
    const { root } = this;
    if (!root.parentElement?.matches('.ui-password-box')) {
      const [box, hadFocus] = [make('span', { class: 'ui-password-box ui-field-box' }), root.matches(':focus')];
      root.before(box);
      box.append(root);
      if (hadFocus) root.focus();
    }
    const attributes = { type: 'button', 'aria-label': label, 'aria-pressed': 'false' };
    const button = make(
      'button',
      { ...attributes, class: 'ui-password-icon ui-glyph-button ui-field-button' },
      glyph('eye'),
    );
    button.disabled = this.control.disabled;
    this.#add(root, button);
    this.on(button, 'click', () => this.toggleMask());
  }

  #addFeedback(strengths: string[]): void {
    const { root, control } = this;
    const info = make('span', { class: 'ui-password-info', role: 'status' });
    const panel = make(
      'span',
      { class: 'ui-password-panel ui-widget' },
      make('span', { class: 'ui-password-meter' }),
      info,
    );
    const rate = (): void => {
      const strength = strengthOf(control.value);
      panel.dataset.strength = String(strength);
      info.textContent = strengths[strength] ?? '';
    };
    this.on(root, 'input', rate);
    rate();
    this.#add(root.closest('.ui-password-box') ?? root, panel);
    if (this.options.inline) return;
    panel.classList.add('ui-popup');
    this.#popup = new Popup(panel, this.signal);
    this.on(root, 'focus', () => this.show());
    this.on(root, 'blur', () => this.hide());
    if (root.matches(':focus')) this.show();
  }

  show(): void {
    this.#popup?.show(this.root);
  }

  hide(): void {
    this.#popup?.hide();
  }

  #add(after: Element, element: Element): void {
    after.after(element);
    this.signal.addEventListener('abort', () => element.remove());
  }
}

define('password', Password);
