// The two ways in which AhoCorasick reads a window of text fast.
export {
  CACHE,
  CACHE_SLOTS,
  CODES,
  NIBBLES,
  OFFSETS,
  PREFIX_BYTES,
  PREFIXES,
  SYMBOL_TABLE,
  SYMBOLS,
  TEXT,
  TRIPLES,
  WINDOW,
} from './lib/keyword-memory';
export { spell, walk } from './lib/lanes';
export { keepPrefixes, listMarked, markByNibbles, markByTriples } from './lib/prefilter';
