import type { Job } from '../../job';
import { workspaceFor, type Address } from '../../wasm/workspace';
import { PackedMatrix, packedVector, type PackedSpace } from '../packed';
import type { PlacedMatrix } from '../reduce';
import { copyOf, type ApproximateInverse, type LinearMap } from '../sparse';
import { planLu } from '../sparse-lu';
import { scale } from '../vectors';
import { visitLevels, type Coarsening } from './hierarchy';

export interface CycleSettings extends Coarsening {
  /** ω of the SOR sweeps. */
  relaxation: number;
  /** Sweeps on the finest level, before and after the coarse correction. */
  sweepsBefore: number;
  sweepsAfter: number;
  /** Each level has this many times the sweeps of the one above. */
  sweepGrowth: number;
  /** t, the factor on the coarse correction. */
  overCorrection: number;
}

export type CycleStep = 'before' | 'corrected' | 'after';

export interface Cycle extends ApproximateInverse {
  /** One cycle on A x = b from x = 0, showing x after each step on the finest level. */
  trace(b: Float64Array, show: (step: CycleStep, x: Float64Array) => void): void;
}

interface Vectors {
  count: number;
  x: Address;
  b: Address;
}

interface Smoothed extends Vectors {
  matrix: PackedMatrix;
  restriction: PackedMatrix;
  scales: Address;
  /** Where the restriction reads the residual. */
  residual: Address;
  aggregates: Address;
  before: number;
  after: number;
}

/** The multicloud V-cycle (Zamolo 2019, algorithm 4), in single precision below the finest matrix, which also serves for products. */
export async function multicloud(system: PlacedMatrix, settings: CycleSettings, job: Job): Promise<Cycle> {
  const space: PackedSpace = workspaceFor(job, 'cycle');
  const vectors: Vectors[] = [];
  const levels: Smoothed[] = [];
  let coarsestInverse: LinearMap;
  let entries = 0;
  await visitLevels(system, settings, job, async (level) => {
    const { matrix, transfer } = level;
    const count = matrix.rows;
    const [x, b] = [packedVector(space, count), packedVector(space, count)];
    vectors.push({ count, x, b });
    if (!transfer) {
      // The factors outlive the visit, and would keep the whole scratch memory alive through its views.
      const plan = await planLu({ ...level, matrix: copyOf(matrix) }, job);
      coarsestInverse = await plan.factor({ ...job, tick: () => job.tick() });
      entries += plan.entries;
      return;
    }
    const growth = settings.sweepGrowth ** levels.length;
    const [before, after] = [settings.sweepsBefore, settings.sweepsAfter].map((sweeps) =>
      Math.round(growth * sweeps),
    );
    // With no sweep before it, the residual is the right side.
    const residual = before > 0 ? packedVector(space, count) : b;
    const scales = packedVector(space, count);
    space.f64(scales, count).set(level.scales);
    scale(space.f64(scales, count), settings.relaxation);
    const packed = await new PackedMatrix(space, matrix, x, levels.length > 0 ? 'single' : 'double').filled(
      matrix,
      job,
    );
    const restriction = await new PackedMatrix(space, transfer.restriction, residual, 'single').filled(
      transfer.restriction,
      job,
    );
    const aggregates = space.put(transfer.aggregateOf);
    levels.push({ count, x, b, matrix: packed, restriction, scales, residual, aggregates, before, after });
    entries +=
      (before + Math.sign(before) + after) * matrix.values.length +
      transfer.restriction.values.length +
      count;
  });

  const views = vectors.map(({ count, x, b }) => ({ x: space.f64(x, count), b: space.f64(b, count) }));
  const cycle = (depth: number, show?: (step: CycleStep, x: Float64Array) => void): void => {
    const view = views[depth];
    if (depth === levels.length) {
      coarsestInverse(view.b, view.x);
      show?.('corrected', view.x);
      return;
    }
    const { count, x, b, matrix, restriction, scales, residual, aggregates, before, after } = levels[depth];
    const coarse = vectors[depth + 1];
    view.x.fill(0);
    for (let sweep = 0; sweep < before; sweep++) {
      matrix.sweep(b, scales);
      show?.('before', view.x);
    }
    if (before > 0) matrix.residual(b, residual);
    restriction.multiply(coarse.b);
    cycle(depth + 1);
    space.kernels.addInterpolated(count, x, settings.overCorrection, coarse.x, aggregates);
    show?.('corrected', view.x);
    for (let sweep = 0; sweep < after; sweep++) {
      matrix.sweep(b, scales);
      show?.('after', view.x);
    }
  };
  const trace = (b: Float64Array, show?: Parameters<Cycle['trace']>[1]): void => {
    views[0].b.set(b);
    cycle(0, show);
  };
  return {
    work: entries / Math.max(1, system.matrix.values.length),
    trace,
    product:
      levels.length === 0
        ? undefined
        : (x, out) => {
            views[0].x.set(x);
            levels[0].matrix.multiply(levels[0].b);
            out.set(views[0].b);
          },
    apply(b, out) {
      trace(b);
      out.set(views[0].x);
    },
  };
}
