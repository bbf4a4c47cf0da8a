// asc: --importMemory --zeroFilledMemory
// The passes of the default construction. src/constructions/kernel-sort.ts tells the plan and lays out memory.
//
// Engines optimise a function for its next call, not while it runs. So the inner passes are called often, on
// a little each, and are exported too, which keeps the compiler from merging them into their callers.
export { countSymbols, maxSymbolBits, pack, rankSymbols, selectText } from './lib/packed-text';
export { countFirstSymbols, listOffsets, markLms, overread, setBytes } from './lib/lms';
export {
  readDigits,
  scratchBytesPerSuffix,
  sortGroups,
  sortLms,
  splitAll,
  splitByDigit,
  splitByKeys,
} from './lib/radix-sort';
export { breakTies, chooseKept, writeNames } from './lib/ties';
export { induceL, induceS, pickBlock, placeBlock } from './lib/induce';

/** The first address that the passes do not use themselves. */
export function firstFreeAddress(): usize {
  return __heap_base;
}
