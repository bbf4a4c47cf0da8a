import { checkStored, type IntegerArray, type SectionReader, type Units } from '@stralg/core';
import { withRoom } from '@stralg/internal/with-room';
import { NONE } from './nodes.js';
import { LIST_WORDS, SiblingLists } from './sibling-lists.js';

// What a large node has and a small one lacks.
const DEPTH = 0;
const HEAD = 1;
const LINK = 2;
const LARGE_WORDS = 3;

/** A chain is cut at this length, which bounds the work of adding to it. */
const MAX_CHAIN = 32;

/** Tags from this one up belong to large nodes. */
const LARGE = 0x80;
/** Blocks have 128 nodes, so that a large node's rank within its block fits in the rest of the tag. */
const BLOCK_BITS = 7;

/**
 * Kurtz's compact sibling lists ("Reducing the space requirement of suffix trees", 1999).
 *
 * McCreight's algorithm often makes a node whose path label is that of the node before, less its first
 * symbol. Such nodes form a chain: each links to the next, whose head is one more and whose depth is one less.
 * Only the large node that ends the chain keeps depth, head and link. A small node keeps its child, its sibling
 * and its distance to the large node: 9 bytes against 21.
 */
export class CompactLists extends SiblingLists {
  /** By node: a small node's distance, or LARGE plus a large node's rank among those of its block. */
  #tags: Uint8Array = new Uint8Array(0);
  /** By block, the number of large nodes before it. */
  #blockRanks: Int32Array = new Int32Array(0);
  #large: Int32Array = new Int32Array(0);
  #largeCount = 0;
  /** The number of nodes in the newest chain. */
  #chain = 0;

  constructor(text: Units) {
    super(text, LIST_WORDS);
  }

  override plant(): this {
    const capacity = this.text.length + 2;
    this.#tags = new Uint8Array(capacity);
    this.#blockRanks = new Int32Array((capacity >> BLOCK_BITS) + 1);
    return super.plant();
  }

  #distance(node: number): number {
    const tag = this.#tags[node];
    return tag < LARGE ? tag : 0;
  }

  /** Where the words of a large node begin. */
  #wordsOf(node: number): number {
    return LARGE_WORDS * (this.#blockRanks[node >> BLOCK_BITS] + this.#tags[node] - LARGE);
  }

  override create(depth: number, head: number): number {
    const node = this.allocate();
    const previous = node - 1;
    const continues =
      previous > this.root &&
      this.innerDepth(previous) === depth + 1 &&
      this.innerHead(previous) === head - 1;
    if (continues && this.#chain < MAX_CHAIN) {
      // The newest node is always large. Now it turns small, and hands its words on.
      this.#largeCount--;
      for (let distance = this.#chain++; distance > 0; distance--) this.#tags[node - distance] = distance;
    } else {
      this.#chain = 1;
    }

    const block = node >> BLOCK_BITS;
    if (block << BLOCK_BITS === node) this.#blockRanks[block] = this.#largeCount;
    this.#tags[node] = LARGE + this.#largeCount - this.#blockRanks[block];
    const at = LARGE_WORDS * this.#largeCount++;
    const large = (this.#large = withRoom(this.#large, at + LARGE_WORDS));
    large[at + DEPTH] = depth;
    large[at + HEAD] = head;
    large[at + LINK] = NONE;
    return node;
  }

  protected override innerDepth(node: number): number {
    const distance = this.#distance(node);
    return this.#large[this.#wordsOf(node + distance) + DEPTH] + distance;
  }

  protected override innerHead(node: number): number {
    const distance = this.#distance(node);
    return this.#large[this.#wordsOf(node + distance) + HEAD] - distance;
  }

  override link(node: number): number {
    return this.#distance(node) > 0 ? node + 1 : this.#large[this.#wordsOf(node) + LINK];
  }

  override setLink(node: number, target: number): void {
    if (this.#distance(node) === 0) this.#large[this.#wordsOf(node) + LINK] = target;
  }

  override trim(): void {
    super.trim();
    this.#tags = this.#tags.slice(0, this.innerCount + 1);
    this.#blockRanks = this.#blockRanks.slice(0, (this.innerCount >> BLOCK_BITS) + 1);
    this.#large = this.#large.slice(0, LARGE_WORDS * this.#largeCount);
  }

  override parts(): Record<string, number> {
    const { innerNodes, leaves } = super.parts();
    const smallNodes = (this.innerCount - this.#largeCount) * (4 * LIST_WORDS + 1);
    const inner = innerNodes + this.#tags.byteLength + this.#blockRanks.byteLength + this.#large.byteLength;
    return { smallNodes, largeNodes: inner - smallNodes, leaves };
  }

  override sections(): IntegerArray[] {
    return [...super.sections(), this.#tags, this.#blockRanks, this.#large];
  }

  override load(reader: SectionReader): void {
    super.load(reader);
    this.#tags = reader.next(Uint8Array);
    this.#blockRanks = reader.next(Int32Array);
    this.#large = reader.next(Int32Array);
    this.#largeCount = this.#large.length / LARGE_WORDS;
    checkStored(Number.isInteger(this.#largeCount) && this.#largeCount <= this.innerCount, 'large nodes');
  }
}
