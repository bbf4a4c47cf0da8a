// Real texts, from Debian's packages.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { seededRandom } from '@stralg/tooling/testing';
import { randomBytes } from './generators.js';
import { Missing, quick, scaled, sharedFile } from './settings.js';

interface Source {
  path: string;
  debianPackage: string;
  read(path: string): string;
  /** Generated text that lets a quick run check its answers where the package is not installed. */
  standIn(): string;
}

/** 60,000 distinct made-up words over a range of characters. */
function inventWords(first: string, letters: number, longest: number): string[] {
  const random = seededRandom(letters);
  const letter = (): string => String.fromCharCode(first.charCodeAt(0) + random(letters));
  const words = new Set<string>();
  while (words.size < 60_000) words.add(Array.from({ length: 2 + random(longest - 1) }, letter).join(''));
  return [...words];
}

/** Lines of ten words, some of which are far more common than others. */
function inventProse(words: string[]): string {
  const random = seededRandom(1);
  const word = (): string => words[random(1 + random(1 + random(words.length)))];
  return Array.from({ length: 30_000 }, () => Array.from({ length: 10 }, word).join(' ')).join('\n');
}

const unzip = (path: string): string => gunzipSync(readFileSync(path)).toString('latin1');

const ENGLISH: Source = {
  path: '/usr/share/dictd/gcide.dict.dz',
  debianPackage: 'dict-gcide',
  // Three stray bytes are not UTF-8. Without them the string and the bytes have the same offsets.
  read: (path) => unzip(path).replace(/[\x80-\xff]/g, '?'),
  standIn: () => inventProse(inventWords('a', 26, 10)),
};

/** The text as a word processor sets it, with curly quotes and dashes. Engines then take two bytes per character. */
function typeset(text: string): string {
  return text
    .replaceAll('--', '—')
    .replace(/(^|\s)"/g, '$1“')
    .replaceAll('"', '”')
    .replaceAll('`', '‘')
    .replaceAll("'", '’');
}

/** The text with an accent on one vowel in fifty. It is not ASCII, but still takes one byte per character. */
function accent(text: string): string {
  const random = seededRandom(1);
  return text.replace(/[aeiou]/g, (vowel) => (random(50) > 0 ? vowel : 'àéïôü'['aeiou'.indexOf(vowel)]));
}

/** The first 10 million characters of the English corpus, changed. */
const englishAs = (change: (text: string) => string): Source => ({
  ...ENGLISH,
  read: (path) => change(ENGLISH.read(path).slice(0, scaled(10_000_000, 1_000_000))),
  standIn: () => change(ENGLISH.standIn().replace(/ab /g, "a'b ")),
});

const SOURCES = {
  English: ENGLISH,
  'typeset English': englishAs(typeset),
  'accented English': englishAs(accent),
  French: {
    path: '/usr/share/debian-reference/debian-reference.fr.txt.gz',
    debianPackage: 'debian-reference-fr',
    // Without the rules and padding of its tables.
    read: (path) =>
      gunzipSync(readFileSync(path))
        .toString()
        .replace(/[-+|]{3,}/g, '')
        .replace(/[ |\xa0]{2,}/g, ' '),
    standIn: () => accent(ENGLISH.standIn()),
  },
  'E. coli': {
    path: '/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz',
    debianPackage: 'bowtie-examples',
    read: (path) => unzip(path).replace(/^>.*|\n/g, ''),
    standIn: () => Buffer.from(randomBytes('ACGT', 2_000_000)).toString(),
  },
  Russian: {
    path: '/usr/share/games/fortunes/ru',
    debianPackage: 'fortunes-ru',
    read: (folder) =>
      readdirSync(folder)
        .filter((name) => !/\.(dat|u8)$/.test(name))
        .sort()
        .map((name) => readFileSync(join(folder, name), 'utf8'))
        .join(''),
    standIn: () => inventProse(inventWords('а', 32, 10)),
  },
  Chinese: {
    path: '/usr/share/games/fortunes/chinese',
    debianPackage: 'fortunes-zh',
    read: (path) => stripVTControlCharacters(readFileSync(path, 'utf8')),
    standIn: () => inventProse(inventWords('一', 5000, 4)),
  },
  words: {
    path: '/usr/share/dict/american-english',
    debianPackage: 'wamerican',
    read: (path) => readFileSync(path, 'utf8'),
    standIn: () => inventWords('a', 26, 10).join('\n'),
  },
} satisfies Record<string, Source>;

/** English has 40 million characters, E. coli 4.9 million, Russian 2 million, and French and Chinese about 1 million. */
export type CorpusName = Exclude<keyof typeof SOURCES, 'words'>;

function load(name: keyof typeof SOURCES): Buffer {
  const { path, debianPackage, read, standIn }: Source = SOURCES[name];
  const installed = existsSync(path);
  if (!installed && !quick) throw new Missing(`The ${name} corpus`, debianPackage);
  return readFileSync(sharedFile(`${name}.corpus`, () => (installed ? read(path) : standIn())));
}

/** A corpus as UTF-8, or its first `length` bytes. If it is not installed, the measurement is skipped. */
export function corpusBytes(name: CorpusName, length = Infinity): Buffer {
  const bytes = load(name);
  return length < bytes.length ? Buffer.from(bytes.subarray(0, length)) : bytes;
}

/** A corpus as a flat string, as if read from a file, or its first `length` UTF-16 units. */
export function corpus(name: CorpusName, length = Infinity): string {
  const text = load(name).toString('utf8', 0, 3 * length);
  return length < text.length ? Buffer.from(text.slice(0, length)).toString() : text;
}

/** As `corpus`, but a corpus that is shorter than `length` is repeated. */
export function corpusOfLength(name: CorpusName, length: number): string {
  const text = corpus(name, length);
  return text.length < length ? Buffer.from(text.padEnd(length, text)).toString() : text;
}

/** Distinct English words in a seeded random order: all 104,000, or `count` of those that pass `filter`. */
export function dictionaryWords(count = Infinity, filter: (word: string) => boolean = () => true): string[] {
  const words = load('words').toString().trim().split('\n').filter(filter);
  const random = seededRandom(1);
  for (let i = words.length - 1; i > 0; i--) {
    const j = random(i + 1);
    [words[i], words[j]] = [words[j], words[i]];
  }
  return words.slice(0, count);
}
