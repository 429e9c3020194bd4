import { gather, indicesWithin } from '../arrays';
import { ComputationError, type Remedy } from '../errors';
import type { Job } from '../job';
import type { Pattern } from '../linalg/sparse';
import { formatNumber, formatPoint, plural } from '../text';
import { Status } from './careful';
import { monomialCount } from './polynomials';
import { soundSize, type StencilWeights, type WeightRequest } from './stencil-weights';

/** Beyond this condition estimate, round-off shows in the solution. */
export const DOUBTFUL_CONDITION = 1e12;
/** If more than this share of the stencils need a lower degree, the settings are at fault and not the geometry. */
const MOST_LOWERED = 0.5;

function failedAmong(rows: Int32Array, status: Uint8Array, { starts }: Pattern): Int32Array {
  const failed: number[] = [];
  for (let k = 0; k < rows.length; k++) {
    const row = rows[k];
    if (status[row] === Status.inconsistent || starts[row] === starts[row + 1]) failed.push(row);
  }
  return Int32Array.from(failed);
}

/** Fails on stencils without weights, and warns of those that are doubtful. Each is marked in the picture. */
export function checkStencils(
  request: WeightRequest,
  { status, degrees, conditions }: StencilWeights,
  rows: Int32Array,
  job: Job,
): void {
  const { centres, basis, size, stencils } = request;
  const marks = (bad: Int32Array): number[] => [...gather(centres.positions, bad.subarray(0, 2000), 3)];
  const first = (bad: Int32Array): string =>
    formatPoint(gather(centres.positions, [bad[0]], 3), centres.dimension);
  const terms = monomialCount(basis.dimension, basis.degree);
  const larger = Math.max(2 * terms + 1, Math.ceil(1.5 * size));
  const enlarge: Remedy = { label: `Use ${larger} nodes per stencil`, set: { 'method.stencilSize': larger } };
  const shaped = basis.values.evaluation === 'direct';
  const stabilise: Remedy | undefined = shaped
    ? { label: 'Evaluate flat kernels stably', set: { 'method.evaluation': undefined } }
    : undefined;

  const singular = indicesWithin(status, Status.singular);
  if (singular.length > 0) {
    throw new ComputationError(
      `The local system is singular for ${plural(singular.length, 'stencil')}, first at ${first(singular)}: ${shaped ? 'the kernel is too flat for double precision' : 'nodes coincide, or the polynomial degree is too low for this kernel'}.`,
      { path: shaped ? 'method.shape' : 'method.degree', marks: marks(singular), remedy: stabilise },
    );
  }
  const failed = failedAmong(rows, status, stencils);
  const lowered = indicesWithin(degrees, -Infinity, basis.degree - 1);
  const starved = (bad: Int32Array): boolean =>
    stencils.starts[bad[0] + 1] - stencils.starts[bad[0]] < soundSize(basis.dimension, basis.degree, size);
  const moreNodes: Remedy = {
    label: 'Use more nodes',
    set: { 'nodes.count': Math.min(1e6, Math.max(2000, 4 * centres.count)) },
  };
  if (failed.length > 0 || (lowered.length > MOST_LOWERED * rows.length && !starved(lowered))) {
    const bad = failed.length > 0 ? failed : lowered;
    const cause = starved(bad)
      ? 'too few nodes are in sight'
      : size < terms
        ? `${size} nodes cannot carry its ${terms} polynomials`
        : 'their nodes lie on too few lines or planes';
    throw new ComputationError(
      `Degree ${basis.degree} is out of reach for ${plural(bad.length, 'stencil')}, first at ${first(bad)}: ${cause}.`,
      {
        path: starved(bad) ? 'nodes.spacing' : 'method.stencilSize',
        marks: marks(bad),
        remedy: starved(bad) ? moreNodes : enlarge,
      },
    );
  }
  if (lowered.length > 0) {
    job.warn({
      message: `The degree is below ${basis.degree} on ${plural(lowered.length, 'stencil')} with too few well-placed nodes in sight, first at ${first(lowered)}.`,
      path: 'method.degree',
      marks: marks(lowered),
      remedy: starved(lowered) ? moreNodes : enlarge,
    });
  }
  const doubtful = indicesWithin(conditions, DOUBTFUL_CONDITION, Infinity);
  if (doubtful.length > 0) {
    const worst = doubtful.reduce((most, row) => Math.max(most, conditions[row]), 0);
    job.warn({
      message: `Round-off may spoil the result: the condition number reaches at least ${formatNumber(worst, 1)}, and exceeds ${formatNumber(DOUBTFUL_CONDITION)} on ${plural(doubtful.length, 'stencil')}.`,
      path: shaped ? 'method.shape' : 'method.power',
      marks: doubtful.length < MOST_LOWERED * rows.length ? marks(doubtful) : undefined,
      remedy: stabilise,
    });
  }
}
