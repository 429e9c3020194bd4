import { Cancelled, type Notice } from '../errors';
import type { Job } from '../job';
import { nextTurn } from './next-turn';
import { inlinePool, type Pool } from './pool';
import { same } from './same';

export type StageName = 'nodes' | 'stencils' | 'weights' | 'solve';
export type Seconds = Record<StageName | 'total', number>;

export interface Progress {
  stage: StageName;
  fraction: number;
}

interface Entry {
  inputs: unknown;
  value: unknown;
  warnings: Notice[];
  /** What to do when it leaves the cache. */
  releases?: (() => void)[];
}

/** The latest result of each named step, with what it was computed from. It outlives runs. */
export type Cache = Map<string, Entry>;

export interface Control {
  cache?: Cache;
  pool?: Pool;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Hears that weights are done, after which the pool has nothing to do. */
  onWeights?: () => void;
}

/** The longest that a run goes without letting messages in. */
const SLICE_MS = 12;
/** Each report makes the page paint, which takes processor time from the run. */
const REPORT_MS = 150;

/** One run's access to the cache, the clock, the pool and cancellation. */
export class Stages {
  readonly warnings: Notice[] = [];
  /** The steps that were computed rather than found in the cache. */
  readonly computed: string[] = [];
  private readonly cache: Cache;
  private readonly used = new Set<string>();
  private readonly spent = { nodes: 0, stencils: 0, weights: 0, solve: 0 };
  private progress: Progress = { stage: 'nodes', fraction: 0 };
  private since = performance.now();
  private lastTurn = this.since;
  private lastReport = this.since;

  constructor(readonly control: Control = {}) {
    this.cache = control.cache ?? new Map();
  }

  /** Charges the time from now on to a stage, and returns a job for work that is not cached. */
  enter(stage: StageName, warnings = this.warnings): Job {
    const now = performance.now();
    this.spent[this.progress.stage] += (now - this.since) / 1000;
    this.since = now;
    if (stage === 'solve' && this.progress.stage === 'weights') this.control.onWeights?.();
    if (stage !== this.progress.stage) this.progress = { stage, fraction: 0 };
    return {
      pool: this.control.pool ?? inlinePool,
      warn: (notice) => void warnings.push(notice),
      tick: (fraction) => this.tick(fraction),
    };
  }

  private tick(fraction: number | undefined): Promise<void> | undefined {
    const { signal, onProgress } = this.control;
    if (signal?.aborted) throw new Cancelled();
    if (fraction !== undefined) this.progress.fraction = Math.min(1, fraction);
    if ((!signal && !onProgress) || performance.now() - this.lastTurn < SLICE_MS) return undefined;
    if (performance.now() - this.lastReport >= REPORT_MS) {
      this.lastReport = performance.now();
      onProgress?.({ ...this.progress });
    }
    return nextTurn().then(() => {
      this.lastTurn = performance.now();
      if (signal?.aborted) throw new Cancelled();
    });
  }

  /** The result of a step, computed only if its inputs differ from last time. Its warnings are repeated either way. */
  async cached<T>(
    stage: StageName,
    slot: string,
    inputs: unknown,
    compute: (job: Job) => Promise<T> | T,
  ): Promise<T> {
    const warnings: Notice[] = [];
    const job = this.enter(stage, warnings);
    await job.tick();
    let entry = this.cache.get(slot);
    if (!entry || !same(entry.inputs, inputs)) {
      this.discard(slot);
      entry = { inputs, value: await compute(job), warnings };
      this.cache.set(slot, entry);
      this.computed.push(slot);
    }
    this.used.add(slot);
    this.warnings.push(...entry.warnings);
    return entry.value as T;
  }

  /** A cached step whose result is not used once the run is over, so that its successor may have its memory. */
  async borrowed<T>(
    stage: StageName,
    slot: string,
    inputs: unknown,
    compute: (job: Job) => Promise<T>,
  ): Promise<T> {
    const releases: (() => void)[] = [];
    const value = await this.cached(stage, slot, inputs, (job) =>
      compute({ ...job, onDiscard: (release) => void releases.push(release) }),
    );
    const entry = this.cache.get(slot);
    if (entry) entry.releases ??= releases;
    return value;
  }

  private discard(slot: string): void {
    for (const release of this.cache.get(slot)?.releases ?? []) release();
    this.cache.delete(slot);
  }

  /** Drops the cached steps that this run did not need, and borrowed ones that no later run can find. */
  sweep(): void {
    for (const [slot, { releases }] of this.cache)
      if (!this.used.has(slot) || (releases && !this.control.cache)) this.discard(slot);
  }

  /** Wall time so far. The stages add up to the total. */
  seconds(): Seconds {
    this.enter(this.progress.stage);
    const { nodes, stencils, weights, solve } = this.spent;
    return { nodes, stencils, weights, solve, total: nodes + stencils + weights + solve };
  }
}
