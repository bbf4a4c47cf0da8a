import { symbolAt } from '../engine.js';
import { NONE } from './nodes.js';
import { SiblingLists } from './sibling-lists.js';

/** A search walks past so many siblings before it turns to the fingers, or leaves a new one. */
const STRIDE = 6;

/** The heap that a node's fingers take, roughly: a map entry and an array, and two slots per finger. */
const BYTES_PER_LIST = 80;
const BYTES_PER_SLOT = 8;

/** The number of slots taken by the fingers whose symbol is less than the given one. */
function slotsBelow(fingers: number[], symbol: number): number {
  let low = 0;
  for (let high = fingers.length >> 1; low < high;) {
    const middle = (low + high) >> 1;
    if (fingers[2 * middle] < symbol) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

/**
 * Sibling lists that stay fast on large alphabets. Searches leave fingers in long lists, a few children apart,
 * and later searches start from the nearest finger: O(log σ). Short lists, which are nearly all, pay nothing.
 * Fingers are only shortcuts, so they are not stored.
 */
export class FingeredLists extends SiblingLists {
  /** By parent, pairs of a first symbol and its child, ascending. */
  readonly #fingers = new Map<number, number[]>();
  /** Whether the last `find` went far enough to have met a finger. */
  #far = false;

  override find(parent: number, symbol: number): number {
    const depth = this.innerDepth(parent);
    let fingers: number[] | undefined;
    let slot = 0;
    for (let before = NONE, steps = 1; ; steps++) {
      const child = this.after(parent, before);
      const first = child === NONE ? Infinity : symbolAt(this.text, this.head(child) + depth);
      if (first >= symbol) {
        this.before = before;
        this.#far = steps > STRIDE;
        return first === symbol ? child : NONE;
      }
      before = child;
      if (steps === STRIDE) {
        fingers = this.#fingers.get(parent);
        slot = fingers ? slotsBelow(fingers, symbol) : 0;
        if (fingers && slot > 0) before = fingers[slot - 1];
      } else if (steps % STRIDE === 0) {
        if (!fingers) this.#fingers.set(parent, (fingers = []));
        fingers.splice(slot, 0, first, child);
        slot += 2;
      }
    }
  }

  protected override replace(parent: number, child: number, fresh: number): void {
    super.replace(parent, child, fresh);
    const fingers = this.#far && this.#fingers.get(parent);
    if (!fingers) return;
    const slot = slotsBelow(fingers, symbolAt(this.text, this.head(child) + this.innerDepth(parent)));
    if (fingers[slot + 1] === child) fingers[slot + 1] = fresh;
  }

  override parts(): Record<string, number> {
    let fingers = 0;
    for (const list of this.#fingers.values()) fingers += BYTES_PER_LIST + BYTES_PER_SLOT * list.length;
    return { ...super.parts(), fingers };
  }
}
