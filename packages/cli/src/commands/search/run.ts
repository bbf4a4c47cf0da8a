import type { Skim } from '../../documents/lines.js';
import { forEachDocument, type InputOptions, reportFailure } from '../../documents/visit.js';
import { createFinder } from '../../matching/finder.js';
import type { Query } from '../../matching/query.js';
import type { Selection } from '../../matching/selection.js';
import { skimWith } from '../../matching/skim.js';
import { fileSubject, type Subject } from '../../matching/subject.js';
import { bedPrinter } from '../../printing/bed.js';
import { jsonPrinter, plainPrinter } from '../../printing/results.js';
import { chooseColour, type ColourChoice } from '../../printing/style.js';
import { CommandError, fileError, Status } from '../../system/errors.js';
import { output } from '../../system/output.js';
import { HeaderHint } from './header-hint.js';
import { gatherPatterns } from './patterns.js';
import { type Plan, type Report, Session } from './session.js';

/** The flags of `stralg search`. */
export interface SearchOptions extends InputOptions, Omit<Query, 'patterns' | 'names'> {
  pattern?: string[];
  patternFile?: string[];
  invertMatch?: boolean;
  maxCount?: number;
  afterContext?: number;
  beforeContext?: number;
  context?: number;
  onlyMatching?: boolean;
  count?: boolean;
  filesWithMatches?: boolean;
  filesWithoutMatch?: boolean;
  quiet?: boolean;
  json?: boolean;
  bed?: boolean;
  color?: ColourChoice;
  index?: string[];
}

/** Tells the patterns from the paths. The first argument is the pattern, unless a flag gives the patterns. */
function splitArguments(args: string[], options: SearchOptions): { given: string[]; paths: string[] } {
  const { pattern = [], patternFile = [], index } = options;
  const hasPatterns = pattern.length + patternFile.length > 0;
  if (!hasPatterns && args.length === 0) throw new CommandError('no pattern given: see stralg search --help');
  const paths = hasPatterns ? args : args.slice(1);
  if (index !== undefined && paths.length > 0) {
    throw new CommandError(
      `--index searches the files held in the index, so it takes no file such as ${paths[0]}`,
    );
  }
  const textIsPiped = index === undefined ? paths.length === 0 || paths.includes('-') : index.includes('-');
  if (patternFile.includes('-') && textIsPiped) {
    throw new CommandError('standard input cannot hold both the patterns and the text');
  }
  return { given: hasPatterns ? pattern : [args[0]], paths };
}

/** As in grep, the flag that asks for the least wins. */
function reportOf(options: SearchOptions): Report {
  if (options.quiet) return 'nothing';
  if (options.filesWithMatches) return 'name if found';
  if (options.filesWithoutMatch) return 'name unless found';
  return options.count ? 'count' : options.onlyMatching ? 'matches' : 'lines';
}

async function planOf(given: string[], options: SearchOptions): Promise<Plan> {
  const { ignoreCase, wholeWords, loose, maxErrors, metric, bothStrands, iupac, overlapping } = options;
  if (metric !== undefined && maxErrors === undefined)
    throw new CommandError('--metric needs -k, the number of errors');
  if (options.fastq && !options.fasta) throw new CommandError('--fastq cannot be used with --no-fasta');
  const patterns = await gatherPatterns(given, options.patternFile ?? [], options);
  // Loose folding leaves no case to ignore.
  const query = {
    ...patterns,
    ignoreCase: ignoreCase && !loose,
    wholeWords,
    loose,
    maxErrors,
    metric,
    bothStrands,
    iupac,
    overlapping,
  };

  const report = reportOf(options);
  const { invertMatch: invert = false, maxCount: most = Infinity, context } = options;
  const { beforeContext: before = context, afterContext: after = context } = options;
  const marksGaps = (report === 'lines' || report === 'matches') && (before ?? after) !== undefined;
  const selection: Selection | undefined =
    invert || most < Infinity || marksGaps
      ? { invert, most, before: marksGaps ? (before ?? 0) : 0, after: marksGaps ? (after ?? 0) : 0 }
      : undefined;
  const printer = options.bed ? bedPrinter : options.json ? jsonPrinter : plainPrinter;
  return { query, finder: await createFinder(query), selection, report, marksGaps, printer };
}

/** Lines without a match can be left out, unless `-v` or context asks for them. */
function skimFor({ finder, selection, report, marksGaps }: Plan): Skim | undefined {
  if (!finder.pickRawLines || selection?.invert || marksGaps) return undefined;
  return skimWith(finder.pickRawLines, report === 'lines' || report === 'matches');
}

/** Runs `stralg search`. */
export async function search(args: string[], options: SearchOptions): Promise<void> {
  const { given, paths } = splitArguments(args, options);
  const plan = await planOf(given, options);
  const { query, finder, selection } = plan;
  const session = new Session(plan);
  const hint = options.fasta || options.invertMatch ? undefined : new HeaderHint(query, finder);
  chooseColour(options.color);

  const isSettled = (): boolean => plan.report === 'nothing' && session.found;
  const visit = async (subject: Subject): Promise<'stop' | undefined> => {
    if (options.bed && !subject.isFasta) {
      reportFailure(
        fileError(subject.name, 'not FASTA, so it has no records for --bed: see --fasta and --fastq'),
      );
      return undefined;
    }
    const found = await session.search(subject);
    hint?.note(subject, found);
    return isSettled() ? 'stop' : undefined;
  };
  if (options.index === undefined) {
    await forEachDocument(paths, options, {
      skim: skimFor(plan),
      visit: (document, { alone }) => visit(fileSubject(document, alone, options, hint?.readHeaders)),
    });
  } else {
    const { forEachStored } = await import('../../index/subjects.js');
    const needsEveryFile = plan.report === 'count' || plan.report === 'name unless found';
    await forEachStored(options.index, { query, selection, options }, { visit, needsEveryFile });
  }
  output.flush();
  // As in grep, `-q` asks only whether there is a match, so one makes up for a file that failed.
  if (isSettled()) process.exitCode = Status.success;
  else hint?.finish(session.found);
  process.exitCode ??= session.found ? Status.success : Status.nothingFound;
}
