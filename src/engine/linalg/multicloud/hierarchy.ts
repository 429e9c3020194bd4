import { gather } from '../../arrays';
import type { Job } from '../../job';
import { withScratch, type Workspace } from '../../wasm/workspace';
import type { PlacedMatrix } from '../reduce';
import { relaxationScales, transpose, type SparseMatrix } from '../sparse';
import { scale } from '../vectors';
import { Coarsener, type Aggregates, type CoarseningKernels } from './coarsener';

export interface Coarsening {
  /** ω_S, the damping of the Jacobi step that smooths the restriction. ACMC has 0. */
  restrictionDamping: number;
  /** Whether the step acts on the residual, or on the interpolation, which is then transposed. */
  restriction: 'residual' | 'transposed';
  lumping: boolean;
  /** A level with no more unknowns than this is the last. */
  coarsest: number;
}

export interface Level extends PlacedMatrix {
  /** One over each diagonal entry, as sweeps use it. */
  scales: Float64Array;
  /** How it passes to the next level. The last has none. */
  transfer?: Aggregates & { restriction: SparseMatrix };
}

/** Coarsening that keeps more than this share has run out of couplings. */
const MOST_KEPT = 0.8;

/** Makes the levels, finest first. The matrices of a level are valid only during its visit. */
export function visitLevels(
  finest: PlacedMatrix,
  settings: Coarsening,
  job: Job,
  visit: (level: Level) => Promise<void> | void,
): Promise<void> {
  const { restrictionDamping, lumping, coarsest } = settings;
  const { dimension } = finest;
  const smoothed = restrictionDamping > 0;
  return withScratch(async (space: Workspace<CoarseningKernels>) => {
    const coarsener = new Coarsener(space, finest.matrix.rows, job);
    let matrix = coarsener.store(finest.matrix);
    for (let { positions } = finest; ;) {
      await job.tick();
      const level = { positions, dimension, scales: relaxationScales(coarsener.view(matrix), 1) };
      const aggregates = matrix.rows > coarsest && (await coarsener.aggregate(matrix, positions, dimension));
      if (!aggregates || aggregates.centres.length > MOST_KEPT * matrix.rows)
        return visit({ ...level, matrix: coarsener.view(matrix) });
      const weights = smoothed ? level.scales.slice() : undefined;
      if (weights) scale(weights, restrictionDamping);
      const source =
        smoothed && settings.restriction === 'transposed'
          ? coarsener.store(transpose(coarsener.view(matrix)))
          : matrix;
      const restriction = await coarsener.restriction(source, aggregates, weights);
      await visit({
        ...level,
        matrix: coarsener.view(matrix),
        transfer: { ...aggregates, restriction: coarsener.view(restriction) },
      });
      matrix = coarsener.keepOnly(
        await coarsener.product(matrix, restriction, aggregates, lumping && smoothed),
      );
      positions = gather(positions, aggregates.centres, 3);
    }
  });
}
