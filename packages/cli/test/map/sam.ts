/** The lines of SAM that are records. */
export const recordLines = (sam: string) => sam.split('\n').filter((line) => /^[^@]/.test(line));

export const parseSam = (sam: string) =>
  recordLines(sam).map((line) => {
    const [name, flag, reference, position, , cigar, , , , , qualities] = line.split('\t');
    return { name, flag: Number(flag), reference, position: Number(position), cigar, qualities };
  });
