/** p:confirm stops a click before anything else sees it, and repeats the click once the person has agreed. */
import { all, byId, make, Popup, runAuthorCode, tabbables, Widget, widgetOf } from '../../core/client/index.js';
import { Dialog } from './dialog.js';

interface Question {
  header?: string;
  message?: string;
  icon?: string;
  type?: string;
  beforeShow?: string;
  isMarkup?: boolean;
}

/** The global dialog or popup, as far as asking goes. */
class Asker {
  #command: HTMLElement | undefined;
  /** What the page wrote in each part, which a question without that part falls back on. */
  readonly #usual = new Map<HTMLElement, Node[]>();

  constructor(private readonly widget: Widget & { hide(): void }) {
    widget.delegate('click', '.ui-confirmdialog-yes,.ui-confirm-popup-yes', (_, event) => this.#answer(true, event));
    widget.delegate('click', '.ui-confirmdialog-no,.ui-confirm-popup-no', (_, event) => this.#answer(false, event));
  }

  prepare(command: HTMLElement, { header, message, icon, isMarkup }: Question): void {
    this.#command = command;
    const text = message === undefined ? undefined : make('span', {}, message);
    if (text && isMarkup) text.innerHTML = message as string;
    this.#fill('.ui-dialog-title', header);
    this.#fill('[class$=-message]', text);
    this.#fill('.ui-confirm-icon', icon && make('span', { class: `ui-icon ${icon}`, 'aria-hidden': 'true' }));
  }

  #fill(selector: string, content: Node | string | undefined): void {
    const part = this.widget.find(selector);
    if (!part) return;
    if (!this.#usual.has(part)) this.#usual.set(part, [...part.childNodes]);
    part.replaceChildren(...(content ? [content] : (this.#usual.get(part) as Node[])));
  }

  #answer(agrees: boolean, event: Event): void {
    const asking = this.#command;
    if (!asking) return;
    event.preventDefault();
    this.#command = undefined;
    this.widget.hide();
    if (agrees) clickUnasked(asking.isConnected ? asking : byId(asking.id));
  }
}

let isRepeating = false;

function clickUnasked(command: HTMLElement | null): void {
  isRepeating = true;
  try {
    command?.click();
  } finally {
    isRepeating = false;
  }
}

export class ConfirmDialog extends Dialog {
  readonly #asker = new Asker(this);

  ask(command: HTMLElement, question: Question): void {
    this.#asker.prepare(command, question);
    this.show();
  }
}

export class ConfirmPopup extends Widget<{ dismissable?: boolean }> {
  readonly #asker = new Asker(this);
  readonly #popup = new Popup(this.root, this.signal, { staysOpen: !this.options.dismissable });

  ask(command: HTMLElement, question: Question): void {
    this.#asker.prepare(command, question);
    this.show(command);
  }

  show(target: HTMLElement | string): void {
    this.#popup.show((typeof target === 'string' ? byId(target) : target) ?? document.body);
    tabbables(this.root)[0]?.focus();
  }

  hide(): void {
    this.#popup.hide();
  }

  isVisible(): boolean {
    return this.#popup.isOpen;
  }
}

export function askFirst(event: MouseEvent): void {
  const command = (event.target as Element).closest<HTMLElement>('[data-faces-ajax*=\'"handler":"confirm"\']');
  if (!command || isRepeating) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  const behaviors: { handler?: string; data?: Question }[] = JSON.parse(command.dataset.facesAjax as string);
  const question = behaviors.find(({ handler }) => handler === 'confirm')?.data ?? {};
  if (!runAuthorCode(question.beforeShow, command)) return;
  const root =
    all(`.ui-confirm-global.ui-confirm-${question.type === 'popup' ? 'popup' : 'dialog'}`)[0] ??
    all('.ui-confirm-global')[0];
  if (root) widgetOf<ConfirmDialog | ConfirmPopup>(root).ask(command, question);
  // An element cannot be clicked while its own click is under way.
  else if (confirm(question.message ?? question.header)) setTimeout(clickUnasked, 0, command);
}
