import { gather, indicesWhere } from '../../arrays';
import { ComputationError, InputError, type Remedy } from '../../errors';
import type { Job } from '../../job';
import type { Cloud } from '../../stencils/cloud';
import { formatNumber, formatPoint, plural } from '../../text';
import { Status } from '../careful';
import { monomialCount } from '../polynomials';
import type { Blend } from './blending';
import { depthIn, listOf, type Cover } from './cover';
import type { PatchRequest } from './patch-matrices';
import type { PatchHealth } from './patch-weights';

/**
 * Beyond these condition estimates round-off shows in the solution, and then swamps it. Those of powers of r grow
 * with the range of distances, which does little harm.
 */
const LIMITS = { shaped: [3e12, 1e14], power: [1e17, 1e19] };
/** If more than this share of the patches need a lower degree, the settings are at fault and not the geometry. */
const MOST_LOWERED = 0.5;

const marksAt = (positions: Float64Array, points: Int32Array): number[] => [
  ...gather(positions, points.subarray(0, 2000), 3),
];

export const AUTOMATIC_COVER: Remedy = {
  label: 'Use the automatic cover',
  set: { 'method.patchesPerSide': undefined, 'method.patchRadius': undefined, 'method.overlap': undefined },
};

/** Refuses a cover that leaves nodes without weight, and marks them. */
export function checkCoverage({ uncovered }: Blend, { positions, dimension }: Cloud): void {
  if (uncovered.length === 0) return;
  const marks = marksAt(positions, uncovered);
  throw new InputError(
    `No patch covers ${plural(uncovered.length, 'node')}, first at ${formatPoint(marks, dimension)}, so there is no equation there. The patches are too small for their distance, or lie across a gap.`,
    { path: 'method.overlap', marks, remedy: AUTOMATIC_COVER },
  );
}

/**
 * At a Hermite node a patch's formula is the empty statement Δu = Δu. A node for which that holds in every patch
 * that weighs it has a row of zeros.
 */
export function checkRings(
  cover: Cover,
  { targets }: Blend,
  { positions, dimension, count }: Cloud,
  radius: number,
): void {
  const least = new Float64Array(count).fill(Infinity);
  for (let patch = 0; patch < cover.count; patch++)
    for (const i of listOf(targets, patch))
      least[i] = Math.min(least[i], depthIn(cover, patch, positions, i));
  const empty = indicesWhere(count, (i) => least[i] > radius && least[i] < Infinity);
  if (empty.length === 0) return;
  const needed = empty.reduce((most, i) => Math.max(most, least[i]), 0);
  const enough = Math.min(1, Math.ceil(20 * needed + 0.2) / 20);
  const marks = marksAt(positions, empty);
  throw new InputError(
    `The equation vanishes at ${plural(empty.length, 'node')}, first at ${formatPoint(marks, dimension)}: in each of their patches they lie on the Hermite ring, where the formula only says Δu = Δu. This cover needs a Hermite radius above ${formatNumber(needed)}.`,
    {
      path: 'method.hermiteRadius',
      marks,
      remedy: { label: `Use Hermite radius ${enough}`, set: { 'method.hermiteRadius': enough } },
    },
  );
}

/** What would make the local matrices better conditioned, and the key that it concerns. */
function sharpening({ basis: { values }, rings, cover, size }: PatchRequest): Remedy | undefined {
  const key = values.epsilon === undefined ? 'shape' : 'epsilon';
  if (values.evaluation === 'direct' && !rings && cover.count > 1 && size <= 150)
    return { label: 'Evaluate flat kernels stably', set: { 'method.evaluation': undefined } };
  if (values[key] !== undefined)
    return { label: 'Double ε', set: { [`method.${key}`]: 2 * Number(values[key]) } };
  const power = Math.max(rings ? 5 : 3, Number(values.power) - 2);
  return Number(values.power) > power
    ? { label: `Use power ${power}`, set: { 'method.power': power } }
    : undefined;
}

/** Fails on patches without weights, and warns of doubtful ones. The nodes that they serve are marked. */
export function checkPatches(
  request: PatchRequest,
  { status, degrees, conditions }: PatchHealth,
  sizeKey: string,
  job: Job,
): void {
  const { cover, blend, basis, positions, size } = request;
  const { starts } = blend.targets;
  const used = indicesWhere(cover.count, (patch) => starts[patch + 1] > starts[patch]);
  const describe = (bad: Int32Array): { marks: number[]; where: string } => {
    const served = new Set<number>();
    for (const patch of bad)
      if (served.size < 2000) listOf(blend.targets, patch).forEach((i) => served.add(i));
    const marks = marksAt(positions, Int32Array.from(served));
    return {
      marks,
      where: `${plural(bad.length, 'patch', 'patches')}, first at ${formatPoint(marks, basis.dimension)}`,
    };
  };
  const remedy = sharpening(request);
  const path = Object.keys(remedy?.set ?? {})[0] ?? 'method.kernel';

  const singular = used.filter((patch) => status[patch] === Status.singular);
  if (singular.length > 0) {
    const { marks, where } = describe(singular);
    throw new ComputationError(
      `The local system is singular on ${where}: nodes coincide, or the kernel does not suit the polynomial degree.`,
      { path, marks, remedy },
    );
  }
  const failed = used.filter((patch) => status[patch] === Status.inconsistent);
  const lowered = used.filter((patch) => degrees[patch] < basis.degree);
  const terms = monomialCount(basis.dimension, basis.degree);
  const enlarge: Remedy =
    size < 2 * terms
      ? { label: 'Use the default size', set: { [sizeKey]: undefined } }
      : sizeKey === 'method.patchesPerSide' || sizeKey === 'method.patchRadius'
        ? AUTOMATIC_COVER
        : {
            label: 'Use more nodes',
            set: { 'nodes.count': Math.min(1e6, Math.max(800, (2 * positions.length) / 3)) },
          };
  if (failed.length > 0 || (size < terms && lowered.length > MOST_LOWERED * used.length)) {
    const { marks, where } = describe(failed.length > 0 ? failed : lowered);
    const cause =
      size < terms
        ? `${size} nodes cannot carry its ${terms} polynomials`
        : 'too few well-placed nodes are in sight';
    throw new ComputationError(`Degree ${basis.degree} is out of reach on ${where}: ${cause}.`, {
      path: sizeKey,
      marks,
      remedy: enlarge,
    });
  }
  if (lowered.length > 0) {
    const { marks, where } = describe(lowered);
    job.warn({
      message: `The degree is below ${basis.degree} on ${where}: too few well-placed nodes are in sight.`,
      path: 'method.degree',
      marks,
      remedy: enlarge,
    });
  }
  const shaped = basis.values.power === undefined;
  const [harmless, hopeless] = shaped ? LIMITS.shaped : LIMITS.power;
  const doubtful = used.filter((patch) => conditions[patch] > harmless);
  if (doubtful.length === 0) return;
  const worst = doubtful.reduce((most, patch) => Math.max(most, conditions[patch]), 0);
  const { marks, where } = describe(doubtful);
  const cause = shaped ? 'The kernel is too flat for so many nodes' : 'The power is too high for these nodes';
  job.warn({
    message: `${worst > hopeless ? 'The weights are mostly round-off' : 'Round-off may spoil the weights'} on ${where}: the condition number reaches at least ${formatNumber(worst, 1)}. ${cause}.`,
    path,
    marks,
    remedy,
  });
}
