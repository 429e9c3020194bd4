import { concat, gather, indicesWhere, range } from '../arrays';
import { InputError } from '../errors';
import type { Domain } from '../geometry/domain';
import { pointAt, type Vec3 } from '../geometry/vector';
import { partOf, type Job } from '../job';
import type { SparseMatrix } from '../linalg/sparse';
import { monomialCount } from '../methods/polynomials';
import { defaultStencilSize } from '../methods/settings';
import type { Values } from '../options';
import { seededRandom } from '../random';
import { cloudOf } from '../stencils/cloud';
import { formatCount, formatNumber } from '../text';
import { boundaryNodes } from './boundary-nodes';
import { longestSide } from './generators/density-tree';
import { greedyPivots } from './greedy-pivots';
import { cardinalFunctions, lebesgueFunction } from './lebesgue';
import { nodeSet, type NodeSet } from './node-set';
import type { PIVOT_OPTIONS } from './polish-options';
import { scaledSpacing, type Spacing } from './spacing';
import { Terrain } from './terrain';

export type PivotSettings = Values<typeof PIVOT_OPTIONS>;

/** Candidates per spacing along a line, inside and on the boundary. */
const FINENESS = { 2: { inside: 3, boundary: 4 }, 3: { inside: 2, boundary: 2.5 } };
const DEFAULT_DEGREE = { 2: 4, 3: 2 };
/** The most nodes in the band. The orthogonal vectors of a solid spread wider, and cost more. */
const MOST_FREED = { 2: 40_000, 3: 8000 };

/** What can be seen of the passes while they run. */
export interface PivotObserver {
  onPass(fixed: NodeSet, candidates: NodeSet): void;
  /** The squared length left to each candidate, after `chosen` of `total` pivots. */
  onPivot(remaining: Float64Array, chosen: number, total: number): void;
  onChosen(pivots: Int32Array, lebesgue: { before: number; after: number }): void;
}

/** Dense points on the boundary, and on a lattice over the band that halves where the spacing does. */
async function candidatesIn(domain: Domain, spacing: Spacing, band: number, job: Job): Promise<NodeSet> {
  const { dimension, bounds } = domain;
  const { inside, boundary } = FINENESS[dimension];
  const points = await boundaryNodes(domain, scaledSpacing(spacing, 1 / boundary), seededRandom(1), job);
  for (let i = 0; i < points.count; i++) points.spacing[i] *= boundary;
  const terrain = new Terrain(domain, spacing);
  const step = points.spacing[0] / inside;
  const cells: [Vec3, number][] = [
    [bounds.min, step * 2 ** Math.ceil(Math.log2(longestSide(bounds) / step))],
  ];
  for (let cell = cells.pop(), visits = 0; cell; cell = cells.pop()) {
    const [[x, y, z], side] = cell;
    const [half, radius] = [side / 2, (side * Math.sqrt(dimension)) / 2];
    const centre: Vec3 = [x + half, y + half, dimension === 3 ? z + half : 0];
    const near = terrain.depth(...centre, radius);
    if (near <= -radius) continue;
    const s = terrain.spacingAt(...centre, near);
    const depth = near < radius ? near : terrain.depth(...centre, 2 * (radius + band * s));
    if (depth >= 2 * (radius + band * s)) continue;
    if (side > (Math.SQRT2 * s) / inside) {
      for (let c = 0; c < 2 ** dimension; c++)
        cells.push([[x + (c & 1) * half, y + ((c >> 1) & 1) * half, z + (c >> 2) * half], half]);
    } else if (depth >= (0.499 * s) / inside && depth < band * s) points.addInterior(...centre, s);
    if (++visits % 1024 === 0) await job.tick();
  }
  return nodeSet(points.finish(), dimension);
}

/** The columns from `first` on. */
function lastColumns(matrix: SparseMatrix, first: number): SparseMatrix {
  const kept = indicesWhere(matrix.indices.length, (k) => matrix.indices[k] >= first);
  let passed = 0;
  return {
    rows: matrix.rows,
    columns: matrix.columns - first,
    starts: matrix.starts.map((start) => {
      while (passed < kept.length && kept[passed] < start) passed++;
      return passed;
    }),
    indices: kept.map((k) => matrix.indices[k] - first),
    values: gather(matrix.values, kept),
  };
}

/** One set after the other, with their numbering kept. */
function joined(a: NodeSet, b: NodeSet): NodeSet {
  const raw = {
    positions: concat(a.positions, b.positions),
    normals: concat(a.normals, b.normals),
    spacing: concat(a.spacing, b.spacing),
    part: Int32Array.from(concat(a.part, b.part)),
  };
  return nodeSet(raw, a.dimension, range(a.count + b.count));
}

function stencilOf(
  { pivotDegree, pivotStencilSize }: PivotSettings,
  { dimension }: Domain,
): [number, number] {
  const degree = pivotDegree ?? DEFAULT_DEGREE[dimension];
  const size = pivotStencilSize ?? defaultStencilSize(dimension, degree);
  const terms = monomialCount(dimension, degree);
  if (size >= terms) return [degree, size];
  throw new InputError(
    `Stencils of ${size} nodes cannot carry the ${terms} polynomials of degree ${degree}.`,
    {
      path: 'nodes.pivotStencilSize',
      remedy: { label: 'Use the usual size', set: { 'nodes.pivotStencilSize': undefined } },
    },
  );
}

/**
 * Replaces the nodes of a band along the boundary by the candidates at which their cardinal functions are most
 * independent (Liu and Platte 2021, §3.2 and §5.1). The pass with the least Lebesgue constant is kept.
 */
export async function placeByPivots(
  start: NodeSet,
  domain: Domain,
  spacing: Spacing,
  settings: PivotSettings,
  job: Job,
  observer?: PivotObserver,
): Promise<NodeSet> {
  const { dimension, count, positions } = start;
  const { pivotPasses: passes, pivotBand: band } = settings;
  const [degree, size] = stencilOf(settings, domain);
  const isFree = Uint8Array.from(
    start.spacing,
    (s, i) => +(domain.distance(...pointAt(positions, i), band * s) < band * s),
  );
  const [fixed, freed] = [0, 1].map((flag) =>
    nodeSet(
      start,
      dimension,
      indicesWhere(count, (i) => isFree[i] === flag),
    ),
  );
  if (freed.count > MOST_FREED[dimension]) {
    throw new InputError(
      `The band holds ${formatCount(freed.count)} nodes. The limit for pivoted QR in ${dimension}D is ${formatCount(MOST_FREED[dimension])}.`,
      {
        path: 'nodes.pivotPasses',
        remedy: { label: 'Do without it', set: { 'nodes.pivotPasses': undefined } },
      },
    );
  }

  const quiet = { ...job, tick: () => job.tick() };
  const candidates = await candidatesIn(domain, spacing, band, quiet);
  const centres = await cloudOf(domain, candidates, quiet);
  const basis = { dimension, kernel: 'phs', values: { power: 3 }, degree };
  const assess = async (
    free: NodeSet,
  ): Promise<{ nodes: NodeSet; matrix: SparseMatrix; lebesgue: number }> => {
    const nodes = joined(fixed, free);
    const matrix = await cardinalFunctions(await cloudOf(domain, nodes, quiet), centres, basis, size, quiet);
    return { nodes, matrix, lebesgue: lebesgueFunction(matrix).reduce((a, b) => Math.max(a, b)) };
  };

  let latest = await assess(freed);
  const first = latest.lebesgue;
  let best = { nodes: start, lebesgue: first };
  for (let pass = 0; pass < passes; pass++) {
    observer?.onPass(fixed, candidates);
    const pivots = await greedyPivots(
      lastColumns(latest.matrix, fixed.count),
      partOf(job, pass / passes, (pass + 1) / passes),
      observer && ((remaining, chosen) => observer.onPivot(remaining, chosen, freed.count)),
    );
    const before = latest.lebesgue;
    latest = await assess(nodeSet(candidates, dimension, pivots));
    observer?.onChosen(pivots, { before, after: latest.lebesgue });
    if (latest.lebesgue < best.lebesgue) best = latest;
  }
  if (best.nodes !== start) return nodeSet(best.nodes, dimension);
  job.warn({
    message: `Pivoted QR did not lower the Lebesgue constant of ${formatNumber(first)} near the boundary, so the nodes are left as they were.`,
    path: 'nodes.pivotPasses',
  });
  return start;
}
