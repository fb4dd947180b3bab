import { define } from '../../core/client/index.js';
import { Table } from '../../tables/client/table.js';
import { type NodeOptions, Nodes } from './nodes.js';

class TreeTable extends Table<NodeOptions> {
  readonly #nodes = new Nodes(this, true);
  contextNodeType: string | undefined;

  override start(): void {
    this.#nodes.start();
    super.start();
  }

  override refresh(): void {
    super.refresh();
    this.#nodes.refresh();
  }

  selectForContextMenu(target: Element): boolean {
    this.contextNodeType = this.#nodes.selectForContextMenu(target)?.dataset.nodetype;
    return this.contextNodeType !== undefined;
  }

  unselectAllNodes(): void {
    this.#nodes.unselectAll();
  }
}

define('treeTable', TreeTable);
