// Writes benchmarks.md, its two pages of details and their charts, from the stored measurements.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatNumber } from '../harness/format.js';
import type { Finding, Report } from '../harness/report.js';
import { Results } from '../harness/results.js';
import { FOLDERS, type Found } from '../runner/discover.js';
import { drawChart } from './charts.js';
import { JOBS } from './jobs.js';
import { ASSETS, dataPath, load, type Stored, writeFormatted } from './store.js';
import { findingTable, markdownTable, resultTable, targetTable, verdict } from './tables.js';

interface Section extends Found {
  stored: Stored;
  results: Results;
  report: Report;
}

const METHOD = `Each contender runs in a process of its own, on seeded inputs, and every answer is checked.
After a warm-up the contenders take short turns, so that a shared machine's slow spells hit all alike. A time is the
mean, over the turns, of each turn's median; in Chromium, whose clock is coarse, of each turn's mean. Ratios within a row
are therefore steadier than the times themselves, but still move by 10 to 30% between runs. 1 KB is 1,000 bytes.
Commands run with \`NODE_EXTRA_CA_CERTS\` unset, which would add to each start of Node.
\`npm run bench\` writes these pages, and \`npm run bench -- NAME\` repeats one experiment: see
[the benchmark package](../benchmarks/README.md).`;

const PREFACES: Record<Found['folder'], string> = {
  peers: `English is Debian's dict-gcide, the words are wamerican, E. coli is the genome of bowtie-examples, French is
debian-reference-fr, and Russian and Chinese are fortunes-ru and fortunes-zh.`,
  book: `These repeat the experiments of Thomas Mailund's _String Algorithms in C_ (Apress, 2020) and Ludvig
Sundström's _A Comprehensive Study of Suffix Tree Algorithms_ (Bonn, 2018) on the published packages. EQUAL is one
repeated letter, DNA is random over four letters and BYTES is random over 256, all as \`Uint8Array\`s. n is the
length of the text and m that of the pattern. Each verdict is worked out from the data, and the figures
that go against a finding are bold. A ratio over several cases is their geometric mean. "About", "ties" and "levels
off" allow a factor of 1.25; "hardly", "little" and "flat" allow 1.5; "poor", "far" and "sharply" need 2.`,
};

/** The machine, Node version and command of each run that the page draws on. */
function provenance(sections: Section[]): string[] {
  const runs = sections.map(({ stored }) => `on ${stored.machine}, with Node ${stored.node}`);
  return [...new Set(runs)].map((run) => {
    const commands = sections.filter((_, i) => runs[i] === run).map(({ stored }) => `\`${stored.command}\``);
    return `Measured ${run}, by ${[...new Set(commands)].join(', ')}.`;
  });
}

/** The short page: one figure for each job, and every target that is missed. */
function summary(sections: Section[]): string[] {
  const link = (text: string, { folder, experiment }: Section): string =>
    `[${text}](${ASSETS}/${folder}.md#${experiment.name})`;
  const jobs = JOBS.flatMap(({ what, against, experiment, contenders: [ours, peer], where }) => {
    const section = sections.find((other) => other.experiment.name === experiment);
    if (!section) return [];
    const ratio = section.results.ratio(peer, ours, where);
    return [[link(what, section), against, ratio < 1 ? `**${formatNumber(ratio)}**` : formatNumber(ratio)]];
  });
  const targets = sections.flatMap((section) =>
    (section.report.targets ?? []).map((target) => ({
      ...target,
      what: `${target.what} (${link('details', section)})`,
    })),
  );
  const unmet = targets.filter((target) => verdict(target) !== 'met');
  const findings = sections.flatMap(({ report }) => report.findings ?? []);
  const held = (answer: Finding['holds']): number => findings.filter(({ holds }) => holds === answer).length;
  return [
    '# Benchmarks',
    `How many times as fast stralg is as the strongest peer that we measured for each job. Losses are bold, and a figure over
several cases is their geometric mean. It runs in Node unless a row says otherwise.`,
    markdownTable(['Job', 'Against', 'Times as fast'], jobs, 2),
    '## Targets',
    `${targets.length - unmet.length} of the project's ${targets.length} targets are met. [The details](${ASSETS}/peers.md)
have all of them, every case, and the figures for memory and size.`,
    targetTable(unmet),
    '## The book and the thesis',
    `Of their ${findings.length} [findings](${ASSETS}/book.md), ${held('yes')} hold in JavaScript, ${held('partly')} hold in part
and ${held('no')} do not.`,
    '## Method',
    METHOD,
    ...provenance(sections),
  ];
}

async function details(folder: string, { experiment, stored, results, report }: Section): Promise<string[]> {
  const { name, title, description } = experiment;
  const images: string[] = [];
  for (const [i, chart] of (report.charts ?? []).entries()) {
    const svg = await drawChart(results, chart);
    if (!svg) continue;
    const path = `${name}${i > 0 ? `-${i + 1}` : ''}.svg`;
    writeFileSync(join(folder, ASSETS, path), `${svg}\n`);
    images.push(`![${chart.title}](${path})`);
  }
  return [
    `## <a id="${name}"></a>${title}`,
    `${description} (\`${name}\`, [data](../${dataPath(name)}))`,
    ...stored.skipped.map((line) => `Partly skipped. ${line}`),
    ...images,
    ...(report.tables ?? (report.charts ? [] : [{}])).map((table) => resultTable(results, table)),
    targetTable(report.targets ?? []),
    findingTable(report.findings ?? []),
  ];
}

/** Removes all charts, and the data of experiments that no longer exist. */
function clear(folder: string, all: Found[]): void {
  const kept = new Set(all.map(({ experiment }) => join(folder, dataPath(experiment.name))));
  mkdirSync(join(folder, ASSETS), { recursive: true });
  for (const file of readdirSync(join(folder, ASSETS), { recursive: true, encoding: 'utf8' })) {
    const path = join(folder, ASSETS, file);
    if (/^([\w-]+\.svg|data.[\w-]+\.json)$/.test(file) && !kept.has(path)) rmSync(path);
  }
}

/** Writes the pages into a folder, from the measurements that are stored there. */
export async function writePage(folder: string, all: Found[]): Promise<void> {
  const sections = all.flatMap((found): Section[] => {
    const stored = load(folder, found.experiment.name);
    if (!stored) return [];
    const results = new Results(found.experiment.cases, stored.rows);
    return [{ ...found, stored, results, report: found.experiment.report(results) }];
  });
  clear(folder, all);
  const write = (path: string, blocks: string[]): Promise<void> =>
    writeFormatted(join(folder, path), blocks.filter(Boolean).join('\n\n'));
  await write('benchmarks.md', summary(sections));
  for (const [part, heading] of Object.entries(FOLDERS)) {
    const blocks = [
      `# ${heading}`,
      '[The summary](../benchmarks.md#method) gives the method and the machine.',
      PREFACES[part as Found['folder']],
    ];
    for (const section of sections)
      if (section.folder === part) blocks.push(...(await details(folder, section)));
    await write(`${ASSETS}/${part}.md`, blocks);
  }
}
