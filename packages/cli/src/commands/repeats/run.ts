import { DocumentIndex } from '@stralg/suffix-array';
import { Corpus } from '../../documents/corpus.js';
import { locate, type Location } from '../../documents/place.js';
import { forEachDocument, type InputOptions } from '../../documents/visit.js';
import { loadTextLibrary } from '../../matching/text-library.js';
import { chooseColour, paint, showLocation } from '../../printing/style.js';
import { Status } from '../../system/errors.js';
import { output } from '../../system/output.js';
import { jsonLine, printable } from '../../system/printable.js';
import { progress } from '../../system/progress.js';
import { CodePoints } from './code-points.js';

/** The characters of a passage that plain output shows. */
const PREVIEW_LENGTH = 100;

/** How many they are taken from, as each run of white space shrinks to one space. */
const PREVIEW_SOURCE = 5 * PREVIEW_LENGTH;

/** The flags of `stralg repeats`. */
export interface RepeatsOptions extends InputOptions {
  minLength: number;
  top?: number;
  json?: boolean;
}

function printPassage(length: number, beginning: string, places: Location[]): void {
  const characters = [...beginning.replace(/\s+/g, ' ').trim()];
  const goesOn = characters.length > PREVIEW_LENGTH || length > PREVIEW_SOURCE;
  const shown = printable(characters.slice(0, PREVIEW_LENGTH).join('')) + (goesOn ? '…' : '');
  output.write(
    `${length} character${length === 1 ? '' : 's'} in ${places.length} places: ${paint.match(shown)}\n`,
  );
  for (const place of places) output.write(`  ${showLocation(place)}\n`);
}

/** Runs `stralg repeats`. */
export async function repeats(paths: string[], options: RepeatsOptions): Promise<void> {
  chooseColour();
  const corpus = new Corpus(false);
  /** By part, its file. */
  const files: { name: string; isFasta: boolean }[] = [];
  await forEachDocument(paths, options, {
    async visit(document) {
      const file = { name: document.name, isFasta: document.isFasta };
      for (let parts = await corpus.add(document, options); parts > 0; parts--) files.push(file);
    },
  });

  await loadTextLibrary();
  const text = new CodePoints(corpus);
  const showStep = (step: string) => (fraction: number) =>
    progress.show(`${step}: ${Math.floor(100 * fraction)}%`);
  const index = new DocumentIndex(text.parts, { onProgress: showStep('Indexing') });
  let listed = 0;
  for (const { length, places } of index.repeats(options.minLength, { onProgress: showStep('Comparing') })) {
    progress.clear();
    const locations = places.map(({ document: part, start }) => {
      const { name, isFasta } = files[part];
      return locate(name, text.placeOf(part, start), isFasta ? corpus.names[part] : undefined);
    });
    const beginning = (most: number): string =>
      text.textOf(places[0].document, places[0].start, Math.min(length, most));
    if (options.json) output.write(jsonLine({ length, places: locations, text: beginning(length) }));
    else printPassage(length, beginning(PREVIEW_SOURCE), locations);
    if (++listed === options.top) break;
  }
  process.exitCode ??= listed > 0 ? Status.success : Status.nothingFound;
}
