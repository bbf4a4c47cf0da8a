// Each experiment's latest measurements, as one JSON file.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import type { Measured } from '../runner/run.js';

/** Measurements, with where and how they were taken. */
export interface Stored extends Measured {
  machine: string;
  node: string;
  command: string;
}

/** The folder, next to the page, that holds its charts and data. */
export const ASSETS = 'benchmarks';

/** The path of an experiment's data, relative to the page. */
export const dataPath = (name: string): string => `${ASSETS}/data/${name}.json`;

/** Writes a file in the repository's format, so that a run leaves nothing for the format check to find. */
export async function writeFormatted(path: string, content: string): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, await format(content, { ...(await resolveConfig(import.meta.url)), filepath: path }));
}

/** Replaces an experiment's stored measurements. */
export async function store(
  folder: string,
  name: string,
  measured: Measured,
  command: string,
): Promise<void> {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory}, ${type()} ${process.arch}`;
  const stored: Stored = { machine, node: process.versions.node, command, ...measured };
  await writeFormatted(join(folder, dataPath(name)), JSON.stringify(stored));
}

/** An experiment's stored measurements, if it has any. */
export function load(folder: string, name: string): Stored | undefined {
  const path = join(folder, dataPath(name));
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}
