/**
 * A Huffman tree with four children to a node. Edge `4 * node + digit` leads from a node to a child. Stored
 * indexes hold only the counts that it is made from, so how ties are broken is part of their format.
 */
export interface HuffmanShape {
  /** The node made last. */
  root: number;
  /** By edge: a node, or `~symbol` for a leaf. An edge that is not in use has no weight. */
  children: Int32Array;
  /** By edge: the number of units below it. */
  weights: Uint32Array;
  /** The edges from the root to a symbol are `paths[pathStarts[symbol]..pathStarts[symbol + 1])`. */
  paths: Uint32Array;
  pathStarts: Uint32Array;
}

/** Sorting the symbols and listing their paths is what bounds an alphabet. */
export const MAX_SYMBOLS = 0x100_0000;

/** Joins the four lightest trees until one is left. O(σ log σ) for σ symbols. */
export function huffmanShape(counts: Uint32Array): HuffmanShape {
  const size = counts.length;
  const leaves = counts.map((_, symbol) => symbol).sort((a, b) => counts[a] - counts[b] || a - b);
  const nodeCount = Math.max(1, Math.ceil((size - 1) / 3));
  const children = new Int32Array(4 * nodeCount);
  const weights = new Uint32Array(4 * nodeCount);
  const nodeWeights = new Uint32Array(nodeCount);
  const edgeToNode = new Uint32Array(nodeCount);
  const edgeToLeaf = new Uint32Array(size);

  // Nodes are made in order of weight, so the lightest tree is the next leaf or the next node. The edges that
  // are left over go to the first node, where they waste least.
  const unused = 3 * nodeCount + 1 - size;
  for (let edge = unused, leaf = 0, node = 0; edge < children.length; edge++) {
    if (leaf < size && (node === edge >>> 2 || counts[leaves[leaf]] <= nodeWeights[node])) {
      const symbol = leaves[leaf++];
      children[edge] = ~symbol;
      weights[edge] = counts[symbol];
      edgeToLeaf[symbol] = edge;
    } else {
      children[edge] = node;
      weights[edge] = nodeWeights[node];
      edgeToNode[node++] = edge;
    }
    nodeWeights[edge >>> 2] += weights[edge];
  }

  const root = nodeCount - 1;
  const depths = new Uint8Array(nodeCount);
  for (let node = root - 1; node >= 0; node--) depths[node] = depths[edgeToNode[node] >>> 2] + 1;
  const pathStarts = new Uint32Array(size + 1);
  for (let symbol = 0; symbol < size; symbol++)
    pathStarts[symbol + 1] = pathStarts[symbol] + depths[edgeToLeaf[symbol] >>> 2] + 1;
  const paths = new Uint32Array(pathStarts[size]);
  for (let symbol = 0; symbol < size; symbol++) {
    let edge = edgeToLeaf[symbol];
    for (let i = pathStarts[symbol + 1] - 1; i >= pathStarts[symbol]; i--, edge = edgeToNode[edge >>> 2])
      paths[i] = edge;
  }
  return { root, children, weights, paths, pathStarts };
}
