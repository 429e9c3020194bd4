import type { Experiment } from '../src/engine/experiment';
import type { Pool } from '../src/engine/pipeline/pool';
import type { Result } from '../src/engine/pipeline/run';
import type { LabPage, PageOptions } from './browser';

/** One measured number. The benchmark fails if it lies outside its bounds. */
export interface Figure {
  name: string;
  value: number;
  unit?: string;
  most?: number;
  least?: number;
}

/** What the runner gives a case. */
export interface Bench {
  /** How often a short measurement is repeated. */
  runs: number;
  /** Shell commands that take a workload's name and print its times, by label. */
  peers: ReadonlyMap<string, string>;
  /** A pool that stays warm between calls. */
  pool(threads: 1 | 2): Pool;
  /** Runs a scene in Node with an empty cache, by default on one thread. */
  solve(scene: Experiment, threads?: 1 | 2): Promise<Result>;
  /** False with --node. */
  browser: boolean;
  /** The built page in Chromium. It is closed when the case ends. */
  page(options?: PageOptions): Promise<LabPage>;
  /** Prints a Markdown table. The first row is its header. */
  table(rows: readonly (readonly string[])[]): void;
}

/** The default export of each file in `cases`. The file's name picks it on the command line. */
export interface Case {
  summary: string;
  /** Runs only when it is named, or with --all. */
  slow?: true;
  run(bench: Bench): Promise<Figure[]>;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
