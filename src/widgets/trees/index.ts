import { tree, treeNode } from './tree.js';
import { treeTable } from './tree-table.js';

export const TREE_TAGS = { tree, treeNode, treeTable };
