import { SuffixTree, ukkonen } from '@stralg/suffix-tree';
import { quoted, spell } from './symbols.js';
import { idOf, nodesOf, type TreeNode } from './tree.js';

/** The library's tree of a text, with only the leaves of its first `leafCount` suffixes. A leaf shows its start. */
export function drawableTree(text: Uint32Array, leafCount = text.length): TreeNode {
  const tree = new SuffixTree(text, { build: ukkonen });
  const pathOf = (node: number): Uint32Array =>
    text.slice(tree.start(node), tree.start(node) + tree.depth(node));
  const shownChildren = (node: number): number[] =>
    tree.children(node).filter((child) => [...tree.leaves(child)].some((start) => start < leafCount));

  const convert = (node: number, depthAbove: number): TreeNode => {
    const children = shownChildren(node);
    // Without its hidden leaves, a node may be no branch at all.
    if (children.length === 1 && node !== tree.root) return convert(children[0], depthAbove);
    const path = pathOf(node);
    const isLeaf = tree.isLeaf(node);
    return {
      id: isLeaf ? `leaf ${tree.start(node)}` : idOf(path),
      edge: spell(path.slice(depthAbove)),
      label: isLeaf ? `${tree.start(node)}` : undefined,
      description: node === tree.root ? 'the root' : `the ${isLeaf ? 'leaf' : 'node'} ${quoted(path)}`,
      link: isLeaf || node === tree.root ? undefined : idOf(pathOf(tree.suffixLink(node)!)),
      children: children.map((child) => convert(child, path.length)),
    };
  };
  return convert(tree.root, 0);
}

export interface UkkonenStep {
  /** The number of symbols read, and of suffixes that have a leaf. */
  read: number;
  leafCount: number;
  tree: TreeNode;
  /** The ids of the nodes that this step made. */
  made: string[];
  sentence: string;
}

/**
 * Ukkonen's algorithm, extension by extension. After each symbol it gives leaves to the suffixes, longest first, until
 * it meets one that the text before has too. So every step shows the library's tree of a prefix, less some leaves.
 */
export function ukkonenSteps(text: Uint32Array): UkkonenStep[] {
  let tree = drawableTree(text.slice(0, 0));
  let leafCount = 0;
  const steps: UkkonenStep[] = [
    { read: 0, leafCount, tree, made: [], sentence: 'The tree of the empty text is a root.' },
  ];

  for (let read = 1; read <= text.length; read++) {
    const prefix = text.slice(0, read);
    const earlier = new SuffixTree(text.slice(0, read - 1));
    const addStep = (sentence: (made: TreeNode[]) => string): void => {
      const before = new Set(nodesOf(tree).map(({ id }) => id));
      tree = drawableTree(prefix, leafCount);
      const made = nodesOf(tree).filter(({ id }) => !before.has(id));
      steps.push({ read, leafCount, tree, made: made.map(({ id }) => id), sentence: sentence(made) });
    };

    const grown = leafCount > 0 ? ', and every leaf grows by it at no cost' : '';
    addStep(() => `${quoted(prefix.slice(-1))} is read${grown}.`);
    for (let isFirst = true; leafCount < read; isFirst = false) {
      const suffix = prefix.slice(leafCount);
      const name = `${isFirst ? 'The suffix' : 'The next suffix,'} ${quoted(suffix)}${isFirst ? '' : ','}`;
      if (earlier.has(suffix)) {
        addStep(() => `${name} is in the tree already, and so are all shorter ones: they wait.`);
        break;
      }
      leafCount++;
      const above = suffix.length > 1 ? quoted(suffix.slice(0, -1)) : 'the root';
      addStep((made) =>
        made.length > 1
          ? `${name} leaves the tree inside an edge, which is split at ${above} for its leaf.`
          : `${name} gets a leaf below ${above}.`,
      );
    }
  }
  return steps;
}
