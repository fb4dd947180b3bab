/** p:draggable and p:droppable. Their targets are looked up at each drag, since an update may have replaced them. */
import { all, define, elementsNamed, runAuthorCode, Widget, widgetOf } from '../../core/client/index.js';
import { follow } from '../../data/client/drag.js';

interface Options {
  targets?: string;
  disabled?: boolean;
  scope?: string;
}

type Texts<Name extends string> = Partial<Record<Name, string>>;

class Targeting<More> extends Widget<Options & More> {
  get targets(): HTMLElement[] {
    if (this.options.disabled) return [];
    return this.options.targets ? elementsNamed(this.options.targets) : [this.root.parentElement as HTMLElement];
  }

  override setDisabled(disabled: boolean): void {
    this.options.disabled = disabled;
  }
}

/** Pages' handlers expect jQuery objects, where there is jQuery. */
const wrapped = (element: Element): unknown =>
  (window as { jQuery?: (element: Element) => unknown }).jQuery?.(element) ?? element;

/** The attribute holds the name of a function, or a script. */
function callHandler(code: string | undefined, self: unknown, event: Event, ui: object): void {
  runAuthorCode(/^[\w$.]+$/.test(code ?? '') ? `${code}(event,ui)` : code, self, { event, ui });
}

function markWith(element: Element, names: string | undefined, on: boolean): void {
  for (const name of names?.match(/\S+/g) ?? []) element.classList.toggle(name, on);
}

class Droppable extends Targeting<Texts<'accept' | 'tolerance' | 'activeStyleClass' | 'hoverStyleClass' | 'onDrop'>> {
  isReached(zone: Element, dragged: DOMRect, { clientX, clientY }: PointerEvent): boolean {
    const { left, right, top, bottom } = zone.getBoundingClientRect();
    const holds = (x: number, y: number): boolean => x >= left && x <= right && y >= top && y <= bottom;
    switch (this.options.tolerance) {
      case 'pointer':
        return holds(clientX, clientY);
      case 'fit':
        return holds(dragged.left, dragged.top) && holds(dragged.right, dragged.bottom);
      case 'touch':
        return dragged.right >= left && dragged.left <= right && dragged.bottom >= top && dragged.top <= bottom;
      default:
        return holds(dragged.left + dragged.width / 2, dragged.top + dragged.height / 2);
    }
  }

  drop(zone: HTMLElement, dragged: HTMLElement, event: Event): void {
    callHandler(this.options.onDrop, zone, event, { draggable: wrapped(dragged) });
    this.fire('drop', { 'data.dragId': dragged.id, 'data.dropId': zone.id });
  }
}

type DragOptions = Texts<'axis' | 'handle' | 'helper' | 'opacity' | 'cursor' | 'containment' | 'onStart' | 'onStop'>;

class Draggable extends Targeting<DragOptions & { revert?: boolean }> {
  override start(): void {
    const prepare = (): void => {
      for (const target of this.targets)
        for (const grip of this.options.handle ? all(this.options.handle, target) : [target])
          Object.assign(grip.style, { touchAction: 'none', cursor: this.options.cursor ?? 'grab' });
    };
    prepare();
    this.on(document, 'faces:updated', prepare);
    this.on<PointerEvent>(document, 'pointerdown', (event) => {
      const at = event.target as Element;
      const target = this.targets.find((each) => each.contains(at));
      const isGrip = !this.options.handle || target?.contains(at.closest(this.options.handle));
      if (target && isGrip && !at.closest('input,textarea,select,button')) this.#drag(target, event);
    });
  }

  #zonesFor(target: HTMLElement): (readonly [Droppable, HTMLElement])[] {
    return all('[data-widget=droppable]')
      .map((root) => widgetOf<Droppable>(root))
      .filter(({ options }) => options.scope === this.options.scope && target.matches(options.accept ?? '*'))
      .flatMap((droppable) => droppable.targets.map((zone) => [droppable, zone] as const));
  }

  #drag(target: HTMLElement, start: PointerEvent): void {
    const { axis, helper, opacity = '', revert, containment, onStart, onStop } = this.options;
    const zones = this.#zonesFor(target);
    const box = target.getBoundingClientRect();
    const holder = containment === 'parent' ? target.parentElement : containment && document.querySelector(containment);
    const limits = holder
      ? holder.getBoundingClientRect()
      : { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };
    const before = target.style.cssText;
    const [fromX = 0, fromY = 0] =
      helper === 'clone' ? [] : target.style.translate.split(' ').map((length) => Number.parseFloat(length) || 0);
    let moving: HTMLElement | undefined;
    const reached = (event: PointerEvent) =>
      zones.filter(([droppable, zone]) =>
        droppable.isReached(zone, (moving as HTMLElement).getBoundingClientRect(), event),
      );
    const showZones = (isActive: boolean, under: typeof zones): void => {
      for (const entry of zones) {
        markWith(entry[1], entry[0].options.activeStyleClass, isActive);
        markWith(entry[1], entry[0].options.hoverStyleClass, under.includes(entry));
      }
    };
    follow(start, this.signal, {
      move(event, wantedX, wantedY) {
        if (!moving) callHandler(onStart, target, event, { helper: wrapped(target) });
        moving ??= helper === 'clone' ? floatingCopy(target, box) : lifted(target);
        const x = axis === 'y' ? 0 : Math.max(limits.left - box.left, Math.min(wantedX, limits.right - box.right));
        const y = axis === 'x' ? 0 : Math.max(limits.top - box.top, Math.min(wantedY, limits.bottom - box.bottom));
        Object.assign(moving.style, { translate: `${fromX + x}px ${fromY + y}px`, opacity });
        showZones(true, reached(event));
      },
      end(event, isDropped) {
        const [[droppable, zone] = []] = isDropped ? reached(event).reverse() : [];
        showZones(false, []);
        if (moving !== target) moving?.remove();
        else if (revert || !isDropped) target.style.cssText = before;
        else target.style.opacity = '';
        if (zone) droppable?.drop(zone, target, event);
        callHandler(onStop, target, event, { helper: wrapped(target) });
      },
    });
  }
}

/** An inline element cannot be moved. */
function lifted(target: HTMLElement): HTMLElement {
  const { display, position } = getComputedStyle(target);
  if (display === 'inline') target.style.display = 'inline-block';
  if (position === 'static') target.style.position = 'relative';
  target.style.zIndex = '10';
  return target;
}

function floatingCopy(target: HTMLElement, { left, top, width, height }: DOMRect): HTMLElement {
  const copy = target.cloneNode(true) as HTMLElement;
  for (const element of [copy, ...all('*', copy)])
    for (const name of ['id', 'name', 'data-widget']) element.removeAttribute(name);
  copy.style.cssText += `;position:fixed;z-index:1000;box-sizing:border-box;margin:0;left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
  target.after(copy);
  return copy;
}

define('draggable', Draggable);
define('droppable', Droppable);
