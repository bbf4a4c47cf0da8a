/**
 * A node of a compressed trie. It holds its whole path, so the edge into it is the part of `key` past the
 * parent's. Splitting or joining edges thus changes no node's key, which keeps running iterators valid.
 *
 * Every node but the root is `stored` or has two children at least.
 */
export interface Node<Value> {
  readonly key: string;
  stored: boolean;
  value: Value | undefined;
  /** Ascending by the first code unit of their edges. */
  children: Node<Value>[];
}

/** A node that stores nothing yet. */
export function createNode<Value>(key: string, children: Node<Value>[] = []): Node<Value> {
  return { key, stored: false, value: undefined, children };
}

/** The index of the first child whose edge starts with `unit` or a greater one. */
export function childIndex<Value>({ key, children }: Node<Value>, unit: number): number {
  let low = 0;
  for (let high = children.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (children[middle].key.charCodeAt(key.length) < unit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The length of the common prefix of `key` and `text.slice(from)`, of which `known` units are known. */
export function sharedLength(key: string, text: string, from: number, known: number): number {
  const limit = Math.min(key.length, text.length - from);
  while (known < limit && key.charCodeAt(known) === text.charCodeAt(from + known)) known++;
  return known;
}

/** The child whose whole key `text` has at `from`, given that it has the node's key there. */
export function descend<Value>(node: Node<Value>, text: string, from: number): Node<Value> | undefined {
  const depth = node.key.length;
  if (from + depth >= text.length) return undefined;
  const child: Node<Value> | undefined = node.children[childIndex(node, text.charCodeAt(from + depth))];
  return child && sharedLength(child.key, text, from, depth) === child.key.length ? child : undefined;
}

/** The deepest node whose key is a prefix of `text`. */
export function deepest<Value>(root: Node<Value>, text: string): Node<Value> {
  let node = root;
  for (let child; (child = descend(node, text, 0));) node = child;
  return node;
}
