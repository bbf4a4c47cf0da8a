// `stralg search --bed`.
import { output } from '../system/output.js';
import { printable } from '../system/printable.js';
import { plainPrinter, type Printer } from './results.js';

const field = (text: string): string => printable(text).replaceAll('\t', '\\x09') || '.';

/** BED with six columns: record, start from 0, end, the pattern's name, the number of errors, and the strand. */
export const bedPrinter: Printer = {
  ...plainPrinter,
  match(location, _excerpt, pattern, { start, end, distance = 0, strand = '+' }, name = pattern) {
    if (!('record' in location)) return;
    const first = location.position - 1;
    output.write(
      `${field(location.record)}\t${first}\t${first + end - start}\t${field(name)}\t${distance}\t${strand}\n`,
    );
  },
};
