import { gather } from '../arrays';
import type { Domain } from '../geometry/domain';
import type { Job } from '../job';
import type { SparseMatrix } from '../linalg/sparse';
import { cloudOf, searchOf, type Cloud } from '../stencils/cloud';
import { nearestStencils } from '../stencils/nearest';
import { onSurface } from '../surface/cloud';
import { surfaceInterpolation } from '../surface/sampler';
import { stencilWeights } from './stencil-weights';

export interface Targets {
  positions: Float64Array;
  /** Nonzero for points on the boundary. */
  normals?: Float64Array;
}

/** Interpolates from a cloud to other points of the domain, by r³ and polynomials on the nodes in sight. */
export async function interpolation(
  sources: Cloud,
  targets: Targets,
  domain: Domain,
  degree: number,
  size: number,
  job: Job,
): Promise<SparseMatrix> {
  if (onSurface(sources)) return surfaceInterpolation(sources, targets.positions, degree, job);
  const search = searchOf(sources);
  const spacing = gather(sources.spacing, await search.nearestAll(targets.positions, 1, job));
  const centres = await cloudOf(domain, { ...targets, spacing }, job);
  let stencils = await nearestStencils({ sources, centres }, size, job);
  const { starts } = stencils;
  const blind = spacing.map((_, row) => +(starts[row] === starts[row + 1]));
  if (centres.sight && blind.includes(1)) {
    // A point that sees no node, in a sliver or just outside, takes the nearest ones.
    const depth = centres.sight.depth.map((known, row) => (blind[row] ? Infinity : known));
    stencils = await nearestStencils(
      { sources, centres: { ...centres, sight: { ...centres.sight, depth } } },
      size,
      job,
    );
  }
  const basis = {
    dimension: sources.dimension,
    kernel: 'phs',
    values: { power: degree < 1 ? 1 : 3 },
    degree,
  };
  const { matrices } = await stencilWeights(
    { sources, centres, stencils, basis, operators: ['value'], size, leastDegree: 0 },
    job,
  );
  return matrices[0];
}
