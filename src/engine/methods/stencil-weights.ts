import { indicesWithin } from '../arrays';
import type { Job } from '../job';
import type { Pattern, SparseMatrix } from '../linalg/sparse';
import { inParallel } from '../pipeline/pool';
import { giveBuffer, lastingBuffer, takeBuffer } from '../spare-memory';
import type { Cloud } from '../stencils/cloud';
import type { StencilBatch } from '../wasm/stencil-kernel';
import { epsilonAt, type Basis } from './basis';
import { Status } from './careful';
import type { Formula } from './formulas';
import type { WeightResult } from './local-weights';
import { monomialCount } from './polynomials';

export interface WeightRequest {
  sources: Cloud;
  centres: Cloud;
  stencils: Pattern;
  basis: Basis;
  /** Takes the place of the kernel. */
  formula?: Formula;
  operators: readonly string[];
  /** The stencil size that was asked for. Stencils that fall well short of it take a lower degree. */
  size: number;
  /** Stencils that cannot carry the basis may go down to this degree. */
  leastDegree: number;
}

export interface StencilWeights {
  /** One matrix per operator, from the sources to the centres. They share the stencils' pattern. */
  matrices: SparseMatrix[];
  /** Per centre. */
  conditions: Float64Array;
  status: Uint8Array;
  degrees: Int8Array;
}

/** A few milliseconds of work, in units of the cubed stencil size. */
const CHUNK_WORK = 1.6e7;
/** Formulas and the stable evaluation are dearer than the SIMD solve, so their chunks are this much smaller. */
const SLOWDOWN = { formula: 6, stable: 25 };

/** Fewer nodes than this give large, erratic weights, unless the user asks for them. */
export function soundSize(dimension: number, degree: number, size: number): number {
  return Math.min(size, Math.ceil(1.5 * monomialCount(dimension, degree)));
}

/** The offsets and the weights share one spare buffer, which travels to the thread and back. */
function batchOf(
  { sources, centres, stencils, basis, operators }: WeightRequest,
  rows: Int32Array,
): StencilBatch {
  const starts = new Int32Array(rows.length + 1);
  for (let k = 0; k < rows.length; k++)
    starts[k + 1] = starts[k] + stencils.starts[rows[k] + 1] - stencils.starts[rows[k]];
  const entries = starts[rows.length];
  const buffer = takeBuffer(8 * (3 + operators.length) * entries);
  const offsets = new Float64Array(buffer, 0, 3 * entries);
  const weights = new Float64Array(buffer, offsets.byteLength, operators.length * entries);
  const epsilons = new Float64Array(rows.length);
  const [from, to, { indices }] = [centres.positions, sources.positions, stencils];
  for (let k = 0, at = 0; k < rows.length; k++) {
    const row = rows[k];
    epsilons[k] = epsilonAt(basis, centres.spacing[row]);
    const x = from[3 * row],
      y = from[3 * row + 1],
      z = from[3 * row + 2];
    for (let entry = stencils.starts[row], end = stencils.starts[row + 1]; entry < end; entry++) {
      const j = 3 * indices[entry];
      offsets[at++] = to[j] - x;
      offsets[at++] = to[j + 1] - y;
      offsets[at++] = to[j + 2] - z;
    }
  }
  return { offsets, starts, epsilons, weights };
}

function spread(
  { weights, conditions, status }: WeightResult,
  rows: Int32Array,
  degree: number,
  out: StencilWeights,
): void {
  let at = 0;
  for (const { starts, values } of out.matrices) {
    for (let k = 0; k < rows.length; k++)
      for (let entry = starts[rows[k]], end = starts[rows[k] + 1]; entry < end; entry++)
        values[entry] = weights[at++];
  }
  for (let k = 0; k < rows.length; k++) {
    out.conditions[rows[k]] = conditions[k];
    out.status[rows[k]] = status[k];
    out.degrees[rows[k]] = degree;
  }
}

async function solveRows(
  request: WeightRequest,
  degree: number,
  rows: Int32Array,
  out: StencilWeights,
  job: Job,
  defer: boolean,
): Promise<void> {
  const { operators, size, formula } = request;
  const slowdown = formula ? SLOWDOWN.formula : defer ? 1 : SLOWDOWN.stable;
  const basis = { ...request.basis, degree };
  const chunk = Math.max(
    2,
    Math.min(
      Math.ceil(CHUNK_WORK / slowdown / (size ** 3 + 4000)),
      Math.max(256, Math.ceil(rows.length / (4 * job.pool.size))),
    ),
  );
  await inParallel(job, Math.ceil(rows.length / chunk), async (index) => {
    const part = rows.subarray(index * chunk, (index + 1) * chunk);
    const found = await job.pool.run('weights', {
      basis,
      operators,
      formula,
      defer,
      ...batchOf(request, part),
    });
    spread(found, part, degree, out);
    giveBuffer(found.weights.buffer);
  });
}

/** Every stencil that has nodes counts as inconsistent until its weights are found. */
function firstStatus({ starts }: Pattern, count: number): Uint8Array {
  const status = new Uint8Array(count);
  for (let row = 0; row < count; row++)
    status[row] = starts[row + 1] > starts[row] ? Status.inconsistent : Status.regular;
  return status;
}

/** Filters the rows in place. */
function largeEnough(rows: Int32Array, { starts }: Pattern, least: number): Int32Array {
  let kept = 0;
  for (let k = 0; k < rows.length; k++)
    if (starts[rows[k] + 1] - starts[rows[k]] >= least) rows[kept++] = rows[k];
  return rows.subarray(0, kept);
}

/** The weights of all stencils, across the pool. The result does not depend on the number of threads. */
export async function stencilWeights(request: WeightRequest, job: Job): Promise<StencilWeights> {
  const { sources, centres, stencils, basis, operators, size, leastDegree } = request;
  const { count } = centres;
  const entries = stencils.indices.length;
  const out: StencilWeights = {
    matrices: operators.map(() => ({
      ...stencils,
      rows: count,
      columns: sources.count,
      values: new Float64Array(lastingBuffer(8 * entries), 0, entries),
    })),
    conditions: new Float64Array(count),
    status: firstStatus(stencils, count),
    degrees: new Int8Array(count).fill(basis.degree),
  };
  for (let degree = basis.degree; degree >= Math.min(basis.degree, leastDegree); degree--) {
    const enough = degree <= leastDegree ? 1 : soundSize(basis.dimension, degree, size);
    const rows = largeEnough(indicesWithin(out.status, Status.inconsistent), stencils, enough);
    await solveRows(request, degree, rows, out, job, true);
    const flat = indicesWithin(out.status, Status.deferred);
    await solveRows(request, degree, flat, out, job, false);
  }
  return out;
}
