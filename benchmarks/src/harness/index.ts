// Everything an experiment needs. Every measuring process loads this, so it leaves out the plotting library.
export { fibonacciString, seededRandom } from '@stralg/tooling/testing';
export { corpus, corpusBytes, type CorpusName, corpusOfLength, dictionaryWords } from './corpora.js';
export { type Engine, ENGINES, timeIn } from './engines.js';
export { defineExperiment, type Experiment, grid, type Measurement } from './experiment.js';
export { formatNumber, formatTime } from './format.js';
export { ALPHABETS, drawPatterns, randomBytes, syntheticText } from './generators.js';
export { peakMemory, retainedMemory } from './memory.js';
export { compileDriver, findProgram, runProgram, runStralg, timeDriver } from './native.js';
export type { Chart, Finding, Report, Table, Target } from './report.js';
export { geometricMean, type Results } from './results.js';
export { quick, scaled, sharedFile } from './settings.js';
export { time } from './timing.js';
export { meanOverTurns } from './turns.js';
