import { checkStored, packSections, toUnits, unitsToString, unpackSections } from '@stralg/core';
import type { Bytes } from '@stralg/internal/bytes';
import { type Automaton, CHILDREN, FAILURE, FIELDS, OPEN, OUTPUT } from './automaton.js';
import { Symbols } from './symbols.js';
import { MODES } from './types.js';

const FORMAT = { kind: 'AhoCorasick', version: 1 };

/** An automaton in the stored format. */
export function pack({ settings, symbols, joined, lengths, nextOutput, states, dense }: Automaton): Bytes {
  const { mode, ignoreCase, wholeWords } = settings;
  return packSections(FORMAT, [
    Uint8Array.of(MODES.indexOf(mode), +ignoreCase, +wholeWords, +(typeof joined === 'string')),
    toUnits(joined),
    Uint32Array.from(symbols.classes.keys()),
    Uint32Array.from(symbols.classes.values()),
    lengths,
    nextOutput,
    states,
    dense,
  ]);
}

/** Opens a stored automaton, and checks that every link stays within the tables and that none forms a cycle. */
export function unpack(bytes: Uint8Array): Automaton {
  const sections = unpackSections(FORMAT, bytes);
  const [mode, ignoreCase, wholeWords, isString] = sections.next(Uint8Array);
  const units = sections.next(Uint8Array, Uint16Array, Uint32Array);
  const characters = sections.next(Uint32Array);
  const ids = sections.next(Uint32Array);
  const lengths = sections.next(Int32Array);
  const nextOutput = sections.next(Int32Array);
  const states = sections.next(Int32Array);
  const dense = sections.next(Int32Array);

  const settings = { mode: MODES[mode], ignoreCase: ignoreCase > 0, wholeWords: wholeWords > 0 };
  const symbols = new Symbols(new Map(Array.from(ids, (id, i) => [characters[i], id])), settings);
  const denseCount = dense.length / symbols.width;
  const count = (states.length - 1) / FIELDS;
  let sound =
    mode < MODES.length &&
    (isString > 0 || ignoreCase + wholeWords === 0) &&
    characters.length === ids.length &&
    denseCount >= 1 &&
    denseCount % 1 === 0 &&
    states[FIELDS * count + CHILDREN] === count &&
    count >= denseCount;

  let total = 0;
  for (let index = 0; index < lengths.length; index++) {
    // An output link leads to a shorter pattern, or to a later copy of the same one. Leftmost modes have none.
    const next = nextOutput[index];
    sound &&=
      lengths[index] >= 0 &&
      (next === -1 || (mode === 0 && lengths[next] < lengths[index] + +(next > index)));
    total += lengths[index];
  }
  for (let state = 0; state < count; state++) {
    const record = FIELDS * state;
    sound &&=
      states[record + CHILDREN] >>> 0 <= count &&
      states[record + FAILURE] >>> 0 < (state || 1) &&
      states[record + OPEN] >= 0 &&
      states[record + OUTPUT] < lengths.length;
  }
  for (let i = 0; i < dense.length; i++) sound &&= dense[i] >>> 0 < count;
  checkStored(sound && total === units.length, 'automaton');

  const joined = isString ? unitsToString(units) : units;
  return { settings, symbols, joined, lengths, nextOutput, states, dense, denseCount, filter: undefined };
}
