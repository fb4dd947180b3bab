import { all, followPointer, make, runAuthorCode, Widget } from '../../core/client/index.js';

const USUAL_STEP = 5;

export class Splitter extends Widget<{ onResizeEnd?: string; step?: string; label: string }> {
  readonly #panels = all(':scope>.ui-splitter-panel', this.root);
  readonly #isVertical = this.root.matches('.ui-splitter-vertical');
  /** In percent. */
  readonly #sizes = this.#panels.map(({ dataset }) => Number(dataset.size) || 100 / this.#panels.length);

  override start(): void {
    this.#panels.slice(0, -1).forEach((panel, index) => {
      const orientation = this.#isVertical ? 'horizontal' : 'vertical';
      const handle = make('div', {
        class: 'ui-splitter-gutter',
        role: 'separator',
        tabindex: '0',
        'aria-label': this.options.label,
        'aria-orientation': orientation,
      });
      panel.after(handle);
      this.on<PointerEvent>(handle, 'pointerdown', (down) => this.#drag(handle, index, down));
      this.on<KeyboardEvent>(handle, 'keydown', (event) => this.#step(index, event));
      this.#resize(index, this.#sizes[index] as number);
    });
  }

  /** The next panel gives or takes the difference. */
  #resize(index: number, wanted: number): void {
    const [first, second] = this.#panels.slice(index) as [HTMLElement, HTMLElement];
    const both = (this.#sizes[index] as number) + (this.#sizes[index + 1] as number);
    const size = Math.max(Number(first.dataset.min ?? 0), Math.min(wanted, both - Number(second.dataset.min ?? 0)));
    this.#sizes.splice(index, 2, size, both - size);
    first.style.flexGrow = String(size);
    second.style.flexGrow = String(both - size);
    first.nextElementSibling?.setAttribute('aria-valuenow', String(Math.round(size)));
  }

  #drag(handle: HTMLElement, index: number, down: PointerEvent): void {
    const [from, axis] = [this.#sizes[index] as number, this.#isVertical ? 'clientY' : 'clientX'] as const;
    const length = this.#isVertical ? this.root.offsetHeight : this.root.offsetWidth;
    down.preventDefault();
    followPointer(
      handle,
      down,
      (event) => this.#resize(index, from + ((event[axis] - down[axis]) / length) * 100),
      () => this.#finish(),
    );
  }

  #step(index: number, event: KeyboardEvent): void {
    const direction =
      (this.#isVertical ? ['ArrowUp', '', 'ArrowDown'] : ['ArrowLeft', '', 'ArrowRight']).indexOf(event.key) - 1;
    if (Math.abs(direction) !== 1) return;
    event.preventDefault();
    this.#resize(index, (this.#sizes[index] as number) + direction * (Number(this.options.step) || USUAL_STEP));
    this.#finish();
  }

  #finish(): void {
    runAuthorCode(this.options.onResizeEnd, this, { panelSizes: [...this.#sizes] });
    this.fire('resizeEnd');
  }
}
