import { isSurrogatePair, type SequenceKind, type Units } from '@stralg/core';
import { suffixArray } from '../constructions/default-path.js';
import { lcpArray } from '../lcp.js';

/** One text, or documents joined by a separator. */
export interface Source {
  kind: SequenceKind;
  units: Units;
  separator?: number;
  /** The suffix array of `units`, if it is at hand. */
  suffixes?: Uint32Array;
}

/** A suffix array, and an LCP array whose prefixes neither hold a separator nor split a surrogate pair. */
export interface SharedPrefixes {
  suffixes: Uint32Array;
  lcp: Uint32Array;
}

const isHigh = (unit: number): boolean => unit >>> 10 === 0xd800 >>> 10;
const isLow = (unit: number): boolean => unit >>> 10 === 0xdc00 >>> 10;

/** The arrays that repeats and common substrings are read from. O(n). */
export function sharedPrefixes(source: Source): SharedPrefixes {
  const mayHavePairs = source.kind === 'string' && source.units.BYTES_PER_ELEMENT > 1;
  const units = mayHavePairs ? renameLoneSurrogates(source.units) : source.units;
  const suffixes = (units === source.units ? source.suffixes : undefined) ?? suffixArray(units);
  const lcp = lcpArray(units, suffixes);
  const n = units.length;

  if (source.separator !== undefined) {
    const room = new Uint32Array(n + 1);
    for (let i = n - 1; i >= 0; i--) room[i] = source.units[i] === source.separator ? 0 : room[i + 1] + 1;
    for (let rank = 1; rank < n; rank++) lcp[rank] = Math.min(lcp[rank], room[suffixes[rank]]);
  }
  if (mayHavePairs) {
    for (let rank = 1; rank < n; rank++) {
      if (isLow(units[suffixes[rank]])) lcp[rank] = 0;
      else if (lcp[rank] > 0 && isHigh(units[suffixes[rank] + lcp[rank] - 1])) lcp[rank]--;
    }
  }
  return { suffixes, lcp };
}

/**
 * A lone surrogate is a character of its own, which must not match half of a pair. If there are any, this
 * returns a copy in which they are moved past all other units, so every surrogate left is part of a pair.
 */
function renameLoneSurrogates(units: Units): Units {
  let renamed = units;
  for (let i = 0; i < units.length; i++) {
    if (!isHigh(units[i]) && !isLow(units[i])) continue;
    if (isSurrogatePair(units[i], units[i + 1])) i++;
    else {
      if (renamed === units) renamed = new Uint32Array(units);
      renamed[i] += 0x10000;
    }
  }
  return renamed;
}
