/** Following a pointer that drags something. */

export interface Drag {
  /** The distances are from where it began. */
  move(event: PointerEvent, x: number, y: number): void;
  /** Only after a move. `isDropped` is false when the browser has cancelled the drag. */
  end(event: PointerEvent, isDropped: boolean): void;
}

/** A click moves the pointer a little too. */
const SLACK = 4;

export function follow(start: PointerEvent, signal: AbortSignal, drag: Drag): void {
  if (start.button !== 0) return;
  const listening = new AbortController();
  const options = { signal: AbortSignal.any([signal, listening.signal]) };
  let hasMoved = false;
  const move = (event: PointerEvent): void => {
    const [x, y] = [event.pageX - start.pageX, event.pageY - start.pageY];
    hasMoved ||= Math.hypot(x, y) > SLACK;
    if (!hasMoved) return;
    getSelection()?.removeAllRanges();
    drag.move(event, x, y);
  };
  const end = (event: PointerEvent): void => {
    listening.abort();
    if (!hasMoved) return;
    // The click that ends a drag is not meant as one.
    addEventListener('click', (click) => click.stopPropagation(), { capture: true, signal: AbortSignal.timeout(0) });
    drag.end(event, event.type === 'pointerup');
  };
  addEventListener('pointermove', move, options);
  addEventListener('pointerup', end, options);
  addEventListener('pointercancel', end, options);
  addEventListener('dragstart', (event) => event.preventDefault(), options);
}

/** Moves an item among its siblings while it is dragged. `dropped` is told if it ends in another place. */
export function dragToReorder(
  start: PointerEvent,
  signal: AbortSignal,
  item: HTMLElement,
  siblings: readonly HTMLElement[],
  dropped: (replaced: HTMLElement) => void,
): void {
  let target: HTMLElement | undefined;
  const mark = (next: HTMLElement | undefined): void => {
    target?.classList.remove('ui-drop-before', 'ui-drop-after');
    target = next === item ? undefined : next;
    target?.classList.add(siblings.indexOf(target) < siblings.indexOf(item) ? 'ui-drop-before' : 'ui-drop-after');
  };
  follow(start, signal, {
    move: ({ clientY }) =>
      mark(siblings.find((each) => each.getBoundingClientRect().bottom > clientY) ?? siblings.at(-1)),
    end(_, isDropped) {
      const replaced = target;
      mark(undefined);
      if (replaced && isDropped) dropped(replaced);
    },
  });
}
