// Property tests repeat exactly. SEED=n tries other inputs, and RUNS=n more of them.
import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) });
