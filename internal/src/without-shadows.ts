/** An approximate match, as far as it matters here. */
interface Span {
  start: number;
  end: number;
  distance: number;
}

/**
 * Under edit distance a match has shadows: the same match, begun a little earlier or later at the price of more
 * gaps. This drops each match whose neighbour, one start away, has fewer errors, and keeps the best of those that
 * then share an end.
 *
 * @param matches - One pattern's best match for each start, ascending.
 * @param lengthGap - By how much a match's length differs from the pattern's.
 * @param isNext - Whether the second match begins one character after the first.
 */
export function withoutShadows<Match extends Span>(
  matches: Match[],
  lengthGap: (match: Match) => number,
  isNext = (a: Match, b: Match): boolean => b.start === a.start + 1,
): Match[] {
  const byEnd = new Map<number, Match>();
  matches.forEach((match, i) => {
    const [before, after] = [matches[i - 1], matches[i + 1]];
    if (before && before.distance < match.distance && isNext(before, match)) return;
    if (after && after.distance < match.distance && isNext(match, after)) return;
    const rival = byEnd.get(match.end);
    if (!rival || (match.distance - rival.distance || lengthGap(match) - lengthGap(rival)) < 0)
      byEnd.set(match.end, match);
  });
  return matches.filter((match) => byEnd.get(match.end) === match);
}
