import { InputError } from '../errors';
import { nearestBoundaryPoint } from '../geometry/domain';
import { pointAt } from '../geometry/vector';
import type { Job } from '../job';
import { multiply, type SparseMatrix } from '../linalg/sparse';
import { dot, scale } from '../linalg/vectors';
import { samplerOn, samplingDegree } from '../methods/sampler';
import type { Result } from '../pipeline/run';
import { same } from '../pipeline/same';
import { cloudOf, type Cloud } from '../stencils/cloud';
import { quote } from '../text';
import type { SolvedSample } from './ensemble';

/** A point this near the boundary, as a share of the nodes' spacing, is on it. */
const HAIR = 0.02;

/** Whether a point is in a domain or on its boundary. A surface is read at its nearest point, so it covers all. */
export function covers(
  { domain, nodes }: Pick<Result, 'domain' | 'nodes'>,
  points: Float64Array,
  k: number,
): boolean {
  const [point, hair] = [pointAt(points, k), HAIR * nodes.spacing[0]];
  return (
    domain.surface !== undefined || domain.contains(...point) || domain.distance(...point, 2 * hair) < hair
  );
}

export function fieldOf({ outcome }: SolvedSample, name: string): Float64Array {
  const field = outcome.fields.find((own) => own.name === name);
  if (!field)
    throw new InputError(`Not every sample has the field ${quote(name)}.`, { path: 'uncertainty.field' });
  return field.values;
}

const clouds = new WeakMap<SolvedSample, Cloud>();

/** Interpolates a sample to fixed points, to the order of the method. A point outside it reads the nearest wall. */
export async function samplerOf(
  sample: SolvedSample,
  points: Float64Array,
  { method }: Result,
  job: Job,
): Promise<SparseMatrix> {
  const { domain } = sample;
  const { nodes } = sample.outcome;
  const cloud = clouds.get(sample) ?? (await cloudOf(domain, nodes, job));
  clouds.set(sample, cloud);
  const [positions, normals] = [points.slice(), new Float64Array(points.length)];
  const hair = HAIR * nodes.spacing[0];
  for (let k = 0; 3 * k < points.length; k++) {
    const point = pointAt(points, k);
    const inside = !domain.surface && domain.contains(...point);
    if (k % 1024 === 0) await job.tick();
    if (inside && domain.distance(...point, 2 * hair) > hair) continue;
    const wall = nearestBoundaryPoint(domain, point);
    normals.set(wall.normal, 3 * k);
    if (!inside) positions.set(wall.point, 3 * k);
  }
  return samplerOn({ cloud, domain }, { positions, normals }, samplingDegree(method), job);
}

const resampled = new WeakMap<SolvedSample, Map<string, Float64Array>>();

/** A field of a sample, at the places of the nominal nodes. */
async function atNominalNodes(
  sample: SolvedSample,
  name: string,
  nominal: Result,
  job: Job,
): Promise<Float64Array> {
  const { nodes, fields } = sample.outcome;
  const { positions } = nominal.nodes;
  if (!resampled.has(sample) && !same(nodes.positions, positions)) {
    const sampler = await samplerOf(sample, positions, nominal, job);
    resampled.set(sample, new Map(fields.map((field) => [field.name, multiply(sampler, field.values)])));
  }
  return resampled.get(sample)?.get(name) ?? fieldOf(sample, name);
}

/** A field of every sample, with one value per nominal node: where that node is, or where it has moved to. */
export async function samplesOfField(
  samples: readonly SolvedSample[],
  name: string,
  moving: boolean,
  nominal: Result,
  job: Job,
): Promise<Float64Array[]> {
  const all: Float64Array[] = [];
  for (const sample of samples)
    all.push(moving ? fieldOf(sample, name) : await atNominalNodes(sample, name, nominal, job));
  return all;
}

/** Gives each field whose sign is arbitrary, such as a mode, the sign that it has in the nominal solution. */
export async function alignSigns(sample: SolvedSample, nominal: Result, job: Job): Promise<void> {
  for (const { name, values, upToSign } of nominal.solution.fields) {
    if (!upToSign) continue;
    const own = sample.moved ? fieldOf(sample, name) : await atNominalNodes(sample, name, nominal, job);
    if (dot(own, values) >= 0) continue;
    for (const copy of [fieldOf(sample, name), resampled.get(sample)?.get(name)]) if (copy) scale(copy, -1);
  }
}
