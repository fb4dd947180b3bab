import { define, glyph, MODAL_EVENT, make, topModal, Widget, widgetOf } from '../../core/client/index.js';

const USUAL_LIFE_MS = 6000;

interface Options {
  /** The texts are markup, escaped by the server unless the page said otherwise. */
  notices: [severity: string, summary: string, detail: string][];
  life?: string;
  sticky?: boolean;
  escape?: boolean;
  close: string;
}

interface Given {
  severity?: string;
  summary?: string;
  detail?: string;
}

class Growl extends Widget<Options> {
  readonly #box = make('div', { class: 'ui-growl ui-widget', popover: 'manual', 'aria-live': 'polite' });

  override start(): void {
    for (const type of [MODAL_EVENT, 'faces:updated']) this.on(document, type, () => this.#raise());
    for (const notice of this.options.notices) this.#add(...notice);
  }

  override destroy(): void {
    this.#box.remove();
    super.destroy();
  }

  /** Outside the modal dialog that is open, a notice could be neither dismissed nor announced. */
  #raise(): void {
    const host = topModal() ?? document.body;
    if (!this.#box.firstChild || (this.#box.parentNode === host && this.#box.matches(':popover-open'))) return;
    host.append(this.#box);
    this.#box.showPopover();
  }

  #add(severity: string, summary: string, detail: string): void {
    const [title, text] = [make('div', { class: 'ui-growl-title' }), make('p')];
    title.innerHTML = summary;
    text.innerHTML = detail;
    const close = make(
      'button',
      { type: 'button', class: 'ui-glyph-button ui-growl-icon-close', 'aria-label': this.options.close },
      glyph('close'),
    );
    const content = make('div', { class: 'ui-growl-message' }, title, ...(detail ? [text] : []));
    const notice = make(
      'div',
      { class: `ui-note ui-growl-item ui-growl-${severity}`, role: 'alert' },
      glyph(severity === 'fatal' ? 'error' : severity),
      content,
      close,
    );
    this.on(close, 'click', () => notice.remove());
    // A notice that is being read stays.
    const expire = (): unknown => (notice.matches(':hover,:focus-within') ? setTimeout(expire, 1000) : notice.remove());
    if (!this.options.sticky) setTimeout(expire, Number(this.options.life) || USUAL_LIFE_MS);
    this.#box.append(notice);
    this.#raise();
  }

  renderMessage({ severity = 'info', summary = '', detail = '' }: Given): void {
    const markup = (text: string): string => (this.options.escape ? make('p', {}, text).innerHTML : text);
    this.#add(severity.toLowerCase().replace('warning', 'warn'), markup(summary), markup(detail));
  }

  add(messages: Given[]): void {
    for (const message of messages) this.renderMessage(message);
  }

  show(messages: Given[] = []): void {
    this.removeAll();
    this.add(messages);
  }

  removeAll(): void {
    this.#box.replaceChildren();
  }
}

define('growl', Growl);

document.addEventListener('click', ({ target }) => {
  const note = (target as Element).closest('.ui-messages-close')?.closest<HTMLElement>('.ui-note');
  if (!note) return;
  note.hidden = true;
  if (note.id) widgetOf(note).fire('close');
});
