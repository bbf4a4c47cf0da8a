import { existsSync, readdirSync } from 'node:fs';
import type { Experiment } from '../harness/experiment.js';

/** The folders that hold experiments, with the headings of their pages. */
export const FOLDERS = { peers: 'Benchmarks against peers', book: 'The book and the thesis' };

/** An experiment and where it was found. */
export interface Found {
  experiment: Experiment;
  folder: keyof typeof FOLDERS;
  module: string;
}

/** A module's experiments. One without a default export is a helper, and has none. */
export async function experimentsIn(module: string): Promise<Experiment[]> {
  return [(await import(module)).default ?? []].flat();
}

/** All experiments, by folder and then by file name. */
export async function discover(): Promise<Found[]> {
  const found: Found[] = [];
  for (const folder of Object.keys(FOLDERS) as Found['folder'][]) {
    const url = new URL(`../${folder}/`, import.meta.url);
    for (const file of existsSync(url) ? readdirSync(url).sort() : []) {
      if (!file.endsWith('.js')) continue;
      const module = new URL(file, url).href;
      for (const experiment of await experimentsIn(module)) {
        if (found.some((other) => other.experiment.name === experiment.name))
          throw new Error(`Two experiments are named ${experiment.name}`);
        found.push({ experiment, folder, module });
      }
    }
  }
  return found;
}
