import { isSurrogatePair, type SequenceKind, type Units } from '@stralg/core';

/**
 * Renames both units of each surrogate pair to symbols that only that character uses. Offsets stay as they are,
 * but two places that agree on one half of a pair now agree on the other, so a match that is as long as it can
 * be never begins or ends inside a pair. Returns `units` itself if there is no pair.
 */
export function wholeCharacters(kind: SequenceKind, units: Units): Units {
  if (kind !== 'string' || units.BYTES_PER_ELEMENT === 1) return units;
  let renamed: Units | undefined;
  const names = new Map<number, number>();
  for (let i = 1; i < units.length; i++) {
    if (!isSurrogatePair(units[i - 1], units[i])) continue;
    const pair = (units[i - 1] << 10) + units[i];
    if (!names.has(pair)) names.set(pair, 0x10000 + 2 * names.size);
    renamed ??= new Uint32Array(units);
    renamed[i - 1] = names.get(pair)!;
    renamed[i] = renamed[i - 1] + 1;
  }
  return renamed ?? units;
}
