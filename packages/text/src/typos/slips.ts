// How likely it is that one word was typed for another. Each edit has a penalty, about twice the negative logarithm
// of its chance. A writer can drop a given letter in one way but add a letter in dozens, so a given addition is rarer.

const UNDOUBLED = 2;
const SWAPPED = 4;
const DROPPED_VOWEL = 4;
const DROPPED = 5;
const DOUBLED = 6;
const WRONG_BY_SOUND = 9;
const ADDED_VOWEL = 10;
const BY_NEXT_KEY = 11;
const ADDED = 13;
const WRONG = 15;
/** On top of the others: people seldom get the first letter wrong. */
const AT_START = 5;

const VOWELS = 'aeiouy';
const SOUND_ALIKE = [VOWELS, 'csz', 'ckq', 'dt', 'bp', 'fv', 'gj', 'mn'];
const KEYS = '|qwertyuiop|asdfghjkl|zxcvbnm|';

/** The cost of any edit, before its penalty. It outweighs all penalties, so the fewest edits are always cheapest. */
const EDIT = 2 ** 26;

function areNextKeys(a: string, b: string): boolean {
  const key = KEYS.indexOf(a);
  return key > 0 && (KEYS[key - 1] === b || KEYS[key + 1] === b);
}

/** The number of edits in a cost. */
export const editsIn = (cost: number): number => Math.floor(cost / EDIT);

function penaltyOfDropping(word: string[], i: number): number {
  if (word[i] === word[i - 1]) return UNDOUBLED;
  return (VOWELS.includes(word[i]) ? DROPPED_VOWEL : DROPPED) + (i === 0 ? AT_START : 0);
}

function penaltyOfAdding(typed: string[], i: number): number {
  if (typed[i] === typed[i - 1]) return DOUBLED;
  const isByNextKey = areNextKeys(typed[i], typed[i - 1]) || areNextKeys(typed[i], typed[i + 1]);
  return (
    (VOWELS.includes(typed[i]) ? ADDED_VOWEL : isByNextKey ? BY_NEXT_KEY : ADDED) + (i === 0 ? AT_START : 0)
  );
}

function penaltyOfReplacing(meant: string, typed: string): number {
  if (SOUND_ALIKE.some((group) => group.includes(meant) && group.includes(typed))) return WRONG_BY_SOUND;
  return areNextKeys(meant, typed) ? BY_NEXT_KEY : WRONG;
}

/**
 * Makes a function for the cost of the likeliest way from a word to what was typed, both as code points. `editsIn`
 * of it is their optimal string alignment distance if that is at most `maxErrors`, and is more than `maxErrors`
 * otherwise. It takes O(n) time for a fixed `maxErrors`, since only that many diagonals to either side are filled.
 */
export function slipCostTo(typed: string[]): (word: string[], maxErrors: number) => number {
  const added = typed.map((_, j) => EDIT + penaltyOfAdding(typed, j));
  const rows = [0, 1, 2].map(() => [...added, Infinity]);
  return (word, maxErrors) => {
    if (Math.abs(word.length - typed.length) > maxErrors) return Infinity;
    // Only a cost below this has room for one more edit.
    const room = maxErrors * EDIT;
    // Three rows of the table, in which cell j is the cost from the word's first i characters to the typed first j.
    let [twoAbove, above, row] = rows;
    for (let i = 0; i <= word.length; i++) {
      [twoAbove, above, row] = [above, row, twoAbove];
      const first = Math.max(0, i - maxErrors);
      const meant = i > 0 ? word[i - 1] : '';
      const dropped = i > 0 ? EDIT + penaltyOfDropping(word, i - 1) : 0;
      let least = Infinity;
      for (let j = first; j <= Math.min(typed.length, i + maxErrors); j++) {
        let cost = i + j === 0 ? 0 : Infinity;
        if (i > 0 && j < i + maxErrors && above[j] < room) cost = above[j] + dropped;
        if (j > first && row[j - 1] < room) cost = Math.min(cost, row[j - 1] + added[j - 1]);
        if (i > 0 && j > 0) {
          const got = typed[j - 1];
          if (meant === got) cost = Math.min(cost, above[j - 1]);
          else if (above[j - 1] < room) {
            cost = Math.min(
              cost,
              above[j - 1] + EDIT + penaltyOfReplacing(meant, got) + (i === 1 ? AT_START : 0),
            );
          }
          if (i > 1 && j > 1 && meant === typed[j - 2] && got === word[i - 2]) {
            cost = Math.min(cost, twoAbove[j - 2] + EDIT + SWAPPED + (i === 2 ? AT_START : 0));
          }
        }
        least = Math.min(least, (row[j] = cost));
      }
      if (least === Infinity) return least;
    }
    return row[typed.length];
  };
}
