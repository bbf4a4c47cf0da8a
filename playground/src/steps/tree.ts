/** A node of a tree to draw. */
export interface TreeNode {
  /** The symbols on the path from the root, joined, which no other node has. */
  id: string;
  /** What stands on the edge into it. */
  edge: string;
  /** What stands in it. */
  label?: string;
  /** What it is, for those who cannot see it. */
  description: string;
  children: TreeNode[];
  /** The id that its suffix link or failure link leads to. */
  link?: string;
}

export const idOf = (path: ArrayLike<number>): string => Array.from(path).join();

/** A node and all below it. */
export function nodesOf(root: TreeNode): TreeNode[] {
  return [root, ...root.children.flatMap(nodesOf)];
}
