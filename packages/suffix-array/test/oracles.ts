import fc from 'fast-check';

export const unitsOf = (text) =>
  typeof text === 'string' ? text.split('').map((unit) => unit.charCodeAt(0)) : [...text];

export function commonPrefix(text, a, b) {
  let length = 0;
  while (Math.max(a, b) + length < text.length && text[a + length] === text[b + length]) length++;
  return length;
}

export function sortedSuffixes(text) {
  return Uint32Array.from({ length: text.length }, (_, i) => i).sort((a, b) => {
    const shared = commonPrefix(text, a, b);
    if (Math.max(a, b) + shared === text.length) return b - a;
    return text[a + shared] < text[b + shared] ? -1 : 1;
  });
}

/** In linear time: a permutation is the suffix array if neighbours ascend by first unit, then by the rest. */
export function isSuffixArray(text, suffixes) {
  const ranks = new Uint32Array(text.length + 1);
  suffixes.forEach((offset, rank) => (ranks[offset] = rank + 1));
  if (suffixes.length !== text.length || ranks.indexOf(0) !== text.length) return false;
  return suffixes.every((b, rank) => {
    const a = suffixes[rank - 1];
    return rank === 0 || text[a] < text[b] || (text[a] === text[b] && ranks[a + 1] < ranks[b + 1]);
  });
}

const toString = (units) => String.fromCharCode(...units);

/** Small alphabets of each kind, with the values that a sentinel, a sign or a narrow array would get wrong. */
const ALPHABETS = [
  [[97, 98], toString],
  [[0, 36, 97, 255], toString],
  [[97, 0xd83d, 0xdc31, 0xdc36, 0xffff], toString],
  [[0, 1, 2, 3, 4, 5, 6], (units) => Uint8Array.from(units)],
  [[0, 128, 255], (units) => Buffer.from(units)],
  [[0, 1, 256, 0xffff], (units) => Uint16Array.from(units)],
  [[0, 1, 0x80000000, 0xffffffff], (units) => Uint32Array.from(units)],
];

/** Calls `combine` with a maker of arbitrary sequences that all have one kind and alphabet. */
export const ofOneKind = (combine) =>
  fc
    .constantFrom(...ALPHABETS)
    .chain(([symbols, make]) =>
      combine((maxLength) => fc.array(fc.constantFrom(...symbols), { maxLength, size: 'max' }).map(make)),
    );

export const anyText = ofOneKind((sequence) => sequence(120));
export const textAndPatterns = ofOneKind((sequence) => fc.tuple(sequence(200), fc.array(sequence(5))));

/** What `extract` returns: never a Buffer. */
export const plain = (text) => (Buffer.isBuffer(text) ? new Uint8Array(text) : text);
