import { define, runAuthorCode } from '../../core/client/index.js';
import { DataWidget, isAtControl } from '../../data/client/data-widget.js';
import { follow } from '../../data/client/drag.js';
import { detailsOf, faceOf, keyOf, type NodeOptions, Nodes, parentKey } from './nodes.js';

interface Options extends NodeOptions {
  dynamic?: boolean;
  draggable?: boolean;
  droppable?: boolean;
  onNodeClick?: string;
  filterDelay?: string;
}

/** As pages' scripts name a node: an element, or a jQuery object. */
type NodeName = HTMLElement | ArrayLike<HTMLElement>;
const elementOf = (name: NodeName): HTMLElement => (name instanceof Element ? name : (name[0] as HTMLElement));

class Tree extends DataWidget<Options> {
  readonly #nodes = new Nodes(this, this.options.dynamic === true);
  #filterTimer: number | undefined;
  contextNodeType: string | undefined;

  override start(): void {
    const { onNodeClick, filterDelay = '300', draggable, droppable, disabled } = this.options;
    this.#nodes.start((node, event) => runAuthorCode(onNodeClick, this, { node, event }));
    this.delegate('input', '.ui-tree-filter', () => {
      clearTimeout(this.#filterTimer);
      this.#filterTimer = setTimeout(() => this.root.isConnected && this.filter(), Number(filterDelay));
    });
    this.delegate<KeyboardEvent>(
      'keydown',
      '.ui-tree-filter',
      (_, event) => event.key === 'Enter' && event.preventDefault(),
    );
    if (draggable && droppable && !disabled)
      this.delegate<PointerEvent>(
        'pointerdown',
        '.ui-treenode-content',
        (face, event) => isAtControl(event, face) || this.#drag(face, event),
      );
    super.start();
  }

  override refresh(): void {
    this.#nodes.refresh();
  }

  /** Near the edge of a node it goes beside that, and otherwise into it. */
  #drag(face: HTMLElement, start: PointerEvent): void {
    const dragged = face.parentElement as HTMLElement;
    let place: { node: HTMLElement; side: 'before' | 'after' | 'inside' } | undefined;
    const show = (on: boolean): unknown => place && faceOf(place.node).classList.toggle(`ui-drop-${place.side}`, on);
    follow(start, this.signal, {
      move: ({ clientX, clientY }) => {
        show(false);
        const node = this.#nodes.at(document.elementFromPoint(clientX, clientY) as Element);
        const { top = 0, height = 1 } = node ? faceOf(node).getBoundingClientRect() : {};
        const share = (clientY - top) / height;
        place =
          node && !dragged.contains(node)
            ? { node, side: share < 0.25 ? 'before' : share > 0.75 ? 'after' : 'inside' }
            : undefined;
        show(true);
      },
      end: (_, isDropped) => {
        show(false);
        if (!place || !isDropped) return;
        const key = keyOf(place.node);
        const before = Number(key.split('_').at(-1)) + Number(place.side === 'after');
        const where = place.side === 'inside' ? { parent: key } : { parent: parentKey(key), before };
        this.ask('drop', { ...detailsOf(dragged), ...where }, 'dragdrop');
      },
    });
  }

  selectForContextMenu(target: Element): boolean {
    this.contextNodeType = this.#nodes.selectForContextMenu(target)?.dataset.nodetype;
    return this.contextNodeType !== undefined;
  }

  filter(): void {
    this.ask('filter');
  }

  expandNode(name: NodeName): void {
    this.#nodes.toggle(elementOf(name), true);
  }

  collapseNode(name: NodeName): void {
    this.#nodes.toggle(elementOf(name), false);
  }

  selectNode(name: NodeName, silent = false): void {
    this.#nodes.select(elementOf(name), true, silent);
  }

  unselectNode(name: NodeName, silent = false): void {
    this.#nodes.select(elementOf(name), false, silent);
  }

  unselectAllNodes(): void {
    this.#nodes.unselectAll();
  }
}

define('tree', Tree);
