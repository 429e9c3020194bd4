import { gather } from '../../arrays';
import type { Job } from '../../job';
import type { PlacedMatrix } from '../reduce';
import { relaxationScales, transpose, type SparseMatrix } from '../sparse';
import { aggregate, type Aggregates } from './aggregates';
import { coarseMatrix, restrictionOf } from './galerkin';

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
  /** How it passes to the next level. The last has none. */
  transfer?: Aggregates & { restriction: SparseMatrix };
}

/** Coarsening that keeps more than this share has run out of couplings. */
const MOST_KEPT = 0.8;

/** The levels, finest first. They are made one at a time, so that a caller need not hold them all. */
export async function* levelsOf(finest: PlacedMatrix, settings: Coarsening, job: Job): AsyncGenerator<Level> {
  const { restrictionDamping, lumping, coarsest } = settings;
  const { dimension } = finest;
  let { matrix, positions } = finest;
  while (matrix.rows > coarsest) {
    const aggregates = await aggregate({ matrix, positions, dimension }, job);
    if (aggregates.centres.length > MOST_KEPT * matrix.rows) break;
    const weights = restrictionDamping > 0 ? relaxationScales(matrix, restrictionDamping) : undefined;
    const smoothed = weights && settings.restriction === 'transposed' ? transpose(matrix) : matrix;
    const restriction = await restrictionOf(smoothed, aggregates, weights, job);
    yield { matrix, positions, dimension, transfer: { ...aggregates, restriction } };
    matrix = await coarseMatrix(matrix, restriction, aggregates, lumping && weights !== undefined, job);
    positions = gather(positions, aggregates.centres, 3);
  }
  yield { matrix, positions, dimension };
}
