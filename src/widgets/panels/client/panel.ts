import { byId, Widget, widgetOf } from '../../core/client/index.js';

/** p:panel, p:fieldset and p:layoutUnit. */
export class Panel extends Widget<{ toggleableHeader?: boolean }> {
  override start(): void {
    this.delegate('click', '.ui-panel-titlebar,.ui-fieldset-legend', (bar, { target }) => {
      const control = (target as Element).closest('a,button,input,select');
      if (bar.parentElement !== this.root) return;
      if (control?.matches('.ui-panel-closer')) this.close();
      else if (control ? control.matches('.ui-panel-toggler') : this.options.toggleableHeader) this.toggle();
    });
  }

  get #content(): HTMLElement {
    return byId(`${this.id}_content`) as HTMLElement;
  }

  toggle(): void {
    this.#setCollapsed(!this.#content.hidden);
  }

  expand(): void {
    this.#setCollapsed(false);
  }

  collapse(): void {
    this.#setCollapsed(true);
  }

  #setCollapsed(collapsed: boolean): void {
    if (this.#content.hidden === collapsed) return;
    this.#content.hidden = collapsed;
    this.find('.ui-panel-toggler')?.setAttribute('aria-expanded', String(!collapsed));
    this.fire('toggle', this.report('collapsed', collapsed));
  }

  close(): void {
    if (this.root.hidden) return;
    this.root.hidden = true;
    this.fire('close', this.report('visible', false));
  }

  show(): void {
    this.root.hidden = false;
    this.report('visible', true);
  }
}

export class OutputPanel extends Widget<{ deferredMode?: string }> {
  override start(): void {
    if (this.options.deferredMode !== 'visible') return void this.loadContent('load');
    const watching = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && this.loadContent('load'),
    );
    watching.observe(this.root);
    this.signal.addEventListener('abort', () => watching.disconnect());
  }
}

export class Layout extends Widget {
  #unit(position: string): Panel | undefined {
    const unit = this.find(`.ui-layout-${position}`);
    return unit && widgetOf<Panel>(unit);
  }

  toggle(position: string): void {
    this.#unit(position)?.toggle();
  }

  show(position: string): void {
    this.#unit(position)?.show();
  }

  hide(position: string): void {
    this.#unit(position)?.close();
  }
}
