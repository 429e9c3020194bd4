import { InputError } from '../errors';
import type { Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { multiply, type SparseMatrix } from '../linalg/sparse';
import { defaultStencilSize } from '../methods/settings';
import { stencilWeights } from '../methods/stencil-weights';
import type { Discretised } from '../picture/canvas';
import type { NodalField } from '../problems/problem';
import { searchOf, type Cloud } from '../stencils/cloud';
import { nearestStencils } from '../stencils/nearest';

/** The velocity at a point, or undefined outside the domain. */
export type VelocityAt = (point: Vec3) => Vec3 | undefined;

const DERIVATIVES = {
  2: ['dx', 'dy', 'dxx', 'dxy', 'dyy'],
  3: ['dx', 'dy', 'dxx', 'dxy', 'dyy', 'dz', 'dxz', 'dyz', 'dzz'],
};

const weights = new WeakMap<Cloud, SparseMatrix[]>();

async function derivativesOn(cloud: Cloud, job: Job): Promise<SparseMatrix[]> {
  const known = weights.get(cloud);
  if (known) return known;
  const { dimension } = cloud;
  const request = { sources: cloud, centres: cloud };
  const size = defaultStencilSize(dimension, 2);
  const basis = { dimension, kernel: 'phs', values: { power: 3 }, degree: 2 };
  const stencils = await nearestStencils(request, size, job);
  const { matrices } = await stencilWeights(
    { ...request, stencils, basis, operators: DERIVATIVES[dimension], size, leastDegree: 0 },
    job,
  );
  weights.set(cloud, matrices);
  return matrices;
}

/** Evaluates the fields u, v and w by their quadratic Taylor polynomials at the nearest node. */
export async function velocitySampler(
  { domain, cloud }: Discretised,
  fields: readonly NodalField[],
  job: Job,
): Promise<VelocityAt> {
  const { dimension, positions, spacing } = cloud;
  const operators = await derivativesOn(cloud, job);
  const series = [...'uvw'.slice(0, dimension)].map((component) => {
    const values = fields.find(({ name }) => name === component)?.values;
    if (!values) throw new InputError('This solution has no velocity.');
    return [values, ...operators.map((operator) => multiply(operator, values))];
  });
  const search = searchOf(cloud);
  const query = new Float64Array(3);
  const depth = new Float64Array(cloud.count).fill(NaN);
  return (point) => {
    query.set(point);
    const [i] = search.nearest(query, 1);
    const [px, py, pz] = [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]];
    const [x, y, z] = [point[0] - px, point[1] - py, point[2] - pz];
    if (Number.isNaN(depth[i])) depth[i] = domain.distance(px, py, pz, spacing[i]);
    if (x * x + y * y + z * z >= depth[i] ** 2 && !domain.contains(...point)) return undefined;
    const monomials = [1, x, y, (x * x) / 2, x * y, (y * y) / 2, z, x * z, y * z, (z * z) / 2];
    const component = (terms: Float64Array[]): number => {
      let sum = 0;
      for (let k = 0; k < terms.length; k++) sum += terms[k][i] * monomials[k];
      return sum;
    };
    return [component(series[0]), component(series[1]), dimension === 3 ? component(series[2]) : 0];
  };
}
