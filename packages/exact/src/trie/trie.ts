import { checkInteger } from '@stralg/core';
import { endsInHalfPair } from '@stralg/internal/characters';
import { childIndex, createNode, deepest, descend, type Node, sharedLength } from './node.js';

/** The most keys, 2^23: about two gigabytes of heap. */
const MAX_KEYS = 0x80_0000;

function checkString(role: string, value: string): void {
  if (typeof value !== 'string')
    throw new TypeError(`A trie's ${role} must be a string, not ${typeof value}`);
}

/**
 * A map from strings that also answers by prefix, and iterates in the order of `<`. Any string is a key, the
 * empty one too; anything else is a `TypeError`.
 *
 * Keys share the path of their common prefix, and a path without branches is one edge, so there are at most
 * two nodes per key. A look-up takes O(m log σ) time for a key of m units from σ different ones. Fredkin, "Trie
 * memory" (1960); Morrison, "PATRICIA" (1968).
 *
 * The trie may be changed while it is iterated. Keys that stay are visited once, deleted ones no more, and
 * added ones perhaps.
 *
 * @example
 * ```ts
 * const trie = new Trie([['tea', 1], ['teapot', 2], ['toast', 3]]);
 * [...trie.keys('te')]; // => ['tea', 'teapot']
 * trie.longestPrefix('teacup'); // => 'tea'
 * ```
 */
export class Trie<Value> implements Iterable<[string, Value]> {
  #root = createNode<Value>('');
  #size = 0;

  /**
   * Makes a trie of the given entries. Of equal keys, the last one counts.
   *
   * @throws TypeError if an entry is no pair, as from `Map`.
   */
  constructor(entries?: Iterable<readonly [string, Value]> | null) {
    for (const entry of entries ?? []) {
      // A word would come apart into two of its letters.
      if (typeof entry !== 'object' || entry === null)
        throw new TypeError(
          `A trie's entries must be [key, value] pairs, not ${entry === null ? entry : typeof entry}`,
        );
      const [key, value] = entry;
      this.set(key, value);
    }
  }

  /** The number of keys. */
  get size(): number {
    return this.#size;
  }

  /** The value of a key, or `undefined`. */
  get(key: string): Value | undefined {
    return this.#find(key)?.value;
  }

  /** Whether a key is stored. A mere prefix of a key is not. */
  has(key: string): boolean {
    return this.#find(key)?.stored ?? false;
  }

  /**
   * Adds a key or changes its value, and returns the trie.
   *
   * @throws RangeError if that would make more than 2^23 keys.
   */
  set(key: string, value: Value): this {
    checkString('key', key);
    if (this.#size === MAX_KEYS && !this.has(key))
      throw new RangeError(`A trie holds ${MAX_KEYS} keys at most`);
    let node = deepest(this.#root, key);
    // Twice at most: to split an edge, and to hang a leaf from the split.
    while (node.key.length < key.length) {
      const depth = node.key.length;
      const index = childIndex(node, key.charCodeAt(depth));
      const child: Node<Value> | undefined = node.children[index];
      const shared = child ? sharedLength(child.key, key, 0, depth) : depth;
      const added = shared > depth ? createNode(key.slice(0, shared), [child]) : createNode<Value>(key);
      node.children.splice(index, shared > depth ? 1 : 0, added);
      node = added;
    }
    if (!node.stored) this.#size++;
    node.stored = true;
    node.value = value;
    return this;
  }

  /** Removes a key, with the nodes that only it needed. Returns whether it was stored. */
  delete(key: string): boolean {
    const target = this.#find(key);
    if (!target?.stored) return false;
    target.stored = false;
    target.value = undefined;
    this.#size--;

    for (let node = target; node !== this.#root && !node.stored && node.children.length < 2;) {
      const parent = deepest(this.#root, node.key.slice(0, -1));
      const index = childIndex(parent, node.key.charCodeAt(parent.key.length));
      parent.children.splice(index, 1, ...node.children);
      node = parent;
    }
    return true;
  }

  /** Removes every key. */
  clear(): void {
    this.#root = createNode('');
    this.#size = 0;
  }

  /** The longest key that `text` has at the offset `from`, or `undefined`. */
  longestPrefix(text: string, from = 0): string | undefined {
    checkString('text', text);
    if (checkInteger('from', from) > text.length) return undefined;
    let longest;
    for (let node: Node<Value> | undefined = this.#root; node; node = descend(node, text, from)) {
      if (node.stored) longest = node.key;
    }
    return longest;
  }

  /** The keys that start with `prefix`, ascending and on demand. */
  keys(prefix = ''): IterableIterator<string> {
    return this.#list(prefix, (node) => node.key);
  }

  /** The values of the keys that start with `prefix`, in the order of the keys. */
  values(prefix = ''): IterableIterator<Value> {
    return this.#list(prefix, (node) => node.value as Value);
  }

  /** The keys that start with `prefix`, ascending, each with its value. */
  entries(prefix = ''): IterableIterator<[string, Value]> {
    return this.#list(prefix, (node) => [node.key, node.value as Value]);
  }

  /** All entries, ascending by key. */
  [Symbol.iterator](): IterableIterator<[string, Value]> {
    return this.entries();
  }

  /** Calls a function for each entry, ascending by key. */
  forEach(callback: (value: Value, key: string, trie: this) => void, thisArg?: unknown): void {
    for (const [key, value] of this) callback.call(thisArg, value, key, this);
  }

  /**
   * Runs a state machine down all keys at once, so that a prefix which they share is read once. It yields each
   * key that it reaches, ascending, with its value and its state.
   *
   * @param start - The state of the empty prefix.
   * @param step - Takes the state of a prefix and the next code point, and returns the state after that, or
   * `undefined` to skip every key below. It must leave the state it was given as it is.
   *
   * @example
   * ```ts
   * const trie = new Trie([['cat', 1], ['cot', 2], ['dog', 3]]);
   * const wildcard = (i: number, character: string) => (['.', character].includes('c.t'[i]) ? i + 1 : undefined);
   * [...trie.walk(0, wildcard)]; // => [['cat', 1, 3], ['cot', 2, 3]]
   * ```
   */
  *walk<State>(
    start: State,
    step: (state: State, character: string) => State | undefined,
  ): IterableIterator<[key: string, value: Value, state: State]> {
    const root = this.#root;
    const stack: [node: Node<Value>, depth: number, state: State][] = [[root, 0, start]];
    while (stack.length > 0 && root === this.#root) {
      const [node, depth, above] = stack.pop()!;
      const { key, children } = node;
      // An edge may end inside a surrogate pair. The first half is then left for the edges below.
      const end = endsInHalfPair(key) ? key.length - 1 : key.length;
      let state: State | undefined = above;
      for (const character of key.slice(depth, end)) {
        if ((state = step(state, character)) === undefined) break;
      }
      if (state === undefined) continue;
      for (let i = children.length - 1; i >= 0; i--) stack.push([children[i], end, state]);
      if (!node.stored) continue;
      if (end < key.length) state = step(state, key[end]);
      if (state !== undefined) yield [key, node.value as Value, state];
    }
  }

  #find(key: string): Node<Value> | undefined {
    checkString('key', key);
    const node = deepest(this.#root, key);
    return node.key.length === key.length ? node : undefined;
  }

  /** Not a generator itself, so that a bad prefix is refused at the call. */
  #list<Item>(prefix: string, itemOf: (node: Node<Value>) => Item): IterableIterator<Item> {
    checkString('prefix', prefix);
    return this.#below(prefix, itemOf);
  }

  *#below<Item>(prefix: string, itemOf: (node: Node<Value>) => Item): IterableIterator<Item> {
    const root = this.#root;
    const above = deepest(root, prefix);
    const depth = above.key.length;
    const top = depth < prefix.length ? above.children[childIndex(above, prefix.charCodeAt(depth))] : above;
    const stack = top?.key.startsWith(prefix) ? [top] : [];
    while (stack.length > 0 && root === this.#root) {
      const node = stack.pop()!;
      for (let i = node.children.length - 1; i >= 0; i--) stack.push(node.children[i]);
      if (node.stored) yield itemOf(node);
    }
  }
}
