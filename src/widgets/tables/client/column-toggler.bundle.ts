import { define, elementsNamed, make, Popup, Widget, widgetOf } from '../../core/client/index.js';
import { allows, titleOf } from './columns.js';
import type { Table } from './table.js';

class ColumnToggler extends Widget<{ table: string; trigger: string }> {
  readonly #popup = new Popup(this.root, this.signal, { onHide: () => this.#onHide() });

  get #trigger(): HTMLElement | undefined {
    return elementsNamed(this.options.trigger)[0];
  }

  override start(): void {
    this.#trigger?.setAttribute('aria-expanded', 'false');
    // An update may replace the trigger, which is often a button that would submit its form.
    const onClick = (event: Event): void => {
      if (!this.#trigger?.contains(event.target as Node)) return;
      event.preventDefault();
      if (this.#popup.isOpen) this.hide();
      else this.show();
    };
    this.on(document, 'click', onClick, true);
  }

  show(): void {
    const [[root], trigger] = [elementsNamed(this.options.table), this.#trigger];
    if (!root || !trigger) return;
    const { columns } = widgetOf<Table>(root);
    const items = columns.headings.flatMap((heading, index) => {
      if (heading.colSpan > 1 || !allows(heading, 'toggleable')) return [];
      const box = make('input', { type: 'checkbox', class: 'ui-chkbox' });
      box.checked = !heading.matches('.ui-helper-hidden');
      box.onchange = () => {
        widgetOf<Table>(elementsNamed(this.options.table)[0] ?? root).columns.show(heading, box.checked);
        this.fire('toggle', { 'data.index': index, 'data.visible': box.checked });
      };
      return make(
        'label',
        { class: 'ui-columntoggler-item' },
        box,
        make('span', {}, titleOf(heading) || String(index + 1)),
      );
    });
    this.root.replaceChildren(...items);
    this.#popup.show(trigger);
    trigger.ariaExpanded = 'true';
    items[0]?.focus();
  }

  hide(): void {
    this.#popup.hide();
  }

  #onHide(): void {
    this.#trigger?.setAttribute('aria-expanded', 'false');
    this.fire('close');
  }
}

define('columnToggler', ColumnToggler);
