import { range } from '../../arrays';
import { InputError } from '../../errors';
import { squaredGap } from '../../geometry/vector';
import type { Job } from '../../job';
import type { SparseMatrix } from '../../linalg/sparse';
import { checkSmoothness, epsilonAt } from '../../methods/basis';
import { recordEffort } from '../../methods/effort';
import { blendOf, type WeightKind } from '../../methods/patches/blending';
import { givenCover } from '../../methods/patches/build-cover';
import { listOf, serving, type Cover, type Shapes } from '../../methods/patches/cover';
import { AUTOMATIC_COVER, checkCoverage, checkPatches } from '../../methods/patches/health';
import { patchMatrices } from '../../methods/patches/patch-matrices';
import type { PatchRecord } from '../../methods/patches/record';
import { searchOf, type Cloud } from '../../stencils/cloud';
import type { Setting } from '../problem';
import type { Basket } from './definition';
import { axesOf, type Axis } from './grid';

const OPERATORS = ['dx', 'dy', 'dxx', 'dxy', 'dyy'] as const;
/** Intervals of the grid across one cell. That puts about 50 nodes in a patch, or 35 at an overlap of 0.2. */
const CELL = 4;

interface CoverValues {
  overlap: number;
  patchSize?: number;
  patchesPerSide?: number;
  patchRadius?: number;
  weight?: WeightKind;
}

export interface Discretisation {
  derivatives: Record<(typeof OPERATORS)[number], SparseMatrix>;
  record: PatchRecord;
  /** From the nodes to any points of the box, by the blend of the patches' interpolants. */
  sampler(positions: Float64Array, job: Job): Promise<SparseMatrix>;
}

/** An ellipse about each cell, 1 + `overlap` times as large as the one through its corners. */
function ellipses([xs, ys]: readonly number[][], overlap: number): Shapes {
  const [centres, radii]: number[][] = [[], []];
  for (let j = 1; j < ys.length; j++) {
    for (let i = 1; i < xs.length; i++) {
      const [a, b] = [xs[i] - xs[i - 1], ys[j] - ys[j - 1]].map(
        (width) => ((1 + overlap) * width) / Math.SQRT2,
      );
      centres.push((xs[i] + xs[i - 1]) / 2, (ys[j] + ys[j - 1]) / 2, 0);
      radii.push(a, b, Math.min(a, b));
    }
  }
  return { centres: Float64Array.from(centres), radii: Float64Array.from(radii) };
}

/** The edges of the cells. Unless their number is given they lie on grid lines, so that every overlap holds nodes. */
function cellEdges(
  axis: Axis,
  intervals: number,
  { patchesPerSide: given, patchSize, overlap }: CoverValues,
): number[] {
  const across = patchSize ? Math.max(2, Math.sqrt((2 * patchSize) / Math.PI) / (1 + overlap)) : CELL;
  const cells = given ?? Math.max(1, Math.floor(intervals / across));
  const share = (k: number): number => (given ? k / cells : Math.round((k * intervals) / cells) / intervals);
  return Array.from({ length: cells + 1 }, (_, k) => axis(share(k)));
}

/** The least distance from a patch's node to another node. */
function finestGaps(cover: Cover, cloud: Cloud): Float64Array {
  const pairs = searchOf(cloud).nearest(cloud.positions, 2);
  const gaps = cloud.spacing.map((_, i) => squaredGap(cloud.positions, i, cloud.positions, pairs[2 * i + 1]));
  return new Float64Array(cover.count).map((_, patch) =>
    Math.sqrt(listOf(cover.members, patch).reduce((least, i) => Math.min(least, gaps[i]), Infinity)),
  );
}

export async function discretise(
  { stages, domain, nodes, cloud, method }: Setting,
  basket: Basket,
): Promise<Discretisation> {
  const { basis } = method;
  const values = method.values as unknown as CoverValues;
  const { overlap, patchesPerSide, weight = 'smooth' } = values;
  const { positions, count } = nodes;
  checkSmoothness(basis, OPERATORS);
  // Each line of the grid starts on the other axis.
  const intervals = [1, 0].map(
    (other) => nodes.boundary.filter((i) => positions[3 * i + other] === 0).length - 1,
  );
  if (patchesPerSide !== undefined && 2 * patchesPerSide > Math.min(...intervals)) {
    throw new InputError(
      `${patchesPerSide} patches per side are too many for a grid of ${Math.min(...intervals) + 1} lines.`,
      {
        path: 'method.patchesPerSide',
        remedy: AUTOMATIC_COVER,
      },
    );
  }
  if (values.patchRadius !== undefined) {
    throw new InputError("The option's patches stretch with its grid, so they have no one radius.", {
      path: 'method.patchRadius',
      remedy: AUTOMATIC_COVER,
    });
  }
  const edges = axesOf(domain, basket).map((axis, k) => cellEdges(axis, intervals[k], values));
  const cover = await stages.cached('stencils', 'option cover', [cloud, edges, overlap], (job) =>
    givenCover({ sources: cloud }, ellipses(edges, overlap), job),
  );
  const classical = method.type.id === 'rbf-pum';
  const found = await stages.cached(
    'weights',
    'option weights',
    [cover, basis, classical, weight],
    async (job) => {
      const blend = blendOf(cover, positions, range(count), weight);
      checkCoverage(blend, cloud);
      // Each patch is as flat, beside its finest gap, as the kernel is on the uniform grid (eq. 7.3).
      const h = Math.min(...intervals.map((size, axis) => domain.bounds.max[axis] / size));
      const epsilons = finestGaps(cover, cloud).map((gap) => (epsilonAt(basis, h) * h) / gap);
      const size = Math.round(cover.members.indices.length / cover.count);
      const request = {
        sources: cloud,
        positions,
        cover,
        blend,
        basis,
        operators: OPERATORS,
        classical,
        epsilons,
        size,
      };
      const made = await patchMatrices(request, job);
      checkPatches(request, made, 'method.patchesPerSide', job);
      return { request, ...made };
    },
  );
  const { request, matrices, conditions, factorisations } = found;
  const [dx, dy, dxx, dxy, dyy] = matrices;
  recordEffort(stages, 'option', { factorisations, nonzeros: dx.indices.length });
  return {
    derivatives: { dx, dy, dxx, dxy, dyy },
    record: { sources: cloud, cover, blend: request.blend, conditions },
    async sampler(points, job) {
      const serves = serving(cover, points);
      const blend = blendOf(serves, points, range(points.length / 3), 'smooth');
      checkCoverage(blend, { ...cloud, positions: points });
      const wanted = {
        ...request,
        positions: points,
        cover: serves,
        blend,
        operators: ['value'],
        classical: false,
      };
      return (await patchMatrices(wanted, job)).matrices[0];
    },
  };
}
