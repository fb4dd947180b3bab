/** What beans give to trees, and get from them. */

/** Plain data. The root is not shown: its children are the top of the tree. */
export interface TreeNode<Data = unknown> {
  data?: Data;
  /** Chooses the p:treeNode that shows it. Defaults to `default`. */
  type?: string;
  children?: TreeNode<Data>[];
  /** The tree writes to these two. */
  expanded?: boolean;
  selected?: boolean;
  /** Defaults to true. */
  selectable?: boolean;
  /** False gives it a toggler before it has children, which a listener for `expand` can then load. */
  leaf?: boolean;
}

export interface NodeEvent<Data = unknown> {
  readonly treeNode: TreeNode<Data>;
}

export interface TreeDragDropEvent<Data = unknown> {
  readonly dragNode: TreeNode<Data>;
  /** Its new parent, and its place among that node's children. */
  readonly dropNode: TreeNode<Data>;
  readonly dropIndex: number;
}
