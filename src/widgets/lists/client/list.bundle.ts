import { define } from '../../core/client/index.js';
import { DataWidget } from '../../data/client/data-widget.js';

class DataList extends DataWidget {
  override start(): void {
    this.delegate('click', '[data-layout]', ({ dataset }) => this.select(dataset.layout as string));
    this.delegate('click', '.ui-data-more>*', (_, event) => {
      event.preventDefault();
      this.loadMore();
    });
    super.start();
  }

  override refresh(): void {
    super.refresh();
    // A keyboard must be able to scroll it.
    const content = this.part('data') as HTMLElement;
    if (content.style.maxHeight) content.tabIndex = 0;
  }

  select(layout: string): void {
    for (const button of this.findAll('[data-layout]')) button.ariaPressed = String(button.dataset.layout === layout);
    this.ask('layout', { layout }, 'layoutChange');
  }

  load(): void {
    this.loadMore();
  }
}

define('dataList', DataList);
