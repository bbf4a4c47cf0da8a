import { symbolAt } from '../text/symbols.js';
import { Fingers } from './fingers.js';
import { NONE } from './nodes.js';
import { SiblingLists } from './sibling-lists.js';

/** A search walks past so many siblings before it turns to the fingers, or leaves a new one. */
const STRIDE = 6;

/**
 * For each so many lists that have fingers, another must be one child longer to get its first. Even the longest
 * text then has about 2^21 such lists at most, which the heap and a Map can hold.
 */
const LISTS_PER_STEP = 4096;

/**
 * Sibling lists that stay fast on large alphabets. Searches leave fingers in long lists, a few children apart,
 * and later searches start from the nearest finger: O(log σ). Short lists, which are nearly all, pay nothing.
 * Fingers are only shortcuts, so they are not stored.
 */
export class FingeredLists extends SiblingLists {
  readonly #byParent = new Map<number, Fingers>();
  /** The fingers of the list in which the last `find` was, if it went far enough to meet one. */
  #fingers: Fingers | undefined;

  override find(parent: number, symbol: number): number {
    const depth = this.innerDepth(parent);
    let fingers: Fingers | undefined;
    for (let before = NONE, steps = 1; ; steps++) {
      const child = this.after(parent, before);
      const first = child === NONE ? Infinity : symbolAt(this.text, this.head(child) + depth);
      if (first >= symbol) {
        this.before = before;
        this.#fingers = fingers;
        return first === symbol ? child : NONE;
      }
      before = child;
      if (steps === STRIDE) {
        fingers = this.#byParent.get(parent);
        const nearest = fingers?.below(symbol) ?? NONE;
        if (nearest !== NONE) before = nearest;
      } else if (steps % STRIDE === 0) {
        if (fingers) fingers.add(first, child);
        else if (steps * LISTS_PER_STEP > this.#byParent.size) {
          this.#byParent.set(parent, (fingers = new Fingers(first, child)));
        }
      }
    }
  }

  protected override replace(parent: number, child: number, fresh: number): void {
    super.replace(parent, child, fresh);
    this.#fingers?.move(symbolAt(this.text, this.head(child) + this.innerDepth(parent)), fresh);
  }

  override parts(): Record<string, number> {
    let fingers = 0;
    for (const { byteLength } of this.#byParent.values()) fingers += byteLength;
    return { ...super.parts(), fingers };
  }
}
