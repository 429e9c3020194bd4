import { indicesWhere } from '../arrays';
import type { Job } from '../job';
import type { Pattern, SparseMatrix } from '../linalg/sparse';
import { inParallel } from '../pipeline/pool';
import type { Cloud } from '../stencils/cloud';
import type { StencilBatch } from '../wasm/stencil-kernel';
import { epsilonAt, type Basis } from './basis';
import { Status } from './careful';
import type { Formula } from './formulas';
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
const CHUNK_WORK = 1e7;
/** Formulas and the stable evaluation are dearer than the SIMD solve, so their chunks are this much smaller. */
const SLOWDOWN = { formula: 4, stable: 16 };

/** Fewer nodes than this give large, erratic weights, unless the user asks for them. */
export function soundSize(dimension: number, degree: number, size: number): number {
  return Math.min(size, Math.ceil(1.5 * monomialCount(dimension, degree)));
}

/** Fresh memory is dear, so the offsets go into a `spare` buffer if it is large enough. */
function batchOf(
  { sources, centres, stencils, basis }: WeightRequest,
  rows: Int32Array,
  spare?: ArrayBufferLike,
): StencilBatch {
  const starts = new Int32Array(rows.length + 1);
  for (let k = 0; k < rows.length; k++)
    starts[k + 1] = starts[k] + stencils.starts[rows[k] + 1] - stencils.starts[rows[k]];
  const length = 3 * starts[rows.length];
  const offsets =
    spare && spare.byteLength >= 8 * length ? new Float64Array(spare, 0, length) : new Float64Array(length);
  const epsilons = new Float64Array(rows.length);
  const [from, to, { indices }] = [centres.positions, sources.positions, stencils];
  for (let k = 0, at = 0; k < rows.length; k++) {
    const row = rows[k];
    epsilons[k] = epsilonAt(basis, centres.spacing[row]);
    for (let entry = stencils.starts[row]; entry < stencils.starts[row + 1]; entry++) {
      const j = 3 * indices[entry];
      offsets[at++] = to[j] - from[3 * row];
      offsets[at++] = to[j + 1] - from[3 * row + 1];
      offsets[at++] = to[j + 2] - from[3 * row + 2];
    }
  }
  return { offsets, starts, epsilons };
}

async function solveRows(
  request: WeightRequest,
  degree: number,
  rows: Int32Array,
  out: StencilWeights,
  job: Job,
  defer: boolean,
): Promise<void> {
  const { operators, size, stencils, formula } = request;
  const slowdown = formula ? SLOWDOWN.formula : defer ? 1 : SLOWDOWN.stable;
  const basis = { ...request.basis, degree };
  const chunk = Math.max(
    2,
    Math.min(
      Math.ceil(CHUNK_WORK / slowdown / (size ** 3 + 4000)),
      Math.max(256, Math.ceil(rows.length / (4 * job.pool.size))),
    ),
  );
  const spare: ArrayBufferLike[] = [];
  await inParallel(job, Math.ceil(rows.length / chunk), async (index) => {
    const part = rows.subarray(index * chunk, (index + 1) * chunk);
    const { weights, conditions, status, offsets } = await job.pool.run('weights', {
      basis,
      operators,
      formula,
      defer,
      ...batchOf(request, part, spare.pop()),
    });
    spare.push(offsets.buffer);
    let at = 0;
    for (const { values } of out.matrices) {
      for (let k = 0; k < part.length; k++) {
        for (let entry = stencils.starts[part[k]], end = stencils.starts[part[k] + 1]; entry < end; entry++)
          values[entry] = weights[at++];
      }
    }
    for (let k = 0; k < part.length; k++) {
      out.conditions[part[k]] = conditions[k];
      out.status[part[k]] = status[k];
      out.degrees[part[k]] = degree;
    }
  });
}

/** The weights of all stencils, across the pool. The result does not depend on the number of threads. */
export async function stencilWeights(request: WeightRequest, job: Job): Promise<StencilWeights> {
  const { sources, centres, stencils, basis, operators, size, leastDegree } = request;
  const { count } = centres;
  const sizeOf = (row: number): number => stencils.starts[row + 1] - stencils.starts[row];
  const out: StencilWeights = {
    matrices: operators.map(() => ({
      ...stencils,
      rows: count,
      columns: sources.count,
      values: new Float64Array(stencils.indices.length),
    })),
    conditions: new Float64Array(count),
    status: new Uint8Array(count).fill(Status.regular),
    degrees: new Int8Array(count).fill(basis.degree),
  };
  for (let row = 0; row < count; row++) if (sizeOf(row) > 0) out.status[row] = Status.inconsistent;
  for (let degree = basis.degree; degree >= Math.min(basis.degree, leastDegree); degree--) {
    const enough = degree <= leastDegree ? 1 : soundSize(basis.dimension, degree, size);
    const rows = indicesWhere(
      count,
      (row) => out.status[row] === Status.inconsistent && sizeOf(row) >= enough,
    );
    await solveRows(request, degree, rows, out, job, true);
    const flat = indicesWhere(count, (row) => out.status[row] === Status.deferred);
    await solveRows(request, degree, flat, out, job, false);
  }
  return out;
}
