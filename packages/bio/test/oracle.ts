// What mapping means, by brute force on strings.
import { expect } from 'vitest';

const fold = (letters: string) => letters.toUpperCase().replaceAll('U', 'T');
const same = (a: string, b: string) => a === b && 'ACGT'.includes(a);

export function reverseComplement(letters: string) {
  return [...fold(letters)]
    .map((code) => 'TGCAYRMKVBHDSWN'['ACGTRYKMBVDHSWN'.indexOf(code)])
    .reverse()
    .join('');
}

/** For each start in a record, the least edit distance of the read to a stretch that begins there. */
export function distancesByStart(record: string, read: string) {
  const [text, pattern] = [fold(record), fold(read)];
  let row = Array<number>(text.length + 1).fill(0);
  for (let i = pattern.length - 1; i >= 0; i--) {
    const above = Array<number>(text.length + 1).fill(pattern.length - i);
    for (let j = text.length - 1; j >= 0; j--)
      above[j] = Math.min(row[j] + 1, above[j + 1] + 1, row[j + 1] + Number(!same(pattern[i], text[j])));
    row = above;
  }
  return row.slice(0, -1);
}

/** The least distance on either strand of any record, or `undefined` if it is over the limit. */
export function leastDistance(records: string[], read: string, maxErrors: number) {
  const strands = [read, reverseComplement(read)];
  const least = Math.min(...records.flatMap((record) => strands.flatMap((s) => distancesByStart(record, s))));
  return least <= Math.min(maxErrors, read.length - 1) ? least : undefined;
}

/** Follows one letter per column: the edits, the MD tag, and which read base lies on which of the record. */
export function follow(record: string, start: number, read: string, columns: string) {
  const [text, pattern] = [fold(record), fold(read)];
  const pairs = [];
  let [i, j, distance, matching, md] = [0, start, 0, 0, ''];
  [...columns].forEach((operation, column) => {
    const matches = operation === 'M' && same(pattern[i], text[j]);
    if (operation === 'M') pairs.push(`${i}:${j}`);
    if (matches) matching++;
    else distance++;
    if (!matches && operation !== 'I') {
      if (operation === 'M') md += matching;
      else if (columns[column - 1] !== 'D') md += `${matching}^`;
      md += text[j];
      matching = 0;
    }
    if (operation !== 'D') i++;
    if (operation !== 'I') j++;
  });
  return { distance, md: md + matching, pairs, fits: i === read.length && start >= 0 && j <= record.length };
}

export function parseSam(sam: string) {
  return sam
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('@'))
    .map((line) => {
      const [name, flag, reference, position, quality, cigar, , , , bases, qualities, ...tags] =
        line.split('\t');
      return {
        ...{ name, reference, cigar, bases, qualities },
        ...{ flag: Number(flag), position: Number(position), quality: Number(quality) },
        tags: Object.fromEntries(tags.map((tag) => [tag.slice(0, 2), tag.slice(5)])),
      };
    });
}

/** Checks that a mapped record says the truth about its read, and returns its alignment. */
export function checkRecord(record: string, read: string, line: ReturnType<typeof parseSam>[number]) {
  const strand = line.flag & 16 ? reverseComplement(read) : fold(read);
  const columns = line.cigar.replace(/(\d+)(\D)/g, (_, length, operation) => operation.repeat(length));
  const found = follow(record, line.position - 1, strand, columns);
  expect(found.fits).toBe(true);
  expect(columns).toMatch(/^(?!D)[MID]+(?<!D)$/);
  expect([Number(line.tags.NM), line.tags.MD]).toEqual([found.distance, found.md]);
  expect(line.bases).toMatch(new RegExp(`^${strand.replace(/[^ACGT]/g, '[$&N]')}$`));
  for (const { index, 0: run } of columns.matchAll(/M(I+|D+)/g)) {
    const shifted = `${columns.slice(0, index)}${run.slice(1)}M${columns.slice(index + run.length)}`;
    expect(follow(record, line.position - 1, strand, shifted).distance).toBeGreaterThan(found.distance);
  }
  return found;
}
